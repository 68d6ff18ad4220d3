import { showBlocks } from "./blocks.js";
import { button, element } from "./dom.js";
import { listenForKeys } from "./keys.js";
import { OrderStrip } from "./order-strip.js";
import { Playhead } from "./playhead.js";
import { Stage } from "./stage.js";
import { Timeline } from "./timeline.js";
import { Transport } from "./transport.js";

/** Plays the frames that Python made of a run. It needs no server, and knows no rule of the game. */
export class Stepper {
  /** @type {RunData | null} */
  run = null;
  /** @type {number[]} the selected vertices */
  selected = [];
  /**
   * What is shown in place of the step's own text or frame, until the step changes.
   * @type {{step: number, panel: Block[], frame?: Frame, isQuestion?: boolean} | null}
   */
  overlay = null;
  /** @type {Block[]} */
  shownPanel = [];
  /** @type {unknown[]} */
  shownState = [];
  panel = element("div", "panel step-panel");
  selection = element("div", "selection");
  order = new OrderStrip((slot, adds) => this.pick(slot, adds));
  transport = new Transport((move) => this.move(move));
  timeline = new Timeline((step) => this.playhead.goTo(step));
  playhead = new Playhead(async () => null, 0, null, { onScene() {}, onChange() {} });

  /** @param {HTMLElement} root */
  constructor(root) {
    const stage = (this.stage = new Stage(root));
    this.panel.ariaLive = "polite";
    this.selection.hidden = this.order.box.hidden = true;
    stage.side.append(this.selection, this.panel, this.order.box);
    stage.under.append(this.timeline.canvas);
    stage.bar.append(...this.transport.controls, stage.presentButton);
    stage.graph.onClick = (slot, adds) => this.pick(slot, adds);
    /** @type {Record<string, () => unknown>} */
    this.keys = {
      ...this.transport.keys,
      ArrowDown: () => this.pickNeighbour(1),
      ArrowUp: () => this.pickNeighbour(-1),
      "Shift+ArrowDown": () => this.pickNeighbour(1, true),
      "Shift+ArrowUp": () => this.pickNeighbour(-1, true),
      Escape: () => (this.selected.length ? this.pick(null) : stage.present(false)),
      n: () => this.goToNextLift(),
      f: () => stage.present(),
    };
    listenForKeys(stage.closing.signal, (name) => this.keys[name]);
  }

  /**
   * @param {RunData} run
   * @param {Call} call for the frames beyond the run's first window
   */
  open(run, call = async () => null) {
    const { graph } = this.stage;
    let isNewGame = run.opening !== this.run?.opening;
    this.run = run;
    this.selected = run.selected === null ? [] : [run.selected];
    this.overlay = null;
    this.transport.pause();
    this.stage.setLegend(run.legend);
    this.playhead.isClosed = true;
    this.playhead = new Playhead(call, run.step, run.viewSize, {
      onScene: (scene) => {
        const isSameSize = scene.box.width === graph.scene.box.width || !graph.isFitted;
        graph.setScene(scene, !isNewGame && run.viewSize === null && isSameSize);
        isNewGame = false;
      },
      onChange: () => this.render(),
    });
    this.playhead.begin(run.window, run.selected);
  }

  close() {
    this.playhead.isClosed = true;
    this.transport.pause();
    this.stage.close();
  }

  /** @param {"first" | "back" | "forward" | "last" | number} move */
  move(move) {
    const { step } = this.playhead;
    const back = this.overlay?.isQuestion ? step : step - 1;
    const targets = { first: 0, back, forward: step + 1, last: Infinity };
    this.overlay = null;
    this.playhead.goTo(typeof move === "number" ? move : targets[move]);
  }

  /** @param {Action} action of a link in the panel */
  act(action) {
    if (action.do === "step") this.move(action.step);
  }

  /**
   * @param {number | null} slot
   * @param {boolean} adds
   */
  pick(slot, adds = false) {
    const vertex = slot === null ? undefined : this.stage.graph.scene.nodes[slot]?.vertex;
    if (vertex === undefined) return this.select([]);
    const others = adds ? this.selected.filter((other) => other !== vertex) : [];
    this.select(adds && this.selected.includes(vertex) ? others : [...others, vertex]);
  }

  /** @type {(direction: number, adds?: boolean) => void} */
  pickNeighbour(direction, adds) {
    const { length } = this.stage.graph.scene.nodes;
    const slot = this.slotOf(this.selected.at(-1));
    this.pick(slot < 0 ? 0 : (slot + direction + length) % length, adds);
  }

  /** @param {number[]} vertices */
  select(vertices) {
    this.selected = vertices;
    this.overlay = null;
    this.render();
  }

  async goToNextLift() {
    if (!this.selected.length) return;
    const found = await this.findNextLift(this.selected[0]);
    if (found?.step) this.move(found.step);
    else if (found) this.stage.say("No later step that is known lifts this vertex.");
  }

  /**
   * @param {number} vertex
   * @returns {Promise<{step: number | null} | null>}
   */
  async findNextLift(vertex) {
    const [{ step, frames }, slot] = [this.playhead, this.slotOf(vertex)];
    const offset = frames.frames.findIndex(
      (frame, i) => frames.first + i > step && frame.changed.includes(slot),
    );
    return { step: offset < 0 ? null : frames.first + offset };
  }

  /** @param {number | undefined} vertex */
  slotOf(vertex) {
    return this.stage.graph.scene.nodes.findIndex((node) => node.vertex === vertex);
  }

  render() {
    const { frame, frames, step, total, isComplete } = this.playhead;
    if (!frame) return;
    this.transport.show(step, total, isComplete);
    if (this.overlay?.step !== step) this.overlay = null;
    const panel = this.overlay?.panel ?? frame.panel;
    if (panel !== this.shownPanel) showBlocks(this.panel, panel, (action) => this.act(action));
    this.shownPanel = panel;

    const { graph } = this.stage;
    const slots = this.selected.map((vertex) => this.slotOf(vertex)).filter((slot) => slot >= 0);
    const drawn = this.overlay?.frame ?? frame;
    graph.show(drawn.looks, drawn.edges, { slots });
    this.order.show(graph.scene, drawn);
    const featured = (slots.length ? slots : frame.changed).map((slot) => graph.scene.nodes[slot]);
    this.timeline.show(frames, step, featured);

    // While a long run computes, the controls must stay put under the pointer.
    const state = this.controlState();
    if (state.some((part, i) => part !== this.shownState[i])) this.showControls(slots, frame);
    this.shownState = state;
  }

  /** @returns {unknown[]} all that `showControls` depends on */
  controlState() {
    return [this.run, this.playhead.step, this.selected, this.stage.graph.scene];
  }

  /**
   * @param {number[]} slots the selected vertices that are in view
   * @param {Frame} frame
   */
  showControls(slots, frame) {
    const names = slots.map((slot) => this.stage.graph.scene.nodes[slot].name).join(", ");
    this.stage.hint.replaceChildren(...this.hint());
    this.selection.hidden = !slots.length;
    this.selection.replaceChildren(
      element("b", "", `Selected: ${names}`),
      ...this.selectionButtons(slots.every((slot) => frame.liftable[slot])),
      button("✕", "Clear the selection (Esc)", () => this.pick(null)),
    );
  }

  /** @returns {(Node | string)[]} */
  hint() {
    return this.run?.hint ? [this.run.hint] : [];
  }

  /** @type {(isLiftable: boolean) => HTMLElement[]} */
  selectionButtons() {
    const next = button("Next lift", "The next lift of this vertex (N)", () => this.goToNextLift());
    return this.selected.length === 1 ? [next] : [];
  }
}
