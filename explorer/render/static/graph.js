import { Camera } from "./camera.js";
import { Description } from "./description.js";
import { button, element } from "./dom.js";
import { Network } from "./network.js";
import { PLAIN_EDGE, distanceToBorder, edgePen, readPalette } from "./paint.js";
import { Painter } from "./painter.js";
import { SmallMap } from "./small-map.js";

/** @type {EdgeLook} */
const PICKED_EDGE = { ...PLAIN_EDGE, colour: "current", isThick: true };
/** @type {EdgeLook} */
const DIM_EDGE = { ...PLAIN_EDGE, isDim: true };
/** @type {Scene} */
const EMPTY_SCENE = {
  key: 0,
  nodes: [],
  edges: [],
  graph: { nodes: [], edges: [], options: {} },
  box: { width: 80, height: 80 },
  owners: ["Even’s", "Odd’s"],
};

/**
 * A Graph shows a scene with the looks of one view. It outlives the views, so that the zoom and
 * the positions survive every step. Change it with `setScene`, `show` and `light`.
 */
export class Graph {
  // What it was given

  scene = EMPTY_SCENE;
  /** @type {Look[]} by slot */
  looks = [];
  /** @type {EdgeLooks} */
  edgeLooks = {};
  /** @type {Picked} */
  picked = {};
  /** @type {{slots: Set<number>, dotted: Set<number>, edges: Set<string>} | null} the lit play */
  lit = null;

  // What `repaint` works out from that

  /** @type {EdgeLooks} the view's, or in their place those of picked and lit edges */
  drawnEdges = {};
  /** @type {number[]} the slots that are kept readable and in sight, the main one first */
  featured = [];

  // Listeners, which the app may replace

  /** @type {(slot: number | null, addsToSelection: boolean) => void} */
  onClick = () => {};
  /** @type {(slot: number) => void} */
  onDoubleClick = () => {};
  /** @type {(slot: number, position: Point) => void} */
  onMove = () => {};
  onScene = () => {};

  camera = new Camera(this);
  painter = new Painter(this);
  map = new SmallMap(this);
  description = new Description(this);

  /** @param {HTMLElement} container already in the page */
  constructor(container) {
    this.surface = element("div", "surface");
    this.surface.role = "img";
    // The browser tests find the graph here.
    Object.assign(this.surface, { graph: this });
    const zoomButtons = element(
      "div",
      "zoom",
      button("−", "Zoom out", this.camera.keys["-"]),
      button("+", "Zoom in", this.camera.keys["+"]),
      button("Fit", "Show the whole graph", () => this.camera.fit()),
    );
    container.append(this.surface, zoomButtons, this.map.box, this.description.list);
    this.palette = readPalette(container);

    const network = (this.network = new Network(this.surface, this.painter));
    network.onClick((point, { shiftKey, ctrlKey, metaKey }) =>
      this.onClick(this.slotAt(point), shiftKey || ctrlKey || metaKey),
    );
    network.onDoubleClick((point) => {
      const slot = this.slotAt(point);
      if (slot !== null) this.onDoubleClick(slot);
    });
    network.on("zoom", () => (this.camera.isFitted = false));
    network.on("dragEnd", () => (this.camera.isFitted = false));
    network.onVertexDropped((slot) => this.onMove(slot, this.position(slot)));
    network.on("afterDrawing", () => {
      this.map.paint();
      zoomButtons.classList.toggle("fitted", this.camera.isFitted);
    });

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
   * Replace the scene. Its vertices are not painted until `show` gives them looks.
   * @param {Scene} scene
   * @param {boolean} keepsView whether the zoom stays, or else the whole scene is brought into view
   */
  setScene(scene, keepsView) {
    // The network paints while it holds only a part of the new scene, so there must be nothing yet.
    this.scene = { ...scene, nodes: [], edges: [] };
    this.looks = [];
    this.edgeLooks = {};
    this.lit = null;
    this.drawnEdges = {};
    this.featured = [];
    this.surface.ariaLabel = `A parity game with ${scene.nodes.length} vertices in view`;
    this.network.setScene(scene, edgePen(PLAIN_EDGE, this.palette));
    this.scene = scene;
    this.painter.findBadgeCorners();
    this.onScene();
    if (keepsView) return;
    // The panels around may have just changed its size, which the observer reports only later.
    this.camera.isFitted = true;
    this.camera.resize();
  }

  /**
   * Show the scene with these looks.
   * @param {Look[]} looks
   * @param {EdgeLooks} edgeLooks
   * @param {Picked} [picked]
   */
  show(looks, edgeLooks, picked = {}) {
    this.looks = looks;
    this.edgeLooks = edgeLooks;
    this.picked = picked;
    this.repaint();
  }

  /**
   * Dim all but a play, until it is called with null.
   * @param {{play: number[], dotted: number[]} | null} vertices `dotted` ones look selected
   */
  light(vertices) {
    this.lit = vertices && litPlay(this.scene, vertices.play, vertices.dotted);
    this.repaint();
  }

  /** Bring the canvas up to date with the fields above, and with the page's theme. */
  repaint() {
    const palette = readPalette(this.surface);
    const isNewTheme = palette.paper !== this.palette.paper;
    this.palette = palette;

    const drawnBefore = this.drawnEdges;
    this.drawnEdges = this.edgeLooksToDraw();
    for (const { id } of this.scene.edges)
      if (isNewTheme || drawnBefore[id] !== this.drawnEdges[id])
        this.network.setEdgePen(id, edgePen(this.edgeLookOf(id), palette));

    const featuredBefore = this.featured;
    this.featured = this.picked.featured ?? [];
    if (this.featured.join() !== featuredBefore.join()) this.camera.follow();

    this.description.update();
    this.network.requestRedraw();
  }

  /**
   * @private
   * @returns {EdgeLooks}
   */
  edgeLooksToDraw() {
    const { scene, edgeLooks, picked, lit } = this;
    if (lit)
      return Object.fromEntries(
        scene.edges.map(({ id }) => [id, lit.edges.has(id) ? PICKED_EDGE : DIM_EDGE]),
      );
    return picked.edge ? { ...edgeLooks, [picked.edge]: PICKED_EDGE } : edgeLooks;
  }

  /**
   * Return the look to paint a vertex with: the view's, changed by what is picked or lit.
   * @param {number} slot
   * @returns {Look}
   */
  lookOf(slot) {
    const { lit, picked } = this;
    const look = this.looks[slot];
    if (lit) return { ...look, isDim: !lit.slots.has(slot), isSelected: lit.dotted.has(slot) };
    return picked.slots?.includes(slot) ? { ...look, isSelected: true } : look;
  }

  /**
   * Return the look to paint an edge with.
   * @param {string} id
   */
  edgeLookOf(id) {
    return this.drawnEdges[id] ?? PLAIN_EDGE;
  }

  /**
   * Return the slot of the vertex under the pointer, or null.
   * @param {PointerEvent} event
   */
  slotUnder({ target, offsetX: x, offsetY: y }) {
    const isOnCanvas = target instanceof Node && this.surface.contains(target);
    return isOnCanvas ? this.slotAt({ x, y }) : null;
  }

  /**
   * Return the slot of the vertex at a point on the screen, or null.
   * @param {Point} point
   * @returns {number | null}
   */
  slotAt(point) {
    return this.painter.callouts.slotAt(point) ?? this.network.getNodeAt(point) ?? null;
  }

  /** @param {number} slot */
  boxOf(slot) {
    return this.scene.nodes[slot].box;
  }

  /**
   * Return where a vertex is now, in the scene's coordinates.
   * @param {number} slot
   * @returns {Point}
   */
  position(slot) {
    return this.network.position(slot);
  }

  /**
   * Return where a vertex is on the screen, measured from the corner of the surface.
   * @param {number} slot
   * @returns {Point}
   */
  screenPosition(slot) {
    return this.network.canvasToDOM(this.position(slot));
  }

  /**
   * Return how far a point is outside the outline of a vertex. Inside, it is negative.
   * @param {number} slot
   * @param {Point} point
   */
  gap(slot, point) {
    const centre = this.position(slot);
    const [x, y] = [point.x - centre.x, point.y - centre.y];
    const { owner, box } = this.scene.nodes[slot];
    return Math.hypot(x, y) - distanceToBorder(box, owner, Math.atan2(y, x));
  }
}

/**
 * Return the slots and the edges of a play, as far as it is in the scene.
 * @param {Scene} scene
 * @param {number[]} play vertices
 * @param {number[]} dotted vertices
 */
function litPlay(scene, play, dotted) {
  const slots = new Map(scene.nodes.map(({ vertex, id }) => [vertex, id]));
  const slotOf = (/** @type {number} */ vertex) => slots.get(vertex) ?? -1;
  const path = play.map(slotOf);
  return {
    slots: new Set(path),
    dotted: new Set(dotted.map(slotOf)),
    edges: new Set(path.slice(1).map((target, place) => `${path[place]}>${target}`)),
  };
}
