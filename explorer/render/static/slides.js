import { clamp } from "./dom.js";
import { offerKeys } from "./key-list.js";
import { listenForKeys } from "./keys.js";
import { STEP_KEYS } from "./transport.js";
import { Views } from "./views.js";

/**
 * Show a fixed list of views, one for each step. This needs no server.
 * @param {HTMLElement} root
 * @param {View[]} slides the first has the scene, which the others share
 */
export function showSlides(root, slides) {
  const views = new Views(root, showSlide);
  const { stage, transport } = views;

  /** @param {import("./transport.js").Move} move */
  function showSlide(move) {
    const last = slides.length - 1;
    const targets = { first: 0, back: transport.step - 1, forward: transport.step + 1, last };
    const step = typeof move === "number" ? move : targets[move];
    views.draw(slides[clamp(step, 0, last)], () => {});
  }

  offerKeys(stage.closing.signal, () => STEP_KEYS);
  listenForKeys(stage.closing.signal, (name) => transport.keys[name]);
  showSlide("first");
}
