// The state of the stepper, and what follows from it. Explore adds fields of its own.

import { clamp } from "./dom.js";
import { Frames, NO_FRAMES } from "./frames.js";

/**
 * An Overlay is shown in place of a step's own panel, until the step changes.
 * @typedef {object} Overlay
 * @property {number} step
 * @property {Block[]} panel
 * @property {Frame} [frame] is drawn in place of the step's own
 * @property {boolean} [isQuestion] whether it asks for a guess at the next step
 * @property {number[]} [featured] the vertices that it is about
 * @property {number | null} [source] the vertex whose measure it is about
 */

/**
 * @typedef {object} StepperState
 * @property {RunData | null} run null until the first has arrived
 * @property {Scene | null} scene
 * @property {number} total how many steps are known
 * @property {boolean} isComplete whether those are all that the run has
 * @property {RunChart | null} chart
 * @property {number} step the step that the user wants; a key changes it without waiting
 * @property {boolean} followsEnd whether `step` keeps to the last known one, after End in a long run
 * @property {Frames} frames the frames that have arrived
 * @property {number} framesStep the step for which they were fetched
 * @property {number[] | null} pinned the vertices in view of a large game; null to follow the lifts
 * @property {Frame | undefined} frame the frame of `step`, once it has arrived; `settle` sets it
 * @property {number[]} selected vertices, the latest last
 * @property {Overlay | null} overlay
 * @property {{step: number, selected: number[]}[]} trail the places to which Back returns
 * @property {boolean} isPredicting whether to hide all that would give the next steps away
 */

/**
 * A StepperStore is a store whose state has these fields, and perhaps more.
 * @typedef {Omit<import("./store.js").Store<StepperState>, "close">} StepperStore
 */

/** @type {StepperState} */
export const INITIAL_STEPPER_STATE = {
  run: null,
  scene: null,
  total: 0,
  isComplete: false,
  chart: null,
  step: 0,
  followsEnd: false,
  frames: NO_FRAMES,
  framesStep: 0,
  pinned: null,
  frame: undefined,
  selected: [],
  overlay: null,
  trail: [],
  isPredicting: false,
};

/**
 * Return the state with the frame of its step, and without an overlay of another step.
 * @template {StepperState} State
 * @param {State} state
 * @returns {State}
 */
export function settle(state) {
  const overlay = state.overlay?.step === state.step ? state.overlay : null;
  return { ...state, frame: currentFrame(state), overlay };
}

/**
 * Return the frame to show, or undefined if it has to be fetched.
 * @param {StepperState} state
 */
function currentFrame({ run, frames, framesStep, step, pinned }) {
  const frame = frames.at(step);
  // A neighbourhood that follows the lifts serves another step only if that step happens in it.
  const mustHoldFocus = run?.isPartial && pinned === null && framesStep !== step;
  return mustHoldFocus && !frame?.holdsFocus ? undefined : frame;
}

/**
 * Return the state in which a run begins.
 * @param {RunData} run
 * @returns {StepperState}
 */
export function startOf(run) {
  return {
    ...INITIAL_STEPPER_STATE,
    run,
    scene: run.window.scene ?? null,
    total: run.window.total,
    isComplete: run.window.complete,
    chart: run.chart,
    step: Math.min(run.step, run.window.total),
    frames: new Frames(run.window),
    framesStep: run.step,
    pinned: run.pinned ?? null,
    selected: run.selected === null ? [] : [run.selected],
  };
}

/**
 * Return the changes that take the state to a step, or to the nearest known one.
 * @param {StepperState} state
 * @param {number} step Infinity for the end of the run
 */
export function seeking({ total, isComplete }, step) {
  const followsEnd = step === Infinity && !isComplete;
  return { step: clamp(step, 0, total), followsEnd, overlay: null };
}

/**
 * Return the slot of a vertex, or -1 if it is not in view.
 * @param {Scene | null} scene
 * @param {number | undefined} vertex
 */
export function slotOf(scene, vertex) {
  return scene?.nodes.findIndex((node) => node.vertex === vertex) ?? -1;
}

/**
 * Return the slots of those vertices that are in view.
 * @param {Scene | null} scene
 * @param {number[]} vertices
 */
export function slotsOf(scene, vertices) {
  return vertices.map((vertex) => slotOf(scene, vertex)).filter((slot) => slot >= 0);
}

/**
 * Return the vertex whose measure the panel is about, if that measure came from a lift.
 * @param {Pick<StepperState, "overlay" | "frame">} state
 */
export function sourceVertex({ overlay, frame }) {
  return (overlay ?? frame)?.source ?? null;
}

/**
 * Tell whether exactly one vertex is selected, in a run whose vertices hold measures.
 * @param {StepperState} state
 */
export function isOneMeasureSelected({ run, selected }) {
  return selected.length === 1 && Boolean(run?.measureName);
}
