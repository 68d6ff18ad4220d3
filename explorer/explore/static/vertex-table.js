import { showBlocks } from "../../render/static/blocks.js";
import { button, debounced, element, textInput } from "../../render/static/dom.js";

/** A searchable table of all vertices. */
export class VertexTable {
  page = 0;
  step = 0;
  shown = "";
  search = textInput("Search by id or name");
  rows = element("div");
  next = button("Next", "The next rows", () => this.showPage(this.page + 1));
  previous = button("Previous", "The rows before", () => this.showPage(this.page - 1));
  box = element(
    "div",
    "panel",
    this.search,
    this.rows,
    element("p", "row", this.previous, this.next),
  );
  refreshSoon = debounced(120, () => this.refresh());

  /**
   * @param {Call} call
   * @param {Act} act
   */
  constructor(call, act) {
    this.call = call;
    this.act = act;
    this.box.hidden = true;
    this.search.placeholder = "Search by id or name";
    this.search.addEventListener("input", () => {
      this.page = 0;
      this.refreshSoon();
    });
    this.search.addEventListener("keydown", async ({ key }) => {
      if (key === "Escape") act({ do: "close_table" });
      const vertex = key === "Enter" ? (await this.refresh())?.first : undefined;
      if (vertex !== undefined) act({ do: "focus", vertex });
    });
  }

  get isOpen() {
    return !this.box.hidden;
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    this.box.hidden = !isOpen;
    if (isOpen) this.search.select();
    if (isOpen) this.search.focus();
    void this.refresh();
  }

  /** @param {number} step */
  follow(step) {
    if (step !== this.step) this.refreshSoon();
    this.step = step;
  }

  /** @param {number} page */
  showPage(page) {
    this.page = page;
    void this.refresh();
  }

  async refresh() {
    if (!this.isOpen) return;
    const { page, step } = this;
    const answer = await this.call("table", { text: this.search.value, page, step });
    // A link must not be built again under the pointer.
    if (answer && JSON.stringify(answer.panel) !== this.shown) {
      this.shown = JSON.stringify(answer.panel);
      showBlocks(this.rows, answer.panel, this.act);
    }
    this.previous.disabled = page === 0;
    this.next.disabled = !answer?.more;
    return answer;
  }
}
