// The editor's one state object, and what follows from it.

import { emptyDraft } from "./drafting.js";

/**
 * An edit changes `draft` at once. The page is drawn from `answer`, which follows a moment later.
 * @typedef {object} EditorState
 * @property {Draft} draft the game as the user has made it
 * @property {import("./drawings.js").Drawing | null} drawing its entry in the storage, once it is changed
 * @property {import("./drawing-steps.js").Steps} steps the drafts that Undo and Redo bring back
 * @property {{what: string, at: number}} lastTyped quick typing into one thing is one step to undo
 * @property {Record<string, DraftVertex>} formerVertices every vertex seen, by id, so that one which
 *   is typed again in the text comes back to its place
 *
 * @property {Pending | null} pending what is to be sent with the draft, until Python has answered
 * @property {EditAnswer | null} answer Python's text, view and complaints for the last draft
 * @property {boolean} refits whether the camera is to show the whole of that answer
 * @property {boolean} hasLoaded whether Python has said what the current game is
 * @property {boolean} hasSent whether any draft has been sent
 * @property {boolean} isAnotherDrawing whether Python has yet to hear that the user has turned to it
 *
 * @property {import("./drafting.js").Selected} selected
 * @property {DraftVertex[]} clipboard
 * @property {boolean} showsWinners
 * @property {"Text" | "Drawings"} tab of the side panel
 * @property {import("./drawings.js").Drawing[]} listedDrawings as they were when their tab was opened
 * @property {string | null} drawingToDelete the id of the one whose Delete has been pressed once
 */

/** @typedef {{layout?: string, refits?: boolean}} Pending */
/** @typedef {import("../../render/static/store.js").Store<EditorState>} EditorStore */

/** @type {import("./drafting.js").Selected} */
export const NOTHING_SELECTED = { vertices: [], edge: null };

/** @returns {EditorState} */
export function initialState() {
  return {
    draft: emptyDraft(),
    drawing: null,
    steps: { undo: [], redo: [] },
    lastTyped: { what: "", at: 0 },
    formerVertices: {},
    pending: null,
    answer: null,
    refits: false,
    hasLoaded: false,
    hasSent: false,
    isAnotherDrawing: false,
    selected: NOTHING_SELECTED,
    clipboard: [],
    showsWinners: false,
    tab: "Text",
    listedDrawings: [],
    drawingToDelete: null,
  };
}

/**
 * Return the vertices that are on the canvas, by slot.
 * @param {Pick<EditorState, "answer">} state
 */
export function verticesOnCanvas({ answer }) {
  return answer?.draft.vertices ?? [];
}

/**
 * Return the slot of the vertex with an id, or −1 if it is not on the canvas yet.
 * @param {Pick<EditorState, "answer">} state
 * @param {string} id
 */
export function slotOf(state, id) {
  return verticesOnCanvas(state).findIndex((vertex) => vertex.id === id);
}

/**
 * Return the selected vertices of a draft, in the order in which they were selected.
 * @param {Pick<EditorState, "draft" | "selected">} state
 */
export function selectedVertices({ draft, selected }) {
  return selected.vertices.flatMap(
    (id) => draft.vertices?.find((vertex) => vertex.id === id) ?? [],
  );
}

/**
 * Tell whether the game is too large for the canvas, and so has only its text.
 * @param {Pick<EditorState, "answer">} state
 */
export function isTooLarge({ answer }) {
  return answer?.draft.vertices === null;
}
