import { clamp, element } from "./dom.js";
import { shape } from "./plot.js";

/** A RunChartView draws a chart of the whole run behind the scrubber. */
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

  /**
   * Draw a chart, or with null draw none.
   * @param {RunChart | null} chart
   */
  show(chart) {
    if (chart === this.chart) return;
    this.chart = chart;
    this.box.classList.toggle("charted", chart !== null);
    if (chart) this.picture.replaceChildren(renderDrawing(chart), renderLegend(chart));
    else this.picture.replaceChildren();
  }

  /**
   * Return the tooltip for a point on the scrubber.
   * @private
   * @param {number} share of the scrubber's width, from 0 to 1
   */
  wordsAt(share) {
    if (!this.chart) return "";
    const { areas, last, vertices } = this.chart;
    const column = Math.round(share * lastColumn(this.chart));
    const counts = areas.map((area) => `${area.counts[column].toLocaleString("en")} ${area.name}`);
    const step = Math.floor((column * last) / lastColumn(this.chart)).toLocaleString("en");
    return `By step ${step}, of ${vertices.toLocaleString("en")} vertices: ${counts.join(", ")}`;
  }
}

/**
 * Return the chart as an SVG that is 100 high: the areas from below, and the phases along the top.
 * @param {RunChart} chart
 */
function renderDrawing(chart) {
  const { areas, phases, vertices } = chart;
  const width = lastColumn(chart);
  const drawing = shape("svg", { viewBox: `0 0 ${width} 100`, preserveAspectRatio: "none" });
  // A single vertex must show, as the first win is what people look for.
  const heightOf = (/** @type {number} */ count) => (count ? 8 + (80 * count) / vertices : 0);
  for (const [number, area] of areas.entries()) {
    const stairs = area.counts.map((count, column) => {
      const below = area.standsOnNext ? areas[number + 1].counts[column] : 0;
      return `V${100 - heightOf(below + count)}H${column}`;
    });
    const d = `M0 100${stairs.join("")}V100z`;
    drawing.append(
      shape("path", { d, style: `fill: ${tint(area.colour)}`, "data-area": area.name }),
    );
  }
  for (const { first, last, colour } of phases) {
    const d = `M${first} 0h${Math.max(last - first, width / 400)}v10H${first}z`;
    drawing.append(shape("path", { d, style: `fill: var(--${colour})`, class: "phase" }));
  }
  return drawing;
}

/**
 * Return the line that says what the chart's colours stand for.
 * @param {RunChart} chart
 */
function renderLegend({ areas, phases }) {
  const legend = element("p", "", "vertices:");
  for (const { name, colour } of areas) {
    const swatch = element("i");
    swatch.style.background = tint(colour);
    legend.append(element("span", "", swatch, name));
  }
  if (phases.length) legend.append(element("span", "", "phases on top"));
  return legend;
}

/**
 * Return the number of the chart's last column. The first is 0.
 * @param {RunChart} chart
 */
function lastColumn({ areas }) {
  return areas[0].counts.length - 1;
}

/**
 * Return a paler form of a colour of the palette, in CSS.
 * @param {string} colour
 */
function tint(colour) {
  return `color-mix(in srgb, var(--${colour}) 65%, var(--paper))`;
}
