// What the user can do on Explore. An action calls Python if it must, and updates the state.
// It does not draw: view.js does that when the state has changed.

import { StepperActions } from "../../render/static/stepper-actions.js";
import { RunLoader } from "./loader.js";
import { NeighbourhoodActions } from "./neighbourhood.js";
import { PredictActions } from "./predict.js";
import { SearchActions } from "./search.js";
import { isPartial, sceneVertices } from "./state.js";
import { TableActions } from "./vertex-table.js";

/**
 * A Context holds all that an action works with.
 * @typedef {object} Context
 * @property {import("./state.js").ExploreStore} store
 * @property {Call<ExploreCalls>} call resolves to null if it was stale, or its error was shown
 * @property {import("../../render/static/stage.js").Stage} stage
 * @property {import("../../render/static/transport.js").Transport} transport
 * @property {Host} host
 */

/**
 * A Link is the action of a link, a button or a form in the blocks that Python sends to Explore.
 * @typedef {{do: "step", step: number}
 *   | {do: "focus", vertex: number}
 *   | {do: "cycle", vertices: number[], play: number[]}
 *   | {do: "guess", text: string}
 *   | {do: "set_run", run: string}
 *   | {do: "go", page: string}} Link
 */

/** Actions has a method for each small action, and an object for each feature that has several. */
export class Actions {
  /** @param {Context} context */
  constructor(context) {
    const { store, call, stage, transport, host } = context;
    this.store = store;
    this.call = call;
    this.stage = stage;
    this.transport = transport;
    this.host = host;
    /** @type {StepperActions} */
    this.stepper = new StepperActions(store, stage, {
      findLift: (vertex, step, isForward) => this.search.findLift(vertex, step, isForward),
      meaningOf: (text, vertex) => call("meaning", { step: store.state.step, text, vertex }),
      reportOn: (vertex, step) => call("vertex_report", { step, vertex }),
    });
    this.loader = new RunLoader(context);
    this.neighbourhood = new NeighbourhoodActions(context, this.loader);
    this.predict = new PredictActions(context, this.stepper);
    this.search = new SearchActions(context, this.stepper);
    this.table = new TableActions(context);
  }

  /**
   * Make a move of the transport. In Predict, going forward first asks for a guess.
   * @param {import("../../render/static/transport.js").Move} move
   */
  move(move) {
    if (move === "forward") this.predict.goForward();
    else this.stepper.move(move);
  }

  /**
   * Do what a link or a form in one of Python's blocks stands for.
   * @param {Action} action
   */
  followLink = (action) => {
    const link = /** @type {Link} */ (action);
    switch (link.do) {
      case "step":
        return this.stepper.seekWithTrail(link.step);
      case "focus":
        return this.focusOn(link.vertex);
      case "cycle":
        return this.showCycle(link.vertices, link.play);
      case "guess":
        return this.predict.guess(link.text);
      case "set_run":
        return this.call("set_run", { run: link.run });
      case "go":
        return this.host.goTo(link.page);
    }
  };

  /**
   * Lift vertices by hand. Python makes a new run, which arrives as any other does.
   * @param {number[]} vertices
   */
  lift(vertices = this.store.state.selected) {
    const { run, step } = this.store.state;
    if (vertices.length && run?.takesChoices) void this.call("lift", { step, vertices });
  }

  /** Open the Explain page on the selected vertex. */
  explain() {
    if (this.store.state.selected.length) this.host.goTo("explain");
  }

  /** Show or hide the list of the selected vertex's lifts. */
  toggleHistory() {
    const { run, isHistoryOpen } = this.store.state;
    if (run?.measureName) this.store.update({ isHistoryOpen: !isHistoryOpen });
  }

  /** Leave a certificate for the game from which it was taken. */
  backToWholeGame() {
    void this.call("back_to_whole");
  }

  /**
   * Close the table of vertices, and select a vertex, which may not be in view yet.
   * @param {number} vertex
   */
  focusOn(vertex) {
    this.table.close();
    void this.neighbourhood.bringIntoView([vertex]);
    void this.stepper.select([vertex]);
  }

  /**
   * Dim all of the graph but a cycle.
   * @param {number[]} vertices to bring into view first
   * @param {number[]} play the cycle, with its first vertex again at the end
   */
  async showCycle(vertices, play) {
    const inView = sceneVertices(this.store.state);
    if (!vertices.every((vertex) => inView.includes(vertex)))
      await this.neighbourhood.bringIntoView(vertices);
    this.stage.graph.light({ play, dotted: [] });
  }

  /**
   * Keep the position to which a vertex has been dragged, unless only a neighbourhood is shown.
   * @param {number} vertex
   * @param {Point} position
   */
  async placeVertex(vertex, { x, y }) {
    if (isPartial(this.store.state)) return;
    const answer = await this.call("move", { vertex, position: [x, y] });
    if (answer) this.store.update({ scene: answer.scene });
  }

  /** Stop a search, or else do what Escape does in the stepper. */
  dismiss() {
    if (this.store.state.searchProgress) this.search.stop();
    else this.stepper.dismiss();
  }
}
