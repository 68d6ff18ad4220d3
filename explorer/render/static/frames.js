/** A window of frames, with the changes that Python sent added up. */
export class Frames {
  /** @param {Omit<FrameWindow, "total" | "complete">} sent */
  constructor({ first, frames, pool, levels, fixedLevels }) {
    this.first = first;
    this.last = first + frames.length - 1;
    this.levels = levels;
    this.fixedLevels = fixedLevels;
    /** @type {Pick<Frame, "looks" | "measures" | "liftable" | "edges">} */
    let state = { looks: [], measures: [], liftable: [], edges: {} };
    /** @type {Frame[]} */
    this.frames = frames.map(
      ({ cells, edges: edgeChanges, scale: [caption, ...parts], ...rest }) => {
        const [looks, measures] = [[...state.looks], [...state.measures]];
        const liftable = [...state.liftable];
        for (const [slot, look, measure, isLiftable] of cells) {
          [looks[slot], measures[slot], liftable[slot]] = [pool[look], measure, isLiftable];
        }
        const edges = { ...state.edges };
        for (const [id, look] of Object.entries(edgeChanges)) {
          if (look) edges[id] = look;
          else delete edges[id];
        }
        state = { looks, measures, liftable, edges };
        const scale = [caption, ...parts.map((part) => part.map((number) => pool[number]))];
        return { ...rest, ...state, scale: /** @type {Scale} */ (scale) };
      },
    );
  }

  /**
   * @param {number} step
   * @returns {Frame | undefined}
   */
  at(step) {
    return this.frames[step - this.first];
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

export const NO_FRAMES = new Frames({
  first: 0,
  frames: [],
  pool: [],
  levels: [],
  fixedLevels: [],
});
