import { element } from "../../render/static/dom.js";

/** How far inside and outside a vertex's outline a drag draws an edge. */
const [RIM_INSIDE, RIM_OUTSIDE] = [7, 18];
/** The same for a finger, in the screen's pixels. */
const [TOUCH_INSIDE, TOUCH_OUTSIDE] = [10, 24];
const [LEAST_DRAG, LEAST_TOUCH_DRAG] = [5, 10];
const DOUBLE_TAP = { milliseconds: 400, pixels: 30 };

/**
 * @typedef {object} GestureListener
 * @property {() => number[]} selectedSlots
 * @property {(slots: number[], adds: boolean) => void} select
 * @property {(source: number, target: number) => void} selectEdge
 * @property {(moves: Map<number, Point>) => void} move
 * @property {(source: number, target: number | Point) => void} connect
 * @property {(target: number | Point) => void} doubleClick
 */

/** The mouse or a finger on the editor's canvas. A drag on empty space is left to vis-network, which pans. */
export class Gestures {
  /** @type {Point | null} where the pointer is, in the scene */
  pointer = null;
  /** @type {{kind: "move" | "edge" | "box" | "pan", slot: number, from: Point} | null} */
  drag = null;
  /** @type {Map<number, Point>} */
  origins = new Map();
  hasMoved = false;
  /** In the page, where panning does not move it. */
  pressedAt = { x: 0, y: 0 };
  isTouch = false;
  lastTap = { x: 0, y: 0, at: -Infinity };
  overlay = element("canvas", "overlay");

  /**
   * @param {import("../../render/static/stage.js").Stage} stage
   * @param {GestureListener} listener
   */
  constructor({ graph, canvas, closing: { signal } }, listener) {
    this.graph = graph;
    this.listener = listener;
    graph.surface.after(this.overlay);
    const options = { capture: true, signal };
    graph.surface.addEventListener("pointerdown", (event) => this.press(event), options);
    canvas.addEventListener(
      "dblclick",
      (event) => this.isTouch || this.doubleClick(event),
      options,
    );
    window.addEventListener("pointercancel", () => this.abandon(), options);
    window.addEventListener("pointermove", (event) => this.follow(event), options);
    window.addEventListener("pointerup", (event) => this.release(event), options);
    graph.network.on("afterDrawing", () => this.paint());
  }

  /**
   * @private
   * @param {MouseEvent} event
   * @returns {Point}
   */
  locate({ clientX, clientY }) {
    const { left, top } = this.graph.surface.getBoundingClientRect();
    return this.graph.network.DOMtoCanvas({ x: clientX - left, y: clientY - top });
  }

  /**
   * @private
   * @param {Point} point
   */
  nearest(point) {
    const gaps = this.graph.scene.nodes.map(({ id }) => this.graph.gap(id, point));
    const gap = Math.min(...gaps);
    const zoom = this.graph.network.getScale();
    const inside = this.isTouch ? Math.min(TOUCH_INSIDE / zoom, 16) : RIM_INSIDE;
    const outside = this.isTouch ? TOUCH_OUTSIDE / zoom : RIM_OUTSIDE;
    return { slot: gap < outside ? gaps.indexOf(gap) : -1, isOnRim: gap > -inside };
  }

  /**
   * @private
   * @param {PointerEvent} event
   */
  press(event) {
    if (event.button !== 0) return;
    this.isTouch = event.pointerType === "touch";
    if (!event.isPrimary) return this.abandon(); // Two fingers zoom.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    const from = this.locate(event);
    const { slot, isOnRim } = this.nearest(from);
    const kind = slot >= 0 ? (isOnRim ? "edge" : "move") : event.shiftKey ? "box" : "pan";
    this.drag = { kind, slot, from };
    this.pointer = from;
    this.hasMoved = false;
    this.pressedAt = { x: event.clientX, y: event.clientY };
    if (kind !== "pan") event.stopPropagation();
    const selected = this.listener.selectedSlots();
    const moving = kind !== "move" ? [] : selected.includes(slot) ? selected : [slot];
    this.origins = new Map(moving.map((own) => [own, this.graph.position(own)]));
  }

  /**
   * @private
   * @param {PointerEvent} event
   */
  follow(event) {
    const { drag, graph } = this;
    const isOver = event.target instanceof Node && graph.surface.contains(event.target);
    const pointer = (this.pointer = drag || isOver ? this.locate(event) : null);
    if (drag && pointer) {
      const { x, y } = this.pressedAt;
      this.hasMoved ||=
        Math.hypot(event.clientX - x, event.clientY - y) >
        (this.isTouch ? LEAST_TOUCH_DRAG : LEAST_DRAG);
      for (const [slot, origin] of this.hasMoved ? this.origins : []) {
        const [across, down] = [pointer.x - drag.from.x, pointer.y - drag.from.y];
        graph.network.moveNode(slot, origin.x + across, origin.y + down);
      }
    }
    this.paint();
  }

  /**
   * @private
   * @param {PointerEvent} event
   */
  release(event) {
    const { drag, graph, listener } = this;
    if (!drag) return;
    this.drag = null;
    const [to, adds] = [this.locate(event), event.shiftKey || event.ctrlKey || event.metaKey];
    const { slot } = this.nearest(to);
    if (!this.hasMoved && this.isSecondTap(event)) {
      listener.doubleClick(slot < 0 ? to : slot);
    } else if (!this.hasMoved) {
      const isInside = slot >= 0 && graph.gap(slot, to) < 3;
      const edge = isInside ? undefined : this.edgeAt(to);
      if (edge) listener.selectEdge(edge.source, edge.target);
      else listener.select(slot < 0 ? [] : [slot], adds);
    } else if (drag.kind === "move") {
      listener.move(new Map([...this.origins.keys()].map((own) => [own, graph.position(own)])));
    } else if (drag.kind === "edge") {
      listener.connect(drag.slot, slot < 0 ? to : slot);
    } else if (drag.kind === "box") {
      const isBoxed = (/** @type {Point} */ { x, y }) =>
        (x - drag.from.x) * (x - to.x) <= 0 && (y - drag.from.y) * (y - to.y) <= 0;
      listener.select(
        graph.scene.nodes.filter(isBoxed).map(({ id }) => id),
        false,
      );
    }
    if (this.isTouch) this.pointer = null;
    this.paint();
  }

  /** @private */
  abandon() {
    for (const [slot, { x, y }] of this.drag ? this.origins : [])
      this.graph.network.moveNode(slot, x, y);
    this.drag = this.pointer = null;
    this.paint();
  }

  /**
   * Not every browser makes a double click of two taps.
   * @private
   * @param {PointerEvent} event
   */
  isSecondTap({ clientX: x, clientY: y, timeStamp: at }) {
    const last = this.lastTap;
    const isNear = Math.hypot(x - last.x, y - last.y) < DOUBLE_TAP.pixels;
    const isSecond = this.isTouch && isNear && at - last.at < DOUBLE_TAP.milliseconds;
    this.lastTap = { x, y, at: isSecond ? -Infinity : at };
    return isSecond;
  }

  /**
   * @private
   * @param {MouseEvent} event
   */
  doubleClick(event) {
    if (!(event.target instanceof HTMLCanvasElement)) return;
    const point = this.locate(event);
    const { slot } = this.nearest(point);
    this.listener.doubleClick(slot < 0 ? point : slot);
  }

  /**
   * @private
   * @param {Point} point
   */
  edgeAt(point) {
    const { network, scene } = this.graph;
    const straight = network.getEdgeAt(network.canvasToDOM(point));
    return scene.edges.find(({ id, source: from, loop }) => {
      const { x, y } = this.graph.position(from);
      if (!loop) return id === straight;
      return Math.hypot(point.x - x - loop.x, point.y - y - loop.y) < loop.radius + 6;
    });
  }

  /** @private */
  paint() {
    const { drag, graph, overlay, pointer } = this;
    const context = overlay.getContext("2d");
    [overlay.width, overlay.height] = [graph.surface.clientWidth, graph.surface.clientHeight];
    if (!context || !pointer) return;
    const [origin, scale] = [graph.network.canvasToDOM({ x: 0, y: 0 }), graph.network.getScale()];
    context.setTransform(scale, 0, 0, scale, origin.x, origin.y);
    const { slot, isOnRim } = this.nearest(pointer);
    graph.surface.style.cursor =
      slot < 0 ? "" : isOnRim || drag?.kind === "edge" ? "crosshair" : "move";
    context.strokeStyle = graph.palette.even;
    if (slot >= 0 && (!drag || drag.kind === "edge")) {
      const { x, y } = graph.position(slot);
      const box = graph.boxOf(slot);
      const [width, height] = [box.width + 18, box.height + 18];
      Object.assign(context, { globalAlpha: isOnRim || drag ? 0.4 : 0.18, lineWidth: RIM_OUTSIDE });
      context.roundRect(
        x - width / 2,
        y - height / 2,
        width,
        height,
        graph.scene.nodes[slot].owner ? 4 : 99,
      );
      context.stroke();
    }
    if (!drag || !this.hasMoved) return;
    Object.assign(context, { globalAlpha: 1, lineWidth: 3 });
    context.setLineDash([8, 6]);
    context.beginPath();
    const { x, y } = drag.from;
    if (drag.kind === "box") context.rect(x, y, pointer.x - x, pointer.y - y);
    if (drag.kind === "edge") {
      context.moveTo(x, y);
      context.lineTo(pointer.x, pointer.y);
    }
    context.stroke();
  }
}
