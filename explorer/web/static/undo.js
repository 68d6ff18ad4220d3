// Undo and Redo in the menu bar. A page's own steps come first, and then explorer/web/history.py.

import { button, element } from "../../render/static/dom.js";
import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";
import { pageSteps } from "./page-steps.js";

/** @typedef {import("./page-steps.js").Direction} Direction */
/** @typedef {import("./menu-bar.js").Bar} Bar */

/** @type {Record<string, Direction>} */
const KEYS = { "Ctrl+z": "undo", "Ctrl+y": "redo", "Ctrl+Shift+z": "redo" };

/**
 * Make the two buttons, keep them in step with the state, and listen for their keys.
 * @param {Bar} bar
 * @param {() => UndoItem} currentItem
 */
export function undoButtons(bar, currentItem) {
  const { store, signal } = bar;
  const press = presser(bar);
  listenForKeys(signal, (key) => (KEYS[key] ? () => press(KEYS[key]) : undefined));
  offerKeys(signal, () => [["Ctrl+Z, Ctrl+Y", "undo, redo"]]);

  const undo = signButton("↶", "Undo", () => press("undo"));
  const redo = signButton("↷", "Redo", () => press("redo"));
  const lossLabel = element("span", "detail");
  undo.append(element("span", "detail name", "Undo"), lossLabel);
  const box = element("div", "undo", undo, redo);

  store.watch(["items", "canPageUndo", "canPageRedo"], ({ canPageUndo, canPageRedo }) => {
    const item = currentItem();
    undo.disabled = !canPageUndo && !item.undo;
    redo.disabled = !canPageRedo && !item.redo;
    undo.title = item.undo && !canPageUndo ? `Back to ${item.undo} (Ctrl+Z)` : "Ctrl+Z";
    redo.title = item.redo && !canPageRedo ? `Forward to ${item.redo} (Ctrl+Y)` : "Ctrl+Y";
    const loss = canPageUndo ? "" : item.loss;
    lossLabel.textContent = loss ? `: ${loss}` : "";
    undo.classList.toggle("warns", loss !== "");
  });
  // Both come and go together, so that neither slides under a pointer that is on the other.
  store.showWhen(box, ({ canPageUndo, canPageRedo }) => {
    const item = currentItem();
    return canPageUndo || canPageRedo || item.undo !== null || item.redo !== null;
  });
  return box;
}

/**
 * Return the function that undoes or redoes one step. Quick presses are taken in turn.
 * @param {Bar} bar
 * @returns {(direction: Direction) => void}
 */
function presser({ connection, perform }) {
  /** @type {Promise<void> | null} the latest press that waits for Python */
  let lastPress = null;

  /** @type {(direction: Direction, formerPress: Promise<void> | null) => Promise<void>} */
  async function pressInTurn(direction, formerPress) {
    if (pageSteps()) {
      // Which steps the page has is known only once it shows what earlier presses have brought.
      await formerPress;
      await connection.enqueue(async () => {});
    }
    const steps = pageSteps();
    if (steps?.has(direction)) steps.take(direction);
    else await perform({ do: direction });
  }

  return (direction) => {
    const steps = pageSteps();
    if (!lastPress && steps?.has(direction)) return steps.take(direction);
    const press = pressInTurn(direction, lastPress).finally(() => {
      if (lastPress === press) lastPress = null;
    });
    lastPress = press;
  };
}

/**
 * Make a button that shows a sign, and has a name for screen readers.
 * @param {string} sign
 * @param {string} name
 * @param {() => void} onClick
 */
function signButton(sign, name, onClick) {
  const control = button("", "", onClick);
  control.ariaLabel = name;
  control.append(element("span", "sign", sign));
  return control;
}
