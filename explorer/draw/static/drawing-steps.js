// The edits of each drawing, which can still be undone after a change of page or a reload.

const KEY = "qpt.steps.1";
/** The tab's storage must keep room for its memory. */
const MOST_STORED_CHARACTERS = 1_000_000;

/** @typedef {{undo: Draft[], redo: Draft[]}} Steps the nearest last */
/** @typedef {import("./drawings.js").Drawing} Drawing */

/** @type {Map<string, Steps>} by drawing, the one edited latest last */
const kept = new Map(stored());

/**
 * @param {Drawing | null} drawing
 * @returns {Steps}
 */
export function stepsOf(drawing) {
  return (drawing && kept.get(drawing.id)) ?? { undo: [], redo: [] };
}

/**
 * @param {Drawing} drawing
 * @param {Steps} steps
 */
export function keepSteps(drawing, steps) {
  kept.delete(drawing.id);
  kept.set(drawing.id, steps);
}

/** @returns {[string, Steps][]} */
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "[]");
  } catch {
    return [];
  }
}

/** Stores the nearest steps of the latest drawings, as far as they fit. */
function store() {
  let room = MOST_STORED_CHARACTERS;
  const fits = (/** @type {Draft} */ draft) =>
    room > 0 && (room -= JSON.stringify(draft).length) > 0;
  const nearest = (/** @type {Draft[]} */ drafts) => [...drafts].reverse().filter(fits).reverse();
  const entries = [...kept]
    .reverse()
    .map(([id, { undo, redo }]) => [id, { undo: nearest(undo), redo: nearest(redo) }]);
  try {
    sessionStorage.setItem(KEY, JSON.stringify(entries.reverse()));
  } catch {
    // With storage switched off, the steps end with the page.
  }
}

addEventListener("pagehide", store);
