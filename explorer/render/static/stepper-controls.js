// The controls that Explore and a recording share.

import { isOneMeasureSelected } from "./stepper-state.js";
import { STEP_KEYS } from "./transport.js";

/** @typedef {import("./controls.js").Control<import("./stepper-state.js").StepperState>} Control */
/** @typedef {import("./stepper-actions.js").StepperActions} StepperActions */

/**
 * Return all the stepper's keys except Escape, to which each app gives its own meaning.
 * @param {StepperActions} stepper
 * @param {import("./transport.js").Transport} transport
 * @returns {Control[]}
 */
export function stepperKeys(stepper, transport) {
  const { stage } = stepper;
  /** @type {(keys: Record<string, () => unknown>) => Control[]} */
  const controlsOf = (keys) => Object.entries(keys).map(([key, run]) => ({ key, run }));
  return [
    ...controlsOf(transport.keys),
    ...STEP_KEYS.map((help) => ({ help })),
    { help: ["↓ ↑", "select a vertex; Shift picks several"] },
    { key: "ArrowDown", run: () => stepper.pickAdjacent(1) },
    { key: "ArrowUp", run: () => stepper.pickAdjacent(-1) },
    { key: "Shift+ArrowDown", run: () => stepper.pickAdjacent(1, true) },
    { key: "Shift+ArrowUp", run: () => stepper.pickAdjacent(-1, true) },
    {
      key: "m",
      help: ["M", "what the witness of the selected or lifted vertex means"],
      run: () => (stage.card.isOpen ? stage.card.close() : stepper.showMeaning()),
    },
    {
      key: "n",
      help: ["N", "the next lift of the selected vertex"],
      run: () => stepper.goToNextLift(),
    },
    { help: ["S, Backspace", "go to the lift that this witness came from; go back"] },
    { key: "s", run: () => stepper.goToSource() },
    { key: "Backspace", run: () => stepper.goBack() },
    { help: ["+ − 0", "zoom in; zoom out; fit"] },
    ...controlsOf(stage.graph.camera.keys),
    { key: "f", help: ["F", "Present: full screen, in large type"], run: () => stage.present() },
  ];
}

/**
 * Return the button that says what the selected vertex's measure means.
 * @param {StepperActions} stepper
 * @returns {Control}
 */
export function meaningButton(stepper) {
  return {
    place: "selection",
    label: "Meaning",
    title: "What it holds (M)",
    isShown: isOneMeasureSelected,
    run: () => stepper.showMeaning(),
  };
}
