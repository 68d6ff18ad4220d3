// Safari has no Popover API before version 17.

import { button, element } from "./dom.js";

/** @type {Popup | null} at most one is open at a time */
let openPopup = null;

addEventListener(
  "pointerdown",
  ({ target }) => {
    if (target instanceof Node && !openPopup?.contains(target)) openPopup?.close();
  },
  { capture: true },
);
addEventListener("keydown", ({ key }) => {
  if (key === "Escape") openPopup?.close();
});

/**
 * A Popup is a box over the page, with the button that opens it. Escape, a press elsewhere or
 * another popup closes it.
 */
export class Popup {
  /** @type {Element | null} */
  focusedBefore = null;

  /**
   * @param {string} className of the box
   * @param {() => void} onOpen fills the box and places it
   */
  constructor(className, onOpen) {
    this.onOpen = onOpen;
    this.opener = button("", "", () => this.toggle());
    this.box = element("div", `popup ${className}`);
    this.render();
  }

  get isOpen() {
    return openPopup === this;
  }

  /** @param {Node} node */
  contains(node) {
    return this.box.contains(node) || this.opener.contains(node);
  }

  toggle() {
    if (this.isOpen) this.close();
    else this.open();
  }

  open() {
    openPopup?.close();
    openPopup = this;
    this.focusedBefore = document.activeElement;
    this.render();
    this.onOpen();
  }

  close() {
    if (!this.isOpen) return;
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && this.box.contains(focused)) {
      focused.blur();
      if (this.focusedBefore instanceof HTMLElement) this.focusedBefore.focus();
    }
    openPopup = null;
    this.render();
  }

  /** @private */
  render() {
    this.box.hidden = !this.isOpen;
    this.opener.ariaExpanded = String(this.isOpen);
  }
}
