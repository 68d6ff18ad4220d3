// Draws Explore's state. Each part watches the store, and is drawn again only when it changes.

import { renderBlocks } from "../../render/static/blocks.js";
import { button, element } from "../../render/static/dom.js";
import { renderStepper } from "../../render/static/stepper-view.js";
import { renderHistory } from "./history.js";
import { isPartial, sceneVertices } from "./state.js";
import { renderTable } from "./vertex-table.js";

/** @typedef {import("./actions.js").Actions} Actions */
/** @typedef {import("./state.js").State} State */
/** @typedef {import("../../render/static/controls.js").Controls<State>} Controls */

/**
 * Draw Explore on its stage from now on.
 * @param {Actions} actions
 * @param {Controls} controls
 */
export function renderExplore(actions, controls) {
  const { store, stage, transport } = actions;
  // These come before the stepper's panel, which fits its type to the room that they leave.
  const table = renderTable(actions);
  const remarks = renderBlocksBox(actions, (state) => state.remarks?.panel);
  const history = renderHistory(actions);
  const { selection, panel, trail, timeline } = renderStepper(actions.stepper, {
    transport,
    barButtons: controls.buttonsAt("bar"),
    selectionButtons: controls.buttonsAt("selection"),
    onLink: actions.followLink,
    isPanelShown: () => !store.state.isTableOpen,
  });
  stage.side.append(selection, table, panel, remarks, trail, history, timeline);
  stage.canvas.append(renderSearchProgress(actions));
  renderHint(actions, controls);

  const vertexIn = (/** @type {number} */ slot) => sceneVertices(store.state)[slot];
  stage.graph.onDoubleClick = (slot) => actions.lift([vertexIn(slot)]);
  stage.graph.onMove = (slot, position) => void actions.placeVertex(vertexIn(slot), position);
}

/**
 * Return a box for the side column that shows blocks from Python, and takes no room without any.
 * @param {Actions} actions
 * @param {(state: State) => Block[] | null | undefined} blocksOf
 */
function renderBlocksBox({ store, followLink }, blocksOf) {
  const box = element("div", "remarks");
  store.watchValue(blocksOf, (blocks) =>
    box.replaceChildren(...renderBlocks(blocks ?? [], followLink)),
  );
  return box;
}

/**
 * Return the notice that lies over the graph during a long search, with its Stop button.
 * @param {Actions} actions
 */
function renderSearchProgress({ store, search }) {
  const words = element("span");
  const stop = button("Stop", "Stop the search (Esc)", () => search.stop());
  const box = element("div", "searching", words, stop);
  store.watch(["searchProgress"], ({ searchProgress }) => (words.textContent = searchProgress));
  store.showWhen(box, ({ searchProgress }) => searchProgress !== null);
  return box;
}

/**
 * Draw the line above the graph.
 * @param {Actions} actions
 * @param {Controls} controls
 */
function renderHint({ store, stage }, controls) {
  const around = element("span");
  store.watch(["run", "scene"], ({ run, scene }) => {
    if (!run?.isPartial || !scene) return;
    const share = `${scene.nodes.length} of ${run.vertexCount.toLocaleString("en")} vertices`;
    around.textContent = `Around ${scene.nodes[0].name}: ${share}.`;
  });

  /** @param {State} state */
  function words(state) {
    if (isPartial(state)) return [around];
    if (state.isPredicting) return ["Predict each lift before it is shown."];
    return state.run?.hint ? [state.run.hint] : [];
  }

  // The style sheets hide a line with no buttons on a phone, so hidden buttons are left out.
  store.watchValue(
    (state) => [...words(state), ...controls.shownAt("hint")],
    (parts) => stage.hint.replaceChildren(...parts),
  );
}
