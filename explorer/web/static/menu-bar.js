// The JavaScript half of explorer/web/menus.py.

import { element } from "../../render/static/dom.js";
import { Store } from "../../render/static/store.js";
import { Toast } from "../../render/static/toast.js";
import { BASE_URL } from "./address-bar.js";
import { Client } from "./client.js";
import { menu } from "./menu.js";
import { pageSteps, watchPageSteps } from "./page-steps.js";
import { undoButtons } from "./undo.js";

/**
 * @typedef {object} MenuBarState
 * @property {MenuBarItem[]} items Python's; on one page they are always of the same kinds
 * @property {Record<number, Block[]>} fetchedPanels by position, of the menus that ask for theirs
 * @property {number | null} busyMenu the position of the menu whose action awaits its answer
 * @property {boolean} canPageUndo whether the page has a step of its own to undo
 * @property {boolean} canPageRedo
 */

/**
 * A Bar is what each part of the menu bar gets.
 * @typedef {object} Bar
 * @property {Store<MenuBarState>} store
 * @property {Client<WebCalls, MenuBar>["perform"]} perform
 * @property {Host["connection"]} connection
 * @property {AbortSignal} signal aborts when the menu bar closes
 */

/** This app shows a page's menus. Their actions are calls, and so in order with the steps. */
export default class MenuBarApp {
  static styles = "web/static/menu-bar.css";

  #closing = new AbortController();
  /** @type {Client<WebCalls, MenuBar>} */
  #client;

  /** @param {Host} host */
  constructor(host) {
    const toast = new Toast();
    host.root.classList.add("menu-bar");
    host.root.append(toast.box);

    /** @type {MenuBarState} */
    const initialState = { items: [], fetchedPanels: {}, busyMenu: null, ...whatPageOffers() };
    const store = new Store(initialState);
    this.#client = new Client(host, {
      load: (call) => call("menu_bar"),
      show: ({ items }) => store.update({ items, ...whatPageOffers() }),
      say: toast.say,
    });
    const { signal } = this.#closing;
    watchPageSteps(signal, () => store.update(whatPageOffers()));

    /** @type {Bar} */
    const bar = {
      store,
      perform: (action) => this.#client.perform({ ...action, base: BASE_URL.href }),
      connection: host.connection,
      signal,
    };
    // Each part is made once and then follows its item, so that an open menu stays open.
    let partCount = 0;
    store.watch(["items"], ({ items }) => {
      while (partCount < items.length) host.root.append(...makePart(bar, partCount++));
    });
  }

  close() {
    this.#client.close();
    this.#closing.abort();
  }
}

function whatPageOffers() {
  const steps = pageSteps();
  return { canPageUndo: steps?.has("undo") ?? false, canPageRedo: steps?.has("redo") ?? false };
}

/**
 * Make the elements for the item at a position.
 * @param {Bar} bar
 * @param {number} position
 */
function makePart(bar, position) {
  const { store } = bar;
  const item = store.state.items[position];
  /**
   * Return a function that gives the item as it is by then.
   * @template {MenuBarItem} Item
   * @param {Item} first
   */
  const following = (first) => () => /** @type {Item} */ (store.state.items[position] ?? first);

  if ("undo" in item) return [undoButtons(bar, following(item))];
  if ("label" in item) return menu(bar, position, following(item));
  const label = element("span", item.isAside ? "aside" : "");
  store.watchValue(following(item), ({ text }) => (label.textContent = text));
  return [label];
}
