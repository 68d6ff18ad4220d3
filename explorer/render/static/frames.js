/** A window of frames, with the changes that Python sent added up. */
export class Frames {
  /** @param {Pick<FrameWindow, "first" | "frames" | "witnesses">} sent */
  constructor({ first, frames, witnesses }) {
    this.first = first;
    this.last = first + frames.length - 1;
    /** @type {Cell[]} */
    let cells = [];
    /** @type {Frame[]} */
    this.frames = frames.map(({ changes, ...rest }) => {
      cells = [...cells];
      for (const [slot, rank, liftable, winner, move, phaseColour] of changes) {
        cells[slot] = { rank, text: witnesses[rank] ?? "", liftable, winner, move, phaseColour };
      }
      return { ...rest, cells, places: placesOf(cells) };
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

export const NO_FRAMES = new Frames({ first: 0, frames: [], witnesses: [] });

/** @param {Cell[]} cells */
function placesOf(cells) {
  const ranks = cells.map(({ rank }) => rank).filter((rank) => rank >= 0);
  const places = new Map();
  ranks
    .sort((a, b) => a - b)
    .forEach((rank, below) => places.has(rank) || places.set(rank, below + 1));
  return cells.map(({ rank }) => places.get(rank) ?? 0);
}
