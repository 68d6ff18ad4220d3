import { clamp } from "./dom.js";
import { offerKeys } from "./key-list.js";
import { listenForKeys } from "./keys.js";
import { STEP_KEYS } from "./transport.js";
import { Views } from "./views.js";

/** A fixed list of views, a step each, which needs no server. */
export class Slides extends Views {
  /**
   * @param {HTMLElement} root
   * @param {any[]} views the first with its scene, which the others share
   */
  constructor(root, views) {
    super(root);
    this.views = views;
    offerKeys(this.stage.closing.signal, () => STEP_KEYS);
    listenForKeys(this.stage.closing.signal, (name) => this.transport.keys[name]);
    this.move(0);
  }

  /** @type {Views["move"]} */
  move(move) {
    const [{ step }, last] = [this.transport, this.views.length - 1];
    const targets = { first: 0, back: step - 1, forward: step + 1, last };
    this.draw(
      this.views[clamp(typeof move === "number" ? move : targets[move], 0, last)],
      () => {},
    );
  }
}
