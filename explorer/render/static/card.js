import { renderBlocks } from "./blocks.js";
import { clamp, element } from "./dom.js";

/** The pointer must rest this long for the card to open. */
const DWELL_MILLISECONDS = 350;
/** Selects the elements that the card can explain. See `askable` in dom.js. */
const ASKABLE = "[data-term], [data-witness]";
const MARGIN = 8;
const WIDEST = 480;
/** Between the card and the element that it explains. */
const GAP = 6;

/**
 * A Card says what a term or a witness means. It opens when one is pointed at, tapped or reached
 * by Tab.
 */
export class Card {
  box = Object.assign(element("div", "card"), { role: "tooltip", hidden: true });
  /** @type {Record<string, string>} set by the app */
  glossary = {};
  /** @type {(text: string, vertex?: number) => Promise<Meaning | null>} set by the app */
  ask = async () => null;
  /** @type {HTMLElement | number | null} the element or the slot that the pointer rests on */
  subject = null;
  /** Rises when an answer that is on its way is no longer wanted. */
  requestNumber = 0;
  dwellTimer = 0;

  /** @param {Pick<import("./stage.js").Stage, "root" | "side" | "graph" | "closing">} stage */
  constructor(stage) {
    this.stage = stage;
    const { root, closing } = stage;
    root.append(this.box);
    root.addEventListener("pointermove", (event) => this.followPointer(event));
    root.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") this.close();
    });
    root.addEventListener("pointerdown", () => this.close(), { capture: true });
    root.addEventListener("click", (event) => {
      const target = askableTarget(event);
      if (target && !target.closest("button, .picks")) void this.openAt(target);
    });
    root.addEventListener("focusin", (event) => {
      const target = askableTarget(event);
      if (target?.matches(":focus-visible")) void this.openAt(target);
    });
    root.addEventListener("focusout", () => this.close());
    closing.signal.addEventListener("abort", () => this.close());
  }

  get isOpen() {
    return !this.box.hidden;
  }

  /** Close the card. It does not open for the same subject until the pointer has left that. */
  close() {
    clearTimeout(this.dwellTimer);
    this.requestNumber++;
    this.render(null);
  }

  /**
   * Open the card for the measure that a vertex holds, if it holds one.
   * @param {number} slot
   */
  async openFor(slot) {
    const { looks, scene } = this.stage.graph;
    const text = looks[slot]?.text;
    if (text) await this.explainMeasure(text, null, scene.nodes[slot].vertex);
  }

  /**
   * @private
   * @param {PointerEvent} event
   */
  followPointer(event) {
    if (event.pointerType === "touch" || event.buttons) return;
    const subject = askableTarget(event) ?? this.stage.graph.slotUnder(event);
    if (subject === this.subject) return;
    this.close();
    this.subject = subject;
    if (subject === null) return;
    const open = () => (typeof subject === "number" ? this.openFor(subject) : this.openAt(subject));
    this.dwellTimer = window.setTimeout(open, DWELL_MILLISECONDS);
  }

  /**
   * Open the card for an element that holds a term or a witness.
   * @private
   * @param {HTMLElement} target
   */
  async openAt(target) {
    const { term, witness } = target.dataset;
    this.subject = target;
    if (witness) return this.explainMeasure(witness, target);
    if (!term || !this.glossary[term]) return;
    /** @type {Span[]} */
    const spans = [{ kind: "strong", text: `${term}: ` }, this.glossary[term]];
    this.render({ panel: [{ kind: "text", spans }] }, target);
  }

  /**
   * @private
   * @param {string} text
   * @param {HTMLElement | null} target
   * @param {number} [vertex]
   */
  async explainMeasure(text, target, vertex) {
    const requestNumber = ++this.requestNumber;
    const meaning = await this.ask(text, vertex);
    if (meaning?.panel.length && requestNumber === this.requestNumber) this.render(meaning, target);
  }

  /**
   * Show a meaning and light up its play in the graph. With null, show nothing.
   * @private
   * @param {Meaning | null} meaning
   * @param {HTMLElement | null} target the element that is explained, if it is not a vertex
   */
  render(meaning, target = null) {
    const { graph } = this.stage;
    this.box.hidden = !meaning;
    if (meaning) {
      this.box.replaceChildren(...renderBlocks(meaning.panel, () => {}));
      this.place(target);
    }
    if (meaning?.play) graph.light({ play: meaning.play, dotted: meaning.dotted ?? [] });
    else if (graph.lit) graph.light(null);
  }

  /**
   * Move the card. It keeps to the side's column where it can, so that the graph stays in sight.
   * @private
   * @param {HTMLElement | null} target
   */
  place(target) {
    const { box } = this;
    const column = target?.closest(".pane") ?? this.stage.side;
    const side = column.getBoundingClientRect();
    box.style.width = `${Math.min(side.width - 2 * MARGIN, WIDEST)}px`;
    const height = box.offsetHeight;
    let top = side.top + MARGIN;
    let left = side.left + MARGIN;
    if (target && (target.dataset.term || column.contains(target))) {
      const anchor = target.getBoundingClientRect();
      const fitsBelow = anchor.bottom + GAP + height <= innerHeight;
      top = fitsBelow ? anchor.bottom + GAP : anchor.top - GAP - height;
      if (anchor.left < side.left) left = anchor.left;
    }
    box.style.top = `${clamp(top, MARGIN, innerHeight - height - MARGIN)}px`;
    box.style.left = `${Math.min(left, innerWidth - box.offsetWidth - MARGIN)}px`;
  }
}

/**
 * Return the element with a term or a witness in which an event happened, or null.
 * @param {Event} event
 * @returns {HTMLElement | null}
 */
function askableTarget({ target }) {
  return target instanceof Element ? target.closest(ASKABLE) : null;
}
