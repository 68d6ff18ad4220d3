import { placeCallouts } from "./callout-places.js";
import {
  CORNERS,
  TEXT_SIZE,
  distanceToBorder,
  edgePen,
  paintArrow,
  paintLoop,
  paintVertex,
  roomyBox,
} from "./paint.js";

/** @typedef {import("./callout-places.js").Callout} Callout */

/** Below this zoom the texts of a vertex would be under 13 px. */
const READABLE_ZOOM = 13.3 / TEXT_SIZE;

/**
 * Callouts are enlarged copies of a graph's featured vertices, which lie over the graph when those
 * vertices cannot be read in place. Callouts are measured in the screen's pixels.
 */
export class Callouts {
  /** @type {Callout[]} those of the current painting, the main one first */
  placed = [];
  /** The zoom at which they are painted. */
  zoom = 1;

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  get isEmpty() {
    return this.placed.length === 0;
  }

  /**
   * Return the callout of a vertex, if it has one.
   * @param {number} slot
   */
  get(slot) {
    return this.placed.find((callout) => callout.slot === slot);
  }

  /** @param {number} slot */
  has(slot) {
    return this.get(slot) !== undefined;
  }

  /**
   * Return the slot of the callout at a point on the screen, if there is one.
   * @param {Point} point
   */
  slotAt(point) {
    return this.placed.find(
      ({ x, y, width, height }) =>
        Math.abs(x - point.x) <= width / 2 && Math.abs(y - point.y) <= height / 2,
    )?.slot;
  }

  /**
   * Return whether an edge is painted between two callouts, and not in its usual place.
   * @param {SceneEdge} edge
   */
  areJoinedBy({ id, source, target }) {
    if (!this.has(source) || !this.has(target)) return false;
    return source === this.placed[0].slot || this.graph.edgeLookOf(id).isThick;
  }

  /**
   * Decide which vertices have callouts in this painting, and where.
   * @param {Context} context for measuring texts
   * @param {number} graphZoom
   */
  place(context, graphZoom) {
    const { scene, looks, featured, camera, surface } = this.graph;
    const slots = featured.filter((slot) => scene.nodes[slot] && looks[slot]);
    const fullBox = (/** @type {number} */ slot) =>
      roomyBox(context, scene.nodes[slot], looks[slot]);
    const isReadable = (/** @type {number} */ slot) => {
      if (graphZoom < READABLE_ZOOM || (camera.follows && !camera.sees(slot))) return false;
      // A text that is wider than its vertex is painted smaller.
      return (
        (graphZoom * scene.nodes[slot].box.width) / (fullBox(slot).width - 12) >= READABLE_ZOOM
      );
    };
    if (slots.every(isReadable)) {
      this.placed = [];
      return;
    }

    const pageTextZoom = (0.92 * parseFloat(getComputedStyle(surface).fontSize)) / TEXT_SIZE;
    const zoom = Math.max(graphZoom, surface.clientWidth < 600 ? READABLE_ZOOM : pageTextZoom);
    const wanted = slots
      .filter((slot) => camera.follows || camera.sees(slot))
      .map((slot) => {
        const { width, height } = fullBox(slot);
        const centre = this.graph.screenPosition(slot);
        return { slot, ...centre, width: width * zoom, height: height * zoom };
      });
    this.zoom = zoom;
    this.placed = placeCallouts(wanted, surface.clientWidth, surface.clientHeight);
  }

  /**
   * Paint the callouts, the edges between them, and a dotted line from each to its vertex.
   * @param {Context} context in the screen's pixels
   */
  paint(context) {
    for (const callout of this.placed) this.paintLeader(context, callout);
    for (const edge of this.graph.scene.edges)
      if (this.areJoinedBy(edge)) this.paintEdgeBetween(context, edge);
    for (const callout of this.placed.toReversed()) this.paintCallout(context, callout);
  }

  /**
   * Paint an edge as far as its target's callout, under which its usual arrowhead would lie.
   * @param {Context} context in the scene's coordinates
   * @param {SceneEdge} edge
   */
  paintEdgeInto(context, { id, source, target }) {
    const { graph } = this;
    const callout = this.get(target);
    if (!callout) return;
    const pen = edgePen(graph.edgeLookOf(id), graph.palette);
    const tip = graph.network.DOMtoCanvas(this.arrowTip(callout, graph.screenPosition(source)));
    context.globalAlpha = pen.opacity;
    paintArrow(context, graph.position(source), tip, pen, 10 / graph.network.getScale());
    context.globalAlpha = 1;
  }

  /**
   * Paint the dotted line from a callout to its vertex.
   * @private
   * @param {Context} context
   * @param {Callout} callout
   */
  paintLeader(context, { slot, x, y }) {
    const vertex = this.graph.screenPosition(slot);
    Object.assign(context, { strokeStyle: this.graph.palette.text, lineWidth: 1 });
    context.setLineDash([2, 3]);
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(vertex.x, vertex.y);
    context.stroke();
    context.setLineDash([]);
  }

  /**
   * @private
   * @param {Context} context
   * @param {SceneEdge} edge
   */
  paintEdgeBetween(context, edge) {
    const { scene, palette } = this.graph;
    const [source, target] = [this.get(edge.source), this.get(edge.target)];
    if (!source || !target) return;
    const { colour, isThick } = this.graph.edgeLookOf(edge.id);
    const pen = isThick
      ? { colour: palette[colour], width: 4 }
      : { colour: palette.text, width: 1.6 };
    if (edge.loop) {
      const top = target.y - target.height / 2;
      const isInside = (/** @type {Point} */ { y }) => y > top - 2;
      paintLoop(context, { x: target.x, y: top - 6, radius: 15 }, isInside, pen, -Math.PI / 2);
      return;
    }
    // Two edges in opposite directions each keep to one side.
    const hasOpposite = scene.edges.some(({ id }) => id === `${edge.target}>${edge.source}`);
    const [across, down] = [target.x - source.x, target.y - source.y];
    const shift = hasOpposite ? 9 / (Math.hypot(across, down) || 1) : 0;
    const shifted = (/** @type {Point} */ { x, y }) => ({
      x: x + shift * down,
      y: y - shift * across,
    });
    paintArrow(context, shifted(source), shifted(this.arrowTip(target, source)), pen, 13);
  }

  /**
   * @private
   * @param {Context} context
   * @param {Callout} callout
   */
  paintCallout(context, { slot, x, y, width, height }) {
    const { graph, zoom } = this;
    // Badges point away from the frame.
    const inwards = Math.sign(graph.surface.clientWidth / 2 - x);
    const corners = CORNERS.toSorted((a, b) => inwards * (b.x - a.x));
    const box = { width: width / zoom, height: height / zoom };
    context.save();
    context.translate(x, y);
    context.scale(zoom, zoom);
    const options = { box, palette: graph.palette, zoom, corners };
    paintVertex(context, graph.scene.nodes[slot], graph.lookOf(slot), options);
    context.restore();
  }

  /**
   * Return where an arrow from a point ends, just outside a callout.
   * @private
   * @param {Callout} callout
   * @param {Point} start
   */
  arrowTip(callout, start) {
    const angle = Math.atan2(start.y - callout.y, start.x - callout.x);
    const { owner } = this.graph.scene.nodes[callout.slot];
    const distance = distanceToBorder(callout, owner, angle) + 5;
    return { x: callout.x + distance * Math.cos(angle), y: callout.y + distance * Math.sin(angle) };
  }
}
