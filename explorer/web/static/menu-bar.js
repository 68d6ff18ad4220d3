import { renderBlocks } from "../../render/static/blocks.js";
import { element, replaceKeepingFocus } from "../../render/static/dom.js";
import { Popup } from "../../render/static/popup.js";
import { Toast } from "../../render/static/toast.js";
import { BASE_URL } from "./address-bar.js";
import { Client } from "./client.js";
import { UndoButtons } from "./undo.js";

const MARGIN = 8;

/**
 * @typedef {{label: string, panel: Block[], isDisabled: boolean, opens?: string}} MenuItem
 * @typedef {MenuItem | import("./undo.js").UndoItem | {text: string, isAside?: boolean}} Item
 */

/** The items of explorer/web/menus.py. Its actions are calls, and so in order with the steps. */
export default class MenuBar {
  static styles = "web/static/menu-bar.css";

  toast = new Toast();
  /** @type {(Menu | UndoButtons | HTMLElement)[]} */
  parts = [];

  /** @param {Host} host */
  constructor(host) {
    this.root = host.root;
    this.root.classList.add("menu-bar");
    this.root.append(this.toast.box);
    const client = (this.client = new Client(host, {
      load: (call) => call("menu_bar"),
      show: ({ items }) => this.show(items),
      say: this.toast.say,
    }));
    // A menu acts on whatever this tab's earlier calls have made, so that no quick click is lost.
    /** @type {Call} */
    this.call = (name, request) =>
      client.inOrder(
        (call) => call(name, request),
        () => host.connection.revision,
      );
  }

  close() {
    this.client.close();
    for (const part of this.parts) if (part instanceof UndoButtons) part.close();
  }

  /**
   * @private
   * @param {Item[]} items always of the same kinds, so that an open menu stays open
   */
  show(items) {
    items.forEach((item, place) => {
      const part = (this.parts[place] ??= this.addPart(item));
      if (part instanceof Menu && "label" in item) part.show(item);
      else if (part instanceof UndoButtons && "undo" in item) part.show(item);
      else if (part instanceof HTMLElement && "text" in item) part.textContent = item.text;
    });
  }

  /**
   * @private
   * @param {Item} item
   */
  addPart(item) {
    if ("text" in item) return this.root.appendChild(element("span", item.isAside ? "aside" : ""));
    if ("undo" in item) {
      const buttons = new UndoButtons(this.call, this.client.connection);
      this.root.append(buttons.box);
      return buttons;
    }
    const menu = new Menu(this.call);
    this.root.append(menu.opener, menu.body);
    return menu;
  }
}

class Menu {
  popup = new Popup("menu", () => void this.open());
  opener = this.popup.opener;
  body = this.popup.box;
  shown = "";
  /** @type {string | undefined} the call that gives its content when it opens */
  opens;

  /** @param {Call} call */
  constructor(call) {
    this.call = call;
    this.body.role = "dialog";
    this.opener.ariaHasPopup = "dialog";
    for (const part of [this.opener, this.body])
      part.addEventListener("keydown", (event) =>
        this.moveFocus(/** @type {KeyboardEvent} */ (event)),
      );
  }

  /** @param {MenuItem} item */
  show({ label, panel, isDisabled, opens }) {
    const [name, detail] = label.split(/(?=:)/);
    this.opener.replaceChildren(element("span", "", name, element("span", "detail", detail ?? "")));
    this.opener.disabled = isDisabled;
    this.body.ariaLabel = label;
    this.opens = opens;
    if (!opens) this.fill(panel);
  }

  /**
   * @private
   * @param {KeyboardEvent} event
   */
  moveFocus(event) {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!direction || !this.popup.isOpen) return;
    const controls = [...this.body.querySelectorAll("button")];
    const place = controls.findIndex((control) => control === document.activeElement);
    controls.at((place + direction) % controls.length)?.focus();
    event.preventDefault();
  }

  /** @private */
  async open() {
    const { left, right, bottom } = this.opener.getBoundingClientRect();
    const isOnTheLeft = left + right < innerWidth;
    const gap = Math.max(MARGIN, isOnTheLeft ? left : innerWidth - right);
    this.body.style.top = `${bottom + 4}px`;
    this.body.style.setProperty("--gap", `${gap}px`);
    this.body.classList.toggle("from-right", !isOnTheLeft);
    if (!this.opens) return;
    this.fill([]);
    this.fill((await this.call(this.opens, { base: BASE_URL.href }))?.panel ?? []);
  }

  /**
   * Only what has changed is built again, as a control must not vanish under the pointer.
   * @private
   * @param {Block[]} panel
   */
  fill(panel) {
    if (JSON.stringify(panel) === this.shown) return;
    this.shown = JSON.stringify(panel);
    const content = renderBlocks(panel, (action) => void this.act(action));
    replaceKeepingFocus(this.body, content);
  }

  /**
   * An answer with a panel refills the menu, one with a file is saved, and any other closes it.
   * @private
   * @param {Action} action
   */
  async act(action) {
    this.body.ariaBusy = "true";
    const answer = await this.call(action.do, { ...action, base: BASE_URL.href });
    this.body.ariaBusy = null;
    if (answer?.file) save(answer.file, answer.fileName);
    else if (answer?.panel) this.fill(answer.panel);
    else if (answer) this.popup.close();
  }
}

/**
 * @param {Blob} file
 * @param {string} name
 */
function save(file, name) {
  const href = URL.createObjectURL(file);
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
