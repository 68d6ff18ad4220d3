// The list of keys that ? opens, on every page.

import { button, element } from "./dom.js";
import { listenForKeys } from "./keys.js";

/** @typedef {[keys: string, does: string][]} KeyList */

/** @type {KeyList} */
const EVERYWHERE = [
  ["Tab, Enter", "go to the next control; press it"],
  ["?", "this list"],
];

/** @type {Set<() => KeyList>} */
const sources = new Set();

/**
 * Add an app's keys to the list.
 * @param {AbortSignal} signal ends the offer
 * @param {() => KeyList} source
 */
export function offerKeys(signal, source) {
  sources.add(source);
  signal.addEventListener("abort", () => sources.delete(source));
}

/** Open a dialog that lists the keys of every app on the page. */
export function showKeyList() {
  const appKeys = [...sources].flatMap((source) => source());
  const rows = [...appKeys, ...EVERYWHERE].map(([keys, does]) =>
    element("tr", "", element("td", "strong", keys), element("td", "", does)),
  );
  const close = button("Close", "Esc", () => dialog.close());
  const dialog = element("dialog", "qpt key-list", element("h2", "", "Keys"));
  dialog.append(element("table", "", ...rows), close);
  Object.assign(dialog, { role: "dialog", ariaLabel: "Keys" });
  dialog.classList.toggle("dark", document.querySelector(".qpt.dark") !== null);
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener("keydown", ({ key }) => key === "?" && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
}

listenForKeys(new AbortController().signal, (name) => (name === "?" ? showKeyList : undefined));
