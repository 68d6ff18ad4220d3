import { CORNERS, borderTowards, placeCallouts } from "./callouts.js";
import { clamp } from "./dom.js";
import {
  DETAILED_ZOOM,
  NAMED_ZOOM,
  TEXT_SIZE,
  distanceToBorder,
  paintArrow,
  paintLabel,
  paintLoop,
  paintMark,
  paintVertex,
  roomyBox,
} from "./paint.js";

/** @type {EdgeLook} */
export const PLAIN_EDGE = {
  colour: "edge",
  isThick: false,
  isDashed: false,
  isDim: false,
  label: "",
};
/** Below this the featured vertices are enlarged, as their texts would be under 13 px. */
const READABLE_ZOOM = 13.3 / TEXT_SIZE;
const SMALLEST_ZOOM_FOR_LABELS = 0.42;
const MOST_UNDIMMED = 24;

/** @typedef {CanvasRenderingContext2D} Context */

/** Paints a graph with as much detail as its zoom allows, and its featured vertices on top. */
export class Painter {
  zoom = 1;
  /** @type {import("./callouts.js").Callout[]} */
  callouts = [];
  /** @type {Point[][]} for each vertex, where its badges go */
  corners = [];
  calloutZoom = 1;

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /** vis-network's own edges are too slow and too heavy from afar. */
  takeOver() {
    const { network } = this.graph;
    network.on("beforeDrawing", (/** @type {Context} */ context) => this.begin(context));
    network.renderer._drawEdges = (/** @type {Context} */ context) => this.paintEdges(context);
    network.renderer._drawArrows = (/** @type {Context} */ context) => this.paintOnTop(context);
  }

  /** @param {{ctx: Context, id: number} & Point} drawing */
  renderVertex = ({ ctx, id }) => {
    const node = this.graph.scene.nodes[id];
    const isMark = this.zoom < NAMED_ZOOM || this.isCalledOut(id);
    return {
      drawNode: () => node && this.paintInPlace(ctx, id, isMark),
      nodeDimensions: node?.box,
    };
  };

  /** The corners of each vertex, those that no arrowhead touches first. */
  findCorners() {
    const { scene, network } = this.graph;
    /** @type {Point[][]} */
    const tips = scene.nodes.map(() => []);
    for (const { id, source: from, target: to, loop } of scene.edges) {
      const { x, y, box, owner } = scene.nodes[to];
      const bend = loop
        ? { x: x + loop.x - loop.y / 2, y: y + loop.y + loop.x / 2 }
        : (network.body.edges[id].edgeType.getViaNode() ?? scene.nodes[from]);
      const angle = Math.atan2(bend.y - y, bend.x - x);
      const reach = distanceToBorder(box, owner, angle) + 10;
      tips[to].push({ x: reach * Math.cos(angle), y: reach * Math.sin(angle) });
    }
    this.corners = tips.map((own, slot) => {
      const { width, height } = scene.nodes[slot].box;
      const isTouched = (/** @type {Point} */ { x, y }) =>
        own.some(
          (tip) =>
            Math.abs(tip.x - (x * width) / 2) < 30 && Math.abs(tip.y - (y * height) / 2) < 23,
        );
      return CORNERS.toSorted((a, b) => Number(isTouched(a)) - Number(isTouched(b)));
    });
  }

  /** @param {Point} point on the screen */
  calloutAt({ x, y }) {
    const isUnder = (/** @type {import("./callouts.js").Callout} */ own) =>
      Math.abs(own.x - x) <= own.width / 2 && Math.abs(own.y - y) <= own.height / 2;
    return this.callouts.find(isUnder)?.slot;
  }

  /**
   * @private
   * @param {Context} context
   */
  begin(context) {
    const { network, scene, looks, featured, camera, surface } = this.graph;
    const zoom = (this.zoom = network.getScale());
    const slots = featured.filter((slot) => scene.nodes[slot] && looks[slot]);
    const isHidden = camera.follows && slots.some((slot) => !camera.sees(slot));
    const isCramped = (/** @type {number} */ slot) =>
      (zoom * scene.nodes[slot].box.width) /
        (roomyBox(context, scene.nodes[slot], looks[slot]).width - 12) <
      READABLE_ZOOM;
    this.callouts = [];
    if (!slots.length || (zoom >= READABLE_ZOOM && !isHidden && !slots.some(isCramped))) return;
    const scale = (0.92 * parseFloat(getComputedStyle(surface).fontSize)) / TEXT_SIZE;
    this.calloutZoom = Math.max(zoom, surface.clientWidth < 600 ? READABLE_ZOOM : scale);
    const wanted = slots
      .filter((slot) => camera.follows || camera.sees(slot))
      .map((slot) => {
        const { width, height } = roomyBox(context, scene.nodes[slot], looks[slot]);
        const size = { width: width * this.calloutZoom, height: height * this.calloutZoom };
        return { slot, ...network.canvasToDOM(this.graph.position(slot)), ...size };
      });
    this.callouts = placeCallouts(wanted, surface.clientWidth, surface.clientHeight);
  }

  /**
   * @private
   * @param {Context} context
   */
  paintEdges(context) {
    const { scene, network } = this.graph;
    const edges = scene.edges.filter((edge) => !this.joinsCallouts(edge));
    if (this.zoom < NAMED_ZOOM) return this.paintFarEdges(context, edges);
    for (const edge of edges)
      if (edge.loop) this.paintOwnLoop(context, edge);
      else if (this.isCalledOut(edge.target)) this.paintEdgeToCallout(context, edge);
      else network.body.edges[edge.id]?.draw(context);
  }

  /**
   * Its usual arrowhead would lie under the callout.
   * @private
   * @param {Context} context
   * @param {SceneEdge} edge
   */
  paintEdgeToCallout(context, { id, source: from, target: to }) {
    const { graph, zoom } = this;
    const [start, callout] = [
      graph.network.canvasToDOM(graph.position(from)),
      this.callouts.find(({ slot }) => slot === to),
    ];
    if (!callout) return;
    const { color, width } = graph.edgeStyle(graph.drawnEdges[id]);
    const tip = graph.network.DOMtoCanvas(
      borderTowards(callout, graph.scene.nodes[to].owner, start),
    );
    context.globalAlpha = color.opacity;
    paintArrow(context, graph.position(from), tip, { color: color.color, width, head: 10 / zoom });
    context.globalAlpha = 1;
  }

  /**
   * @private
   * @param {Context} context
   * @param {SceneEdge[]} edges
   */
  paintFarEdges(context, edges) {
    const { graph, zoom } = this;
    const faintness = clamp(150 / edges.length, 0.1, 0.5);
    context.save();
    for (const { id, source: from, target: to } of edges.filter((edge) => !edge.loop)) {
      const { colour, isThick, isDim } = graph.drawnEdges[id] ?? PLAIN_EDGE;
      const [start, end] = [graph.position(from), graph.position(to)];
      context.strokeStyle = graph.palette[colour];
      context.globalAlpha = isThick ? 0.8 : (isDim ? 0.3 : 1) * faintness;
      // Hairlines are several times faster to draw.
      context.lineWidth = (isThick ? 1.5 : 0.99 / devicePixelRatio) / zoom;
      context.beginPath();
      context.moveTo(start.x, start.y);
      context.lineTo(end.x, end.y);
      context.stroke();
    }
    context.restore();
  }

  /**
   * @private
   * @param {Context} context
   */
  paintOnTop(context) {
    const { scene, network, featured, palette, surface } = this.graph;
    const edges = scene.edges.filter((edge) => !this.joinsCallouts(edge));
    if (this.zoom >= NAMED_ZOOM)
      for (const { id, target: to, loop } of edges)
        if (!loop && !this.isCalledOut(to)) network.body.edges[id]?.drawArrows(context);
    for (const edge of edges) this.paintOwnLabel(context, edge);
    const isCrowded = featured.length > 1 && scene.nodes.length > MOST_UNDIMMED && !this.graph.lit;
    context.save();
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    Object.assign(context, { fillStyle: palette.paper, globalAlpha: 0.55 });
    // From afar the rest is faint already, and its fills must stay visible.
    const isVeiled = isCrowded && this.zoom >= NAMED_ZOOM;
    if (isVeiled) context.fillRect(0, 0, surface.clientWidth, surface.clientHeight);
    context.globalAlpha = 1;
    this.paintCallouts(context);
    context.restore();
    if (isVeiled && !this.callouts.length) this.paintFeatured(context);
  }

  /**
   * @private
   * @param {Context} context
   */
  paintFeatured(context) {
    const { scene, network, featured } = this.graph;
    const edges = scene.edges.filter(
      ({ source: from, target: to }) => from === featured[0] && featured.includes(to),
    );
    for (const edge of edges)
      if (edge.loop) this.paintOwnLoop(context, edge);
      else network.body.edges[edge.id].draw(context);
    for (const slot of featured) this.paintInPlace(context, slot, false);
    for (const edge of edges) {
      if (!edge.loop) network.body.edges[edge.id].drawArrows(context);
      this.paintOwnLabel(context, edge);
    }
  }

  /**
   * @private
   * @param {Context} context in the screen's pixels
   */
  paintCallouts(context) {
    const { scene, network, palette, drawnEdges } = this.graph;
    const zoom = this.calloutZoom;
    for (const own of this.callouts) {
      const place = network.canvasToDOM(this.graph.position(own.slot));
      Object.assign(context, { strokeStyle: palette.text, lineWidth: 1 });
      context.setLineDash([2, 3]);
      context.beginPath();
      context.moveTo(own.x, own.y);
      context.lineTo(place.x, place.y);
      context.stroke();
      context.setLineDash([]);
    }
    for (const edge of scene.edges.filter((own) => this.joinsCallouts(own))) {
      const [from, to] = [edge.source, edge.target].map((slot) =>
        this.callouts.find((own) => own.slot === slot),
      );
      if (!from || !to) continue;
      const { colour, isThick } = drawnEdges[edge.id] ?? PLAIN_EDGE;
      const pen = { color: palette[isThick ? colour : "text"], width: isThick ? 4 : 1.6, head: 13 };
      const { owner } = scene.nodes[edge.target];
      if (edge.loop) {
        const isInside = (/** @type {Point} */ { y }) => y > to.y - to.height / 2 - 2;
        paintLoop(
          context,
          { x: to.x, y: to.y - to.height / 2 - 6, radius: 15 },
          isInside,
          pen,
          -Math.PI / 2,
        );
        continue;
      }
      // To the side of an edge that comes back.
      const isPaired = scene.edges.some(({ id }) => id === `${edge.target}>${edge.source}`);
      const share = (isPaired ? 9 : 0) / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
      const aside = (/** @type {Point} */ { x, y }) => ({
        x: x + share * (to.y - from.y),
        y: y - share * (to.x - from.x),
      });
      paintArrow(context, aside(from), aside(borderTowards(to, owner, from)), pen);
    }
    for (const { slot, x, y, width, height } of this.callouts.toReversed()) {
      const [box, [look, isSelected]] = [
        { width: width / zoom, height: height / zoom },
        this.lookOf(slot),
      ];
      context.save();
      context.translate(x, y);
      context.scale(zoom, zoom);
      // Badges point away from the frame.
      const inwards = Math.sign(this.graph.surface.clientWidth / 2 - x);
      const corners = CORNERS.toSorted((a, b) => inwards * (b.x - a.x));
      paintVertex(context, scene.nodes[slot], look, {
        box,
        palette,
        zoom,
        corners,
        isSelected,
      });
      context.restore();
    }
  }

  /**
   * @private
   * @param {Context} context
   * @param {number} slot
   * @param {boolean} isMark
   */
  paintInPlace(context, slot, isMark) {
    const [{ scene, palette, looks }, { zoom }] = [this.graph, this];
    if (!looks[slot]) return;
    const [node, [look, isSelected], { x, y }] = [
      scene.nodes[slot],
      this.lookOf(slot),
      this.graph.position(slot),
    ];
    context.save();
    context.translate(x, y);
    const setting = { box: node.box, palette, zoom, corners: this.corners[slot], isSelected };
    (isMark ? paintMark : paintVertex)(context, node, look, setting);
    context.restore();
  }

  /**
   * @private
   * @param {Context} context
   * @param {SceneEdge} edge
   */
  paintOwnLoop(context, { id, source: from, loop }) {
    const { graph } = this;
    if (!loop || !graph.network.body.nodes[from]) return;
    const [{ x, y }, { color, width }] = [
      graph.position(from),
      graph.edgeStyle(graph.drawnEdges[id]),
    ];
    const isInside = (/** @type {Point} */ own) =>
      graph.gap(from, { x: x + own.x, y: y + own.y }) < 2;
    context.save();
    context.translate(x, y);
    context.globalAlpha = color.opacity;
    paintLoop(context, loop, isInside, { color: color.color, width });
    context.restore();
  }

  /**
   * @private
   * @param {Context} context
   * @param {SceneEdge} edge
   */
  paintOwnLabel(context, { id, source: from, loop, condition }) {
    const [{ drawnEdges, network, palette }, { zoom }] = [this.graph, this];
    const { colour, isThick, isDim, label: fold } = drawnEdges[id] ?? PLAIN_EDGE;
    const label = fold ? { text: fold, along: 0.5, x: 0, y: 0 } : condition;
    if (!label || zoom < (isThick ? SMALLEST_ZOOM_FOR_LABELS : DETAILED_ZOOM)) return;
    const { text, along, x, y } = label;
    const at = loop ? this.graph.position(from) : network.body.edges[id].edgeType.getPoint(along);
    const look = {
      ink: palette[isThick && !fold ? colour : "text"],
      paper: palette.paper,
      isDim,
      zoom,
    };
    paintLabel(context, text, { x: at.x + x, y: at.y + y }, look);
  }

  /**
   * @private
   * @param {number} slot
   * @returns {[look: Look, isSelected: boolean]}
   */
  lookOf(slot) {
    const { looks, lit, pickedSlots } = this.graph;
    const look = lit ? { ...looks[slot], isDim: !lit.slots.has(slot) } : looks[slot];
    return [look, lit?.dotted.has(slot) ?? (look.isSelected || pickedSlots.has(slot))];
  }

  /** @param {number} slot */
  isCalledOut(slot) {
    return this.callouts.some((own) => own.slot === slot);
  }

  /**
   * @private
   * @param {SceneEdge} edge
   */
  joinsCallouts({ id, source: from, target: to }) {
    const matters = from === this.callouts[0]?.slot || this.graph.drawnEdges[id]?.isThick;
    return matters && this.isCalledOut(from) && this.isCalledOut(to);
  }
}
