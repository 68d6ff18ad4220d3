/** A graph with fewer vertices has no small map, and its view moves only by hand. */
export const FEWEST_TO_FOLLOW = 13;

/**
 * A Camera decides which part of a graph is in view: all of it, or what the user chose, or the
 * featured vertices.
 */
export class Camera {
  /** Whether the view is still the automatic one, which follows the size of the page. */
  isFitted = true;
  /** Whether the view moves to keep the featured vertices in sight. */
  follows = true;
  /** The largest zoom that `fit` chooses on a surface of the usual height. */
  largestZoom = 1.4;
  keys = {
    "+": () => this.zoom(1.25),
    "=": () => this.zoom(1.25),
    "-": () => this.zoom(0.8),
    0: () => this.fit(),
  };

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /**
   * Return whether the centre of a vertex is in view.
   * @param {number} slot
   * @param {number} margin how far it must be from the frame, in the screen's pixels
   */
  sees(slot, margin = 0) {
    const { clientWidth, clientHeight } = this.graph.surface;
    const { x, y } = this.graph.screenPosition(slot);
    return Math.min(x, y, clientWidth - x, clientHeight - y) >= margin;
  }

  /** Return whether some vertex lies outside the view. */
  isCutOff() {
    return this.graph.scene.nodes.some(({ id }) => !this.sees(id));
  }

  /** Return the centre and size of the whole scene, with room for badges, loops and bends. */
  extent() {
    const { graph } = this;
    const vertices = graph.scene.nodes.map(({ id, box }) => ({
      ...graph.position(id),
      width: box.width + (innerWidth < 600 ? 60 : 108),
      height: box.height + 44,
    }));
    const edges = graph.scene.edges.map(({ id, source, loop }) => {
      if (!loop) {
        const { x, y } = graph.network.pointOnEdge(id, 0.5);
        return { x, y, width: 28, height: 28 };
      }
      const { x, y } = graph.position(source);
      return { x: x + loop.x, y: y + loop.y, width: 64, height: 64 };
    });
    return boundingBox([...vertices, ...edges]);
  }

  /** Bring the whole scene into view, and keep it there until the user moves the view. */
  fit() {
    const { network, scene, surface } = this.graph;
    this.isFitted = true;
    if (!scene.nodes.length) return network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
    const { x, y, width, height } = this.extent();
    const { clientWidth, clientHeight } = surface;
    const largest = this.largestZoom * Math.max(1, clientHeight / 480);
    const scale = Math.min(clientWidth / width, clientHeight / height, largest);
    // A hidden surface has no size.
    if (scale > 0) network.moveTo({ position: { x, y }, scale });
  }

  /** @param {number} factor */
  zoom(factor) {
    const { network } = this.graph;
    this.isFitted = false;
    network.moveTo({ scale: network.getScale() * factor });
    this.follow();
  }

  /** @param {Point} position the point of the scene to have in the middle */
  moveTo(position) {
    this.isFitted = false;
    this.graph.network.moveTo({ position });
  }

  /** Bring as many featured vertices into sight as fit, and at least the first. The zoom stays. */
  follow() {
    const { featured, network, surface, scene } = this.graph;
    if (!this.follows || this.isFitted || scene.nodes.length < FEWEST_TO_FOLLOW) return;
    const zoom = network.getScale();
    if (featured.every((slot) => this.sees(slot, (zoom * scene.box.height) / 2))) return;
    const boxes = featured.map((slot) => ({ ...this.graph.position(slot), ...scene.box }));
    for (let count = boxes.length; count > 0; count--) {
      const { x, y, width, height } = boundingBox(boxes.slice(0, count));
      const fits = zoom * width <= surface.clientWidth && zoom * height <= surface.clientHeight;
      if (fits || count === 1) return this.moveTo({ x, y });
    }
  }

  /** Adapt the canvas and the view to the size of the surface. */
  resize() {
    const { network } = this.graph;
    const view = { position: network.getViewPosition(), scale: network.getScale() };
    network.fillSurface();
    if (this.isFitted) this.fit();
    else network.moveTo(view);
    network.redraw();
  }
}

/**
 * Return the smallest box around some boxes. Each is given by its centre and size.
 * @param {(Point & Box)[]} boxes
 * @returns {Point & Box}
 */
function boundingBox(boxes) {
  const left = Math.min(...boxes.map(({ x, width }) => x - width / 2));
  const right = Math.max(...boxes.map(({ x, width }) => x + width / 2));
  const top = Math.min(...boxes.map(({ y, height }) => y - height / 2));
  const bottom = Math.max(...boxes.map(({ y, height }) => y + height / 2));
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left,
    height: bottom - top,
  };
}
