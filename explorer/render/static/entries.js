// The blocks that lay a witness out entry by entry: the counter, the chain and the dots.

import { askable, element } from "./dom.js";

const MOST_BESIDE_THEIR_WORDS = 4;

/** @typedef {(block: Block, spans: (own: Span[]) => (Node | string)[]) => HTMLElement} Renderer */

/** @type {Renderer} */
export function renderCounter({ cells, witness }, spans) {
  const own = cells.map((/** @type {[Span, string, boolean]} */ [entry, name, isMarked]) =>
    element("div", isMarked ? "marked" : "", ...spans([entry]), element("small", "", name)),
  );
  return element("div", "counter", askable(element("div", "", ...own), { witness }));
}

/** @type {Renderer} */
export function renderChain({ names, rows, isCut, term, fill }, spans) {
  const heads = names.map((/** @type {string} */ name, /** @type {number} */ i) =>
    element("small", "", i === 0 && isCut ? `…${name}` : name),
  );
  const head = element("div", "entries names", ...heads);
  head.dataset.term = term;
  const chain = element("div", "chain", head);
  for (const { words, witness, cells } of rows) {
    const entries = cells.map((/** @type {[Span, boolean]} */ [entry, isChanged]) =>
      element("span", isChanged ? "changed" : "", ...spans([entry])),
    );
    const whole = cells.length ? entries : [element("span", `entry ${fill} whole`, witness)];
    const shown = askable(element("div", "entries", ...whole), { witness });
    chain.append(element("div", "link", element("p", "", ...spans(words)), shown));
  }
  const texts = rows.flatMap((/** @type {any} */ row) =>
    row.cells.map((/** @type {any} */ [own]) => own.text),
  );
  chain.classList.toggle("wide", names.length > MOST_BESIDE_THEIR_WORDS);
  chain.style.setProperty("--count", String(names.length || 2));
  chain.style.setProperty(
    "--digits",
    String(Math.max(1, ...texts.map((/** @type {string} */ own) => own.length))),
  );
  return chain;
}

/** @type {Renderer} */
export function renderDots({ names, colours, rows }, spans) {
  /** @type {(title: Span[], cells: HTMLElement[], note?: string) => HTMLElement} */
  const row = (title, cells, note = "") =>
    element("tr", "", element("td", "", ...spans(title)), ...cells, element("td", "aside", note));
  const plain = (/** @type {Span[]} */ own) =>
    own.map((span) => element("td", "", ...spans([span])));
  const table = element("table", "");
  if (names.length) table.append(row(["vertex"], plain(names)));
  table.append(row(["colours read"], plain(colours)));
  for (const { words, fill, dots, note } of rows) {
    const cells = colours.map((/** @type {Span} */ _, /** @type {number} */ place) => {
      const cell = element("td", "", dots.includes(place) ? "●" : "");
      if (dots[0] <= place && place <= dots.at(-1)) cell.style.background = `var(--${fill})`;
      return cell;
    });
    table.append(row(words, cells, note));
  }
  return element("div", "table dots", table);
}
