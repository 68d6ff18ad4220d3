import { Frames } from "../../render/static/frames.js";
import { seeking } from "../../render/static/stepper-state.js";
import { sceneVertices } from "./state.js";

/** PredictActions asks the user to guess each lift before it is shown. */
export class PredictActions {
  /**
   * @param {import("./actions.js").Context} context
   * @param {import("../../render/static/stepper-actions.js").StepperActions} stepper
   */
  constructor({ store, call, transport }, stepper) {
    this.store = store;
    this.call = call;
    this.transport = transport;
    this.stepper = stepper;
  }

  /** Turn Predict on, which asks about the next lift at once, or turn it off. */
  toggle() {
    const { run, isPredicting } = this.store.state;
    if (!run?.canBePredicted) return;
    this.store.update({ isPredicting: !isPredicting, overlay: null });
    if (this.store.state.isPredicting) this.goForward();
  }

  /** Go to the next step, unless Predict is on and has yet to ask about it. */
  goForward() {
    const { isPredicting, overlay, step, total } = this.store.state;
    if (isPredicting && !overlay?.isQuestion && step < total) void this.ask();
    else this.stepper.move("forward");
  }

  /** Show the question about the next step, or go to that step if it is no lift. */
  async ask() {
    const { store } = this;
    const { step, scene } = store.state;
    this.transport.pause();
    // An empty question stands in at once, so that a second press goes on to the step.
    const emptyQuestion = { step, panel: [], isQuestion: true };
    store.update({ overlay: emptyQuestion });
    const answer = await this.call("question", { step, vertices: sceneVertices({ scene }) });
    if (!answer || store.state.overlay !== emptyQuestion) return;
    if (!answer.window) return this.stepper.move("forward");
    const frame = new Frames(answer.window).at(step);
    if (!frame) return;
    const question = { ...emptyQuestion, panel: frame.panel };
    const fitsScene = store.state.scene === scene;
    store.update({ overlay: fitsScene ? { ...question, frame } : question });
  }

  /**
   * Go to the next step, and show Python's verdict on a guess above that step's own words.
   * @param {string} text
   */
  async guess(text) {
    const { store } = this;
    const { step } = store.state;
    const answer = await this.call("guess", { step, text });
    if (!answer || store.state.step !== step) return;
    const next = step + 1;
    const panel = [...answer.panel, ...(store.state.frames.at(next)?.panel ?? [])];
    store.update({ ...seeking(store.state, next), overlay: { step: next, panel } });
  }
}
