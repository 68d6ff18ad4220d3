// Explore's buttons and keys. `Control` in render/static/controls.js says what a row can have.

import { Controls } from "../../render/static/controls.js";
import { meaningButton, stepperKeys } from "../../render/static/stepper-controls.js";
import { isOneMeasureSelected } from "../../render/static/stepper-state.js";
import { renderPartsMap } from "./parts-map.js";
import { isPartial, isSelectionLiftable } from "./state.js";
import { makeUntilMenu } from "./until-menu.js";

const FEWEST_VERTICES_FOR_FIND = 13;

/**
 * Return all controls of Explore. The order of the rows is that of the buttons in each place.
 * @param {import("./actions.js").Actions} actions
 */
export function makeControls(actions) {
  const { store, stepper, transport, loader, neighbourhood, predict, search, table } = actions;
  const untilMenu = makeUntilMenu(store, search);
  /** @param {boolean} isForward */
  const searchAgain = (isForward) => {
    const { lastGoal } = store.state;
    if (!lastGoal) return untilMenu.open();
    untilMenu.close();
    return search.runUntil(lastGoal, isForward);
  };

  return new Controls(store, [
    ...stepperKeys(stepper, transport),
    {
      key: "Escape",
      help: ["Esc", "clear the selection"],
      run: () => (untilMenu.isOpen ? untilMenu.close() : actions.dismiss()),
    },

    // Beside the names of the selected vertices.
    {
      key: "Enter",
      help: ["Enter, double click", "lift the selected vertices yourself"],
      place: "selection",
      label: "Lift",
      title: "Enter",
      isShown: ({ run, selected }) => Boolean(run?.takesChoices) && selected.length === 1,
      isEnabled: isSelectionLiftable,
      run: () => actions.lift(),
    },
    {
      place: "selection",
      label: "Lift together",
      title: "Enter",
      isShown: ({ run, selected }) => Boolean(run?.takesChoices) && selected.length > 1,
      isEnabled: isSelectionLiftable,
      run: () => actions.lift(),
    },
    meaningButton(stepper),
    {
      key: "h",
      help: ["H", "the history of the selected vertex"],
      place: "selection",
      label: "History",
      title: "Its lifts, as a list (H)",
      isShown: isOneMeasureSelected,
      isPressed: ({ isHistoryOpen }) => isHistoryOpen,
      run: () => actions.toggleHistory(),
    },
    {
      key: "w",
      help: ["W", "why the selected vertex is won"],
      place: "selection",
      label: "Why?",
      title: "Explain who wins this vertex (W)",
      isShown: ({ selected }) => selected.length === 1,
      run: () => actions.explain(),
    },

    // In the bar below the graph.
    {
      place: "bar",
      label: "Compute more",
      title: "The run has used its time budget",
      isShown: ({ isOutOfTime, isComplete }) => isOutOfTime && !isComplete,
      run: () => loader.computeMore(),
    },
    { key: "/", help: ["/", "find a vertex"], run: () => table.open() },
    {
      place: "bar",
      label: "Find",
      title: "Find a vertex by its id or name (/)",
      isShown: ({ run }) => (run?.vertexCount ?? 0) >= FEWEST_VERTICES_FOR_FIND,
      isPressed: ({ isTableOpen }) => isTableOpen,
      run: () => table.toggle(),
    },
    {
      key: "r",
      help: ["R, then . and ,", "run until something happens; again, forwards and backwards"],
      place: "bar",
      element: untilMenu.opener,
      isShown: ({ run }) => run !== null,
      run: () => untilMenu.toggle(),
    },
    { place: "bar", element: untilMenu.box },
    { key: ".", run: () => searchAgain(true) },
    { key: ",", run: () => searchAgain(false) },
    {
      key: "p",
      help: ["P", "Predict: guess each lift first"],
      place: "bar",
      label: "Predict",
      title: "Guess each lift first (P)",
      isEssential: true,
      isShown: ({ run }) => Boolean(run?.canBePredicted),
      isPressed: ({ isPredicting }) => isPredicting,
      run: () => predict.toggle(),
    },

    // In the line above the graph.
    {
      key: "u",
      help: ["U, Y", "in a large game, unfold or fold the selected vertex’s neighbours"],
      place: "hint",
      label: "Unfold",
      title: "Show more neighbours of the selected vertex (U)",
      isShown: (state) => isPartial(state) && state.selected.length > 0,
      run: () => neighbourhood.unfold(),
    },
    {
      key: "y",
      place: "hint",
      label: "Fold",
      title: "Hide the neighbours of the selected vertex (Y)",
      isShown: (state) => isPartial(state) && state.selected.length > 0,
      run: () => neighbourhood.fold(),
    },
    {
      place: "hint",
      element: renderPartsMap(store, () => actions.host.goTo("overview")),
      isShown: isPartial,
    },
    {
      place: "hint",
      label: "Follow",
      title: "Keep the lifted vertex in sight",
      isShown: isPartial,
      isPressed: ({ pinned }) => pinned === null,
      run: () => neighbourhood.toggleFollowing(),
    },
    {
      place: "hint",
      label: "Back to the whole game",
      isShown: ({ run }) => Boolean(run?.isCertificate),
      run: () => actions.backToWholeGame(),
    },
  ]);
}
