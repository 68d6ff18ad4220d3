import { showBlocks } from "./blocks.js";
import { connect } from "../../web/static/calls.js";
import { button, debounced, element, setPressed } from "./dom.js";
import { Frames } from "./frames.js";
import { listenForKeys } from "./keys.js";
import { OrderStrip } from "./order-strip.js";
import { showHint, showSelection } from "./stepper-bars.js";
import { Playhead } from "./playhead.js";
import { Stage } from "./stage.js";
import { Timeline } from "./timeline.js";
import { Transport } from "./transport.js";
import { VertexTable } from "../../explore/static/vertex-table.js";

/** The Explore page. It plays frames that Python made, and knows no rule of the game. */
export default class Stepper {
  /** @type {number[]} the selected vertices */
  selected = [];
  /**
   * What the panel shows in place of the step's own text, until the step changes.
   * @type {{step: number, panel: Block[], isAsked?: boolean, frame?: Frame} | null}
   */
  overlay = null;
  isPredicting = false;
  isNewGame = true;
  /** @type {Block[]} */
  shownPanel = [];
  /** @type {unknown[]} */
  shownState = [];
  panel = element("div", "panel step-panel");
  selection = element("div", "selection");
  order = new OrderStrip((slot, adds) => this.pick(slot, adds));
  noteSoon = debounced(100, () => void this.note());

  /**
   * @param {Host} host
   * @param {StepperData} data
   */
  constructor(host, data) {
    this.host = host;
    this.data = data;
    this.isLive = !data.recording;
    const stage = (this.stage = new Stage(host.root));
    this.call = this.isLive ? connect(host, stage.say) : async () => null;
    this.transport = new Transport((move) => this.move(move));
    this.timeline = new Timeline((step) => this.playhead.goTo(step));
    this.table = new VertexTable(this.call, this.act);
    this.predictButton = button("Predict", "Guess each lift first (P)", () => this.togglePredict());
    this.resumeButton = button("Compute more", "The run has used its time budget", () => {
      this.resumeButton.hidden = true;
      void this.playhead.start(true);
    });
    this.panel.ariaLive = "polite";
    stage.side.append(this.selection, this.table.box, this.panel, this.order.box);
    stage.under.append(this.timeline.canvas);
    stage.bar.append(...this.transport.controls, this.resumeButton);
    stage.bar.append(this.predictButton, stage.presentButton);
    stage.setLegend(data.legend);
    this.listen();
    this.playhead = this.begin(data.step);
    this.restart(data);
  }

  /** @param {StepperData} data */
  update(data) {
    if (data.revision > this.data.revision) {
      this.isNewGame ||= data.gameRevision !== this.data.gameRevision;
      // Presses made while the page was changing the run go on from the step that Python took.
      const isSameRun = data.gameRevision === this.data.gameRevision && data.step > 0;
      const ahead = isSameRun ? Math.max(0, this.playhead.step - data.step) : 0;
      this.data = data;
      this.playhead.isClosed = true;
      this.playhead = this.begin(data.step + ahead);
      this.restart(data);
    }
    this.render();
  }

  close() {
    this.playhead.isClosed = true;
    this.transport.pause();
    this.stage.close();
  }

  /** @param {StepperData} data */
  restart({ selected, takesChoices, recording }) {
    this.selected = selected === null ? [] : [selected];
    this.overlay = null;
    this.isPredicting &&= takesChoices;
    this.predictButton.hidden = !takesChoices || !this.isLive;
    this.transport.pause();
    this.table.setOpen(false);
    if (recording) this.playhead.accept(recording);
  }

  /** @param {number} step */
  begin(step) {
    const { graph } = this.stage;
    const playhead = new Playhead(this.call, step, this.isLive ? this.data.viewSize : null, {
      onScene: (scene) => {
        const isSameSize = scene.box.width === graph.scene.box.width || !graph.isFitted;
        graph.setScene(scene, !this.isNewGame && this.data.viewSize === null && isSameSize);
        this.isNewGame = false;
      },
      onChange: () => this.render(),
    });
    if (this.isNewGame) playhead.pinned = this.data.selected;
    if (this.isLive) void playhead.start();
    return playhead;
  }

  listen() {
    const { graph, closing } = this.stage;
    graph.onClick = (slot, adds) => this.pick(slot, adds);
    graph.onDoubleClick = (slot) => void this.lift([graph.scene.nodes[slot].vertex]);
    graph.onMove = async (slot, { x, y }) => {
      if (this.data.viewSize !== null) return;
      const answer = await this.call("move", { vertex: slot, position: [x, y] });
      if (!answer) return;
      this.playhead.sceneKey = answer.scene.key;
      graph.setScene(answer.scene, true);
      this.render();
    };
    /** @type {Record<string, () => unknown>} */
    const keys = {
      ...this.transport.keys,
      ArrowDown: () => this.pickNeighbour(1),
      ArrowUp: () => this.pickNeighbour(-1),
      "Shift+ArrowDown": () => this.pickNeighbour(1, true),
      "Shift+ArrowUp": () => this.pickNeighbour(-1, true),
      Enter: () => this.lift(this.selected),
      Escape: () => (this.selected.length ? this.pick(null) : this.stage.present(false)),
      n: () => this.goToNextLift(),
      p: () => this.predictButton.hidden || this.togglePredict(),
      w: () => this.explain(),
      f: () => this.stage.present(),
    };
    // A menu must find Python at the step that is shown, however quickly it is opened.
    window.addEventListener("pointerdown", () => void this.note(), { signal: closing.signal });
    listenForKeys(closing.signal, (name) => keys[name]);
  }

  /** @param {"first" | "back" | "forward" | "last" | number} move */
  move(move) {
    const { step, total } = this.playhead;
    const isAsked = this.overlay?.step === step && this.overlay.isAsked;
    if (move === "forward" && this.isPredicting && !isAsked && step < total) return void this.ask();
    const targets = {
      first: 0,
      back: isAsked ? step : step - 1,
      forward: step + 1,
      last: Infinity,
    };
    this.overlay = null;
    this.playhead.goTo(typeof move === "number" ? move : targets[move]);
  }

  /** @param {Action} action */
  act = async (action) => {
    const { step } = this.playhead;
    if (action.do === "step") this.move(action.step);
    if (action.do === "focus") {
      this.table.setOpen(false);
      this.playhead.setView(action.vertex);
      this.select([action.vertex]);
    }
    if (action.do === "guess") {
      const answer = await this.call("guess", { step, text: action.text });
      if (!answer || step !== this.playhead.step) return;
      const next = this.playhead.frames.at(step + 1)?.panel ?? [];
      this.overlay = { step: step + 1, panel: [...answer.panel, ...next] };
      this.playhead.goTo(step + 1);
    }
  };

  togglePredict() {
    this.isPredicting = !this.isPredicting;
    setPressed(this.predictButton, this.isPredicting);
    this.overlay = null;
    if (this.isPredicting) this.move("forward");
    else this.render();
  }

  async ask() {
    const { step } = this.playhead;
    this.transport.pause();
    const overlay = (this.overlay = { step, panel: [], isAsked: true });
    const vertices = this.stage.graph.scene.nodes.map(({ vertex }) => vertex);
    const answer = await this.call("question", { step, vertices });
    const frame = answer && new Frames(answer).at(step);
    if (frame) Object.assign(overlay, { panel: frame.panel, frame });
    this.render();
  }

  /**
   * @param {number | null} slot
   * @param {boolean} adds
   */
  pick(slot, adds = false) {
    if (slot === null) return this.select([]);
    const { vertex } = this.stage.graph.scene.nodes[slot];
    const others = adds ? this.selected.filter((other) => other !== vertex) : [];
    this.select(adds && this.selected.includes(vertex) ? others : [...others, vertex]);
  }

  /** @type {(direction: number, adds?: boolean) => void} */
  pickNeighbour(direction, adds) {
    const { nodes } = this.stage.graph.scene;
    const slot = nodes.findIndex(({ vertex }) => vertex === this.selected.at(-1));
    this.pick(slot < 0 ? 0 : (slot + direction + nodes.length) % nodes.length, adds);
  }

  /** @param {number[]} vertices */
  async select(vertices) {
    this.selected = vertices;
    this.overlay = null;
    this.render();
    const { step } = this.playhead;
    const answer =
      vertices.length && (await this.call("standing", { step, vertex: vertices.at(-1) }));
    if (answer && this.selected === vertices) this.overlay = { step, panel: answer.panel };
    this.render();
  }

  /** @param {number[]} vertices */
  async lift(vertices) {
    if (!vertices.length || !this.data.takesChoices) return;
    const answer = await this.call("lift", { step: this.playhead.step, vertices });
    if (answer)
      this.update({ ...this.data, ...answer, selected: vertices[1] ? null : vertices[0] });
  }

  async goToNextLift() {
    const [{ step, frames }, [vertex]] = [this.playhead, this.selected];
    if (vertex === undefined) return;
    const slot = this.slotOf(vertex);
    const offset = frames.frames.findIndex(
      (f, i) => frames.first + i > step && f.changed.includes(slot),
    );
    const recorded = { step: offset < 0 ? null : frames.first + offset };
    const answer = this.isLive ? await this.call("next_lift", { step, vertex }) : recorded;
    if (answer?.step) this.move(answer.step);
    else if (answer) this.stage.say("No later step that is known lifts this vertex.");
  }

  async explain() {
    if (!this.selected.length) return;
    await this.note();
    this.host.goTo("explain");
  }

  note() {
    const [{ step, isClosed }, selected] = [this.playhead, this.selected[0] ?? null];
    return isClosed ? null : this.call("note", { revision: this.data.revision, step, selected });
  }

  /** @param {number} vertex */
  slotOf(vertex) {
    return this.stage.graph.scene.nodes.findIndex((node) => node.vertex === vertex);
  }

  render() {
    const { frame, frames, step, total, isComplete, isPaused } = this.playhead;
    this.resumeButton.hidden = !isPaused || isComplete;
    if (!frame) return;
    this.transport.show(step, total, isComplete);
    if (this.overlay?.step !== step) this.overlay = null;
    const panel = this.overlay?.panel ?? frame.panel;
    if (panel !== this.shownPanel) showBlocks(this.panel, panel, this.act);
    this.panel.hidden = this.table.isOpen;

    const { graph } = this.stage;
    const { scene } = graph;
    const slots = this.selected.map((vertex) => this.slotOf(vertex)).filter((slot) => slot >= 0);
    const drawn = this.overlay?.frame ?? frame;
    graph.show(drawn.looks, drawn.edges, { slots });
    this.order.show(scene, drawn);
    const featured = (slots.length ? slots : frame.changed).map((slot) => scene.nodes[slot]);
    this.timeline.show(frames, step, featured);
    this.table.follow(step);

    // While a long run computes, the controls must stay put under the pointer.
    const state = [
      step,
      this.selected,
      scene,
      this.playhead.pinned,
      this.table.isOpen,
      this.data,
      this.isPredicting,
    ];
    if (state.some((part, i) => part !== this.shownState[i])) {
      showSelection(this, slots, frame);
      showHint(this);
      this.noteSoon();
    }
    this.shownPanel = panel;
    this.shownState = state;
  }
}
