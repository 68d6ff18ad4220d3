// The history of the selected vertex: its lifts near the current step, as a list to click.

import { renderBlocks } from "../../render/static/blocks.js";
import { element } from "../../render/static/dom.js";

/** The list is fetched again when the step comes within this many lifts of either end. */
const MARGIN = 3;

/** @typedef {import("./state.js").State} State */

/**
 * Fetch the history whenever it is shown and does not reach round the current step.
 * @param {import("./state.js").ExploreStore} store
 * @param {Call<ExploreCalls>} call
 */
export function keepHistoryLoaded(store, call) {
  /** @type {{run: RunData | null, vertex: number, step: number} | null} */
  let lastRequest = null;
  store.watch(["run", "frame", "step", "selected", "isHistoryOpen"], async (state) => {
    const { run, frame, step } = state;
    const vertex = historyVertex(state);
    if (vertex === undefined) lastRequest = null;
    if (vertex === undefined || !frame) return;
    const isSameVertex = lastRequest?.run === run && lastRequest.vertex === vertex;
    const isCovered = lastRequest?.step === step || isWellInside(store.state.history.steps, step);
    if (isSameVertex && isCovered) return;
    const request = (lastRequest = { run, vertex, step });
    const answer = await call("history", { vertex, step });
    if (answer && request === lastRequest) store.update({ history: answer });
  });
}

/**
 * Return the box with the list, in which the lift that wrote the vertex's measure is marked.
 * @param {import("./actions.js").Actions} actions
 */
export function renderHistory({ store, followLink }) {
  const box = element("div", "history");
  store.showWhen(box, (state) => historyVertex(state) !== undefined);
  store.watch(["history"], ({ history }) =>
    box.replaceChildren(...renderBlocks(history.panel, followLink)),
  );
  store.watch(["history", "step", "selected", "isHistoryOpen"], (state) => {
    if (historyVertex(state) === undefined) return;
    const current = state.history.steps.findLastIndex((lift) => lift <= state.step);
    markRow(box, current);
  });
  return box;
}

/**
 * Return the vertex whose history is shown, if there is one.
 * @param {Pick<State, "isHistoryOpen" | "selected">} state
 */
function historyVertex({ isHistoryOpen, selected }) {
  return isHistoryOpen ? selected.at(-1) : undefined;
}

/**
 * Tell whether a step has at least MARGIN lifts on each side of it.
 * @param {number[]} lifts
 * @param {number} step
 */
function isWellInside(lifts, step) {
  if (lifts.length <= MARGIN) return false;
  return lifts[MARGIN] <= step && step <= lifts[lifts.length - 1 - MARGIN];
}

/**
 * Mark one row below the heading of the box's table, and scroll it into view.
 * @param {HTMLElement} box
 * @param {number} chosen -1 for none
 */
function markRow(box, chosen) {
  const rows = [...box.querySelectorAll("tr")].slice(1);
  rows.forEach((row, number) => row.classList.toggle("chosen", number === chosen));
  if (!rows[chosen]) return;
  const rowArea = rows[chosen].getBoundingClientRect();
  const boxArea = box.getBoundingClientRect();
  if (rowArea.top < boxArea.top || rowArea.bottom > boxArea.bottom)
    box.scrollTop += rowArea.top - boxArea.top - boxArea.height / 2;
}
