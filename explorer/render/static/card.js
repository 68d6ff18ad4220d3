import { renderBlocks } from "./blocks.js";
import { clamp, element } from "./dom.js";

const DWELL_MILLISECONDS = 350;
const ASKABLE = "[data-term], [data-witness]";
const MARGIN = 8;

/** What a term or a witness means: it opens when one is pointed at, tapped or reached by Tab. */
export class Card {
  box = Object.assign(element("div", "card"), { role: "tooltip", hidden: true });
  /** @type {Record<string, string>} */
  glossary = {};
  /** @type {(text: string, vertex?: number) => Promise<Meaning | null>} */
  ask = async () => null;
  /** @type {unknown} what the pointer rests on, or the card is about */
  subject = null;
  /** Rises when an answer that is on its way is no longer wanted. */
  question = 0;
  timer = 0;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
    const { root, graph, closing } = stage;
    root.append(this.box);
    const askable = (/** @type {Event} */ { target }) =>
      /** @type {HTMLElement | null} */ (/** @type {Element} */ (target).closest(ASKABLE));
    root.addEventListener("pointermove", (event) => {
      if (event.pointerType === "touch" || event.buttons) return;
      const [own, slot] = [askable(event), graph.slotUnder(event)];
      const subject = own ?? slot;
      if (subject === this.subject) return;
      this.close();
      this.subject = subject;
      const open = () => (own ? this.openAt(own) : slot === null || this.openFor(slot));
      this.timer = window.setTimeout(open, DWELL_MILLISECONDS);
    });
    root.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.close());
    root.addEventListener("pointerdown", () => this.close(), { capture: true });
    root.addEventListener("click", (event) => {
      const own = askable(event);
      if (own && !own.closest("button, .picks")) void this.openAt(own);
    });
    root.addEventListener("focusin", (event) => {
      const own = askable(event);
      if (own?.matches(":focus-visible")) void this.openAt(own);
    });
    root.addEventListener("focusout", () => this.close());
    closing.signal.addEventListener("abort", () => this.close());
  }

  get isOpen() {
    return !this.box.hidden;
  }

  /** What the pointer rests on stays closed until it has been elsewhere. */
  close() {
    clearTimeout(this.timer);
    this.question++;
    if (this.stage.graph.lit) this.stage.graph.light(null);
    this.box.hidden = true;
  }

  /** @param {number} slot a vertex, for the measure that it holds */
  async openFor(slot) {
    const { looks, scene } = this.stage.graph;
    if (looks[slot]?.text) await this.explain(looks[slot].text, null, scene.nodes[slot].vertex);
  }

  /**
   * @private
   * @param {HTMLElement} target
   */
  async openAt(target) {
    const { term, witness } = target.dataset;
    this.subject = target;
    if (witness) return this.explain(witness, target);
    if (!term || !this.glossary[term]) return;
    /** @type {Span[]} */
    const spans = [{ kind: "strong", text: `${term}: ` }, this.glossary[term]];
    this.show({ panel: [{ kind: "text", spans }] }, target);
  }

  /**
   * @private
   * @param {string} text
   * @param {HTMLElement | null} target
   * @param {number} [vertex]
   */
  async explain(text, target, vertex) {
    const question = ++this.question;
    const meaning = await this.ask(text, vertex);
    if (meaning?.panel.length && question === this.question) this.show(meaning, target);
  }

  /**
   * It keeps to the side's column where it can, so that the graph stays in sight.
   * @private
   * @param {Meaning} meaning
   * @param {HTMLElement | null} target
   */
  show(meaning, target) {
    const { box, stage } = this;
    box.replaceChildren(...renderBlocks(meaning.panel, () => {}));
    const column = target?.closest(".pane") ?? stage.side;
    const side = column.getBoundingClientRect();
    const isBeside = target?.dataset.term || column.contains(target);
    const own = isBeside ? target?.getBoundingClientRect() : undefined;
    const width = side.width - 2 * MARGIN;
    box.style.width = `${Math.min(width, 480)}px`;
    box.hidden = false;
    const height = box.offsetHeight;
    const below = own ? own.bottom + 6 : side.top + MARGIN;
    const top = own && below + height > innerHeight ? own.top - 6 - height : below;
    const left = own && own.left < side.left ? own.left : side.left + MARGIN;
    box.style.top = `${clamp(top, MARGIN, innerHeight - height - MARGIN)}px`;
    box.style.left = `${Math.min(left, innerWidth - box.offsetWidth - MARGIN)}px`;
    stage.graph.light(meaning.play ? { play: meaning.play, dotted: meaning.dotted ?? [] } : null);
  }
}
