// Renders the blocks of explorer/view/blocks.py.

import { askable, button, element, replaceKeepingFocus, setPressed, textInput } from "./dom.js";
import { renderChain, renderCounter, renderDots } from "./entries.js";
import { renderPlot, shape } from "./plot.js";
import { drawUnlessPressed } from "./pressing.js";
import { renderScale } from "./scale.js";
import { renderTiming } from "./timing.js";
import { shownEntries } from "./witness-text.js";

const LONGEST_UNBROKEN = 14;
const QUIET_ZONE = 4;
const SIZES = ["", "93%", "86%", "79%"];

/** @type {WeakMap<HTMLElement, {size: number, length: number, width: number}>} */
const fitted = new WeakMap();

/**
 * @param {HTMLElement} container
 * @param {Block[]} blocks
 * @param {Act} act
 */
export function showBlocks(container, blocks, act) {
  drawUnlessPressed(container, () => replaceBlocks(container, blocks, act));
}

/** @type {typeof showBlocks} */
function replaceBlocks(container, blocks, act) {
  replaceKeepingFocus(container, renderBlocks(blocks, act));
  shrinkToFit(container);
  // So that the keyboard can scroll it.
  container.tabIndex = container.scrollHeight > container.clientHeight + 1 ? 0 : -1;
  const wanted = container.querySelector("[data-steps]");
  if (wanted instanceof HTMLElement) wanted.focus();
}

/**
 * @param {Block[]} blocks
 * @param {Act} act
 */
export function renderBlocks(blocks, act) {
  return blocks.map((block) => renderBlock(block, act));
}

/** @param {Span[]} spans with nothing to press */
export function renderSpans(spans) {
  return spans.map((span) => renderSpan(span, () => {}));
}

/**
 * Smaller type reads better than a scroll bar, up to a point.
 * @param {HTMLElement} container
 */
function shrinkToFit(container) {
  const parts = [container, ...container.querySelectorAll(".table")];
  const overflows = (/** @type {Element} */ part) =>
    part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 1;
  // Measuring is dear, and type that changes size at every step flickers: grow only for less text.
  const { length } = container.textContent ?? "";
  const last = fitted.get(container);
  const isKept = last && length > 0.75 * last.length && last.width === container.clientWidth;
  let size = isKept ? last.size : 0;
  container.style.fontSize = SIZES[size];
  const smallest = innerWidth < 600 || innerHeight < 500 ? 1 : SIZES.length - 1;
  while (size < smallest && parts.some(overflows)) container.style.fontSize = SIZES[++size];
  if (!isKept || size !== last.size)
    fitted.set(container, { size, length, width: container.clientWidth });
}

/**
 * @param {Block} block
 * @param {Act} act
 */
function renderBlock(block, act) {
  const spans = (/** @type {Span[]} */ own) => own.map((span) => renderSpan(span, act));
  switch (block.kind) {
    case "table": {
      const head = block.head.map((/** @type {string} */ text) => element("th", "", text));
      const rows = block.rows.map((/** @type {Span[][]} */ cells, /** @type {number} */ row) => {
        const own = cells.map((cell) => element("td", "", ...spans(cell)));
        return element("tr", row === block.chosen ? "chosen" : "", ...own);
      });
      return element("div", "table", element("table", "", element("tr", "", ...head), ...rows));
    }
    case "field":
      return renderField(block, act);
    case "radio":
    case "switch": {
      const control = button(block.label, "", () => act(block.action));
      Object.assign(control, { className: "option", role: block.kind, ariaChecked: `${block.on}` });
      if (block.caption) control.append(element("span", "aside", block.caption));
      return control;
    }
    case "address":
      return renderAddress(block);
    case "code":
      return renderCode(block.rows);
    case "counter":
      return renderCounter(block, spans);
    case "chain":
      return renderChain(block, spans);
    case "dots":
      return renderDots(block, spans);
    case "scale": {
      const onMeasure = (/** @type {string} */ text) => act({ ...block.action, text });
      return renderScale(block.scale, spans, block.action ? { onMeasure } : {});
    }
    case "timing":
      return renderTiming(/** @type {any} */ (block));
    case "plot":
      return renderPlot(
        /** @type {any} */ (block),
        block.action && ((x) => act({ ...block.action, x })),
      );
    default:
      return element(block.kind === "heading" ? "h2" : "p", block.kind, ...spans(block.spans));
  }
}

/**
 * @param {Block} block
 * @param {Act} act
 */
function renderField(block, act) {
  const input = textInput(block.label, block.value);
  input.placeholder = " ";
  input.toggleAttribute("data-steps", block.focus);
  const label = element("label", "", block.label, input);
  const form = element("form", "field", label, element("button", "", block.submit));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act({ ...block.action, text: input.value });
  });
  return form;
}

/** @param {string[]} rows of a QR code, which is black on white in both themes */
function renderCode(rows) {
  const side = rows.length + 2 * QUIET_ZONE;
  const dots = rows.flatMap((row, y) =>
    [...row].map((own, x) => (own === "1" ? `M${x} ${y}h1v1h-1z` : "")),
  );
  const viewBox = `${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`;
  const code = shape("svg", { viewBox, role: "img", "aria-label": "A QR code of the link" });
  code.append(shape("path", { d: dots.join("") }));
  return element("div", "code", code);
}

/** @param {Block} block */
function renderAddress({ label, url }) {
  const input = textInput(label, url);
  input.readOnly = true;
  const copy = button("Copy", "Copy the link", () => {
    input.select();
    // Unlike the clipboard API, this works over plain HTTP, as a class server is.
    if (document.execCommand("copy")) copy.textContent = "Copied";
  });
  return element("div", "field", input, copy);
}

/**
 * @param {Span} span
 * @param {Act} act
 * @returns {Node | string}
 */
function renderSpan(span, act) {
  if (typeof span === "string") return span;
  const { action, kind, mark, text } = span;
  if (action && span.choices) {
    const choices = Object.entries(span.choices).map(
      ([key, title]) => new Option(title, key, false, key === span.chosen),
    );
    const list = Object.assign(element("select", "", ...choices), { ariaLabel: text });
    list.addEventListener("change", () => act({ ...action, text: list.value }));
    return list;
  }
  if (action) {
    const control = button(text, "", () => act(action));
    control.className = kind;
    if (span.on) setPressed(control, true);
    return control;
  }
  if (kind === "term")
    return askable(element("span", /^[⊏⊐⊑=]$/.test(text) ? "term sign" : kind, text), {
      term: span.term,
    });
  if (kind !== "witness") return element("span", kind, text);
  const shown = shownEntries(text, mark);
  const comma = () =>
    shown.entries.join().length > LONGEST_UNBROKEN ? [",", element("wbr")] : [","];
  const entries = shown.entries.map((own, i) =>
    i === shown.mark ? element("mark", "", own) : own,
  );
  const parts = entries.flatMap((entry, i) => (i ? [...comma(), entry] : [entry]));
  return askable(element("span", kind, ...parts), { witness: text });
}
