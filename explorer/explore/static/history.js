import { renderBlocks } from "../../render/static/blocks.js";
import { element } from "../../render/static/dom.js";

const MARGIN = 3;

/** The lifts of the selected vertex, as a list to click. It is asked for again near its ends. */
export class History {
  box = Object.assign(element("div", "history"), { hidden: true });
  isWanted = false;
  /** @type {{vertex: number, step: number, steps: number[]} | null} */
  loaded = null;

  /**
   * @param {Call} call
   * @param {Act} act
   */
  constructor(call, act) {
    this.call = call;
    this.act = act;
  }

  /**
   * @param {number | undefined} vertex
   * @param {number} step
   */
  async follow(vertex, step) {
    this.box.hidden = !this.isWanted || vertex === undefined;
    if (this.box.hidden || vertex === undefined) return void (this.loaded = null);
    const steps = this.loaded?.steps ?? [];
    const isInside = steps[MARGIN] <= step && step <= (steps.at(-1 - MARGIN) ?? 0);
    if (this.loaded?.vertex !== vertex || !(isInside || this.loaded.step === step)) {
      const loaded = (this.loaded = { vertex, step, steps });
      const answer = await this.call("history", { vertex, step });
      if (!answer || loaded !== this.loaded) return;
      loaded.steps = answer.steps;
      this.box.replaceChildren(...renderBlocks(answer.panel, this.act));
    }
    this.mark(this.loaded?.steps.findLastIndex((own) => own <= step) ?? -1);
  }

  /**
   * @private
   * @param {number} place of the lift that wrote what the vertex holds now
   */
  mark(place) {
    const rows = [...this.box.querySelectorAll("tr")].slice(1);
    rows.forEach((row, own) => row.classList.toggle("chosen", own === place));
    const [row, frame] = [rows[place]?.getBoundingClientRect(), this.box.getBoundingClientRect()];
    if (row && (row.top < frame.top || row.bottom > frame.bottom))
      this.box.scrollTop += row.top - frame.top - frame.height / 2;
  }
}
