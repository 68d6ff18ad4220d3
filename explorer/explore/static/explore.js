import { renderBlocks } from "../../render/static/blocks.js";
import { button, debounced, element, setPressed } from "../../render/static/dom.js";
import { Frames } from "../../render/static/frames.js";
import { Stepper } from "../../render/static/stepper.js";
import { Client } from "../../web/static/client.js";
import { History } from "./history.js";
import { Neighbourhood } from "./neighbourhood.js";
import { Until } from "./until.js";
import { VertexTable } from "./vertex-table.js";

const FEWEST_TO_SEARCH = 13;

/** The stepper with Python behind it: any step of a run, lifts by hand, and Predict. */
export default class Explore extends Stepper {
  isPredicting = false;
  predictButton = button("Predict", "Guess each lift first (P)", () => this.togglePredict());
  resumeButton = button("Compute more", "The run has used its time budget", () => {
    this.resumeButton.hidden = true;
    void this.playhead.compute(true);
  });

  findButton = button("Find", "Find a vertex by its id or name (/)", () => this.showTable());
  wholeButton = button("Back to the whole game", "", () => this.client.call("back_to_whole"));
  until = new Until(this);
  neighbourhood = new Neighbourhood(this);
  remarks = element("div", "remarks");
  /** @type {unknown[]} what the remarks are about */
  remarked = [];
  remarkSoon = debounced(200, () => void this.remark());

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
    this.predictButton.hidden = this.resumeButton.hidden = this.findButton.hidden = true;
    this.until.opener.hidden = true;
    this.predictButton.className = "essential";
    this.selection.after(this.table.box);
    this.history = new History(this.client.call, (action) => this.act(action));
    this.trail.box.before(this.remarks);
    this.timeline.box.before(this.history.box);
    stage.canvas.append(this.until.status);
    const searching = [this.findButton, this.until.opener, this.until.menu];
    stage.presentButton.before(this.resumeButton, ...searching, this.predictButton);
    const { Escape } = this.keys;
    stage.graph.onDoubleClick = (slot) => this.lift([stage.graph.scene.nodes[slot].vertex]);
    stage.graph.onMove = (slot, point) => void this.moveVertex(slot, point);
    Object.assign(this.keys, {
      Enter: () => this.lift(this.selected),
      p: () => this.predictButton.hidden || this.togglePredict(),
      w: () => this.explain(),
      h: () => this.toggleHistory(),
      r: () => this.until.popup.toggle(),
      u: () => this.neighbourhood.change(true),
      y: () => this.neighbourhood.change(false),
      "/": () => this.showTable(true),
      ".": () => this.until.run(true),
      ",": () => this.until.run(false),
      Escape: () => {
        if (this.until.popup.isOpen) this.until.popup.close();
        else if (this.until.isSearching) this.until.stop();
        else Escape();
      },
    });
    this.keyList.push(
      ["Enter, double click", "lift the selected vertices yourself"],
      ["P", "Predict: guess each lift first"],
      ["W", "why the selected vertex is won"],
      ["H", "the history of the selected vertex"],
      ["R, then . and ,", "run until something happens; again, forwards and backwards"],
      ["/", "find a vertex"],
      ["U, Y", "in a large game, unfold or fold the selected vertex’s neighbours"],
    );
  }

  /** @returns {import("../../web/static/connection.js").Position} */
  locate = () => ({
    revision: this.client.revision,
    step: this.playhead.step,
    selected: this.selected[0] ?? null,
    inView: this.inView(),
    isPredicting: this.isPredicting,
  });

  /** @private */
  inView() {
    const { camera, scene, painter } = this.stage.graph;
    const isSeen = (/** @type {SceneNode} */ { id }) => camera.sees(id) || painter.isCalledOut(id);
    const nodes = camera.isFitted ? [] : scene.nodes.filter(isSeen);
    return nodes.map(({ vertex }) => vertex);
  }

  /** @param {RunData} run */
  load(run) {
    const { connection } = this.host;
    // Presses made while Python was changing the run go on from the step that it took.
    const isSameGame = run.opening === this.run?.opening;
    const ahead = isSameGame ? this.playhead.step - (connection.noted?.step ?? 0) : 0;
    const isFirst = this.run === null;
    this.isPredicting =
      Boolean(run.canBePredicted) && (isFirst ? Boolean(run.isPredicting) : this.isPredicting);
    this.predictButton.hidden = !run.canBePredicted;
    setPressed(this.predictButton, this.isPredicting);
    this.table.setOpen(false);
    this.until.stop();
    this.until.opener.hidden = false;
    this.history.loaded = null;
    this.history.isWanted &&= Boolean(run.measureName);
    this.findButton.hidden = run.vertexCount < FEWEST_TO_SEARCH;
    this.open(run, this.client.call);
    connection.locate = this.locate;
    connection.noted = this.locate();
    if (ahead) this.playhead.goTo(run.step + ahead);
    else if (isFirst && this.isPredicting && run.step < this.playhead.total) void this.ask();
    else if (!run.step && this.selected.length) void this.select(this.selected);
    void this.playhead.compute();
  }

  /** @type {Stepper["inTurn"]} */
  inTurn(press) {
    this.client.whenCurrent(press);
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
    if (action.do === "guess") void this.guess(String(action.text));
    else if (action.do === "go") this.host.goTo(String(action.page));
    else if (action.do === "set_run") void this.client.call("set_run", action);
    else if (action.do === "close_table") this.showTable(false);
    else if (action.do === "cycle")
      void this.showCycle(
        /** @type {number[]} */ (action.vertices),
        /** @type {number[]} */ (action.play),
      );
    else if (action.do === "focus") {
      this.showTable(false);
      void this.neighbourhood.bringIntoView([Number(action.vertex)]);
      void this.select([Number(action.vertex)]);
    } else {
      if (action.do === "step") this.trail.remember();
      super.act(action);
    }
  }

  /** @param {number[]} vertices */
  async select(vertices) {
    super.select(vertices);
    if (!vertices.length) return;
    const { step } = this.playhead;
    const answer = await this.client.call("vertex_report", { step, vertex: vertices.at(-1) });
    if (!answer || this.selected !== vertices || step !== this.playhead.step) return;
    this.overlay ??= {
      step,
      panel: answer.panel,
      featured: answer.featured,
      source: answer.source,
    };
    this.render();
  }

  /** @type {Stepper["findLift"]} */
  findLift(vertex, step, isForward) {
    return this.until.search(
      { goal: "lifted", vertex, words: "this vertex is lifted" },
      step,
      isForward,
    );
  }

  /** @type {Stepper["meaningOf"]} */
  meaningOf(text, vertex) {
    return this.client.call("meaning", { step: this.playhead.step, text, vertex });
  }

  hidesFuture() {
    return this.isPredicting;
  }

  render() {
    const { isPaused, isComplete, step, total } = this.playhead;
    this.resumeButton.hidden = !isPaused || isComplete;
    this.panel.hidden = this.table.isOpen;
    this.table.follow(step);
    setPressed(this.findButton, this.table.isOpen);
    const isHopeless = total > (this.run?.hopelessSteps ?? Infinity);
    const { scene } = this.stage.graph;
    const subject = [this.run, step, isHopeless, scene.key, this.overlay, this.table.isOpen];
    if (subject.some((part, i) => part !== this.remarked[i])) {
      this.remarked = subject;
      this.remarks.replaceChildren();
      this.remarkSoon();
    }
    if (this.playhead.frame) void this.history.follow(this.selected.at(-1), step);
    super.render();
    this.trail.box.hidden ||= this.table.isOpen;
  }

  controlState() {
    return [
      ...super.controlState(),
      this.playhead.pinned,
      this.history.isWanted,
      this.isPredicting,
    ];
  }

  /** @type {Stepper["showControls"]} */
  showControls(slots, frame) {
    super.showControls(slots, frame);
    this.noteSoon();
  }

  hint() {
    const way = this.run?.isCertificate ? [this.wholeButton] : [];
    if (this.playhead.isPartial) return [...this.neighbourhood.controls(), ...way];
    return [
      ...(this.isPredicting ? ["Predict each lift before it is shown."] : super.hint()),
      ...way,
    ];
  }

  liftsButton() {
    const toggle = button("History", "Its lifts, as a list (H)", () => this.toggleHistory());
    setPressed(toggle, this.history.isWanted);
    return toggle;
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
  toggleHistory() {
    this.history.isWanted = !this.history.isWanted && Boolean(this.run?.measureName);
    this.render();
  }

  /** @private */
  showTable(isOpen = !this.table.isOpen) {
    this.table.setOpen(isOpen);
    this.render();
  }

  /** @private */
  async remark() {
    const { playhead, remarked } = this;
    if (playhead.isClosed) return;
    if (!playhead.frame || this.transport.isPlaying) return this.remarkSoon();
    const vertices = playhead.isPartial ? this.neighbourhood.vertices : [];
    const answer = await this.client.call("remarks", { step: playhead.step, vertices });
    if (!answer || remarked !== this.remarked) return;
    if (answer.where) this.neighbourhood.showWhere(answer.where);
    if (this.overlay || this.table.isOpen || this.isPredicting) return;
    this.remarks.replaceChildren(...renderBlocks(answer.panel, (action) => this.act(action)));
  }

  /**
   * @private
   * @param {number[]} vertices
   * @param {number[]} play
   */
  async showCycle(vertices, play) {
    const inView = this.neighbourhood.vertices;
    if (!vertices.every((own) => inView.includes(own)))
      await this.neighbourhood.bringIntoView(vertices);
    this.stage.graph.light({ play, dotted: [] });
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
    if (answer?.isNoLift) return this.overlay === overlay ? super.move("forward") : undefined;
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
    if (this.playhead.isPartial) return;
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
