import { clamp, element } from "./dom.js";
import { shape } from "./plot.js";

const tint = (/** @type {string} */ colour) =>
  `color-mix(in srgb, var(--${colour}) 65%, var(--paper))`;

/** A chart of the whole run behind the scrubber: see explorer/view/run_chart.py. */
export class RunChartView {
  picture = element("div", "run-chart");
  /** @type {RunChart | null} */
  chart = null;

  /** @param {HTMLInputElement} scrubber */
  constructor(scrubber) {
    this.box = element("div", "scrubbing", this.picture, scrubber);
    scrubber.addEventListener("pointermove", ({ clientX }) => {
      const { left, width } = this.picture.getBoundingClientRect();
      scrubber.title = this.wordsAt(clamp((clientX - left) / width, 0, 1));
    });
  }

  /** @param {RunChart | null} chart */
  show(chart) {
    if (chart === this.chart) return;
    this.chart = chart;
    this.box.classList.toggle("charted", chart !== null);
    if (!chart) return this.picture.replaceChildren();
    const { areas, phases, vertices } = chart;
    const columns = areas[0].counts.length - 1;
    const drawing = shape("svg", { viewBox: `0 0 ${columns} 100`, preserveAspectRatio: "none" });
    for (const [place, { name, colour, counts: own, standsOnNext }] of areas.entries()) {
      const counts = own.map((count, i) => count + (standsOnNext ? areas[place + 1].counts[i] : 0));
      // A single vertex must show, as the first win is what people look for.
      const height = (/** @type {number} */ count) => count && 8 + (80 * count) / vertices;
      const steps = counts.map((count, column) => `V${100 - height(count)}H${column}`).join("");
      const style = `fill: ${tint(colour)}`;
      drawing.append(shape("path", { d: `M0 100${steps}V100z`, style, "data-area": name }));
    }
    for (const { first, last, colour } of phases) {
      const d = `M${first} 0h${Math.max(last - first, columns / 400)}v10H${first}z`;
      drawing.append(shape("path", { d, style: `fill: var(--${colour})`, class: "phase" }));
    }
    const keys = areas.map(({ name, colour }) => {
      const swatch = element("i");
      swatch.style.background = tint(colour);
      return element("span", "", swatch, name);
    });
    const others = phases.length ? [element("span", "", "phases on top")] : [];
    this.picture.replaceChildren(drawing, element("p", "", "vertices:", ...keys, ...others));
  }

  /**
   * @private
   * @param {number} share
   */
  wordsAt(share) {
    if (!this.chart) return "";
    const { areas, last, vertices } = this.chart;
    const columns = areas[0].counts.length - 1;
    const column = Math.round(share * columns);
    const counts = areas.map(
      ({ name, counts: own }) => `${own[column].toLocaleString("en")} ${name}`,
    );
    const step = Math.floor((column * last) / columns).toLocaleString("en");
    return `By step ${step}, of ${vertices.toLocaleString("en")} vertices: ${counts.join(", ")}`;
  }
}
