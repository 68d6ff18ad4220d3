import { Camera } from "./camera.js";
import { Description } from "./description.js";
import { button, element } from "./dom.js";
import { DIM, distanceToBorder, readPalette } from "./paint.js";
import { PLAIN_EDGE, Painter } from "./painter.js";
import { SmallMap } from "./small-map.js";

/** @type {EdgeLook} */
const PICKED_EDGE = { ...PLAIN_EDGE, colour: "current", isThick: true };
/** @type {EdgeLook} */
const DIM_EDGE = { ...PLAIN_EDGE, isDim: true };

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
  /** @type {number[]} slots that are kept readable and in sight, the main one first */
  featured = [];
  camera = new Camera(this);
  painter = new Painter(this);
  map = new SmallMap(this);
  description = new Description(this);

  /** @param {HTMLElement} container already in the page */
  constructor(container) {
    this.surface = element("div", "surface");
    this.surface.role = "img";
    Object.assign(this.surface, { graph: this });
    const zoom = element(
      "div",
      "zoom",
      button("−", "Zoom out", this.camera.keys["-"]),
      button("+", "Zoom in", this.camera.keys["+"]),
      button("Fit", "Show the whole graph", () => this.camera.fit()),
    );
    container.append(this.surface, zoom, this.map.box, this.description.list);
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
        nodes: { ctxRenderer: this.painter.renderVertex, chosen: false },
        edges: { smooth: false, chosen: false },
      },
    );
    // vis-network makes its frame a tab stop, which has no keys of its own here.
    this.surface.firstElementChild?.removeAttribute("tabindex");
    this.listen();
    this.network.on("afterDrawing", () => zoom.classList.toggle("fitted", this.camera.isFitted));
    this.resizing = new ResizeObserver(() => this.camera.resize());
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
    this.featured = [];
    this.surface.ariaLabel = `A parity game with ${scene.nodes.length} vertices in view`;
    this.edges.clear();
    this.nodes.remove(this.nodes.getIds().slice(scene.nodes.length));
    this.network.setOptions(scene.options);
    this.nodes.update(scene.nodes.map(({ id, x, y }) => ({ id, x, y, shape: "custom" })));
    for (const { id, x, y, owner, box } of scene.nodes) {
      const placed = Object.assign(this.network.body.nodes[id], { x, y });
      // vis-network culls by where a vertex was last drawn, and so would skip those that moved.
      placed.isBoundingBoxOverlappingWith = () => true;
      // And it takes every custom shape for a rectangle.
      placed.distanceToBorder = (/** @type {unknown} */ _, /** @type {number} */ angle) =>
        distanceToBorder(box, owner, angle) + 2;
    }
    this.edges.add(
      scene.edges.map((edge) => ({
        id: edge.id,
        from: edge.source,
        to: edge.target,
        hidden: Boolean(edge.loop),
        smooth: {
          enabled: edge.bend !== 0,
          type: edge.bend > 0 ? "curvedCW" : "curvedCCW",
          roundness: Math.abs(edge.bend),
        },
        ...this.edgeStyle(),
      })),
    );
    this.scene = scene;
    this.painter.findCorners();
    this.onScene();
    if (keepsView) return;
    // The panels around may have just changed its size, which the observer reports only later.
    this.camera.isFitted = true;
    this.camera.resize();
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
      this.network.body.edges[id].setOptions(this.edgeStyle(this.drawnEdges[id]));
    }
    const { featured = [] } = picked;
    const isNews = featured.join() !== this.featured.join();
    this.featured = featured;
    if (isNews) this.camera.follow();
    this.description.update();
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
    return isOnCanvas ? this.slotAt({ x, y }) : null;
  }

  /**
   * @param {Point} point on the screen
   * @returns {number | null}
   */
  slotAt(point) {
    return this.painter.calloutAt(point) ?? this.network.getNodeAt(point) ?? null;
  }

  /** @param {number} slot */
  boxOf(slot) {
    return this.scene.nodes[slot].box;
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
    const { owner, box } = this.scene.nodes[slot];
    return Math.hypot(x, y) - distanceToBorder(box, owner, Math.atan2(y, x));
  }

  /** @private */
  listen() {
    const { network } = this;
    network.on("click", (/** @type {any} */ { pointer, event }) => {
      const { shiftKey, ctrlKey, metaKey } = event.srcEvent;
      this.onClick(this.slotAt(pointer.DOM), shiftKey || ctrlKey || metaKey);
    });
    network.on("doubleClick", (/** @type {any} */ { pointer }) => {
      const slot = this.slotAt(pointer.DOM);
      if (slot !== null) this.onDoubleClick(slot);
    });
    network.on("dragEnd", (/** @type {any} */ { nodes }) => {
      this.camera.isFitted = false;
      if (nodes.length) this.onMove(nodes[0], this.position(nodes[0]));
      network.unselectAll();
    });
    network.on("zoom", () => (this.camera.isFitted = false));
    network.on("afterDrawing", () => this.map.paint());
    this.painter.takeOver();
  }

  /** @param {EdgeLook} [look] */
  edgeStyle({ colour, isThick, isDashed, isDim } = PLAIN_EDGE) {
    const { palette } = this;
    return {
      color: { color: palette[colour], opacity: isDim ? DIM : 1, inherit: false },
      width: isThick ? 5 : isDim ? 1 : 1.8,
      arrows: { to: { enabled: true, scaleFactor: 0.8 } },
      dashes: isDashed ? [9, 8] : false,
    };
  }
}
