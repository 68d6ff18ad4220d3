// Safari has no Popover API before version 17.

import { button, element } from "./dom.js";

/** @type {Popup | null} */
let opened = null;

addEventListener(
  "pointerdown",
  ({ target }) => {
    if (target instanceof Node && !opened?.contains(target)) opened?.close();
  },
  { capture: true },
);
addEventListener("keydown", ({ key }) => {
  if (key === "Escape") opened?.close();
});

/** A box over the page, and its button. Escape, a press elsewhere or another popup closes it. */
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
    this.opener.ariaExpanded = "false";
    this.box = element("div", `popup ${className}`);
    this.box.hidden = true;
  }

  get isOpen() {
    return !this.box.hidden;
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
    opened?.close();
    opened = this;
    this.focusedBefore = document.activeElement;
    this.box.hidden = false;
    this.opener.ariaExpanded = "true";
    this.onOpen();
  }

  close() {
    if (!this.isOpen) return;
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && this.box.contains(focused)) {
      focused.blur();
      if (this.focusedBefore instanceof HTMLElement) this.focusedBefore.focus();
    }
    opened = null;
    this.box.hidden = true;
    this.opener.ariaExpanded = "false";
  }
}
