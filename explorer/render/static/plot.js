import { clamp, element } from "./dom.js";

const SVG = "http://www.w3.org/2000/svg";
/** The lines are drawn on a square of this side, which is then stretched. */
const SIDE = 1000;

/**
 * Draws the `plot` of explorer/view/plot.py.
 * @param {Plot} plot
 * @param {(x: number) => void} [onPick]
 */
export function renderPlot({ x: xAxis, y: yAxis, series, marker }, onPick) {
  const [across, up] = [share(xAxis), share(yAxis)];
  const x = (/** @type {number} */ at) => +(SIDE * across(at)).toFixed(1);
  const y = (/** @type {number} */ at) => +(SIDE * (1 - up(at))).toFixed(1);
  const lines = shape("svg", { viewBox: `0 0 ${SIDE} ${SIDE}`, preserveAspectRatio: "none" });
  for (const [at, text] of yAxis[1].filter(([, own]) => own))
    lines.append(shape("path", { class: "grid", d: `M0 ${y(at)}H${SIDE}`, "data-tick": text }));
  if (marker !== null)
    lines.append(shape("path", { class: "marker", d: `M${x(marker)} 0V${SIDE}` }));
  for (const [label, points, colour, style] of series) {
    const isStepped = style.includes("stepped");
    const joint = (/** @type {number[]} */ [a, b], /** @type {number} */ i) =>
      i && isStepped ? `H${x(a)}V${y(b)}` : `${i ? "L" : "M"}${x(a)} ${y(b)}`;
    const stroke = `stroke: var(--${colour})`;
    const d = points.map(joint).join("");
    lines.append(shape("path", { class: style, style: stroke, d, "data-series": label }));
    if (style.includes("dotted")) {
      const dots = points.map(([a, b]) => `M${x(a)} ${y(b)}h0`).join("");
      lines.append(shape("path", { class: "dots", style: stroke, d: dots }));
    }
  }
  const area = element("div", "area");
  area.append(lines, ...labels(xAxis, "x", across), ...labels(yAxis, "y", up));
  if (onPick) {
    const [first, last] = ends(xAxis);
    area.classList.add("picks");
    area.addEventListener("click", ({ clientX }) => {
      const { left, width } = area.getBoundingClientRect();
      onPick(Math.round(first + clamp((clientX - left) / width, 0, 1) * (last - first)));
    });
  }
  const keys = series.filter(([label, , , style]) => label && !style.includes("unlisted"));
  const legend = [...new Map(keys.map((own) => [own[0], own])).values()].map(
    ([label, , colour, style]) => {
      const swatch = element("i", style);
      swatch.style.borderColor = `var(--${colour})`;
      return element("span", "", swatch, label);
    },
  );
  const head = element("p", "caption", element("span", "", yAxis[0]), ...legend);
  const box = element("div", "plot", head, area, element("p", "x-title", xAxis[0]));
  const longest = Math.max(...yAxis[1].map(([, text, isHidden]) => (isHidden ? 0 : text.length)));
  box.style.setProperty("--longest", String(longest));
  return box;
}

/** @param {Axis} axis */
function ends([, ticks]) {
  return [ticks[0][0], ticks[ticks.length - 1][0]];
}

/** @param {Axis} axis */
function share(axis) {
  const [first, last] = ends(axis);
  return (/** @type {number} */ at) => (at - first) / (last - first || 1);
}

/**
 * @param {Axis} axis
 * @param {"x" | "y"} name
 * @param {(at: number) => number} shareOf
 */
function labels([, ticks, holdsWitnesses], name, shareOf) {
  return ticks
    .filter(([, text, isHidden]) => text && !isHidden)
    .map(([at, text]) => {
      const label = element("span", `tick ${name} ${holdsWitnesses ? "witness" : ""}`, text);
      label.style[name === "x" ? "left" : "bottom"] = `${100 * shareOf(at)}%`;
      if (holdsWitnesses) label.dataset.witness = text;
      return label;
    });
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 */
export function shape(tag, attributes) {
  const built = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) built.setAttribute(name, value);
  return built;
}
