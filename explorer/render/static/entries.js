// The blocks that lay a witness out entry by entry: the counter, the chain and the dots.

import { askable, element } from "./dom.js";

/** A chain with more columns has each row under its words. */
const MOST_BESIDE_THEIR_WORDS = 4;

/**
 * @param {CounterBlock} counter
 * @param {SpanRenderer} renderSpans
 */
export function renderCounter({ cells, witness }, renderSpans) {
  const boxes = cells.map(({ entry, caption, isMarked }) => {
    const content = [...renderSpans([entry]), element("small", "", caption)];
    return element("div", isMarked ? "marked" : "", ...content);
  });
  return element("div", "counter", askable(element("div", "", ...boxes), { witness }));
}

/**
 * @param {ChainBlock} chain
 * @param {SpanRenderer} renderSpans
 */
export function renderChain({ names, rows, isCut, term, topFill }, renderSpans) {
  const headings = names.map((name, column) =>
    element("small", "", column === 0 && isCut ? `…${name}` : name),
  );
  const head = element("div", "entries names", ...headings);
  head.dataset.term = term;
  const chain = element("div", "chain", head);
  for (const { words, witness, cells } of rows) {
    const entries = element("div", "entries");
    for (const { entry, isChanged } of cells)
      entries.append(element("span", isChanged ? "changed" : "", ...renderSpans([entry])));
    if (!cells.length) entries.append(element("span", `entry ${topFill} whole`, witness));
    const sentence = element("p", "", ...renderSpans(words));
    chain.append(element("div", "link", sentence, askable(entries, { witness })));
  }
  const lengths = rows.flatMap(({ cells }) => cells.map(({ entry }) => entry.text.length));
  chain.classList.toggle("wide", names.length > MOST_BESIDE_THEIR_WORDS);
  chain.style.setProperty("--count", String(names.length || 2));
  chain.style.setProperty("--digits", String(Math.max(1, ...lengths)));
  return chain;
}

/**
 * @param {DotsBlock} dots
 * @param {SpanRenderer} renderSpans
 */
export function renderDots({ names, colours, rows }, renderSpans) {
  const textCell = (/** @type {Span[]} */ ...spans) => element("td", "", ...renderSpans(spans));
  /** @type {(title: Span[], cells: HTMLElement[], note?: string) => HTMLElement} */
  const tableRow = (title, cells, note = "") =>
    element("tr", "", textCell(...title), ...cells, element("td", "aside", note));

  const table = element("table");
  const nameCells = names.map((name) => textCell(name));
  const colourCells = colours.map((colour) => textCell(colour));
  if (names.length) table.append(tableRow(["vertex"], nameCells));
  table.append(tableRow(["colours read"], colourCells));
  for (const { words, fill, dots, note } of rows) {
    const cells = colours.map((_, column) => {
      const cell = element("td", "", dots.includes(column) ? "●" : "");
      const isWithinGroup = dots[0] <= column && column <= dots[dots.length - 1];
      if (isWithinGroup) cell.style.background = `var(--${fill})`;
      return cell;
    });
    table.append(tableRow(words, cells, note));
  }
  return element("div", "table dots", table);
}
