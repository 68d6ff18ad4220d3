// The edits of each drawing, which can still be undone after a change of page or a reload.

const KEY = "qpt.steps.1";
/** The tab's storage must keep room for its memory. */
const MOST_STORED_CHARACTERS = 1_000_000;

/** @typedef {{undo: Draft[], redo: Draft[]}} Steps the nearest last */
/** @typedef {import("./drawings.js").Drawing} Drawing */

/** @type {Map<string, Steps>} the drawing that was edited latest is last */
const stepsById = new Map(readStored());

/**
 * Return a drawing's steps. A new drawing has none.
 * @param {Drawing | null} drawing
 * @returns {Steps}
 */
export function stepsOf(drawing) {
  return (drawing && stepsById.get(drawing.id)) ?? { undo: [], redo: [] };
}

/**
 * Keep a drawing's steps, as the latest that were made.
 * @param {Drawing} drawing
 * @param {Steps} steps
 */
export function keepSteps(drawing, steps) {
  stepsById.delete(drawing.id);
  stepsById.set(drawing.id, steps);
}

/** @returns {[string, Steps][]} */
function readStored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "[]");
  } catch {
    return [];
  }
}

/** Store the nearest steps of the latest drawings, as far as they fit. */
function store() {
  let room = MOST_STORED_CHARACTERS;
  /** Return as many of the last drafts as fit into the room that is left. */
  function nearest(/** @type {Draft[]} */ drafts) {
    let first = drafts.length;
    while (first > 0 && room > 0) {
      room -= JSON.stringify(drafts[first - 1]).length;
      if (room > 0) first--;
    }
    return drafts.slice(first);
  }
  const entries = [...stepsById]
    .reverse()
    .map(([id, { undo, redo }]) => [id, { undo: nearest(undo), redo: nearest(redo) }]);
  try {
    sessionStorage.setItem(KEY, JSON.stringify(entries.reverse()));
  } catch {
    // With storage switched off, the steps end with the page.
  }
}

addEventListener("pagehide", store);
