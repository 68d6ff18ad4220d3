import { button, debounced, setPressed } from "../../render/static/dom.js";
import { Frames } from "../../render/static/frames.js";
import { Stepper } from "../../render/static/stepper.js";
import { Client } from "../../web/static/client.js";
import { neighbourhoodControls } from "./neighbourhood.js";
import { VertexTable } from "./vertex-table.js";

/** The stepper with Python behind it: any step of a run, lifts by hand, and Predict. */
export default class Explore extends Stepper {
  isPredicting = false;
  predictButton = button("Predict", "Guess each lift first (P)", () => this.togglePredict());
  resumeButton = button("Compute more", "The run has used its time budget", () => {
    this.resumeButton.hidden = true;
    void this.playhead.compute(true);
  });

  /** @param {Host} host */
  constructor(host) {
    super(host.root);
    const { stage } = this;
    this.host = host;
    this.client = new Client(host, {
      load: (call) => call("show"),
      show: (run) => this.load(run),
      say: stage.say,
    });
    this.table = new VertexTable(this.client.call, (action) => this.act(action));
    this.noteSoon = debounced(100, () => void host.connection.note());
    this.predictButton.hidden = this.resumeButton.hidden = true;
    this.selection.after(this.table.box);
    stage.presentButton.before(this.resumeButton, this.predictButton);
    stage.graph.onDoubleClick = (slot) => this.lift([stage.graph.scene.nodes[slot].vertex]);
    stage.graph.onMove = (slot, point) => void this.moveVertex(slot, point);
    Object.assign(this.keys, {
      Enter: () => this.lift(this.selected),
      p: () => this.predictButton.hidden || this.togglePredict(),
      w: () => this.explain(),
    });
    this.keyList.push(
      ["Enter, double click", "lift the selected vertices yourself"],
      ["P", "Predict: guess each new witness first"],
      ["W", "why the selected vertex is won"],
    );
  }

  /** @returns {import("../../web/static/connection.js").Position} */
  locate = () => ({
    revision: this.client.revision,
    step: this.playhead.step,
    selected: this.selected[0] ?? null,
  });

  /** @param {RunData} run */
  load(run) {
    const { connection } = this.host;
    // Presses made while Python was changing the run go on from the step that it took.
    const isSameGame = run.opening === this.run?.opening;
    const ahead = isSameGame ? this.playhead.step - (connection.noted?.step ?? 0) : 0;
    this.isPredicting &&= run.takesChoices;
    this.predictButton.hidden = !run.takesChoices;
    setPressed(this.predictButton, this.isPredicting);
    this.table.setOpen(false);
    this.open(run, this.client.call);
    connection.locate = this.locate;
    connection.noted = this.locate();
    if (ahead) this.playhead.goTo(run.step + ahead);
    void this.playhead.compute();
  }

  repaint() {
    this.render();
  }

  close() {
    const { connection } = this.host;
    void connection.note();
    if (connection.locate === this.locate) connection.locate = null;
    this.client.close();
    super.close();
  }

  /** @param {"first" | "back" | "forward" | "last" | number} move */
  move(move) {
    const { step, total } = this.playhead;
    const asks = move === "forward" && this.isPredicting && !this.overlay?.isQuestion;
    if (asks && step < total) void this.ask();
    else super.move(move);
  }

  /** @param {Action} action */
  act(action) {
    if (action.do === "guess") void this.guess(action.text);
    else if (action.do === "go") this.host.goTo(action.page);
    else if (action.do === "focus") {
      this.table.setOpen(false);
      this.playhead.setView(action.vertex);
      this.select([action.vertex]);
    } else super.act(action);
  }

  /** @param {number[]} vertices */
  async select(vertices) {
    super.select(vertices);
    if (!vertices.length) return;
    const { step } = this.playhead;
    const answer = await this.client.call("standing", { step, vertex: vertices.at(-1) });
    if (!answer || this.selected !== vertices || step !== this.playhead.step) return;
    this.overlay ??= { step, panel: answer.panel };
    this.render();
  }

  /** @param {number} vertex */
  findNextLift(vertex) {
    return this.client.call("next_lift", { step: this.playhead.step, vertex });
  }

  /** @type {Stepper["meaningOf"]} */
  meaningOf(text, vertex) {
    return this.client.call("meaning", { step: this.playhead.step, text, vertex });
  }

  hidesFuture() {
    return this.isPredicting;
  }

  render() {
    const { isPaused, isComplete, step } = this.playhead;
    this.resumeButton.hidden = !isPaused || isComplete;
    this.panel.hidden = this.table.isOpen;
    this.table.follow(step);
    super.render();
  }

  controlState() {
    return [...super.controlState(), this.playhead.pinned, this.table.isOpen, this.isPredicting];
  }

  /** @type {Stepper["showControls"]} */
  showControls(slots, frame) {
    super.showControls(slots, frame);
    this.noteSoon();
  }

  hint() {
    if (this.playhead.viewSize !== null) return neighbourhoodControls(this, this.playhead.viewSize);
    return this.isPredicting ? ["Predict each lift before it is shown."] : super.hint();
  }

  /** @param {boolean} isLiftable */
  selectionButtons(isLiftable) {
    const isOne = this.selected.length === 1;
    const lift = button(isOne ? "Lift" : "Lift together", "Enter", () => this.lift(this.selected));
    lift.disabled = !isLiftable;
    const explain = button("Why?", "Explain who wins this vertex (W)", () => this.explain());
    return [
      ...(this.run?.takesChoices ? [lift] : []),
      ...super.selectionButtons(isLiftable),
      ...(isOne ? [explain] : []),
    ];
  }

  /** @private */
  togglePredict() {
    this.isPredicting = !this.isPredicting;
    setPressed(this.predictButton, this.isPredicting);
    this.overlay = null;
    if (this.isPredicting) this.move("forward");
    else this.render();
  }

  /** @private */
  async ask() {
    const [{ step }, { scene }] = [this.playhead, this.stage.graph];
    this.transport.pause();
    const overlay = (this.overlay = { step, panel: [], isQuestion: true });
    const vertices = scene.nodes.map(({ vertex }) => vertex);
    const answer = await this.client.call("question", { step, vertices });
    const frame = answer && new Frames(answer).at(step);
    const fits = scene === this.stage.graph.scene;
    if (frame) Object.assign(overlay, { panel: frame.panel }, fits && { frame });
    this.render();
  }

  /**
   * @private
   * @param {string} text
   */
  async guess(text) {
    const { step } = this.playhead;
    const answer = await this.client.call("guess", { step, text });
    if (!answer || step !== this.playhead.step) return;
    const next = this.playhead.frames.at(step + 1)?.panel ?? [];
    this.overlay = { step: step + 1, panel: [...answer.panel, ...next] };
    this.playhead.goTo(step + 1);
  }

  /**
   * The new run arrives as any other does.
   * @private
   * @param {number[]} vertices
   */
  lift(vertices) {
    if (!vertices.length || !this.run?.takesChoices) return;
    void this.client.call("lift", { step: this.playhead.step, vertices });
  }

  /**
   * @private
   * @param {number} slot
   * @param {Point} point
   */
  async moveVertex(slot, { x, y }) {
    if (this.playhead.viewSize !== null) return;
    const answer = await this.client.call("move", { vertex: slot, position: [x, y] });
    if (!answer) return;
    this.playhead.sceneKey = answer.scene.key;
    this.stage.graph.setScene(answer.scene, true);
    this.render();
  }

  /** @private */
  explain() {
    if (this.selected.length) this.host.goTo("explain");
  }
}
