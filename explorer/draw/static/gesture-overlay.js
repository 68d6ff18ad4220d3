// What a gesture shows while it lasts: a vertex's rim, the edge being drawn, or the selecting box.

const RIM_WIDTH = 18;
const CORNER_RADIUS = { round: 99, square: 4 };

/** @typedef {import("../../render/static/graph.js").Graph} Graph */
/** @typedef {import("./gestures.js").Drag} Drag */

/**
 * Paint the canvas that lies over the graph, and set the cursor.
 * @param {HTMLCanvasElement} overlay
 * @param {Graph} graph
 * @param {{pointer: Point, slot: number, isOnRim: boolean} | null} hover the slot is −1 off all vertices
 * @param {Drag | null} drag
 */
export function paintOverlay(overlay, graph, hover, drag) {
  // Setting the size also clears the canvas.
  overlay.width = graph.surface.clientWidth;
  overlay.height = graph.surface.clientHeight;
  const context = overlay.getContext("2d");
  if (!context || !hover) return;
  const origin = graph.network.canvasToDOM({ x: 0, y: 0 });
  const scale = graph.network.getScale();
  context.setTransform(scale, 0, 0, scale, origin.x, origin.y);
  context.strokeStyle = graph.palette.even;

  const isOnVertex = hover.slot >= 0;
  const drawsEdge = hover.isOnRim || drag?.kind === "edge";
  const vertexCursor = drawsEdge ? "crosshair" : "move";
  graph.surface.style.cursor = isOnVertex ? vertexCursor : "";
  if (isOnVertex && (!drag || drag.kind === "edge")) {
    paintRim(context, graph, hover.slot, drawsEdge ? 0.4 : 0.18);
  }
  if (drag?.hasMoved) paintDrag(context, drag, hover.pointer);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Graph} graph
 * @param {number} slot
 * @param {number} opacity
 */
function paintRim(context, graph, slot, opacity) {
  const { x, y } = graph.position(slot);
  const { box, owner } = graph.scene.nodes[slot];
  const width = box.width + RIM_WIDTH;
  const height = box.height + RIM_WIDTH;
  const radius = owner === 0 ? CORNER_RADIUS.round : CORNER_RADIUS.square;
  context.globalAlpha = opacity;
  context.lineWidth = RIM_WIDTH;
  context.roundRect(x - width / 2, y - height / 2, width, height, radius);
  context.stroke();
}

/**
 * Paint a dashed line for an edge that is being drawn, or a dashed box for a selection.
 * @param {CanvasRenderingContext2D} context
 * @param {Drag} drag
 * @param {Point} to
 */
function paintDrag(context, { kind, from }, to) {
  context.globalAlpha = 1;
  context.lineWidth = 3;
  context.setLineDash([8, 6]);
  context.beginPath();
  if (kind === "box") context.rect(from.x, from.y, to.x - from.x, to.y - from.y);
  if (kind === "edge") {
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
  }
  context.stroke();
}
