import { aWhile, clamp } from "./dom.js";
import { Frames, NO_FRAMES } from "./frames.js";

const PREFETCH_MARGIN = 40;

/** The step that is wanted, and the frames around it. A key press moves it without waiting. */
export class Playhead {
  frames = NO_FRAMES;
  total = 0;
  isComplete = false;
  isPaused = false;
  isClosed = false;
  isLoading = false;
  isStale = false;
  sceneKey = 0;
  /** The step that the current frames were asked for. */
  anchor = -1;
  /** After End on an unfinished run, the playhead keeps to the last known step. */
  followsEnd = false;
  /**
   * The vertices that a neighbourhood stays on, or null if it follows the lifts.
   * @type {number[] | null}
   */
  pinned = null;
  /** @type {RunChart | null} */
  chart = null;

  /**
   * @param {Call} call
   * @param {number} step
   * @param {boolean} isPartial
   * @param {{onScene(scene: Scene): void, onChange(): void}} listener
   */
  constructor(call, step, isPartial, listener) {
    this.call = call;
    this.step = step;
    this.isPartial = isPartial;
    this.listener = listener;
  }

  /** The frame to show, unless it has yet to arrive. */
  get frame() {
    const frame = this.frames.at(this.step);
    const follows = this.isPartial && this.pinned === null && this.anchor !== this.step;
    return follows && !frame?.holdsFocus ? undefined : frame;
  }

  /** @param {number} step */
  goTo(step) {
    this.followsEnd = step === Infinity && !this.isComplete;
    this.step = clamp(step, 0, this.total);
    this.listener.onChange();
    void this.fill();
  }

  /** @param {number[] | null} pinned */
  pin(pinned) {
    this.pinned = pinned;
    return this.fill(true);
  }

  /** @param {{total: number, complete: boolean, chart?: RunChart}} progress */
  learn({ total, complete, chart }) {
    [this.total, this.isComplete, this.chart] = [total, complete, chart ?? this.chart];
  }

  /**
   * @param {FrameWindow} sent around the playhead's step
   * @param {number[] | null} pinned
   */
  begin(sent, pinned) {
    this.pinned = pinned;
    this.anchor = this.step;
    this.accept(sent);
  }

  /**
   * @private
   * @param {FrameWindow} sent
   */
  accept(sent) {
    this.frames = new Frames(sent);
    this.learn(sent);
    this.step = Math.min(this.step, this.total);
    if (sent.scene) {
      this.sceneKey = sent.scene.key;
      this.listener.onScene(sent.scene);
    }
    this.listener.onChange();
  }

  /** Keeps a long run computing. */
  async compute(resume = false) {
    // The run may have been completed by another call, which sends no chart.
    while (!this.isClosed && !(this.isComplete && this.chart?.last === this.total)) {
      const progress = await this.call("compute", { resume });
      if (this.isClosed) return;
      this.isPaused = progress?.paused ?? true;
      resume = false;
      if (progress) this.learn(progress);
      if (this.followsEnd) this.step = this.total;
      this.listener.onChange();
      await this.fill();
      if (this.isPaused) return;
      if (progress.waits) await aWhile();
    }
  }

  /** @private */
  async fill(isForced = false) {
    if (isForced) this.isStale = true;
    if (this.isLoading) return;
    this.isLoading = true;
    while (!this.isClosed && (this.isStale || !this.frame || this.isNearAnEdge())) {
      const { step, pinned, sceneKey: scene } = this;
      this.isStale = false;
      const sent = await this.call("frames", { step, pinned, scene });
      if (!sent || this.isClosed) break;
      this.anchor = Math.min(step, sent.total);
      this.accept(sent);
    }
    this.isLoading = false;
  }

  /** @private */
  isNearAnEdge() {
    const { frames, step } = this;
    if (this.isPartial || Math.abs(step - this.anchor) < PREFETCH_MARGIN / 2) return false;
    const isNearStart = frames.first > 0 && step - frames.first < PREFETCH_MARGIN;
    return isNearStart || (frames.last < this.total && frames.last - step < PREFETCH_MARGIN);
  }
}
