// Find: a table of all vertices, which can be searched by id or name.

import { showBlocks } from "../../render/static/blocks.js";
import { button, debounced, element, textInput } from "../../render/static/dom.js";

const PAUSE_MILLISECONDS = 120;

/** TableActions opens and closes the table, and fetches its rows. */
export class TableActions {
  /** Puts the cursor into the search box. `renderTable` supplies it. */
  focusSearchBox = () => {};

  /** @param {import("./actions.js").Context} context */
  constructor({ store, call }) {
    this.store = store;
    this.call = call;
  }

  open() {
    this.store.update({ isTableOpen: true });
    this.focusSearchBox();
  }

  close() {
    this.store.update({ isTableOpen: false });
  }

  toggle() {
    if (this.store.state.isTableOpen) this.close();
    else this.open();
  }

  /**
   * Show the vertices whose id or name holds a text, from their first page.
   * @param {string} text
   */
  searchFor(text) {
    this.store.update({ tableQuery: text, tablePage: 0 });
  }

  /**
   * Go to the next page or to the one before.
   * @param {1 | -1} direction
   */
  turnPage(direction) {
    this.store.update({ tablePage: this.store.state.tablePage + direction });
  }

  /** Fetch the rows at once after a click, and after a pause in typing or stepping. */
  keepLoaded() {
    const load = () => void this.load();
    this.store.watch(["isTableOpen", "tablePage"], load);
    this.store.watch(["tableQuery", "step"], debounced(PAUSE_MILLISECONDS, load));
  }

  /** Fetch the rows if the table is open, and return the vertex of the first row. */
  async load() {
    const { store } = this;
    const { isTableOpen, tableQuery, tablePage, step } = store.state;
    if (!isTableOpen || store.isClosed) return null;
    const answer = await this.call("table", { text: tableQuery, page: tablePage, step });
    if (!answer) return null;
    // The same rows are not drawn again, since a link must stay put under the pointer.
    const { tableRows } = store.state;
    const isSame = JSON.stringify(answer.panel) === JSON.stringify(tableRows);
    store.update({ tableRows: isSame ? tableRows : answer.panel, tableHasMore: answer.more });
    return answer.first;
  }
}

/**
 * Return the box with the search box, the rows, and the buttons that turn the page.
 * @param {import("./actions.js").Actions} actions
 */
export function renderTable(actions) {
  const { store, table } = actions;
  const searchBox = textInput("Search by id or name");
  searchBox.placeholder = "Search by id or name";
  searchBox.addEventListener("input", () => table.searchFor(searchBox.value));
  searchBox.addEventListener("keydown", async ({ key }) => {
    if (key === "Escape") table.close();
    if (key !== "Enter") return;
    const firstMatch = await table.load();
    if (firstMatch !== null) actions.focusOn(firstMatch);
  });
  table.focusSearchBox = () => {
    searchBox.select();
    searchBox.focus();
  };
  const rows = element("div");
  const previous = button("Previous", "The rows before", () => table.turnPage(-1));
  const next = button("Next", "The next rows", () => table.turnPage(1));
  const box = element("div", "panel", searchBox, rows, element("p", "row", previous, next));

  store.showWhen(box, ({ isTableOpen }) => isTableOpen);
  store.watch(["tableRows"], ({ tableRows }) => showBlocks(rows, tableRows, actions.followLink));
  store.watch(["tablePage", "tableHasMore"], ({ tablePage, tableHasMore }) => {
    previous.disabled = tablePage === 0;
    next.disabled = !tableHasMore;
  });
  return box;
}
