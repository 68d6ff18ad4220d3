// The only file that touches vis-network. That library gives us a canvas that pans and zooms,
// dragging, hit tests and curved edges. painter.js paints the rest.
//
// It is the build 9.1.2 that pyvis ships. Besides its documented API, this file relies on:
//
// - `renderer._drawEdges` and `_drawArrows`, which are replaced. vis-network's own edges are too
//   slow and too heavy from afar, and nothing else can paint between its edges and its nodes.
// - `body.nodes[id]`, for `x` and `y`, and to replace `isBoundingBoxOverlappingWith` and
//   `distanceToBorder`.
// - `body.edges[id]`, for `draw`, `drawArrows`, `setOptions` and the curve in `edgeType`.
// - The event `_requestRedraw` of `body.emitter`.
//
// Any release may change these, which is why pyproject.toml pins pyvis to one version. Before
// raising it, check each of them, and the path in explorer/render/assets.py.

import { distanceToBorder } from "./paint.js";

/**
 * @typedef {object} NetworkPainter Each painting calls these in this order.
 * @property {(context: Context) => void} begin
 * @property {(context: Context) => void} paintEdges
 * @property {(context: Context, slot: number) => void} paintVertexAt
 * @property {(context: Context) => void} paintOnTop
 */

/**
 * A Network holds one scene on a canvas. Points are in the scene's coordinates, unless they are
 * said to be on the screen. A method that only passes a call on has vis-network's name for it.
 */
export class Network {
  #vis;
  #nodes;
  #edges;
  /** @type {Box[]} by slot */
  #boxes = [];

  /**
   * @param {HTMLElement} surface the element to fill, already in the page
   * @param {NetworkPainter} painter
   */
  constructor(surface, painter) {
    // A classic script has defined it.
    const { vis } = /** @type {{vis: VisLibrary}} */ (/** @type {unknown} */ (globalThis));
    const ctxRenderer = (/** @type {{ctx: Context, id: number}} */ { ctx, id }) => ({
      drawNode: () => painter.paintVertexAt(ctx, id),
      nodeDimensions: this.#boxes[id],
    });
    this.#nodes = new vis.DataSet();
    this.#edges = new vis.DataSet();
    this.#vis = new vis.Network(
      surface,
      { nodes: this.#nodes, edges: this.#edges },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        interaction: { selectConnectedEdges: false },
        nodes: { ctxRenderer, chosen: false },
        edges: { smooth: false, chosen: false },
      },
    );
    this.#vis.on("beforeDrawing", (context) => painter.begin(context));
    this.#vis.renderer._drawEdges = (context) => painter.paintEdges(context);
    this.#vis.renderer._drawArrows = (context) => painter.paintOnTop(context);
    // vis-network makes its frame a tab stop, which has no keys of its own here.
    surface.firstElementChild?.removeAttribute("tabindex");
  }

  destroy() {
    this.#vis.destroy();
  }

  // The scene

  /**
   * Replace the scene. The painter is called several times meanwhile, when only a part is there.
   * @param {Scene} scene
   * @param {EdgePen} pen for all edges
   */
  setScene({ nodes, graph }, pen) {
    this.#boxes = [];
    this.#edges.clear();
    this.#nodes.remove(this.#nodes.getIds().slice(nodes.length));
    this.#vis.setOptions(graph.options);
    this.#nodes.update(graph.nodes);
    for (const { id, x, y, owner, box } of nodes) {
      const node = Object.assign(this.#vis.body.nodes[id], { x, y });
      // vis-network culls by where a vertex was last drawn, and so would skip those that moved.
      node.isBoundingBoxOverlappingWith = () => true;
      // And it takes every custom shape for a rectangle.
      node.distanceToBorder = (_context, angle) => distanceToBorder(box, owner, angle) + 2;
    }
    this.#edges.add(graph.edges.map((edge) => ({ ...edge, ...penOptions(pen) })));
    this.#boxes = nodes.map(({ box }) => box);
  }

  /** Stop the user from dragging vertices, until the next scene. */
  lockVertices() {
    this.#vis.setOptions({ interaction: { dragNodes: false } });
  }

  /**
   * Return where a vertex is now, which after a drag is not where the scene has it.
   * @param {number} slot
   * @returns {Point}
   */
  position(slot) {
    const { x, y } = this.#vis.body.nodes[slot];
    return { x, y };
  }

  /** @type {(slot: number, x: number, y: number) => void} */
  moveNode(slot, x, y) {
    this.#vis.moveNode(slot, x, y);
  }

  /**
   * Return the slot of the vertex at a point on the screen.
   * @param {Point} point
   */
  getNodeAt(point) {
    return this.#vis.getNodeAt(point);
  }

  /**
   * Return the id of the edge at a point on the screen.
   * @param {Point} point
   */
  getEdgeAt(point) {
    return this.#vis.getEdgeAt(point);
  }

  // Edges. Self-loops are hidden from vis-network, so these are only for the others.

  /**
   * Change how an edge is drawn, from the next painting on.
   * @param {string} id
   * @param {EdgePen} pen
   */
  setEdgePen(id, pen) {
    // Through the data set, each change would redraw everything at once, and then again.
    this.#vis.body.edges[id].setOptions(penOptions(pen));
  }

  /** @type {(context: Context, id: string) => void} */
  paintEdgeLine(context, id) {
    this.#vis.body.edges[id]?.draw(context);
  }

  /** @type {(context: Context, id: string) => void} */
  paintArrowhead(context, id) {
    this.#vis.body.edges[id]?.drawArrows(context);
  }

  /**
   * Return a point of an edge.
   * @param {string} id
   * @param {number} along from 0 at the source to 1 at the target
   */
  pointOnEdge(id, along) {
    return this.#vis.body.edges[id].edgeType.getPoint(along);
  }

  /**
   * Return the control point of an edge's curve, or undefined if the edge is straight.
   * @param {string} id
   */
  controlPoint(id) {
    return this.#vis.body.edges[id].edgeType.getViaNode();
  }

  // The view

  /** Return the zoom: the screen's pixels to one of the scene's. */
  getScale() {
    return this.#vis.getScale();
  }

  /** Return the point in the middle of the view. */
  getViewPosition() {
    return this.#vis.getViewPosition();
  }

  /** @param {{position?: Point, scale?: number}} view what is left out stays as it is */
  moveTo(view) {
    this.#vis.moveTo(view);
  }

  /**
   * Return where on the screen a point is, measured from the corner of the surface.
   * @param {Point} point
   */
  canvasToDOM(point) {
    return this.#vis.canvasToDOM(point);
  }

  /**
   * Return the point of the scene that is at a point on the screen.
   * @param {Point} point
   */
  DOMtoCanvas(point) {
    return this.#vis.DOMtoCanvas(point);
  }

  /** Give the canvas the size of the surface. This may move the view. */
  fillSurface() {
    this.#vis.setSize("100%", "100%");
  }

  /** Paint at once. */
  redraw() {
    this.#vis.redraw();
  }

  /** Paint before the browser's next frame, and only once however often it is called. */
  requestRedraw() {
    this.#vis.body.emitter.emit("_requestRedraw");
  }

  // Events

  /**
   * @param {"afterDrawing" | "zoom" | "dragging" | "dragEnd"} name
   * @param {() => void} listener
   */
  on(name, listener) {
    this.#vis.on(name, () => listener());
  }

  /** @param {(point: Point, event: MouseEvent) => void} listener gets a point on the screen */
  onClick(listener) {
    this.#vis.on("click", ({ pointer, event }) => listener(pointer.DOM, event.srcEvent));
  }

  /** @param {(point: Point) => void} listener gets a point on the screen */
  onDoubleClick(listener) {
    this.#vis.on("doubleClick", ({ pointer }) => listener(pointer.DOM));
  }

  /** @param {(slot: number) => void} listener gets the vertex that the user has dragged */
  onVertexDropped(listener) {
    this.#vis.on("dragEnd", ({ nodes }) => {
      if (nodes.length) listener(nodes[0]);
      this.#vis.unselectAll();
    });
  }
}

/**
 * Return vis-network's options for how an edge looks.
 * @param {EdgePen} pen
 */
function penOptions({ colour, opacity, width, isDashed }) {
  return {
    color: { color: colour, opacity, inherit: false },
    width,
    arrows: { to: { enabled: true, scaleFactor: 0.8 } },
    dashes: isDashed ? [9, 8] : false,
  };
}

/**
 * @typedef {object} VisLibrary
 * @property {new () => VisDataSet} DataSet
 * @property {new (surface: HTMLElement, data: object, options: object) => VisNetwork} Network
 *
 * @typedef {object} VisDataSet
 * @property {(items: object[]) => void} add
 * @property {(items: object[]) => void} update
 * @property {(ids: number[]) => void} remove
 * @property {() => void} clear
 * @property {() => number[]} getIds
 *
 * @typedef {object} VisNetwork
 * @property {<Name extends keyof VisEvents>(name: Name, listener: (event: VisEvents[Name]) => void) => void} on
 * @property {(options: object) => void} setOptions
 * @property {(width: string, height: string) => void} setSize
 * @property {(view: {position?: Point, scale?: number}) => void} moveTo
 * @property {(id: number, x: number, y: number) => void} moveNode
 * @property {() => number} getScale
 * @property {() => Point} getViewPosition
 * @property {(point: Point) => number | undefined} getNodeAt
 * @property {(point: Point) => string | undefined} getEdgeAt
 * @property {(point: Point) => Point} canvasToDOM
 * @property {(point: Point) => Point} DOMtoCanvas
 * @property {() => void} unselectAll
 * @property {() => void} redraw
 * @property {() => void} destroy
 * @property {Record<"_drawEdges" | "_drawArrows", (context: Context) => void>} renderer internal
 * @property {VisBody} body internal
 *
 * @typedef {{pointer: {DOM: Point}, event: {srcEvent: MouseEvent}, nodes: number[]}} VisGesture
 * @typedef {Record<"click" | "doubleClick" | "dragging" | "dragEnd", VisGesture>
 *   & Record<"beforeDrawing" | "afterDrawing", Context> & {zoom: unknown}} VisEvents
 *
 * @typedef {object} VisBody
 * @property {Record<number, VisNode>} nodes
 * @property {Record<string, VisEdge>} edges
 * @property {{emit(name: string): void}} emitter
 *
 * @typedef {object} VisNode
 * @property {number} x
 * @property {number} y
 * @property {() => boolean} isBoundingBoxOverlappingWith
 * @property {(context: Context, angle: number) => number} distanceToBorder
 *
 * @typedef {object} VisEdge
 * @property {(context: Context) => void} draw
 * @property {(context: Context) => void} drawArrows
 * @property {(options: object) => void} setOptions
 * @property {{getPoint(along: number): Point, getViaNode(): Point | undefined}} edgeType
 */
