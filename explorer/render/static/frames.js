/** A window of frames, with the changes that Python sent added up. */
export class Frames {
  /** @param {PackedFrames} sent */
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
   * The first and the last step around one whose measures share its space; all, if it has none.
   * @param {number} step
   */
  chapter(step) {
    if (!this.at(step)?.measures.some(Boolean)) return [this.first, this.last];
    let [first, last] = [step, step];
    while (first > this.first && !this.at(first)?.isFresh) first--;
    while (last < this.last && !this.at(last + 1)?.isFresh) last++;
    return [first, last];
  }

  /**
   * For each stretch of steps in which a vertex has a measure: its ends, and where it changes.
   * @param {number} first
   * @param {number} last
   */
  lines(first, last) {
    /** @type {{slot: number, points: [step: number, measure: string][]}[]} */
    const lines = [];
    const frames = this.frames.slice(first - this.first, last + 1 - this.first);
    for (const slot of frames[0].measures.keys()) {
      frames.forEach(({ measures, isFresh }, i) => {
        const [measure, former, next] = [
          measures[slot],
          frames[i - 1]?.measures[slot],
          frames[i + 1],
        ];
        if (!measure) return;
        if (!former || isFresh) lines.push({ slot, points: [] });
        if (measure !== former || isFresh || !next?.measures[slot] || next.isFresh)
          lines[lines.length - 1].points.push([first + i, measure]);
      });
    }
    return lines;
  }
}

/**
 * Returns a whole frame, from its changes to the frame before.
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
  return { ...facts, looks, measures, liftable, edges, scale: unpackScale(scale, pools) };
}

/**
 * @param {PooledScale} scale
 * @param {Pools} pools
 * @returns {Scale}
 */
function unpackScale(scale, pools) {
  return {
    caption: scale.caption,
    columns: scale.columns.map((index) => pools.texts[index]),
    rowNames: scale.rowNames.map((index) => pools.texts[index]),
    cells: scale.cells.map((index) => pools.cells[index]),
    stacks: scale.stacks.map((index) => pools.stacks[index]),
    arrows: scale.arrows.map((index) => pools.arrows[index]),
    items: scale.items.map((index) => pools.texts[index]),
  };
}

export const NO_FRAMES = new Frames({
  first: 0,
  frames: [],
  pools: { looks: [], edgeLooks: [], texts: [], cells: [], stacks: [], arrows: [] },
  levels: [],
  fixedLevels: [],
});
