// The steps that a page takes back by itself, such as the edits of a drawing. The page's app offers
// them here, and the menu bar, which is another app, takes them before it asks Python to undo.

/** @typedef {"undo" | "redo"} Direction */

/**
 * @typedef {object} PageSteps
 * @property {(direction: Direction) => boolean} has
 * @property {(direction: Direction) => void} take
 */

/** @type {PageSteps | null} */
let offered = null;
const changes = new EventTarget();

/**
 * Offer a page's steps to Undo and Redo.
 * @param {AbortSignal} signal ends the offer
 * @param {PageSteps} steps
 */
export function offerSteps(signal, steps) {
  offered = steps;
  signal.addEventListener("abort", () => {
    if (offered === steps) offered = null;
  });
}

/** Return the steps that the page offers, or null. */
export function pageSteps() {
  return offered;
}

/** Tell the menu bar that the page has other steps now. */
export function stepsChanged() {
  changes.dispatchEvent(new Event("change"));
}

/**
 * Call a listener whenever the page has other steps.
 * @param {AbortSignal} signal ends the calls
 * @param {() => void} listener
 */
export function watchPageSteps(signal, listener) {
  changes.addEventListener("change", listener, { signal });
}
