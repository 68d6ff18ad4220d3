// Undo and Redo in the menu bar. A page's own steps come first, and then explorer/web/history.py.

import { button, element } from "../../render/static/dom.js";
import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";

/** @typedef {"undo" | "redo"} Direction */
/** @typedef {{undo: string | null, redo: string | null, loss: string}} UndoItem */

/**
 * The steps that a page takes back by itself, such as the edits of a drawing.
 * @typedef {object} PageSteps
 * @property {(direction: Direction) => boolean} has
 * @property {(direction: Direction) => void} take
 */

/** @type {Record<string, Direction>} */
const KEYS = { "Ctrl+z": "undo", "Ctrl+y": "redo", "Ctrl+Shift+z": "redo" };

/** @type {PageSteps | null} */
let pageSteps = null;
/** @type {UndoButtons | null} */
let shown = null;

/**
 * @param {AbortSignal} signal ends the offer
 * @param {PageSteps} steps
 */
export function offerSteps(signal, steps) {
  pageSteps = steps;
  signal.addEventListener("abort", () => pageSteps === steps && (pageSteps = null));
}

/** Tells the buttons that the page has other steps now. */
export function stepsChanged() {
  shown?.render();
}

export class UndoButtons {
  /** @type {UndoItem} */
  item = { undo: null, redo: null, loss: "" };
  loss = element("span", "detail");
  buttons = {
    undo: this.makeButton("undo", "↶", "Undo"),
    redo: this.makeButton("redo", "↷", "Redo"),
  };
  box = element("div", "undo", this.buttons.undo, this.buttons.redo);
  closing = new AbortController();
  /** @type {Promise<void> | null} the latest press that waits for Python */
  lastPress = null;

  /**
   * @param {Call} call
   * @param {import("./connection.js").Connection} connection
   */
  constructor(call, connection) {
    this.call = call;
    this.connection = connection;
    this.buttons.undo.append(this.loss);
    const { signal } = this.closing;
    listenForKeys(signal, (name) => KEYS[name] && (() => this.press(KEYS[name])));
    offerKeys(signal, () => [["Ctrl+Z, Ctrl+Y", "undo, redo"]]);
    shown = this;
  }

  /** @param {UndoItem} item */
  show(item) {
    this.item = item;
    this.render();
  }

  render() {
    const { undo, redo } = this.buttons;
    const [undoesEdit, redoesEdit] = [pageSteps?.has("undo"), pageSteps?.has("redo")];
    undo.disabled = !undoesEdit && !this.item.undo;
    redo.disabled = !redoesEdit && !this.item.redo;
    undo.title = undoesEdit || undo.disabled ? "Ctrl+Z" : `Back to ${this.item.undo} (Ctrl+Z)`;
    redo.title = redoesEdit || redo.disabled ? "Ctrl+Y" : `Forward to ${this.item.redo} (Ctrl+Y)`;
    // Both come and go together, so that neither slides under a pointer that is on the other.
    this.box.hidden = undo.disabled && redo.disabled;
    const loss = undoesEdit ? "" : this.item.loss;
    this.loss.textContent = loss && `: ${loss}`;
    undo.classList.toggle("warns", Boolean(loss));
  }

  close() {
    this.closing.abort();
    if (shown === this) shown = null;
  }

  /**
   * @private
   * @param {Direction} direction
   * @param {string} sign
   * @param {string} name
   */
  makeButton(direction, sign, name) {
    const made = button("", "", () => this.press(direction));
    made.ariaLabel = name;
    made.append(element("span", "sign", sign));
    if (direction === "undo") made.append(element("span", "detail name", name));
    return made;
  }

  /**
   * @private
   * @param {Direction} direction
   */
  press(direction) {
    if (!this.lastPress && pageSteps?.has(direction)) return pageSteps.take(direction);
    const press = this.pressInTurn(direction, this.lastPress).finally(() => {
      if (this.lastPress === press) this.lastPress = null;
    });
    this.lastPress = press;
  }

  /**
   * Which steps the page has is known only once it shows what earlier presses have brought.
   * @private
   * @param {Direction} direction
   * @param {Promise<void> | null} former
   */
  async pressInTurn(direction, former) {
    if (pageSteps) {
      await former;
      await this.connection.enqueue(async () => {});
    }
    if (pageSteps?.has(direction)) pageSteps.take(direction);
    else await this.call(direction);
  }
}
