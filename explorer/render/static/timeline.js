import { element } from "./dom.js";
import { renderPlot } from "./plot.js";
import { shownEntries } from "./witness-text.js";

const MOST_STEPS = 70;
/** Two labels on the axis of measures are at least this share of its length apart. */
const LEAST_LABEL_DISTANCE = 0.11;
/** With more lines or measures than this, the plot leaves some of them out. */
const MOST_IN_FULL = 30;
const MOST_BOLD_LINES = 3;

/** @typedef {import("./frames.js").Frames} Frames */
/** @typedef {import("./frames.js").MeasureLine} MeasureLine */

/** A Timeline plots each vertex's measure over the steps near by. Python orders the measures. */
export class Timeline {
  box = element("div", "timeline");

  /** @param {(step: number) => void} onPick is told of a click on a step */
  constructor(onPick) {
    this.onPick = onPick;
  }

  /**
   * Draw the plot around a step, or hide it if no vertex holds a measure there.
   * @param {Frames} frames
   * @param {number} step
   * @param {SceneNode[]} nodes
   * @param {{title: string, featured: number[], hidesFuture: boolean}} options
   */
  show(frames, step, nodes, { title, featured, hidesFuture }) {
    const [earliest, latest] = frames.stretchAround(step);
    const first = Math.max(earliest, Math.min(step - MOST_STEPS / 2, latest - MOST_STEPS));
    const last = Math.min(latest, first + MOST_STEPS);
    const boldSlots = featured.slice(0, MOST_BOLD_LINES);
    const lines = linesWorthDrawing(frames.lines(first, hidesFuture ? step : last), boldSlots);
    this.box.hidden = !lines.length;
    if (!lines.length) return;

    const measures = measuresOnAxis(frames, lines);
    const levels = new Map(measures.map((measure, level) => [measure, level]));
    const levelOf = (/** @type {string} */ measure) => levels.get(measure) ?? 0;
    const isBold = (/** @type {MeasureLine} */ line) => boldSlots.includes(line.slot);
    // The bold lines come last, to be drawn on top.
    const inDrawingOrder = [...lines.filter((line) => !isBold(line)), ...lines.filter(isBold)];
    /** @type {Series[]} */
    const series = inDrawingOrder.map((line) => ({
      label: nodes[line.slot].name,
      points: line.points.map((point) => [point.step, levelOf(point.measure)]),
      colour: isBold(line) ? "current" : "edge",
      style: isBold(line) ? "stepped thick" : "stepped faint unlisted",
    }));
    const currentLevels = boldSlots.map((slot) => levelOf(frames.at(step)?.measures[slot] ?? ""));
    const y = measureAxis(title, measures, currentLevels);
    const plot = renderPlot({ x: stepAxis(first, last), y, series, marker: step }, this.onPick);
    plot.style.setProperty("--faintness", lines.length > MOST_IN_FULL ? "0.25" : "1");
    this.box.replaceChildren(plot);
  }
}

/**
 * Return the lines to draw. Hundreds of flat ones would only be a grey block, and slow.
 * @param {MeasureLine[]} lines
 * @param {number[]} boldSlots
 */
function linesWorthDrawing(lines, boldSlots) {
  if (lines.length <= MOST_IN_FULL) return lines;
  const boldOrRising = lines.filter(
    ({ slot, points }) => boldSlots.includes(slot) || points[0].measure !== points.at(-1)?.measure,
  );
  return boldOrRising.length ? boldOrRising : lines;
}

/**
 * Return the measures that the lines reach and those that are always shown, lowest first.
 * @param {Frames} frames
 * @param {MeasureLine[]} lines
 */
function measuresOnAxis(frames, lines) {
  const wanted = new Set(frames.fixedLevels);
  for (const { points } of lines) for (const { measure } of points) wanted.add(measure);
  return frames.levels.filter((measure) => wanted.has(measure));
}

/**
 * Return the axis of measures. The top and the current levels are the first to get labels.
 * @param {string} title
 * @param {string[]} measures lowest first
 * @param {number[]} currentLevels
 * @returns {Axis}
 */
function measureAxis(title, measures, currentLevels) {
  const top = measures.length - 1;
  const labelled = spreadOut([top, ...currentLevels, ...measures.keys()], top);
  const ticks = measures.map((measure, level) => {
    const hasLabel = labelled.includes(level);
    const hasText = hasLabel || measures.length <= MOST_IN_FULL;
    const text = hasText ? shownEntries(measure).entries.join() : "";
    return { at: level, text, isLabelHidden: !hasLabel };
  });
  return { title, ticks, holdsWitnesses: false };
}

/**
 * Return as many levels as have room for a label.
 * @param {number[]} levels the most wanted first
 * @param {number} axisLength
 */
function spreadOut(levels, axisLength) {
  const leastDistance = LEAST_LABEL_DISTANCE * axisLength;
  /** @type {number[]} */
  const kept = [];
  for (const level of levels)
    if (kept.every((other) => Math.abs(level - other) > leastDistance)) kept.push(level);
  return kept;
}

/**
 * Return the axis of steps, with labels at round numbers.
 * @param {number} first
 * @param {number} last
 * @returns {Axis}
 */
function stepAxis(first, last) {
  const mostLabels = last > 9999 ? 3 : 7;
  const spacing = [1, 2, 5, 10, 20].find((gap) => (last - first) / gap <= mostLabels) ?? 50;
  const ticks = [];
  for (let step = first; step <= last; step++) {
    const label = step === spacing ? `step ${step}` : String(step);
    ticks.push({ at: step, text: step > 0 && step % spacing === 0 ? label : "" });
  }
  return { title: "", ticks, holdsWitnesses: false };
}
