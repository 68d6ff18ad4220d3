import { element } from "./dom.js";

const MILLISECONDS = 7000;

/** A Toast shows a message that goes away by itself. */
export class Toast {
  box = Object.assign(element("div", "toast"), { role: "alert" });
  timer = 0;

  /** @param {string} message */
  say = (message) => {
    this.box.textContent = message;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => (this.box.textContent = ""), MILLISECONDS);
  };
}
