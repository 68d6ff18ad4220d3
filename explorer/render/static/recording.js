// The stepper of an exported run and of a notebook's cell, which have every frame and no server.

import { Controls } from "./controls.js";
import { offerKeys } from "./key-list.js";
import { listenForKeys } from "./keys.js";
import { Stage } from "./stage.js";
import { StepperActions } from "./stepper-actions.js";
import { meaningButton, stepperKeys } from "./stepper-controls.js";
import {
  INITIAL_STEPPER_STATE,
  isOneMeasureSelected,
  settle,
  slotOf,
  startOf,
} from "./stepper-state.js";
import { renderStepper } from "./stepper-view.js";
import { Store } from "./store.js";
import { Transport } from "./transport.js";

/**
 * Let the user step through a recorded run.
 * @param {HTMLElement} root
 * @param {RunData} run
 */
export function showRecording(root, run) {
  const stage = new Stage(root);
  const store = new Store(INITIAL_STEPPER_STATE, settle);
  const stepper = new StepperActions(store, stage, recordedSource(store, stage));
  const transport = new Transport((move) => stepper.move(move));
  const controls = new Controls(store, [
    ...stepperKeys(stepper, transport),
    { key: "Escape", help: ["Esc", "clear the selection"], run: () => stepper.dismiss() },
    meaningButton(stepper),
    {
      place: "selection",
      label: "Next lift",
      title: "The next lift of this vertex (N)",
      isShown: isOneMeasureSelected,
      run: () => stepper.goToNextLift(),
    },
  ]);
  const { selection, panel, trail, timeline } = renderStepper(stepper, {
    transport,
    barButtons: controls.buttonsAt("bar"),
    selectionButtons: controls.buttonsAt("selection"),
    onLink(action) {
      if (action.do === "step") stepper.seek(Number(action.step));
    },
  });
  stage.side.append(selection, panel, trail, timeline);
  stage.hint.textContent = run.hint;
  offerKeys(stage.closing.signal, () => controls.keyList());
  listenForKeys(stage.closing.signal, (key) => controls.actionFor(key));
  store.update(startOf(run));
}

/**
 * Return a source that answers from what the recording holds.
 * @param {import("./stepper-state.js").StepperStore} store
 * @param {Stage} stage
 * @returns {import("./stepper-actions.js").RunSource}
 */
function recordedSource(store, stage) {
  return {
    async findLift(vertex, step, isForward) {
      const { frames, scene } = store.state;
      const lifts = frames.stepsThatChange(slotOf(scene, vertex));
      const found = isForward
        ? lifts.find((lift) => lift > step)
        : lifts.findLast((lift) => lift < step);
      if (!found)
        stage.say(`No ${isForward ? "later" : "earlier"} step in this file lifts the vertex.`);
      return found ?? null;
    },

    async meaningOf(text, vertex) {
      const { run, step } = store.state;
      const answers = run?.meanings?.findLast(({ first }) => first <= step)?.answers;
      return answers?.[`${text} ${vertex}`] ?? answers?.[text] ?? null;
    },

    reportOn: async () => null,
  };
}
