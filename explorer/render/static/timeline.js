import { element } from "./dom.js";
import { renderPlot } from "./plot.js";
import { shownEntries } from "./witness-text.js";

const MOST_STEPS = 70;
const LEAST_LABEL_DISTANCE = 0.11;
const MOST_IN_FULL = 30;
const MOST_FEATURED = 3;

/** Each vertex's measure over the steps near by. Python has put the measures in order. */
export class Timeline {
  box = element("div", "timeline");

  /** @param {(step: number) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
  }

  /**
   * @param {import("./frames.js").Frames} frames
   * @param {number} step
   * @param {SceneNode[]} nodes
   * @param {{title: string, featured: number[], hidesFuture: boolean}} options
   */
  show(frames, step, nodes, { title, featured, hidesFuture }) {
    const [begin, end] = frames.chapter(step);
    const first = Math.max(begin, Math.min(step - MOST_STEPS / 2, end - MOST_STEPS));
    const last = Math.min(end, first + MOST_STEPS);
    const all = frames.lines(first, hidesFuture ? step : last);
    const bold = featured.slice(0, MOST_FEATURED);
    // Hundreds of flat lines would only be a grey block, and slow.
    const matters = (/** @type {typeof all[0]} */ { slot, points }) =>
      bold.includes(slot) || points[0][1] !== points[points.length - 1][1];
    const lines = all.length > MOST_IN_FULL && all.some(matters) ? all.filter(matters) : all;
    const used = new Set(frames.fixedLevels);
    for (const { points } of lines) for (const [, text] of points) used.add(text);
    const levels = frames.levels.filter((text) => used.has(text));
    this.box.hidden = !lines.length;
    if (!lines.length) return;

    const heights = new Map(levels.map((text, height) => [text, height]));
    /** @type {Series[]} */
    const series = lines
      .toSorted((a, b) => Number(bold.includes(a.slot)) - Number(bold.includes(b.slot)))
      .map(({ slot, points }) => ({
        label: nodes[slot].name,
        points: points.map(([at, text]) => [at, heights.get(text) ?? 0]),
        colour: bold.includes(slot) ? "current" : "edge",
        style: bold.includes(slot) ? "stepped thick" : "stepped faint unlisted",
      }));
    const now = bold.map((slot) => heights.get(frames.at(step)?.measures[slot] ?? "") ?? 0);
    const labelled = spreadOut([levels.length - 1, ...now, ...levels.keys()], levels.length - 1);
    const isTicked = (/** @type {number} */ i) =>
      levels.length <= MOST_IN_FULL || labelled.includes(i);
    /** @type {Axis} */
    const y = {
      title,
      ticks: levels.map((text, i) => ({
        at: i,
        text: isTicked(i) ? shownEntries(text).entries.join() : "",
        isLabelHidden: !labelled.includes(i),
      })),
      holdsWitnesses: false,
    };
    const plot = renderPlot({ x: stepAxis(first, last), y, series, marker: step }, this.onPick);
    plot.style.setProperty("--faintness", lines.length > MOST_IN_FULL ? "0.25" : "1");
    this.box.replaceChildren(plot);
  }
}

/**
 * As many as have room, the most wanted first.
 * @param {number[]} wanted
 * @param {number} span
 */
function spreadOut(wanted, span) {
  /** @type {number[]} */
  const kept = [];
  for (const own of wanted)
    if (kept.every((other) => Math.abs(own - other) > LEAST_LABEL_DISTANCE * span)) kept.push(own);
  return kept;
}

/** @type {(first: number, last: number) => Axis} */
function stepAxis(first, last) {
  const most = last > 9999 ? 3 : 7;
  const spacing = [1, 2, 5, 10, 20, 50].find((own) => (last - first) / own <= most) ?? 50;
  const steps = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const ticks = steps.map((at) => ({
    at,
    text: at % spacing || !at ? "" : at === spacing ? `step ${at}` : String(at),
  }));
  return { title: "", ticks, holdsWitnesses: false };
}
