/** A window of frames, with the changes that Python sent added up. */
export class Frames {
  /** @param {Pick<FrameWindow, "first" | "frames" | "looks">} sent */
  constructor(sent) {
    this.first = sent.first;
    this.last = sent.first + sent.frames.length - 1;
    /** @type {Pick<Frame, "looks" | "places" | "liftable" | "edges">} */
    let state = { looks: [], places: [], liftable: [], edges: {} };
    /** @type {Frame[]} */
    this.frames = sent.frames.map(({ cells, edges: edgeChanges, ...rest }) => {
      const [looks, places, liftable] = [[...state.looks], [...state.places], [...state.liftable]];
      for (const [slot, look, place, isLiftable] of cells) {
        [looks[slot], places[slot], liftable[slot]] = [sent.looks[look], place, isLiftable];
      }
      const edges = { ...state.edges };
      for (const [id, look] of Object.entries(edgeChanges)) {
        if (look) edges[id] = look;
        else delete edges[id];
      }
      state = { looks, places, liftable, edges };
      return { ...rest, ...state };
    });
  }

  /**
   * @param {number} step
   * @returns {Frame | undefined}
   */
  at(step) {
    return this.frames[step - this.first];
  }
}

export const NO_FRAMES = new Frames({ first: 0, frames: [], looks: [] });
