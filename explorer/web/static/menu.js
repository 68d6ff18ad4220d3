// One menu of the menu bar.

import { renderBlocks } from "../../render/static/blocks.js";
import { element, replaceKeepingFocus } from "../../render/static/dom.js";
import { Popup } from "../../render/static/popup.js";

const MARGIN = 8;
const DOWNLOAD_MILLISECONDS = 60_000;

/**
 * Make a menu's button and box, and keep them in step with the state.
 * @param {import("./menu-bar.js").Bar} bar
 * @param {number} position of its item in the bar
 * @param {() => MenuItem} currentItem
 */
export function menu({ store, perform }, position, currentItem) {
  const popup = new Popup("menu", () => void onOpen());
  const { opener, box } = popup;
  box.role = "dialog";
  opener.ariaHasPopup = "dialog";
  opener.addEventListener("keydown", (event) => moveFocus(popup, event));
  box.addEventListener("keydown", (event) => moveFocus(popup, event));

  store.watchValue(currentItem, ({ label, isDisabled }) => {
    // A narrow window hides the detail, which is the label from its colon on.
    const [name, detail = ""] = label.split(/(?=:)/);
    opener.replaceChildren(element("span", "", name, element("span", "detail", detail)));
    opener.disabled = isDisabled;
    box.ariaLabel = label;
  });
  store.watch(["busyMenu"], ({ busyMenu }) => {
    box.ariaBusy = busyMenu === position ? "true" : null;
  });
  // Panels are compared by their content, as a control must not vanish under the pointer.
  store.watchValue(
    () => JSON.stringify(currentPanel()),
    () => replaceKeepingFocus(box, renderBlocks(currentPanel(), act)),
  );

  function currentPanel() {
    return store.state.fetchedPanels[position] ?? currentItem().panel;
  }

  /** @param {Block[]} panel */
  function setFetchedPanel(panel) {
    store.update({ fetchedPanels: { ...store.state.fetchedPanels, [position]: panel } });
  }

  async function onOpen() {
    placeBelowOpener(popup);
    const { opens } = currentItem();
    if (!opens) return;
    setFetchedPanel([]);
    const answer = await perform({ do: opens });
    setFetchedPanel(answer?.panel ?? []);
  }

  /**
   * Make a control's call. A file is saved, a panel refills the menu, and any other answer closes it.
   * @param {Action} action
   */
  async function act(action) {
    store.update({ busyMenu: position });
    const answer = await perform(action);
    if (store.state.busyMenu === position) store.update({ busyMenu: null });
    if (answer?.file) save(answer.file, answer.fileName ?? "");
    else if (answer?.panel) setFetchedPanel(answer.panel);
    else if (answer) popup.close();
  }

  return [opener, box];
}

/**
 * Put a menu's box below its button, flush with the side that is nearer to the window's edge.
 * @param {Popup} popup
 */
function placeBelowOpener({ opener, box }) {
  const { left, right, bottom } = opener.getBoundingClientRect();
  const isOnTheLeft = left + right < innerWidth;
  const gap = Math.max(MARGIN, isOnTheLeft ? left : innerWidth - right);
  box.style.top = `${bottom + 4}px`;
  box.style.setProperty("--gap", `${gap}px`);
  box.classList.toggle("from-right", !isOnTheLeft);
}

/**
 * Let the up and down arrows go round an open menu's buttons.
 * @param {Popup} popup
 * @param {KeyboardEvent} event
 */
function moveFocus(popup, event) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!direction || !popup.isOpen) return;
  const buttons = [...popup.box.querySelectorAll("button")];
  const focused = buttons.findIndex((button) => button === document.activeElement);
  buttons.at((focused + direction) % buttons.length)?.focus();
  event.preventDefault();
}

/**
 * Have the browser download a file.
 * @param {Blob} file
 * @param {string} name
 */
function save(file, name) {
  const href = URL.createObjectURL(file);
  Object.assign(element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}
