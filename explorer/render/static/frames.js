/**
 * A MeasureLine follows one vertex through a stretch of steps in which it holds a measure.
 * @typedef {object} MeasureLine
 * @property {number} slot
 * @property {{step: number, measure: string}[]} points its two ends, and each change between them
 */

/** Frames holds a window of whole frames, put together from the changes that Python sent. */
export class Frames {
  /** @param {PackedFrames} window */
  constructor({ first, frames, pools, levels, fixedLevels }) {
    this.first = first;
    this.last = first + frames.length - 1;
    this.levels = levels;
    this.fixedLevels = fixedLevels;
    /** @type {Frame[]} */
    this.frames = [];
    for (const packed of frames) this.frames.push(unpack(packed, pools, this.frames.at(-1)));
  }

  /**
   * Return the frame of a step, if it is in the window.
   * @param {number} step
   * @returns {Frame | undefined}
   */
  at(step) {
    return this.frames[step - this.first];
  }

  /**
   * Return the steps that change the measure in a slot.
   * @param {number} slot
   */
  stepsThatChange(slot) {
    return this.frames.flatMap(({ changed }, i) =>
      changed.includes(slot) ? [this.first + i] : [],
    );
  }

  /**
   * Return the first and the last step of the stretch, around a step, in which the measures do not
   * start again. If the step has no measures, the stretch is the whole window.
   * @param {number} step
   */
  stretchAround(step) {
    if (!this.at(step)?.measures.some(Boolean)) return [this.first, this.last];
    let [first, last] = [step, step];
    while (first > this.first && !this.at(first)?.isFresh) first--;
    while (last < this.last && !this.at(last + 1)?.isFresh) last++;
    return [first, last];
  }

  /**
   * Return the lines of all vertices between two steps. Where measures start again, so do lines.
   * @param {number} first
   * @param {number} last
   */
  lines(first, last) {
    /** @type {MeasureLine[]} */
    const lines = [];
    const frames = this.frames.slice(first - this.first, last + 1 - this.first);
    for (const slot of frames[0].measures.keys()) {
      for (const [i, frame] of frames.entries()) {
        const measure = frame.measures[slot];
        if (!measure) continue;
        const formerMeasure = frames[i - 1]?.measures[slot];
        const nextFrame = frames[i + 1];
        const isStart = !formerMeasure || frame.isFresh;
        const isEnd = !nextFrame?.measures[slot] || nextFrame.isFresh;
        if (isStart) lines.push({ slot, points: [] });
        if (isStart || isEnd || measure !== formerMeasure)
          lines[lines.length - 1].points.push({ step: first + i, measure });
      }
    }
    return lines;
  }
}

/**
 * Return a whole frame, from its changes to the frame before.
 * @param {PackedFrame} packed
 * @param {Pools} pools
 * @param {Frame | undefined} before
 * @returns {Frame}
 */
function unpack({ vertices, edges: edgeChanges, scale, ...facts }, pools, before) {
  const looks = [...(before?.looks ?? [])];
  const measures = [...(before?.measures ?? [])];
  const liftable = [...(before?.liftable ?? [])];
  for (const { slot, look, measure, isLiftable } of vertices) {
    looks[slot] = pools.looks[look];
    measures[slot] = measure;
    liftable[slot] = isLiftable;
  }
  const edges = { ...before?.edges };
  for (const [id, look] of Object.entries(edgeChanges)) {
    if (look === null) delete edges[id];
    else edges[id] = pools.edgeLooks[look];
  }
  return {
    ...facts,
    looks,
    measures,
    liftable,
    edges,
    scale: unpackScale(scale, pools, before?.scale.items ?? []),
  };
}

/**
 * Return a scale with the pools' values in place of their indices.
 * @param {PooledScale} scale
 * @param {Pools} pools
 * @param {string[]} itemsBefore those of the frame before
 * @returns {Scale}
 */
function unpackScale(scale, pools, itemsBefore) {
  const { start, stop, replacement } = scale.items;
  const newItems = replacement.map((index) => pools.texts[index]);
  return {
    caption: scale.caption,
    columns: scale.columns.map((index) => pools.texts[index]),
    rowNames: scale.rowNames.map((index) => pools.texts[index]),
    cells: scale.cells.map((index) => pools.cells[index]),
    stacks: scale.stacks.map((index) => pools.stacks[index]),
    arrows: scale.arrows.map((index) => pools.arrows[index]),
    items: [...itemsBefore.slice(0, start), ...newItems, ...itemsBefore.slice(stop)],
  };
}

export const NO_FRAMES = new Frames({
  first: 0,
  frames: [],
  pools: { looks: [], edgeLooks: [], texts: [], cells: [], stacks: [], arrows: [] },
  levels: [],
  fixedLevels: [],
});
