import { Callouts } from "./callouts.js";
import { clamp } from "./dom.js";
import {
  CORNERS,
  DETAILED_ZOOM,
  NAMED_ZOOM,
  distanceToBorder,
  edgePen,
  paintLabel,
  paintLoop,
  paintMark,
  paintVertex,
} from "./paint.js";

/** A thick edge has its label from this zoom on, and any other from DETAILED_ZOOM. */
const SMALLEST_ZOOM_FOR_LABELS = 0.42;
/** In a larger scene, a veil lies over all but the featured vertices. */
const MOST_UNVEILED = 24;

/**
 * A Painter paints a graph with as much detail as its zoom allows, and its featured vertices on
 * top. The network calls `begin`, `paintEdges`, `paintVertexAt` and `paintOnTop`, in that order.
 */
export class Painter {
  /** The zoom of the current painting. */
  zoom = 1;
  /** @type {Point[][]} for each slot, the corners for its badges, the best first */
  badgeCorners = [];

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.callouts = new Callouts(graph);
  }

  /** Order the corners of each vertex, so that those that no arrowhead touches come first. */
  findBadgeCorners() {
    const { nodes, edges } = this.graph.scene;
    /** @type {Point[][]} */
    const arrowheads = nodes.map(() => []);
    for (const edge of edges) arrowheads[edge.target].push(this.arrowheadOffset(edge));
    this.badgeCorners = nodes.map(({ id, box }) => {
      const isTouched = (/** @type {Point} */ corner) =>
        arrowheads[id].some(
          ({ x, y }) =>
            Math.abs(x - (corner.x * box.width) / 2) < 30 &&
            Math.abs(y - (corner.y * box.height) / 2) < 23,
        );
      return [...CORNERS.filter((corner) => !isTouched(corner)), ...CORNERS.filter(isTouched)];
    });
  }

  /** @param {Context} context */
  begin(context) {
    this.zoom = this.graph.network.getScale();
    this.callouts.place(context, this.zoom);
  }

  /** @param {Context} context */
  paintEdges(context) {
    const edges = this.edgesInPlace();
    if (this.zoom < NAMED_ZOOM) return this.paintFarEdges(context, edges);
    for (const edge of edges) {
      if (!edge.loop && this.callouts.has(edge.target)) this.callouts.paintEdgeInto(context, edge);
      else this.paintEdge(context, edge);
    }
  }

  /**
   * @param {Context} context
   * @param {number} slot
   */
  paintVertexAt(context, slot) {
    const isOnlyMark = this.zoom < NAMED_ZOOM || this.callouts.has(slot);
    this.paintInPlace(context, slot, isOnlyMark);
  }

  /**
   * Paint the arrowheads, the labels of edges and the featured vertices.
   * @param {Context} context
   */
  paintOnTop(context) {
    const { scene, network, featured, lit, palette, surface } = this.graph;
    const edges = this.edgesInPlace();
    const isNear = this.zoom >= NAMED_ZOOM;
    for (const { id, target, loop } of edges)
      if (isNear && !loop && !this.callouts.has(target)) network.paintArrowhead(context, id);
    for (const edge of edges) this.paintEdgeLabel(context, edge);

    // From afar the rest is faint already, and its fills must stay visible.
    const isVeiled = isNear && featured.length > 1 && scene.nodes.length > MOST_UNVEILED && !lit;
    context.save();
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    if (isVeiled) {
      Object.assign(context, { fillStyle: palette.paper, globalAlpha: 0.55 });
      context.fillRect(0, 0, surface.clientWidth, surface.clientHeight);
    }
    context.globalAlpha = 1;
    this.callouts.paint(context);
    context.restore();
    if (isVeiled && this.callouts.isEmpty) this.paintFeatured(context);
  }

  /**
   * Return the edges that the callouts do not paint between themselves.
   * @private
   */
  edgesInPlace() {
    return this.graph.scene.edges.filter((edge) => !this.callouts.areJoinedBy(edge));
  }

  /**
   * Return about where an edge's arrowhead is, relative to its target.
   * @private
   * @param {SceneEdge} edge
   */
  arrowheadOffset({ id, source, target, loop }) {
    const { scene, network } = this.graph;
    const { x, y, box, owner } = scene.nodes[target];
    const comesFrom = loop
      ? { x: x + loop.x - loop.y / 2, y: y + loop.y + loop.x / 2 }
      : (network.controlPoint(id) ?? scene.nodes[source]);
    const angle = Math.atan2(comesFrom.y - y, comesFrom.x - x);
    const distance = distanceToBorder(box, owner, angle) + 10;
    return { x: distance * Math.cos(angle), y: distance * Math.sin(angle) };
  }

  /**
   * Paint edges as faint straight lines, with no arrowheads and no self-loops.
   * @private
   * @param {Context} context
   * @param {SceneEdge[]} edges
   */
  paintFarEdges(context, edges) {
    const { graph, zoom } = this;
    const faint = clamp(150 / edges.length, 0.1, 0.5);
    context.save();
    for (const { id, source, target } of edges.filter((edge) => !edge.loop)) {
      const { colour, isThick, isDim } = graph.edgeLookOf(id);
      const [start, end] = [graph.position(source), graph.position(target)];
      context.strokeStyle = graph.palette[colour];
      if (isThick) {
        context.globalAlpha = 0.8;
        context.lineWidth = 1.5 / zoom;
      } else {
        context.globalAlpha = isDim ? 0.3 * faint : faint;
        // Hairlines are several times faster to draw.
        context.lineWidth = 0.99 / devicePixelRatio / zoom;
      }
      context.beginPath();
      context.moveTo(start.x, start.y);
      context.lineTo(end.x, end.y);
      context.stroke();
    }
    context.restore();
  }

  /**
   * Paint the featured vertices, and the edges from the main one to them, over the veil.
   * @private
   * @param {Context} context
   */
  paintFeatured(context) {
    const { scene, network, featured } = this.graph;
    const edges = scene.edges.filter(
      ({ source, target }) => source === featured[0] && featured.includes(target),
    );
    for (const edge of edges) this.paintEdge(context, edge);
    for (const slot of featured) this.paintInPlace(context, slot, false);
    for (const edge of edges) {
      if (!edge.loop) network.paintArrowhead(context, edge.id);
      this.paintEdgeLabel(context, edge);
    }
  }

  /**
   * Paint a vertex where it stands, if it has a look yet.
   * @private
   * @param {Context} context
   * @param {number} slot
   * @param {boolean} isOnlyMark
   */
  paintInPlace(context, slot, isOnlyMark) {
    const { graph, zoom } = this;
    const node = graph.scene.nodes[slot];
    if (!node || !graph.looks[slot]) return;
    const { x, y } = graph.position(slot);
    const options = {
      box: node.box,
      palette: graph.palette,
      zoom,
      corners: this.badgeCorners[slot],
    };
    context.save();
    context.translate(x, y);
    if (isOnlyMark) paintMark(context, node, graph.lookOf(slot), options);
    else paintVertex(context, node, graph.lookOf(slot), options);
    context.restore();
  }

  /**
   * Paint the line of an edge, or a whole self-loop.
   * @private
   * @param {Context} context
   * @param {SceneEdge} edge
   */
  paintEdge(context, { id, source, loop }) {
    const { graph } = this;
    if (!loop) return graph.network.paintEdgeLine(context, id);
    const { x, y } = graph.position(source);
    const pen = edgePen(graph.edgeLookOf(id), graph.palette);
    const isInsideVertex = (/** @type {Point} */ offset) =>
      graph.gap(source, { x: x + offset.x, y: y + offset.y }) < 2;
    context.save();
    context.translate(x, y);
    context.globalAlpha = pen.opacity;
    paintLoop(context, loop, isInsideVertex, pen);
    context.restore();
  }

  /**
   * Paint the vertices that an edge passes if it stands for a path, or else its condition.
   * @private
   * @param {Context} context
   * @param {SceneEdge} edge
   */
  paintEdgeLabel(context, { id, source, loop, condition }) {
    const { graph, zoom } = this;
    const { colour, isThick, isDim, label: pathLabel } = graph.edgeLookOf(id);
    const label = pathLabel ? { text: pathLabel, along: 0.5, x: 0, y: 0 } : condition;
    if (!label || zoom < (isThick ? SMALLEST_ZOOM_FOR_LABELS : DETAILED_ZOOM)) return;
    const anchor = loop ? graph.position(source) : graph.network.pointOnEdge(id, label.along);
    const centre = { x: anchor.x + label.x, y: anchor.y + label.y };
    const ink = graph.palette[isThick && !pathLabel ? colour : "text"];
    paintLabel(context, label.text, centre, { ink, paper: graph.palette.paper, isDim, zoom });
  }
}
