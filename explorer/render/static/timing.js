// Draws the timing diagram of explorer/view/timing.py. It is a table, so it can be read out too.

import { element } from "./dom.js";

/**
 * @typedef {[name: string, values: (boolean | null)[]]} Signal null where it does not matter
 * @typedef {{states: string[], groups: {player: string, rows: Signal[]}[],
 *   loop: [number, number] | null, current: number | null, note: string}} Timing
 */

/** @param {Timing} timing */
export function renderTiming({ states, groups, loop, current, note }) {
  /** @type {(cell: HTMLElement, round: number) => HTMLElement} */
  const inColumn = (cell, round) => {
    cell.classList.toggle("looped", loop !== null && loop[0] <= round && round < loop[1]);
    cell.classList.toggle("now", round === current);
    return cell;
  };
  const rounds = states.map((state, round) =>
    inColumn(element("th", "", `${round + 1} `, element("small", "", state)), round),
  );
  const head = element("tr", "", spanning(element("th", "name", "round and state"), 2), ...rounds);
  const bodies = groups.map(({ player, rows }) => {
    const lines = rows.map(([name, values]) => {
      const heading = Object.assign(element("th", "name", name), { scope: "row", title: name });
      const cells = values.map((value, round) => inColumn(level(value, values[round - 1]), round));
      return element("tr", "", heading, ...cells);
    });
    const who = Object.assign(element("th", "player", player), { rowSpan: rows.length });
    lines[0].prepend(who);
    return element("tbody", player, ...lines);
  });
  const table = element("table", "", element("thead", "", head), ...bodies);
  table.ariaLabel = "Signals in each round";
  if (loop) {
    const mark = spanning(element("th", "loop", "↺ loop"), loop[1] - loop[0]);
    head.before(element("tr", "", spanning(element("td"), 2 + loop[0]), mark));
  }
  const box = element("div", "timing", table, ...(note ? [element("p", "aside", note)] : []));
  requestAnimationFrame(() => {
    const now = box.querySelector("th.now");
    if (now instanceof HTMLElement)
      box.scrollLeft = now.offsetLeft + 2 * now.offsetWidth - box.clientWidth;
  });
  return box;
}

/**
 * @param {boolean | null} value
 * @param {boolean | null | undefined} before
 */
function level(value, before) {
  const wave = element("i", value === null ? "free" : value ? "on" : "off");
  wave.append(value === null ? element("span", "unseen", "either") : String(Number(value)));
  wave.classList.toggle("turns", before === !value && value !== null);
  return element("td", "", wave);
}

/**
 * @param {HTMLElement} cell
 * @param {number} colSpan
 */
function spanning(cell, colSpan) {
  return Object.assign(cell, { colSpan });
}
