// The editor's buttons, above and below the canvas.

import { button, element, setPressed } from "../../render/static/dom.js";
import { isTooLarge } from "./state.js";

/** @typedef {import("./state.js").EditorStore} EditorStore */
/** @typedef {import("./actions.js").Actions} Actions */
/** @typedef {import("../../render/static/stage.js").Stage} Stage */

/**
 * Add the buttons above the canvas, which act on the whole drawing.
 * @param {EditorStore} store
 * @param {Stage} stage
 * @param {Actions} actions
 */
export function addToolbar(store, stage, actions) {
  const newDrawing = button("New", "An empty drawing; this one stays under Drawings", () =>
    actions.newDrawing(),
  );
  const addVertex = button("Add vertex", "N", () => actions.addVertexNearPointer());
  const layouts = ["Force", "Layered", "Circle"].map((name) =>
    button(name, "Lay the game out afresh", () => actions.layOut(name.toLowerCase())),
  );
  const winners = button("Winners", "Show who wins, as you draw (W)", () =>
    actions.toggleWinners(),
  );
  const minParity = button("Min-parity", "The lowest colour decides a play", () =>
    actions.toggleMinParity(),
  );
  const toolbar = element("div", "toolbar", newDrawing, addVertex);
  toolbar.append(element("span", "gap"), element("span", "aside", "Layout"), ...layouts);
  toolbar.append(element("span", "gap"), winners, minParity);
  stage.hint.before(toolbar);

  store.watchValue(isTooLarge, (hasNoCanvas) => {
    for (const control of [addVertex, ...layouts, winners]) control.disabled = hasNoCanvas;
  });
  // These two follow the answer, so that they never say more than the canvas shows.
  store.watch(["answer"], ({ answer }) => {
    setPressed(winners, store.state.showsWinners);
    setPressed(minParity, answer?.draft.minParity ?? false);
  });
}

/**
 * Add the buttons below the canvas: those for the selection, and the way to Explore.
 * @param {EditorStore} store
 * @param {Stage} stage
 * @param {Actions} actions
 * @param {() => unknown} onExplore
 */
export function addBottomBar(store, stage, actions, onExplore) {
  const selection = element("div", "row essential");
  selection.style.flex = "1";
  const explore = button("Explore this game →", "Step through its solution", onExplore);
  explore.className = "primary essential";
  stage.bar.append(selection, explore, stage.keysButton, stage.moreButton);

  store.watch(["answer"], ({ answer }) => {
    const isEmpty = answer?.draft.vertices?.length === 0;
    explore.disabled = isEmpty || Boolean(answer?.deadEnds.length);
  });
  store.watch(["answer", "selected"], (state) => {
    const controls = isTooLarge(state) ? [] : selectionControls(state.selected, actions);
    selection.replaceChildren(...controls);
  });
}

/**
 * Make the words and buttons for what is selected.
 * @param {import("./drafting.js").Selected} selected
 * @param {Actions} actions
 */
function selectionControls({ vertices, edge }, actions) {
  const remove = button("Delete", "Delete", () => actions.removeSelected());
  if (edge) return ["One edge", remove];
  if (!vertices.length) {
    return [element("span", "aside", "Select a vertex or an edge to change it.")];
  }
  const forAny = [
    button("Switch owner", "O", () => actions.switchOwner()),
    button("Self-loop", "L", () => actions.addLoopsToSelected()),
    remove,
  ];
  if (vertices.length > 1) return [element("b", "", `${vertices.length} vertices`), ...forAny];
  const rename = button("Name and colour", "Enter", () => actions.editInPlace());
  return [element("b", "", "One vertex"), rename, ...forAny];
}
