// The editor's graph, with the hint above it. The graph knows vertices by slot, the state by id.

import { isTooLarge, slotOf, verticesOnCanvas } from "./state.js";

const DOUBLE = matchMedia("(pointer: coarse)").matches ? "Double-tap" : "Double-click";
const HINT = `${DOUBLE} to add a vertex. Drag from a vertex’s rim to draw an edge.`;
const TOO_LARGE = "This game is too large for the canvas. You can edit it as text.";

/**
 * Keep the graph, its legend and the hint in step with the state.
 * @param {import("./state.js").EditorStore} store
 * @param {import("../../render/static/stage.js").Stage} stage
 */
export function keepCanvasDrawn(store, stage) {
  const { graph } = stage;
  store.watch(["answer", "refits"], ({ answer, refits }) => {
    if (!answer) return;
    const scene = answer.view?.scene ?? { ...graph.scene, nodes: [], edges: [] };
    const hasGrown = scene.nodes.length > graph.scene.nodes.length;
    stage.hint.textContent = isTooLarge({ answer }) ? TOO_LARGE : answer.view?.hint || HINT;
    stage.setLegend(answer.view?.legend ?? []);
    graph.setScene(scene, true);
    if (refits || (hasGrown && graph.camera.isCutOff())) graph.camera.fit();
  });
  store.watch(["answer", "selected"], (state) => drawLooks(state, graph));
}

/**
 * Paint the vertices and edges as Python has described them, with the selection on top.
 * @param {Pick<import("./state.js").EditorState, "answer" | "selected">} state
 * @param {import("../../render/static/graph.js").Graph} graph
 */
export function drawLooks(state, graph) {
  const view = state.answer?.view;
  const slots = state.selected.vertices.map((id) => slotOf(state, id));
  const edge = state.selected.edge?.map((id) => slotOf(state, id)).join(">");
  graph.show(view?.looks ?? [], view?.edges ?? {}, { slots, edge });
}

/**
 * Return the listener that turns gestures into actions.
 * @param {import("./state.js").EditorStore} store
 * @param {import("./actions.js").Actions} actions
 * @returns {import("./gestures.js").GestureListener}
 */
export function gestureListener(store, actions) {
  const idAt = (/** @type {number} */ slot) => verticesOnCanvas(store.state)[slot].id;
  return {
    selectedSlots() {
      const slots = store.state.selected.vertices.map((id) => slotOf(store.state, id));
      return slots.filter((slot) => slot >= 0);
    },
    select(slots, adds) {
      if (adds) actions.toggleSelected(slots.map(idAt));
      else actions.select(slots.map(idAt));
    },
    selectEdge(source, target) {
      actions.select([], [idAt(source), idAt(target)]);
    },
    move(positions) {
      const moved = verticesOnCanvas(store.state).flatMap(({ id }, slot) => {
        const point = positions.get(slot);
        return point ? [/** @type {const} */ ([id, point])] : [];
      });
      actions.move(new Map(moved));
    },
    connect(source, target) {
      actions.connect(idAt(source), typeof target === "number" ? idAt(target) : target);
    },
    doubleClick(target) {
      if (typeof target === "number") actions.editInPlace();
      else actions.addVertexAt(target);
    },
  };
}
