// Explore's one state object, and what follows from it. Only `store.update` changes it.

import * as stepper from "../../render/static/stepper-state.js";

/**
 * These are the fields that Explore adds to the stepper's state.
 * @typedef {object} ExploreFields
 * @property {boolean} isOutOfTime whether a long run has used its time budget
 * @property {Goal | null} lastGoal what the keys . and , search for
 * @property {string | null} searchProgress the words about a search that is taking a while
 * @property {number[] | null} framesPinned the value of `pinned` for which the frames were fetched
 * @property {ReadonlyMap<number, number[]>} unfolded the vertices that unfolding each vertex added
 * @property {Whereabouts | null} whereabouts where the vertices in view lie in a large game
 * @property {{topic: string, panel: Block[]} | null} remarks dropped when `remarksTopic` changes
 * @property {boolean} isHistoryOpen
 * @property {HistoryAnswer} history some lifts of the selected vertex
 * @property {boolean} isTableOpen whether the table of vertices stands in place of the panel
 * @property {string} tableQuery
 * @property {number} tablePage
 * @property {Block[]} tableRows
 * @property {boolean} tableHasMore whether another page follows
 */

/** @typedef {stepper.StepperState & ExploreFields} State */
/** @typedef {import("../../render/static/store.js").Store<State>} ExploreStore */
/** @typedef {import("./search.js").Goal} Goal */

/** @type {State} */
export const INITIAL_STATE = {
  ...stepper.INITIAL_STEPPER_STATE,
  isOutOfTime: false,
  lastGoal: null,
  searchProgress: null,
  framesPinned: null,
  unfolded: new Map(),
  whereabouts: null,
  remarks: null,
  isHistoryOpen: false,
  history: { steps: [], panel: [] },
  isTableOpen: false,
  tableQuery: "",
  tablePage: 0,
  tableRows: [],
  tableHasMore: false,
};

/**
 * Return the state in which a new run begins. A field that is not named here is reset.
 * @param {RunData} run
 * @param {State} former
 * @returns {State}
 */
export function startOf(run, former) {
  // On the first run, Predict is as Python remembers it from a link or a reload.
  const wasPredicting = former.run ? former.isPredicting : run.isPredicting;
  return {
    ...INITIAL_STATE,
    ...stepper.startOf(run),
    framesPinned: run.pinned ?? null,
    isPredicting: Boolean(wasPredicting && run.canBePredicted),
    isHistoryOpen: former.isHistoryOpen && Boolean(run.measureName),
    history: former.history,
    lastGoal: former.lastGoal,
    whereabouts: former.whereabouts,
    tableQuery: former.tableQuery,
  };
}

/**
 * Return the state with the frame of its step, and without what was said about another step.
 * @param {State} state
 * @returns {State}
 */
export function settle(state) {
  const settled = stepper.settle(state);
  const remarks = settled.remarks?.topic === remarksTopic(settled) ? settled.remarks : null;
  return { ...settled, remarks };
}

/**
 * Return a text that changes whenever the remarks on the current run have to be fetched again.
 * @param {State} state
 */
export function remarksTopic(state) {
  const { run, step, total, scene } = state;
  const isHopeless = total > (run?.hopelessSteps ?? Infinity);
  return [step, isHopeless, scene?.key, hasRoomForRemarks(state)].join();
}

/**
 * Tell whether the side column shows the step's own panel, and may say more about the step.
 * @param {State} state
 */
export function hasRoomForRemarks({ overlay, isTableOpen, isPredicting }) {
  return !overlay && !isTableOpen && !isPredicting;
}

/**
 * Tell whether the game is so large that the canvas holds only a neighbourhood.
 * @param {Pick<State, "run">} state
 */
export function isPartial({ run }) {
  return run?.isPartial ?? false;
}

/**
 * Return the vertices on the canvas, by slot.
 * @param {Pick<State, "scene">} state
 */
export function sceneVertices({ scene }) {
  return scene?.nodes.map(({ vertex }) => vertex) ?? [];
}

/**
 * Tell whether all selected vertices in view can be lifted now.
 * @param {State} state
 */
export function isSelectionLiftable({ scene, selected, frame }) {
  return !frame || stepper.slotsOf(scene, selected).every((slot) => frame.liftable[slot]);
}
