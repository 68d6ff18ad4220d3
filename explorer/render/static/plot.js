// Draws the plots of explorer/view/plot.py, and the timeline.

import { clamp, element } from "./dom.js";

const SVG = "http://www.w3.org/2000/svg";
/** The lines are drawn on a square of this side, which is then stretched. */
const SIDE = 1000;

/**
 * @param {Omit<PlotBlock, "kind" | "action">} plot
 * @param {(x: number) => void} [onPick] gets the whole number nearest to a click
 */
export function renderPlot(plot, onPick) {
  const { x: xAxis, y: yAxis, series } = plot;
  const area = element("div", "area", renderLines(plot));
  area.append(...renderTicks(xAxis, "x"), ...renderTicks(yAxis, "y"));
  if (onPick) {
    const { first, last } = endsOf(xAxis);
    area.classList.add("picks");
    area.addEventListener("click", ({ clientX }) => {
      const { left, width } = area.getBoundingClientRect();
      onPick(Math.round(first + clamp((clientX - left) / width, 0, 1) * (last - first)));
    });
  }
  const head = element("p", "caption", element("span", "", yAxis.title), ...renderLegend(series));
  const box = element("div", "plot", head, area, element("p", "x-title", xAxis.title));
  const longest = Math.max(0, ...labelledTicks(yAxis).map(({ text }) => text.length));
  box.style.setProperty("--longest", String(longest));
  return box;
}

/**
 * Return the SVG with the grid, the marker and the series.
 * @param {Omit<PlotBlock, "kind" | "action">} plot
 */
function renderLines({ x: xAxis, y: yAxis, series, marker }) {
  const left = (/** @type {number} */ x) => Number((SIDE * shareOf(xAxis, x)).toFixed(1));
  const top = (/** @type {number} */ y) => Number((SIDE * (1 - shareOf(yAxis, y))).toFixed(1));
  const svg = shape("svg", { viewBox: `0 0 ${SIDE} ${SIDE}`, preserveAspectRatio: "none" });
  for (const { at, text } of yAxis.ticks.filter((tick) => tick.text))
    svg.append(shape("path", { class: "grid", d: `M0 ${top(at)}H${SIDE}`, "data-tick": text }));
  if (marker !== null)
    svg.append(shape("path", { class: "marker", d: `M${left(marker)} 0V${SIDE}` }));
  for (const { label, points, colour, style } of series) {
    const isStepped = style.includes("stepped");
    const segments = points.map(([x, y], place) => {
      if (place === 0) return `M${left(x)} ${top(y)}`;
      return isStepped ? `H${left(x)}V${top(y)}` : `L${left(x)} ${top(y)}`;
    });
    const stroke = `stroke: var(--${colour})`;
    const d = segments.join("");
    svg.append(shape("path", { class: style, style: stroke, d, "data-series": label }));
    if (style.includes("dotted")) {
      const dots = points.map(([x, y]) => `M${left(x)} ${top(y)}h0`).join("");
      svg.append(shape("path", { class: "dots", style: stroke, d: dots }));
    }
  }
  return svg;
}

/**
 * Return an entry for each label that some listed series has.
 * @param {Series[]} series
 */
function renderLegend(series) {
  const listed = series.filter(({ label, style }) => label && !style.includes("unlisted"));
  const byLabel = new Map(listed.map((line) => [line.label, line]));
  return [...byLabel.values()].map(({ label, colour, style }) => {
    const swatch = element("i", style);
    swatch.style.borderColor = `var(--${colour})`;
    return element("span", "", swatch, label);
  });
}

/**
 * @param {Axis} axis
 * @param {"x" | "y"} name
 */
function renderTicks(axis, name) {
  return labelledTicks(axis).map(({ at, text }) => {
    const label = element("span", `tick ${name} ${axis.holdsWitnesses ? "witness" : ""}`, text);
    label.style[name === "x" ? "left" : "bottom"] = `${100 * shareOf(axis, at)}%`;
    if (axis.holdsWitnesses) label.dataset.witness = text;
    return label;
  });
}

/** @param {Axis} axis */
function labelledTicks({ ticks }) {
  return ticks.filter(({ text, isLabelHidden }) => text && !isLabelHidden);
}

/** @param {Axis} axis */
function endsOf({ ticks }) {
  return { first: ticks[0].at, last: ticks[ticks.length - 1].at };
}

/**
 * Return how far along an axis a value lies, from 0 to 1.
 * @param {Axis} axis
 * @param {number} value
 */
function shareOf(axis, value) {
  const { first, last } = endsOf(axis);
  return (value - first) / (last - first || 1);
}

/**
 * Build an SVG element.
 * @param {string} tag
 * @param {Record<string, string>} attributes
 */
export function shape(tag, attributes) {
  const built = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) built.setAttribute(name, value);
  return built;
}
