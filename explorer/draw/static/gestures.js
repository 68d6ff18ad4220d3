import { element } from "../../render/static/dom.js";
import { paintOverlay } from "./gesture-overlay.js";

// A drag that starts on a vertex's rim draws an edge. The rim reaches this far inside and outside
// the outline: for the mouse in the scene's pixels, and for a finger in the screen's.
const MOUSE_RIM = { inside: 7, outside: 18 };
const TOUCH_RIM = { inside: 10, outside: 24 };
/** In the scene's pixels, so that a finger can still move a vertex that is drawn small. */
const DEEPEST_TOUCH_RIM = 16;
/** A press that moves fewer pixels than this is a click. */
const LEAST_DRAG = { mouse: 5, touch: 10 };
const DOUBLE_TAP = { milliseconds: 400, pixels: 30 };
/** How far outside a vertex, or a self-loop, a click still hits it. */
const CLICK_SLACK = { vertex: 3, loop: 6 };

/**
 * A GestureListener is told what a gesture means. Vertices go by their slots.
 * @typedef {object} GestureListener
 * @property {() => number[]} selectedSlots
 * @property {(slots: number[], adds: boolean) => void} select
 * @property {(source: number, target: number) => void} selectEdge
 * @property {(positions: Map<number, Point>) => void} move
 * @property {(source: number, target: number | Point) => void} connect
 * @property {(target: number | Point) => void} doubleClick
 */

/**
 * A Drag lasts from a press to its release.
 * @typedef {object} Drag
 * @property {"move" | "edge" | "box" | "pan"} kind
 * @property {number} slot of the vertex that it began on, or −1
 * @property {Point} from where it began, in the scene
 * @property {Point} fromInPage the same in the page, where panning does not move it
 * @property {Map<number, Point>} origins where the vertices that it moves were, by slot
 * @property {boolean} hasMoved whether it has gone too far to be a click
 */

/** Gestures read the mouse or a finger on the canvas. A drag on empty space is left to pan the view. */
export class Gestures {
  /** @type {Point | null} where the pointer is, in the scene */
  pointer = null;
  /** @type {Drag | null} */
  #drag = null;
  #isTouch = false;
  #lastTap = { x: 0, y: 0, at: -Infinity };
  #overlay = element("canvas", "overlay");
  #graph;
  #listener;

  /**
   * @param {import("../../render/static/stage.js").Stage} stage
   * @param {GestureListener} listener
   */
  constructor({ graph, canvas, closing: { signal } }, listener) {
    this.#graph = graph;
    this.#listener = listener;
    graph.surface.after(this.#overlay);
    const options = { capture: true, signal };
    graph.surface.addEventListener("pointerdown", (event) => this.#press(event), options);
    canvas.addEventListener("dblclick", (event) => this.#doubleClick(event), options);
    window.addEventListener("pointercancel", () => this.#abandon(), options);
    window.addEventListener("pointermove", (event) => this.#follow(event), options);
    window.addEventListener("pointerup", (event) => this.#release(event), options);
    graph.network.on("afterDrawing", () => this.#paint());
  }

  /**
   * Begin a drag, whose kind depends on what is under the pointer.
   * @param {PointerEvent} event
   */
  #press(event) {
    if (event.button !== 0) return;
    this.#isTouch = event.pointerType === "touch";
    if (!event.isPrimary) return this.#abandon(); // Two fingers zoom.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    const from = (this.pointer = this.#pointInScene(event));
    const { slot, isOnRim } = this.#vertexNear(from);
    /** @type {Drag["kind"]} */
    let kind = event.shiftKey ? "box" : "pan";
    if (slot >= 0) kind = isOnRim ? "edge" : "move";
    if (kind !== "pan") event.stopPropagation();
    const selected = this.#listener.selectedSlots();
    const moving = selected.includes(slot) ? selected : [slot];
    const origins = this.#positionsOf(kind === "move" ? moving : []);
    const fromInPage = { x: event.clientX, y: event.clientY };
    this.#drag = { kind, slot, from, fromInPage, origins, hasMoved: false };
  }

  /**
   * Follow the pointer, with any vertices that are being dragged.
   * @param {PointerEvent} event
   */
  #follow(event) {
    const drag = this.#drag;
    const isOver = event.target instanceof Node && this.#graph.surface.contains(event.target);
    const pointer = (this.pointer = drag || isOver ? this.#pointInScene(event) : null);
    if (drag && pointer) {
      const { x, y } = drag.fromInPage;
      const distance = Math.hypot(event.clientX - x, event.clientY - y);
      if (distance > (this.#isTouch ? LEAST_DRAG.touch : LEAST_DRAG.mouse)) drag.hasMoved = true;
      if (drag.hasMoved)
        this.#shiftVertices(drag, pointer.x - drag.from.x, pointer.y - drag.from.y);
    }
    this.#paint();
  }

  /**
   * End a drag or a click, and tell the listener what it means.
   * @param {PointerEvent} event
   */
  #release(event) {
    const drag = this.#drag;
    if (!drag) return;
    this.#drag = null;
    const point = this.#pointInScene(event);
    if (drag.hasMoved) this.#drop(drag, point);
    else if (this.#isSecondTap(event)) this.#listener.doubleClick(this.#targetAt(point));
    else this.#click(point, event.shiftKey || event.ctrlKey || event.metaKey);
    if (this.#isTouch) this.pointer = null;
    this.#paint();
  }

  /**
   * Select the vertex or the edge at a point, or nothing.
   * @param {Point} point
   * @param {boolean} adds whether to keep the vertices that are selected
   */
  #click(point, adds) {
    const { slot } = this.#vertexNear(point);
    const isInside = slot >= 0 && this.#graph.gap(slot, point) < CLICK_SLACK.vertex;
    const edge = isInside ? undefined : this.#edgeAt(point);
    if (edge) this.#listener.selectEdge(edge.source, edge.target);
    else this.#listener.select(slot < 0 ? [] : [slot], adds);
  }

  /**
   * Finish a drag at a point.
   * @param {Drag} drag
   * @param {Point} to
   */
  #drop({ kind, slot, from, origins }, to) {
    if (kind === "move") this.#listener.move(this.#positionsOf([...origins.keys()]));
    if (kind === "edge") this.#listener.connect(slot, this.#targetAt(to));
    if (kind === "box") {
      const slots = this.#graph.scene.nodes
        .filter(({ x, y }) => isBetween(x, from.x, to.x) && isBetween(y, from.y, to.y))
        .map(({ id }) => id);
      this.#listener.select(slots, false);
    }
  }

  /** Give up a drag, and put back what it has moved. */
  #abandon() {
    if (this.#drag) this.#shiftVertices(this.#drag, 0, 0);
    this.#drag = this.pointer = null;
    this.#paint();
  }

  /** @param {MouseEvent} event */
  #doubleClick(event) {
    if (this.#isTouch || !(event.target instanceof HTMLCanvasElement)) return;
    this.#listener.doubleClick(this.#targetAt(this.#pointInScene(event)));
  }

  /**
   * Note a tap, and tell whether it is the second of two. Not every browser calls that a double click.
   * @param {PointerEvent} event
   */
  #isSecondTap({ clientX: x, clientY: y, timeStamp: at }) {
    const last = this.#lastTap;
    const isNear = Math.hypot(x - last.x, y - last.y) < DOUBLE_TAP.pixels;
    const isSecond = this.#isTouch && isNear && at - last.at < DOUBLE_TAP.milliseconds;
    this.#lastTap = { x, y, at: isSecond ? -Infinity : at };
    return isSecond;
  }

  /**
   * Show a drag's vertices at an offset from where they were.
   * @param {Drag} drag
   * @param {number} right
   * @param {number} down
   */
  #shiftVertices({ origins }, right, down) {
    for (const [slot, { x, y }] of origins) this.#graph.network.moveNode(slot, x + right, y + down);
  }

  /** @param {number[]} slots */
  #positionsOf(slots) {
    return new Map(slots.map((slot) => [slot, this.#graph.position(slot)]));
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  #pointInScene({ clientX, clientY }) {
    const { left, top } = this.#graph.surface.getBoundingClientRect();
    return this.#graph.network.DOMtoCanvas({ x: clientX - left, y: clientY - top });
  }

  /**
   * Find the vertex whose inside or rim holds a point. The slot is −1 if there is none.
   * @param {Point} point
   */
  #vertexNear(point) {
    const graph = this.#graph;
    const gaps = graph.scene.nodes.map(({ id }) => graph.gap(id, point));
    const gap = Math.min(...gaps);
    const zoom = graph.network.getScale();
    const touchRim = {
      inside: Math.min(TOUCH_RIM.inside / zoom, DEEPEST_TOUCH_RIM),
      outside: TOUCH_RIM.outside / zoom,
    };
    const rim = this.#isTouch ? touchRim : MOUSE_RIM;
    return { slot: gap < rim.outside ? gaps.indexOf(gap) : -1, isOnRim: gap > -rim.inside };
  }

  /**
   * Return the slot of the vertex at a point, or the point itself if it is empty.
   * @param {Point} point
   */
  #targetAt(point) {
    const { slot } = this.#vertexNear(point);
    return slot < 0 ? point : slot;
  }

  /**
   * Find the edge or the self-loop at a point.
   * @param {Point} point
   */
  #edgeAt(point) {
    const { network, scene } = this.#graph;
    const hitId = network.getEdgeAt(network.canvasToDOM(point));
    return scene.edges.find(({ id, source, loop }) => {
      if (!loop) return id === hitId;
      const { x, y } = this.#graph.position(source);
      const distance = Math.hypot(point.x - x - loop.x, point.y - y - loop.y);
      return distance < loop.radius + CLICK_SLACK.loop;
    });
  }

  #paint() {
    const { pointer } = this;
    const hover = pointer && { pointer, ...this.#vertexNear(pointer) };
    paintOverlay(this.#overlay, this.#graph, hover, this.#drag);
  }
}

/**
 * Tell whether a number lies between two others, which may be in either order.
 * @param {number} value
 * @param {number} first
 * @param {number} second
 */
function isBetween(value, first, second) {
  return Math.min(first, second) <= value && value <= Math.max(first, second);
}
