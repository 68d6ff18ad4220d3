// Makes buttons, keys and the rows of the list of keys from one table of controls.

import { button, setPressed } from "./dom.js";

/** @typedef {"bar" | "selection" | "hint"} Place below the graph, beside it, or above it */

/**
 * A Control is a key, a button, or both. Its key works even while its button is hidden.
 * @template State
 * @typedef {object} Control
 * @property {() => unknown} [run] what the key and the button do
 * @property {string} [key] such as "w", "Enter" or "Shift+ArrowUp"
 * @property {[keys: string, does: string]} [help] its row in the list that ? opens
 * @property {Place} [place] where its button goes, if it has one
 * @property {string} [label] the button's text
 * @property {string} [title] the button's tooltip
 * @property {boolean} [isEssential] whether a phone shows it in the bar before More is pressed
 * @property {HTMLElement} [element] is placed instead of a new button
 * @property {(state: State) => boolean} [isShown] by default the button always is
 * @property {(state: State) => boolean} [isEnabled] by default the button always is
 * @property {(state: State) => boolean} [isPressed] makes the button a toggle
 */

/**
 * Controls holds the buttons of a table of controls, and keeps them true to the state.
 * Each is built once, so a button stays put under the pointer while a long run computes.
 * @template {object} State
 */
export class Controls {
  /**
   * @param {import("./store.js").Store<State>} store
   * @param {Control<State>[]} table in the order of the buttons, and of the list of keys
   */
  constructor(store, table) {
    this.store = store;
    this.table = table;
    this.buttons = table
      .filter((control) => control.place)
      .map((control) => ({ control, element: makeButton(store, control) }));
  }

  /**
   * Return all buttons of a place. Those that are not to be shown hide themselves.
   * @param {Place} place
   */
  buttonsAt(place) {
    return this.buttons
      .filter(({ control }) => control.place === place)
      .map(({ element }) => element);
  }

  /**
   * Return only those buttons of a place that are to be shown now.
   * @param {Place} place
   */
  shownAt(place) {
    const { state } = this.store;
    return this.buttons
      .filter(({ control }) => control.place === place && (control.isShown?.(state) ?? true))
      .map(({ element }) => element);
  }

  /**
   * Return what a key does, if anything.
   * @param {string} key
   */
  actionFor(key) {
    return this.table.find((control) => control.key === key)?.run;
  }

  /** Return the rows for the list of keys. */
  keyList() {
    return this.table.flatMap(({ help }) => (help ? [help] : []));
  }
}

/**
 * Build the button of a control, and have it follow the state.
 * @template {object} State
 * @param {import("./store.js").Store<State>} store
 * @param {Control<State>} control
 */
function makeButton(store, control) {
  const { label = "", title = "", run, isShown, isEnabled, isPressed } = control;
  const element = control.element ?? button(label, title, () => run?.());
  if (control.isEssential) element.classList.add("essential");
  if (isShown) store.showWhen(element, isShown);
  if (isEnabled) store.watchValue(isEnabled, (isOn) => element.toggleAttribute("disabled", !isOn));
  if (isPressed) store.watchValue(isPressed, (isOn) => setPressed(element, isOn));
  return element;
}
