/** A smaller graph has no map, and its view moves only by hand. */
export const FEWEST_TO_FOLLOW = 13;

/** Which part of a graph is in view: all of it, or what the user chose, or where the lift is. */
export class Camera {
  /** Whether the view is still the automatic one, which follows the size of the page. */
  isFitted = true;
  follows = true;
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
   * @param {number} slot
   * @param {number} margin in the screen's pixels
   */
  sees(slot, margin = 0) {
    const { network, surface } = this.graph;
    const { x, y } = network.canvasToDOM(this.graph.position(slot));
    return Math.min(x, y, surface.clientWidth - x, surface.clientHeight - y) >= margin;
  }

  /** Whether some vertex lies outside the view. */
  isCutOff() {
    return this.graph.scene.nodes.some(({ id }) => !this.sees(id));
  }

  /** In the scene's coordinates, with room for badges, loops and bends. */
  extent() {
    const { graph } = this;
    const parts = graph.scene.nodes.map(({ id, box }) => ({
      ...graph.position(id),
      across: box.width / 2 + (innerWidth < 600 ? 30 : 54),
      down: box.height / 2 + 22,
    }));
    for (const { id, source: from, loop } of graph.scene.edges) {
      const { x, y } = loop
        ? graph.position(from)
        : graph.network.body.edges[id].edgeType.getPoint(0.5);
      const [across, down] = loop ? [32, 32] : [14, 14];
      parts.push({ x: x + (loop?.x ?? 0), y: y + (loop?.y ?? 0), across, down });
    }
    const left = Math.min(...parts.map((own) => own.x - own.across));
    const right = Math.max(...parts.map((own) => own.x + own.across));
    const top = Math.min(...parts.map((own) => own.y - own.down));
    const bottom = Math.max(...parts.map((own) => own.y + own.down));
    return {
      x: (left + right) / 2,
      y: (top + bottom) / 2,
      width: right - left,
      height: bottom - top,
    };
  }

  fit() {
    const { network, scene, surface } = this.graph;
    this.isFitted = true;
    if (!scene.nodes.length) return network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
    const [{ x, y, width, height }, { clientWidth, clientHeight }] = [this.extent(), surface];
    const largest = this.largestZoom * Math.max(1, clientHeight / 480);
    const scale = Math.min(clientWidth / width, clientHeight / height, largest);
    if (scale > 0) network.moveTo({ position: { x, y }, scale });
  }

  /** @param {number} factor */
  zoom(factor) {
    const { network } = this.graph;
    this.isFitted = false;
    network.moveTo({ scale: network.getScale() * factor });
    this.follow();
  }

  /** @param {Point} position */
  moveTo(position) {
    this.isFitted = false;
    this.graph.network.moveTo({ position });
  }

  /** Brings the featured vertices into sight, or else the first of them. The zoom stays. */
  follow() {
    const { featured, network, surface, scene } = this.graph;
    const margin = (network.getScale() * scene.box.height) / 2;
    if (!this.follows || this.isFitted || scene.nodes.length < FEWEST_TO_FOLLOW) return;
    if (featured.every((slot) => this.sees(slot, margin))) return;
    for (let count = featured.length; count; count--) {
      const points = featured.slice(0, count).map((slot) => this.graph.position(slot));
      const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
      const [left, right, top, bottom] = [
        Math.min(...xs),
        Math.max(...xs),
        Math.min(...ys),
        Math.max(...ys),
      ];
      const [width, height] = [right - left + scene.box.width, bottom - top + scene.box.height];
      const room = Math.min(surface.clientWidth / width, surface.clientHeight / height);
      if (room >= network.getScale() || count === 1)
        return this.moveTo({ x: (left + right) / 2, y: (top + bottom) / 2 });
    }
  }

  resize() {
    const { network } = this.graph;
    const view = { position: network.getViewPosition(), scale: network.getScale() };
    network.setSize("100%", "100%");
    if (this.isFitted) this.fit();
    else network.moveTo(view);
    network.redraw();
  }
}
