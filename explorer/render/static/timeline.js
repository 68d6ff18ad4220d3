import { clamp, element } from "./dom.js";
import { NO_FRAMES } from "./frames.js";
import { readPalette } from "./paint.js";

const MOST_STEPS = 70;
const [LEFT, RIGHT, TOP, BOTTOM] = [78, 20, 9, 20];

/** Each vertex's place in the order, over the steps near by. */
export class Timeline {
  canvas = element("canvas", "timeline");
  first = 0;
  last = 0;
  frames = NO_FRAMES;
  step = 0;
  /** @type {SceneNode[]} */
  featured = [];

  /** @param {(step: number) => void} onPick */
  constructor(onPick) {
    this.canvas.title = "Each line is a vertex’s place in the ⊑ order. Click to go to a step.";
    this.canvas.addEventListener("click", ({ offsetX }) => {
      const along = (offsetX - LEFT) / (this.canvas.clientWidth - LEFT - RIGHT);
      onPick(Math.round(this.first + clamp(along, 0, 1) * (this.last - this.first)));
    });
    new ResizeObserver(() => this.paint()).observe(this.canvas);
  }

  /**
   * @param {import("./frames.js").Frames} frames
   * @param {number} step
   * @param {SceneNode[]} featured
   */
  show(frames, step, featured) {
    this.frames = frames;
    this.step = step;
    this.featured = featured.slice(0, 3);
    this.first = Math.max(frames.first, Math.min(step - MOST_STEPS / 2, frames.last - MOST_STEPS));
    this.last = Math.min(frames.last, this.first + MOST_STEPS);
    this.paint();
  }

  /** @private */
  paint() {
    const { canvas, frames, first, last, step } = this;
    const [context, now] = [canvas.getContext("2d"), frames.at(step)];
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!context || !now || !width) return;
    const palette = readPalette(canvas);
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    context.scale(devicePixelRatio, devicePixelRatio);
    const count = now.places.length;
    const x = (/** @type {number} */ at) =>
      LEFT + ((at - first) / (last - first || 1)) * (width - LEFT - RIGHT);
    const y = (/** @type {number} */ place) =>
      height - BOTTOM - ((place - 1) / (count - 1 || 1)) * (height - TOP - BOTTOM);

    /** @type {(slots: number[], colour: string, lineWidth: number) => void} */
    const lines = (slots, colour, lineWidth) => {
      context.beginPath();
      for (const slot of slots) {
        for (let at = first, isDown = false; at <= last; at++) {
          const place = frames.at(at)?.places[slot] ?? 0;
          if (place) context[isDown ? "lineTo" : "moveTo"](x(at), y(place));
          isDown = place > 0;
        }
      }
      Object.assign(context, { strokeStyle: colour, lineWidth, lineJoin: "round" });
      context.stroke();
    };

    context.fillStyle = palette.selected;
    context.fillRect(x(step) - 4, 0, 8, height - BOTTOM + 4);
    context.globalAlpha = count > 30 ? 0.3 : 0.6;
    lines([...now.places.keys()], palette.edge, 1);
    context.globalAlpha = 1;
    lines(
      this.featured.map(({ id }) => id),
      palette.current,
      3,
    );

    const font = getComputedStyle(canvas).fontFamily;
    Object.assign(context, { font: `13px ${font}`, fillStyle: palette.muted });
    context.textBaseline = "middle";
    context.fillText(`place #${count}`, 6, TOP);
    context.fillText("place #1", 6, height - BOTTOM);
    context.textAlign = "center";
    const spacing = (last - first > 24 ? 5 : 1) * (last > 9999 ? 2 : 1);
    for (let at = Math.ceil(first / spacing) * spacing; at <= last; at += spacing) {
      context.fillText(String(at), x(at), height - 7);
    }
    const side = x(step) > width / 2 ? -1 : 1;
    Object.assign(context, { font: `700 15px ${font}`, fillStyle: palette.current });
    Object.assign(context, { strokeStyle: palette.paper, textAlign: side < 0 ? "right" : "left" });
    for (const { id, name } of this.featured.filter((node) => now.places[node.id])) {
      context.strokeText(name, x(step) + 8 * side, y(now.places[id]));
      context.fillText(name, x(step) + 8 * side, y(now.places[id]));
    }
  }
}
