import { button, element } from "./dom.js";
import {
  DIM,
  distanceToBorder,
  paintCondition,
  paintLoop,
  paintVertex,
  readPalette,
} from "./paint.js";

/** @type {EdgeLook} */
const PLAIN_EDGE = ["edge", false, false, false, ""];
/** @type {EdgeLook} */
const PICKED_EDGE = ["current", true, false, false, ""];
/** @type {EdgeLook} */
const DIM_EDGE = ["edge", false, false, true, ""];
const IS_DIM = 7;
const IS_SELECTED = 8;

/** One vis-network that stays alive, so that zoom and positions survive every step. */
export class Graph {
  /** @type {Scene} */
  scene = {
    key: 0,
    nodes: [],
    edges: [],
    options: {},
    box: { width: 80, height: 80 },
    owners: ["Even’s", "Odd’s"],
  };
  /** @type {Look[]} */
  looks = [];
  /** @type {EdgeLooks} */
  edgeLooks = {};
  /** @type {EdgeLooks} those on the canvas, where picked and lit edges replace the view's */
  drawnEdges = {};
  /** @type {Picked} */
  picked = {};
  /** @type {{slots: Set<number>, dotted: Set<number>, edges: Set<string>} | null} */
  lit = null;
  /** @type {Set<number>} */
  pickedSlots = new Set();
  /** @type {(slot: number | null, addsToSelection: boolean) => void} */
  onClick = () => {};
  /** @type {(slot: number) => void} */
  onDoubleClick = () => {};
  /** @type {(slot: number, position: Point) => void} */
  onMove = () => {};
  onScene = () => {};
  /** Whether the view is still the automatic one, which follows the size of the page. */
  isFitted = true;
  largestZoom = 1.4;
  /** @type {Point[][]} for each vertex, where its badges go */
  corners = [];

  /** @param {HTMLElement} container already in the page */
  constructor(container) {
    this.surface = element("div", "surface");
    this.surface.role = "img";
    Object.assign(this.surface, { graph: this });
    const zoom = element(
      "div",
      "zoom",
      button("−", "Zoom out", () => this.zoom(0.8)),
      button("+", "Zoom in", () => this.zoom(1.25)),
      button("Fit", "Show the whole graph", () => this.fit()),
    );
    container.append(this.surface, zoom);
    this.palette = readPalette(container);
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.network = new vis.Network(
      this.surface,
      { nodes: this.nodes, edges: this.edges },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        interaction: { selectConnectedEdges: false },
        nodes: { ctxRenderer: this.renderVertex.bind(this), chosen: false },
        edges: { smooth: false, chosen: false },
      },
    );
    this.listen();
    this.resizing = new ResizeObserver(() => this.resize());
    this.resizing.observe(container);
    document.fonts.addEventListener("loadingdone", this.redraw);
  }

  redraw = () => this.network.redraw();

  close() {
    document.fonts.removeEventListener("loadingdone", this.redraw);
    this.resizing.disconnect();
    this.network.destroy();
  }

  /**
   * @param {Scene} scene
   * @param {boolean} keepsView
   */
  setScene(scene, keepsView) {
    // vis-network redraws at each of these calls, when it holds only a part of the scene.
    this.scene = { ...scene, nodes: [], edges: [] };
    this.looks = [];
    this.edgeLooks = this.drawnEdges = {};
    this.lit = null;
    this.surface.ariaLabel = `A parity game with ${scene.nodes.length} vertices in view`;
    this.edges.clear();
    this.nodes.remove(this.nodes.getIds().slice(scene.nodes.length));
    this.network.setOptions(scene.options);
    this.nodes.update(scene.nodes.map(({ id, x, y }) => ({ id, x, y, shape: "custom" })));
    for (const { id, x, y, owner } of scene.nodes) {
      const placed = Object.assign(this.network.body.nodes[id], { x, y });
      // vis-network culls by where a vertex was last drawn, and so would skip those that moved.
      placed.isBoundingBoxOverlappingWith = () => true;
      // And it takes every custom shape for a rectangle.
      placed.distanceToBorder = (/** @type {unknown} */ _, /** @type {number} */ angle) =>
        distanceToBorder(scene.box, owner, angle) + 2;
    }
    this.edges.add(scene.edges.map((edge) => ({ ...edge, ...this.edgeStyle() })));
    this.scene = scene;
    this.corners = this.freeCorners();
    this.onScene();
    if (keepsView) return;
    // The panels around may have just changed its size, which the observer reports only later.
    this.isFitted = true;
    this.resize();
  }

  /**
   * @param {Look[]} looks
   * @param {EdgeLooks} edgeLooks
   * @param {Picked} [picked]
   */
  show(looks, edgeLooks, picked = {}) {
    const [before, palette, { lit }] = [this.drawnEdges, readPalette(this.surface), this];
    const isNewTheme = palette.paper !== this.palette.paper;
    Object.assign(this, { looks, edgeLooks, picked, palette });
    this.pickedSlots = new Set(picked.slots);
    this.drawnEdges = picked.edge ? { ...edgeLooks, [picked.edge]: PICKED_EDGE } : edgeLooks;
    if (lit) {
      const look = (/** @type {string} */ id) => (lit.edges.has(id) ? PICKED_EDGE : DIM_EDGE);
      this.drawnEdges = Object.fromEntries(this.scene.edges.map(({ id }) => [id, look(id)]));
    }
    const changed = this.scene.edges.filter(
      ({ id }) => isNewTheme || before[id] !== this.drawnEdges[id],
    );
    for (const { id } of changed) {
      // Through the data set, each change would redraw everything at once, and then again.
      const edge = this.network.body.edges[id];
      edge.options.label = undefined;
      edge.setOptions(this.edgeStyle(this.drawnEdges[id]));
    }
    this.network.body.emitter.emit("_requestRedraw");
  }

  /**
   * Dims all but a play, until it is called with null.
   * @param {{play: number[], dotted: number[]} | null} vertices
   */
  light(vertices) {
    const slots = new Map(this.scene.nodes.map(({ vertex, id }) => [vertex, id]));
    const slotsOf = (/** @type {number[]} */ own) => own.map((vertex) => slots.get(vertex) ?? -1);
    const play = slotsOf(vertices?.play ?? []);
    this.lit = vertices && {
      slots: new Set(play),
      dotted: new Set(slotsOf(vertices.dotted)),
      edges: new Set(play.slice(1).map((slot, i) => `${play[i]}>${slot}`)),
    };
    this.show(this.looks, this.edgeLooks, this.picked);
  }

  /**
   * @param {PointerEvent} event
   * @returns {number | null}
   */
  slotUnder({ target, offsetX: x, offsetY: y }) {
    const isOnCanvas = target instanceof Node && this.surface.contains(target);
    return isOnCanvas ? (this.network.getNodeAt({ x, y }) ?? null) : null;
  }

  /** Whether some vertex lies outside the view. */
  isCutOff() {
    const { clientWidth, clientHeight } = this.surface;
    const points = this.scene.nodes.map((node) => this.network.canvasToDOM(node));
    return points.some(({ x, y }) => x < 0 || y < 0 || x > clientWidth || y > clientHeight);
  }

  fit() {
    const { nodes, edges, box } = this.scene;
    this.isFitted = true;
    if (!nodes.length) return this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
    const [across, down] = [box.width / 2 + 54, box.height / 2 + 22];
    const extents = nodes.map(({ id }) => ({ ...this.position(id), across, down }));
    for (const { id, from, loop } of edges) {
      const { x, y } = this.position(from);
      if (loop) extents.push({ x: x + loop[0], y: y + loop[1], across: 32, down: 32 });
      else
        extents.push({
          ...this.network.body.edges[id].edgeType.getPoint(0.5),
          across: 14,
          down: 14,
        });
    }
    const left = Math.min(...extents.map((own) => own.x - own.across));
    const right = Math.max(...extents.map((own) => own.x + own.across));
    const top = Math.min(...extents.map((own) => own.y - own.down));
    const bottom = Math.max(...extents.map((own) => own.y + own.down));
    const { clientWidth, clientHeight } = this.surface;
    const largest = this.largestZoom * Math.max(1, clientHeight / 480);
    const scale = Math.min(clientWidth / (right - left), clientHeight / (bottom - top), largest);
    const position = { x: (left + right) / 2, y: (top + bottom) / 2 };
    if (scale > 0) this.network.moveTo({ position, scale });
  }

  /** @param {number} factor */
  zoom(factor) {
    this.isFitted = false;
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  /**
   * @param {number} slot
   * @returns {Point}
   */
  position(slot) {
    const { x, y } = this.network.body.nodes[slot];
    return { x, y };
  }

  /**
   * How far a point is outside the outline of a vertex; negative inside.
   * @param {number} slot
   * @param {Point} point
   */
  gap(slot, point) {
    const centre = this.position(slot);
    const [x, y] = [point.x - centre.x, point.y - centre.y];
    const owner = this.scene.nodes[slot].owner;
    return Math.hypot(x, y) - distanceToBorder(this.scene.box, owner, Math.atan2(y, x));
  }

  /**
   * The corners of each vertex, those that no arrowhead touches first.
   * @private
   */
  freeCorners() {
    const { nodes, edges, box } = this.scene;
    /** @type {Point[][]} */
    const tips = nodes.map(() => []);
    for (const { id, from, to } of edges.filter((edge) => !edge.loop)) {
      const bend = this.network.body.edges[id].edgeType.getViaNode() ?? nodes[from];
      const angle = Math.atan2(bend.y - nodes[to].y, bend.x - nodes[to].x);
      const reach = distanceToBorder(box, nodes[to].owner, angle) + 10;
      tips[to].push({ x: reach * Math.cos(angle), y: reach * Math.sin(angle) });
    }
    const [x, y] = [box.width / 2 - 4, box.height / 2 - 2];
    const corners = [
      { x, y: -y },
      { x: -x, y: -y },
      { x, y },
      { x: -x, y },
    ];
    return tips.map((own) => {
      const isTouched = (/** @type {Point} */ corner) =>
        own.some((tip) => Math.abs(tip.x - corner.x) < 30 && Math.abs(tip.y - corner.y) < 23);
      return corners.toSorted((a, b) => Number(isTouched(a)) - Number(isTouched(b)));
    });
  }

  /** @private */
  listen() {
    const { network } = this;
    network.on("click", (/** @type {any} */ { pointer, event }) => {
      const { shiftKey, ctrlKey, metaKey } = event.srcEvent;
      this.onClick(network.getNodeAt(pointer.DOM) ?? null, shiftKey || ctrlKey || metaKey);
    });
    network.on("doubleClick", (/** @type {any} */ { pointer }) => {
      const slot = network.getNodeAt(pointer.DOM);
      if (slot !== undefined) this.onDoubleClick(slot);
    });
    network.on("dragEnd", (/** @type {any} */ { nodes }) => {
      this.isFitted = false;
      if (nodes.length) this.onMove(nodes[0], this.position(nodes[0]));
      network.unselectAll();
    });
    network.on("zoom", () => (this.isFitted = false));
    network.on("beforeDrawing", this.renderLoops.bind(this));
    network.on("afterDrawing", this.renderConditions.bind(this));
  }

  /** @private */
  resize() {
    const view = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.network.setSize("100%", "100%");
    if (this.isFitted) this.fit();
    else this.network.moveTo(view);
    this.redraw();
  }

  /**
   * @private
   * @param {EdgeLook} [look]
   */
  edgeStyle([colour, isThick, isDashed, isDim, label] = PLAIN_EDGE) {
    const { palette } = this;
    return {
      color: { color: palette[colour], opacity: isDim ? DIM : 1, inherit: false },
      width: isThick ? 5 : isDim ? 1 : 1.8,
      arrows: { to: { enabled: true, scaleFactor: 0.8 } },
      dashes: isDashed ? [9, 8] : false,
      label: label || undefined,
      font: { size: 17, color: palette.text, strokeWidth: 6, strokeColor: palette.paper },
    };
  }

  /**
   * @private
   * @param {{ctx: CanvasRenderingContext2D, id: number} & Point} drawing
   */
  renderVertex({ ctx, id, x, y }) {
    const { nodes, box } = this.scene;
    const drawNode = () => {
      const [{ palette, lit }, own] = [this, this.looks[id]];
      if (!nodes[id] || !own) return;
      const look = /** @type {Look} */ (lit ? own.with(IS_DIM, !lit.slots.has(id)) : own);
      const isSelected = lit?.dotted.has(id) ?? (look[IS_SELECTED] || this.pickedSlots.has(id));
      ctx.translate(x, y);
      paintVertex(ctx, nodes[id], look, { box, palette, corners: this.corners[id], isSelected });
    };
    return { drawNode, nodeDimensions: box };
  }

  /**
   * @private
   * @param {CanvasRenderingContext2D} context
   */
  renderConditions(context) {
    for (const { id, from, loop, condition } of this.scene.edges) {
      const [colour, isThick, , isDim, fold] = this.drawnEdges[id] ?? PLAIN_EDGE;
      if (!condition || fold) continue;
      const [text, along, x, y] = condition;
      const at = loop ? this.position(from) : this.network.body.edges[id].edgeType.getPoint(along);
      const ink = this.palette[isThick ? colour : "text"];
      paintCondition(
        context,
        text,
        { x: at.x + x, y: at.y + y },
        { ink, paper: this.palette.paper, isDim },
      );
    }
  }

  /**
   * @private
   * @param {CanvasRenderingContext2D} context
   */
  renderLoops(context) {
    for (const { id, from, loop } of this.scene.edges) {
      if (!loop || !this.network.body.nodes[from]) continue;
      const { x, y } = this.position(from);
      const { color, width } = this.edgeStyle(this.drawnEdges[id]);
      const isInside = (/** @type {Point} */ p) => this.gap(from, { x: x + p.x, y: y + p.y }) < 2;
      context.save();
      context.translate(x, y);
      context.globalAlpha = color.opacity;
      paintLoop(context, loop, isInside, { color: color.color, width });
      context.restore();
    }
  }
}
