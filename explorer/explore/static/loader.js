// Fetching a run from Python: the frames around the wanted step, and the steps not yet computed.

import { aWhile } from "../../render/static/dom.js";
import { Frames } from "../../render/static/frames.js";

/** The next window is fetched when fewer steps than this are left in the current one. */
const PREFETCH_MARGIN = 40;

/** @typedef {import("./state.js").State} State */

/** A RunLoader fetches in the background, so that a key press need not wait for Python. */
export class RunLoader {
  /** @type {Promise<void> | null} the fetching of frames that is under way */
  fetching = null;

  /** @param {import("./actions.js").Context} context */
  constructor({ store, call }) {
    this.store = store;
    this.call = call;
  }

  /** Look after every change of the state whether frames have to be fetched. */
  keepFramesLoaded() {
    this.store.watchValue(
      (state) => state,
      () => this.loadFrames(),
    );
  }

  /** Fetch frames if any are needed, and resolve when they have arrived. */
  async loadFrames() {
    if (!this.fetching && needsFrames(this.store.state)) this.fetching = this.fetchFrames();
    await this.fetching;
  }

  /** Have Python compute the run in slices, until it is complete or has used its time budget. */
  async compute(isResumed = false) {
    const { store } = this;
    const { run } = store.state;
    const isWanted = () => !store.isClosed && store.state.run === run;
    for (let resume = isResumed; isWanted() && !isFullyCharted(store.state); resume = false) {
      const answer = await this.call("compute", { resume });
      if (!isWanted()) return;
      if (!answer) return store.update({ isOutOfTime: true });
      const step = store.state.followsEnd ? answer.total : store.state.step;
      store.update({ ...progressIn(answer), step, isOutOfTime: answer.paused });
      await this.loadFrames();
      if (answer.paused) return;
      if (answer.waits) await aWhile();
    }
  }

  /** Give the run a new time budget, and go on computing it. */
  computeMore() {
    this.store.update({ isOutOfTime: false });
    return this.compute(true);
  }

  /**
   * Fetch windows of frames until the state has what it needs, as the user may move meanwhile.
   * @private
   */
  async fetchFrames() {
    const { store } = this;
    try {
      do {
        const { run, step, pinned, scene } = store.state;
        const answer = await this.call("frames", { step, pinned, scene: scene?.key ?? null });
        if (store.state.run !== run) continue;
        if (!answer) return;
        store.update({
          ...progressIn(answer),
          frames: new Frames(answer),
          framesStep: Math.min(step, answer.total),
          framesPinned: pinned,
          step: Math.min(store.state.step, answer.total),
          scene: answer.scene ?? store.state.scene,
        });
      } while (!store.isClosed && needsFrames(store.state));
    } finally {
      this.fetching = null;
    }
  }
}

/**
 * Return the changes to the state from an answer that says how far the run is known.
 * @param {Progress & {chart?: RunChart | null}} answer
 * @returns {Partial<State>}
 */
export function progressIn({ total, complete, chart }) {
  const progress = { total, isComplete: complete };
  return chart ? { ...progress, chart } : progress;
}

/**
 * Tell whether the run is complete and so is its chart, which not every answer brings.
 * @param {State} state
 */
function isFullyCharted({ isComplete, chart, total }) {
  return isComplete && chart?.last === total;
}

/**
 * Tell whether the wanted frame is missing, shows other vertices, or will soon be missing.
 * @param {State} state
 */
function needsFrames(state) {
  if (!state.run) return false;
  return !state.frame || state.pinned !== state.framesPinned || isNearEndOfWindow(state);
}

/**
 * Tell whether the user has stepped close to either end of the frames, with more beyond it.
 * @param {State} state
 */
function isNearEndOfWindow({ run, frames, framesStep, step, total }) {
  if (run?.isPartial || Math.abs(step - framesStep) < PREFETCH_MARGIN / 2) return false;
  const isNearFirst = frames.first > 0 && step - frames.first < PREFETCH_MARGIN;
  const isNearLast = frames.last < total && frames.last - step < PREFETCH_MARGIN;
  return isNearFirst || isNearLast;
}
