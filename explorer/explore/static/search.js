import { aWhile } from "../../render/static/dom.js";
import { progressIn } from "./loader.js";

/**
 * A Goal is something that can happen at a step.
 * @typedef {object} Goal
 * @property {string} kind one of the run's `goals`
 * @property {number | null} vertex null if any vertex will do
 * @property {string} words complete "Run until …"
 */

/** SearchActions looks forwards or backwards through the run for a step at which a goal is met. */
export class SearchActions {
  /** The number of the only search that may go on. */
  currentSearch = 0;

  /**
   * @param {import("./actions.js").Context} context
   * @param {import("../../render/static/stepper-actions.js").StepperActions} stepper
   */
  constructor({ store, call, stage, transport }, stepper) {
    this.store = store;
    this.call = call;
    this.stage = stage;
    this.transport = transport;
    this.stepper = stepper;
  }

  /**
   * Go to the next or the last step at which a goal is met.
   * @param {Goal} goal
   * @param {boolean} isForward
   */
  async runUntil(goal, isForward) {
    this.store.update({ lastGoal: goal });
    const found = await this.find(goal, this.store.state.step, isForward);
    if (found !== null) this.stepper.seekWithTrail(found);
  }

  /**
   * Find the next step after a given one that lifts a vertex, or the last before it.
   * @param {number} vertex
   * @param {number} step
   * @param {boolean} isForward
   */
  findLift(vertex, step, isForward) {
    return this.find({ kind: "lifted", vertex, words: "this vertex is lifted" }, step, isForward);
  }

  /** End the search that is under way, if there is one. */
  stop() {
    this.currentSearch++;
    this.store.update({ searchProgress: null });
  }

  /**
   * Have Python search in slices. Return the step, or null if there is none or the user stops.
   * @private
   * @param {Goal} goal
   * @param {number} start
   * @param {boolean} isForward
   * @returns {Promise<number | null>}
   */
  async find({ kind, vertex, words }, start, isForward) {
    const search = ++this.currentSearch;
    this.transport.pause();
    let step = start;
    while (true) {
      const answer = await this.call("search", { goal: kind, vertex, step, isForward });
      if (search !== this.currentSearch) return null;
      if (answer) this.store.update(progressIn(answer));
      if (!answer || answer.isFound || answer.isExhausted) {
        this.stop();
        if (answer?.isExhausted)
          this.stage.say(`There is no ${isForward ? "later" : "earlier"} step at which ${words}.`);
        return answer?.isFound ? answer.step : null;
      }
      step = answer.step;
      // Which lift is final is known only at the end of the run, so the end is what moves.
      const reached = (kind === "final" ? answer.total : step).toLocaleString("en");
      this.store.update({ searchProgress: `Running until ${words}: step ${reached}` });
      if (answer.waits) await aWhile();
    }
  }
}
