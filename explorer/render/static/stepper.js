import { renderSpans, showBlocks } from "./blocks.js";
import { button, element } from "./dom.js";
import { listenForKeys } from "./keys.js";
import { offerKeys } from "./key-list.js";
import { Playhead } from "./playhead.js";
import { drawUnlessPressed } from "./pressing.js";
import { renderScale, replaceScale } from "./scale.js";
import { Stage } from "./stage.js";
import { Timeline } from "./timeline.js";
import { Trail } from "./trail.js";
import { STEP_KEYS, Transport } from "./transport.js";

/** Plays the frames that Python made of a run. It needs no server, and knows no rule of the game. */
export class Stepper {
  /** @type {RunData | null} */
  run = null;
  /** @type {number[]} the selected vertices */
  selected = [];
  /**
   * What is shown in place of the step's own text or frame, until the step changes.
   * @type {{step: number, panel: Block[], frame?: Frame, isQuestion?: boolean, featured?: number[], source?: number | null} | null}
   */
  overlay = null;
  /** @type {Block[]} */
  shownPanel = [];
  /** @type {unknown[]} */
  shownState = [];
  panel = element("div", "panel step-panel");
  selection = element("div", "selection");
  /** @type {import("./key-list.js").KeyList} */
  keyList = [
    ...STEP_KEYS,
    ["↓ ↑", "select a vertex; Shift picks several"],
    ["M", "what the witness of the selected or lifted vertex means"],
    ["N", "the next lift of the selected vertex"],
    ["S, Backspace", "go to the lift that this witness came from; go back"],
    ["+ − 0", "zoom in; zoom out; fit"],
    ["F", "Present: full screen, in large type"],
    ["Esc", "clear the selection"],
  ];
  /** @type {unknown[]} */
  shownScale = [];
  transport = new Transport((move) => this.move(move));
  trail = new Trail(this);
  timeline = new Timeline((step) => this.playhead.goTo(step));
  playhead = new Playhead(async () => null, 0, false, { onScene() {}, onChange() {} });

  /** @param {HTMLElement} root */
  constructor(root) {
    const stage = (this.stage = new Stage(root));
    this.panel.ariaLive = "polite";
    this.selection.hidden = true;
    stage.side.append(this.selection, this.panel, this.trail.box, this.timeline.box);
    stage.root.classList.add("stepper");
    stage.under.addEventListener("click", ({ target, shiftKey }) => {
      const slot = this.slotOf(Number(/** @type {HTMLElement} */ (target).dataset.vertex));
      if (slot >= 0) this.pick(slot, shiftKey);
    });
    stage.card.ask = (text, vertex) => this.meaningOf(text, vertex ?? this.holderOf(text));
    offerKeys(stage.closing.signal, () => this.keyList);
    stage.bar.append(...this.transport.controls, ...stage.lastButtons);
    stage.graph.onClick = (slot, adds) => this.pick(slot, adds);
    /** @type {Record<string, () => unknown>} */
    this.keys = {
      ...this.transport.keys,
      ArrowDown: () => this.pickNeighbour(1),
      ArrowUp: () => this.pickNeighbour(-1),
      "Shift+ArrowDown": () => this.pickNeighbour(1, true),
      "Shift+ArrowUp": () => this.pickNeighbour(-1, true),
      Escape: () => {
        if (stage.card.isOpen) stage.card.close();
        else if (this.selected.length) this.pick(null);
        else stage.present(false);
      },
      m: () => (stage.card.isOpen ? stage.card.close() : this.explainWitness()),
      n: () => this.goToNextLift(),
      s: () => this.trail.goToSource(),
      Backspace: () => this.trail.goBack(),
      ...stage.graph.camera.keys,
      f: () => stage.present(),
    };
    listenForKeys(stage.closing.signal, (name) => this.keys[name], this.inTurn.bind(this));
  }

  /** @param {() => unknown} press */
  inTurn(press) {
    press();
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
    this.stage.card.glossary = run.glossary;
    this.playhead.isClosed = true;
    this.playhead = new Playhead(call, run.step, run.isPartial, {
      onScene: (scene) => {
        const isSameSize = scene.box.width === graph.scene.box.width || !graph.camera.isFitted;
        graph.setScene(scene, !isNewGame && !run.isPartial && isSameSize);
        isNewGame = false;
      },
      onChange: () => this.render(),
    });
    this.playhead.chart = run.chart;
    this.trail.clear(run.measureName);
    this.timeline.title =
      run.measureName === "witness" ? "Witnesses only rise" : "Measures only rise";
    this.stage.under.hidden = !run.measureName;
    this.playhead.begin(run.window, run.pinned ?? null);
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
    if (action.do === "step") this.move(Number(action.step));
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
    const found = await this.findLift(this.selected[0], this.playhead.step, true);
    if (found) this.move(found);
  }

  /**
   * The next step after a given one that lifts a vertex, or the last before it. Says if there is none.
   * @param {number} vertex
   * @param {number} step
   * @param {boolean} isForward
   * @returns {Promise<number | null>}
   */
  async findLift(vertex, step, isForward) {
    const [{ frames }, slot] = [this.playhead, this.slotOf(vertex)];
    const steps = frames.frames.flatMap(({ changed }, i) =>
      changed.includes(slot) ? [frames.first + i] : [],
    );
    const found = isForward ? steps.find((own) => own > step) : steps.findLast((own) => own < step);
    if (!found)
      this.stage.say(`No ${isForward ? "later" : "earlier"} step in this file lifts the vertex.`);
    return found ?? null;
  }

  /**
   * With no server, the run has brought its answers.
   * @param {string} text
   * @param {number | undefined} vertex
   * @returns {Promise<Meaning | null>}
   */
  async meaningOf(text, vertex) {
    const known = this.run?.meanings?.findLast(({ first }) => first <= this.playhead.step);
    return known?.answers[`${text} ${vertex}`] ?? known?.answers[text] ?? null;
  }

  /**
   * A vertex in view that holds a measure, by preference one that the step is about.
   * @param {string} text
   */
  holderOf(text) {
    const { measures = [], changed = [] } = this.playhead.frame ?? {};
    const wanted = [
      ...this.selected.map((own) => this.slotOf(own)),
      ...changed,
      ...measures.keys(),
    ];
    const slot = wanted.find((own) => measures[own] === text);
    return slot === undefined ? slot : this.stage.graph.scene.nodes[slot].vertex;
  }

  explainWitness() {
    const selected = this.slotOf(this.selected.at(-1));
    void this.stage.card.openFor(selected < 0 ? (this.playhead.frame?.changed[0] ?? 0) : selected);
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
    if (panel !== this.shownPanel) {
      const welcome = (panel === frame.panel && step === 0 && this.run?.welcome) || [];
      showBlocks(this.panel, [...panel, ...welcome], (action) => this.act(action));
      this.panel.scrollTop = 0;
    }
    this.shownPanel = panel;

    const { graph, card, under } = this.stage;
    const slots = this.selected.map((vertex) => this.slotOf(vertex)).filter((slot) => slot >= 0);
    const drawn = this.overlay?.frame ?? frame;
    const hidesFuture = this.hidesFuture();
    const scale = [drawn, this.selected, hidesFuture];
    if (scale.some((part, i) => part !== this.shownScale[i])) {
      card.close();
      replaceScale(under, renderScale(drawn.scale, renderSpans, { selected: this.selected }));
      const featured = slots.length ? slots : frame.changed;
      this.timeline.show(frames, step, graph.scene.nodes, { featured, hidesFuture });
    }
    this.shownScale = scale;
    graph.show(drawn.looks, drawn.edges, { slots, featured: this.featured(drawn, slots) });
    this.transport.chart.show(hidesFuture ? null : this.playhead.chart);
    this.trail.show(frame);

    // While a long run computes, the controls must stay put under the pointer.
    const state = this.controlState();
    if (state.some((part, i) => part !== this.shownState[i]))
      drawUnlessPressed(this.selection, () => this.showControls(slots, frame));
    this.shownState = state;
  }

  /**
   * The vertex that the panel is about, and the successors that matter.
   * @param {Frame} frame
   * @param {number[]} selected slots
   */
  featured(frame, selected) {
    const asked = this.overlay?.featured?.map((vertex) => this.slotOf(vertex));
    const others = selected.filter((slot) => !frame.featured.includes(slot)).slice(-1);
    return asked?.filter((slot) => slot >= 0) ?? [...frame.featured, ...others];
  }

  hidesFuture() {
    return false;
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
      element("b", "", names),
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
    const meaning = button("Meaning", "What it holds (M)", () => this.explainWitness());
    return this.selected.length === 1 && this.run?.measureName ? [meaning, this.liftsButton()] : [];
  }

  liftsButton() {
    return button("Next lift", "The next lift of this vertex (N)", () => this.goToNextLift());
  }
}
