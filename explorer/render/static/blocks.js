// Renders the spans and blocks of explorer/view/block_types.py.

import { askable, button, element, replaceKeepingFocus, setPressed, textInput } from "./dom.js";
import { renderChain, renderCounter, renderDots } from "./entries.js";
import { renderPlot, shape } from "./plot.js";
import { drawUnlessPressed } from "./pressing.js";
import { renderScale } from "./scale.js";
import { renderTiming } from "./timing.js";
import { shownEntries } from "./witness-text.js";

/** In characters. A longer witness may break after a comma. */
const LONGEST_UNBROKEN = 14;
/** The white squares that a QR code needs on each side. */
const QUIET_ZONE = 4;
const FONT_SIZES = ["", "93%", "86%", "79%"];

/**
 * For each container, its index into FONT_SIZES, and the text and width that this was chosen for.
 * @type {WeakMap<HTMLElement, {size: number, textLength: number, width: number}>}
 */
const lastFits = new WeakMap();

/**
 * Show blocks in a container, in place of what it holds.
 * @param {HTMLElement} container
 * @param {Block[]} blocks
 * @param {Act} act gets the action of whatever the user presses
 */
export function showBlocks(container, blocks, act) {
  drawUnlessPressed(container, () => {
    replaceKeepingFocus(container, renderBlocks(blocks, act));
    shrinkToFit(container);
    // So that the keyboard can scroll it.
    container.tabIndex = container.scrollHeight > container.clientHeight + 1 ? 0 : -1;
    const focusTaker = container.querySelector("[data-steps]");
    if (focusTaker instanceof HTMLElement) focusTaker.focus();
  });
}

/**
 * Return an element for each block.
 * @param {Block[]} blocks
 * @param {Act} act
 */
export function renderBlocks(blocks, act) {
  return blocks.map((block) => renderBlock(block, act));
}

/**
 * Return the nodes of spans that have nothing to press.
 * @param {Span[]} spans
 */
export function renderSpans(spans) {
  return spans.map((span) => renderSpan(span, () => {}));
}

/**
 * Make the type smaller until the content fits, since up to a point that beats a scroll bar.
 * @param {HTMLElement} container
 */
function shrinkToFit(container) {
  const parts = [container, ...container.querySelectorAll(".table")];
  const overflows = (/** @type {Element} */ part) =>
    part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 1;
  // Measuring is slow, and type that changes size at every step flickers: grow only for less text.
  const textLength = container.textContent?.length ?? 0;
  const last = lastFits.get(container);
  const isLike =
    last && textLength > 0.75 * last.textLength && last.width === container.clientWidth;
  const smallest = innerWidth < 600 || innerHeight < 500 ? 1 : FONT_SIZES.length - 1;
  let size = isLike ? last.size : 0;
  container.style.fontSize = FONT_SIZES[size];
  while (size < smallest && parts.some(overflows)) {
    size += 1;
    container.style.fontSize = FONT_SIZES[size];
  }
  if (!isLike || size !== last.size)
    lastFits.set(container, { size, textLength, width: container.clientWidth });
}

/**
 * @param {Block} block
 * @param {Act} act
 * @returns {HTMLElement}
 */
function renderBlock(block, act) {
  /** @type {SpanRenderer} */
  const renderLine = (spans) => spans.map((span) => renderSpan(span, act));
  switch (block.kind) {
    case "heading":
      return element("h2", "heading", ...renderLine(block.spans));
    case "text":
    case "aside":
    case "large":
    case "row":
    case "presented":
      return element("p", block.kind, ...renderLine(block.spans));
    case "callout":
      return element("p", `callout ${block.tone}`, ...renderLine(block.spans));
    case "table":
      return renderTable(block, renderLine);
    case "field":
      return renderField(block, act);
    case "radio":
    case "switch":
      return renderOption(block, act);
    case "address":
      return renderAddress(block);
    case "code":
      return renderQrCode(block);
    case "counter":
      return renderCounter(block, renderLine);
    case "chain":
      return renderChain(block, renderLine);
    case "dots":
      return renderDots(block, renderLine);
    case "timing":
      return renderTiming(block);
    case "scale": {
      const { scale, action } = block;
      if (!action) return renderScale(scale, renderLine);
      return renderScale(scale, renderLine, { onMeasure: (text) => act({ ...action, text }) });
    }
    case "plot": {
      const { action } = block;
      return action ? renderPlot(block, (x) => act({ ...action, x })) : renderPlot(block);
    }
  }
}

/**
 * @param {TableBlock} table
 * @param {SpanRenderer} renderLine
 */
function renderTable({ head, rows, chosen }, renderLine) {
  const headRow = element("tr", "", ...head.map((text) => element("th", "", text)));
  const bodyRows = rows.map((row, number) => {
    const cells = row.map((spans) => element("td", "", ...renderLine(spans)));
    return element("tr", number === chosen ? "chosen" : "", ...cells);
  });
  return element("div", "table", element("table", "", headRow, ...bodyRows));
}

/**
 * @param {FieldBlock} field
 * @param {Act} act
 */
function renderField({ label, value, submit, takesFocus, action }, act) {
  const input = textInput(label, value);
  input.placeholder = " ";
  input.toggleAttribute("data-steps", takesFocus);
  const labelled = element("label", "", label, input);
  const form = element("form", "field", labelled, element("button", "", submit));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act({ ...action, text: input.value });
  });
  return form;
}

/**
 * @param {OptionBlock} option
 * @param {Act} act
 */
function renderOption({ kind, label, caption, isOn, action }, act) {
  const control = button(label, "", () => act(action));
  Object.assign(control, { className: "option", role: kind, ariaChecked: String(isOn) });
  if (caption) control.append(element("span", "aside", caption));
  return control;
}

/**
 * Return a QR code, which is black on white in both themes.
 * @param {QrCodeBlock} code
 */
function renderQrCode({ rows }) {
  const side = rows.length + 2 * QUIET_ZONE;
  const squares = rows.flatMap((row, y) =>
    [...row].map((bit, x) => (bit === "1" ? `M${x} ${y}h1v1h-1z` : "")),
  );
  const viewBox = `${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`;
  const code = shape("svg", { viewBox, role: "img", "aria-label": "A QR code of the link" });
  code.append(shape("path", { d: squares.join("") }));
  return element("div", "code", code);
}

/** @param {AddressBlock} address */
function renderAddress({ label, url }) {
  const input = textInput(label, url);
  input.readOnly = true;
  const copy = button("Copy", "Copy the link", () => {
    input.select();
    // Unlike the clipboard API, this works over plain HTTP, which a class server uses.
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
  switch (span.kind) {
    case "strong":
    case "small":
    case "even":
    case "odd":
      return element("span", span.kind, span.text);
    case "entry":
      return element("span", `entry ${span.fill}`, span.text);
    case "term": {
      const className = /^[⊏⊐⊑=]$/.test(span.text) ? "term sign" : "term";
      return askable(element("span", className, span.text), { term: span.term });
    }
    case "witness":
      return renderWitness(span);
    case "select":
      return renderSelect(span, act);
    default:
      return renderButton(span, act);
  }
}

/** @param {WitnessSpan} witness */
function renderWitness({ text, mark }) {
  const { entries, mark: markedEntry } = shownEntries(text, mark);
  const mayBreak = entries.join().length > LONGEST_UNBROKEN;
  const witness = element("span", "witness");
  for (const [place, entry] of entries.entries()) {
    if (place > 0) witness.append(",");
    if (place > 0 && mayBreak) witness.append(element("wbr"));
    witness.append(place === markedEntry ? element("mark", "", entry) : entry);
  }
  return askable(witness, { witness: text });
}

/**
 * @param {SelectSpan} select
 * @param {Act} act
 */
function renderSelect({ label, choices, chosen, action }, act) {
  const options = Object.entries(choices).map(
    ([key, title]) => new Option(title, key, false, key === chosen),
  );
  const list = element("select", "", ...options);
  list.ariaLabel = label;
  list.addEventListener("change", () => act({ ...action, text: list.value }));
  return list;
}

/**
 * @param {ButtonSpan} span
 * @param {Act} act
 */
function renderButton({ kind, text, isOn, action }, act) {
  const control = button(text, "", () => act(action));
  control.className = kind;
  if (isOn) setPressed(control, true);
  return control;
}
