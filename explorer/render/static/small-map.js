import { FEWEST_TO_FOLLOW } from "./camera.js";
import { button, element, setPressed } from "./dom.js";

const [WIDTH, HEIGHT] = [132, 78];

/** The whole scene in a corner, with the view and the lift on it, while some of it is cut off. */
export class SmallMap {
  canvas = element("canvas");
  /** @type {(Point & {scale: number}) | null} */
  frame = null;

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.toggle = button("Follow", "Keep the lifted or selected vertex in sight", () => {
      graph.camera.follows = !graph.camera.follows;
      graph.camera.follow();
      graph.redraw();
    });
    this.box = element("div", "small-map", this.canvas, this.toggle);
    this.box.hidden = true;
    Object.assign(this.canvas, { width: 2 * WIDTH, height: 2 * HEIGHT, role: "img" });
    this.canvas.ariaLabel = "A map of the graph. Click to move the view.";
    for (const kind of /** @type {const} */ (["pointerdown", "pointermove"]))
      this.canvas.addEventListener(kind, ({ buttons, offsetX, offsetY }) => {
        if (!buttons || !this.frame) return;
        const { x, y, scale } = this.frame;
        graph.camera.moveTo({
          x: x + (offsetX - WIDTH / 2) / scale,
          y: y + (offsetY - HEIGHT / 2) / scale,
        });
      });
  }

  paint() {
    const { graph } = this;
    const { camera, scene, palette, network, surface } = graph;
    this.box.hidden =
      camera.isFitted || scene.nodes.length < FEWEST_TO_FOLLOW || !camera.isCutOff();
    const context = this.canvas.getContext("2d");
    if (this.box.hidden || !context) return;
    this.toggle.hidden = !graph.featured.length && camera.follows;
    setPressed(this.toggle, camera.follows);
    const { x, y, width, height } = camera.extent();
    const scale = Math.min(WIDTH / width, HEIGHT / height);
    this.frame = { x, y, scale };
    const at = (/** @type {Point} */ own) => [
      (own.x - x) * scale + WIDTH / 2,
      (own.y - y) * scale + HEIGHT / 2,
    ];
    context.setTransform(2, 0, 0, 2, 0, 0);
    context.clearRect(0, 0, WIDTH, HEIGHT);
    for (const { id } of scene.nodes) {
      const [left, top] = at(graph.position(id));
      context.fillStyle = palette[graph.looks[id]?.outline ?? "edge"];
      context.fillRect(left - 0.8, top - 0.8, 1.6, 1.6);
    }
    const [left, top] = at(network.DOMtoCanvas({ x: 0, y: 0 }));
    const share = scale / network.getScale();
    Object.assign(context, {
      strokeStyle: palette.text,
      fillStyle: palette.current,
      lineWidth: 1.2,
    });
    context.strokeRect(left, top, surface.clientWidth * share, surface.clientHeight * share);
    for (const slot of graph.featured.slice(0, 1)) {
      const [across, down] = at(graph.position(slot));
      context.beginPath();
      context.arc(across, down, 4, 0, 2 * Math.PI);
      context.fill();
    }
  }
}
