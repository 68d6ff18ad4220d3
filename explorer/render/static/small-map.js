import { FEWEST_TO_FOLLOW } from "./camera.js";
import { button, element, setPressed } from "./dom.js";

const [WIDTH, HEIGHT] = [132, 78];
/** The canvas has this many pixels to one of the page's, so that it is sharp on any screen. */
const RESOLUTION = 2;

/**
 * A SmallMap shows the whole scene in a corner while some of it is cut off. It marks the part in
 * view and the main featured vertex, and a click on it moves the view.
 */
export class SmallMap {
  canvas = element("canvas");
  followButton = button("Follow", "Keep the lifted or selected vertex in sight", () =>
    this.toggleFollowing(),
  );
  box = Object.assign(element("div", "small-map", this.canvas, this.followButton), {
    hidden: true,
  });

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.canvas.width = RESOLUTION * WIDTH;
    this.canvas.height = RESOLUTION * HEIGHT;
    this.canvas.role = "img";
    this.canvas.ariaLabel = "A map of the graph. Click to move the view.";
    this.canvas.addEventListener("pointerdown", (event) => this.moveView(event));
    this.canvas.addEventListener("pointermove", (event) => this.moveView(event));
  }

  /** Show or hide the map, and paint it, by the graph as it is now. */
  paint() {
    const { camera, scene, featured } = this.graph;
    const isNeeded =
      !camera.isFitted && scene.nodes.length >= FEWEST_TO_FOLLOW && camera.isCutOff();
    this.box.hidden = !isNeeded;
    const context = this.canvas.getContext("2d");
    if (!isNeeded || !context) return;
    this.followButton.hidden = camera.follows && !featured.length;
    setPressed(this.followButton, camera.follows);
    this.paintScene(context);
  }

  /**
   * @private
   * @param {Context} context
   */
  paintScene(context) {
    const { graph } = this;
    const { scene, looks, featured, palette, network, surface } = graph;
    const { centre, scale } = this.projection();
    const onMap = (/** @type {Point} */ { x, y }) => ({
      x: (x - centre.x) * scale + WIDTH / 2,
      y: (y - centre.y) * scale + HEIGHT / 2,
    });
    context.setTransform(RESOLUTION, 0, 0, RESOLUTION, 0, 0);
    context.clearRect(0, 0, WIDTH, HEIGHT);
    for (const { id } of scene.nodes) {
      const { x, y } = onMap(graph.position(id));
      context.fillStyle = palette[looks[id]?.outline ?? "edge"];
      context.fillRect(x - 0.8, y - 0.8, 1.6, 1.6);
    }

    const corner = onMap(network.DOMtoCanvas({ x: 0, y: 0 }));
    const shrink = scale / network.getScale();
    context.strokeStyle = palette.text;
    context.lineWidth = 1.2;
    context.strokeRect(
      corner.x,
      corner.y,
      surface.clientWidth * shrink,
      surface.clientHeight * shrink,
    );

    if (!featured.length) return;
    const { x, y } = onMap(graph.position(featured[0]));
    context.fillStyle = palette.current;
    context.beginPath();
    context.arc(x, y, 4, 0, 2 * Math.PI);
    context.fill();
  }

  /**
   * Return the point of the scene that is in the middle of the map, and the map's zoom.
   * @private
   */
  projection() {
    const { x, y, width, height } = this.graph.camera.extent();
    return { centre: { x, y }, scale: Math.min(WIDTH / width, HEIGHT / height) };
  }

  /**
   * @private
   * @param {PointerEvent} event
   */
  moveView({ buttons, offsetX, offsetY }) {
    if (!buttons) return;
    const { centre, scale } = this.projection();
    this.graph.camera.moveTo({
      x: centre.x + (offsetX - WIDTH / 2) / scale,
      y: centre.y + (offsetY - HEIGHT / 2) / scale,
    });
  }

  /** @private */
  toggleFollowing() {
    const { camera } = this.graph;
    camera.follows = !camera.follows;
    camera.follow();
    this.graph.redraw();
  }
}
