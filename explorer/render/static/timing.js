// Draws the timing diagram of explorer/view/timing.py. It is a table, so it can be read out too.

import { element } from "./dom.js";

/** The player's name and the signal's come before the first round. */
const HEADING_COLUMNS = 2;

/** @param {TimingBlock} timing */
export function renderTiming({ states, groups, loop, current, note }) {
  /** @type {(cell: HTMLElement, round: number) => HTMLElement} */
  const markColumn = (cell, round) => {
    cell.classList.toggle("looped", loop !== null && loop.start <= round && round < loop.stop);
    cell.classList.toggle("now", round === current);
    return cell;
  };
  const rounds = states.map((state, round) =>
    markColumn(element("th", "", `${round + 1} `, element("small", "", state)), round),
  );
  const corner = spanning(element("th", "name", "round and state"), HEADING_COLUMNS);
  const head = element("tr", "", corner, ...rounds);
  const bodies = groups.map(({ player, signals }) => {
    const rows = signals.map(({ name, values }) => {
      const heading = Object.assign(element("th", "name", name), { scope: "row", title: name });
      const cells = values.map((value, round) =>
        markColumn(renderValue(value, values[round - 1]), round),
      );
      return element("tr", "", heading, ...cells);
    });
    rows[0].prepend(Object.assign(element("th", "player", player), { rowSpan: rows.length }));
    return element("tbody", player, ...rows);
  });
  const table = element("table", "", element("thead", "", head), ...bodies);
  table.ariaLabel = "Signals in each round";
  if (loop) {
    const blank = spanning(element("td"), HEADING_COLUMNS + loop.start);
    const mark = spanning(element("th", "loop", "↺ loop"), loop.stop - loop.start);
    head.before(element("tr", "", blank, mark));
  }
  const box = element("div", "timing", table);
  if (note) box.append(element("p", "aside", note));
  requestAnimationFrame(() => scrollToCurrentRound(box));
  return box;
}

/** @param {HTMLElement} box */
function scrollToCurrentRound(box) {
  const heading = box.querySelector("th.now");
  if (heading instanceof HTMLElement)
    box.scrollLeft = heading.offsetLeft + 2 * heading.offsetWidth - box.clientWidth;
}

/**
 * Return the cell of a signal in one round.
 * @param {boolean | null} value null if it does not matter
 * @param {boolean | null | undefined} previous its value in the round before
 */
function renderValue(value, previous) {
  if (value === null)
    return element("td", "", element("i", "free", element("span", "unseen", "either")));
  const wave = value ? element("i", "on", "1") : element("i", "off", "0");
  wave.classList.toggle("turns", previous === !value);
  return element("td", "", wave);
}

/**
 * Make a cell span some columns, and return it.
 * @param {HTMLTableCellElement} cell
 * @param {number} columns
 */
function spanning(cell, columns) {
  cell.colSpan = columns;
  return cell;
}
