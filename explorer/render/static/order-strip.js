import { button, element } from "./dom.js";

const MOST_UNSCROLLED = 12;

/** All vertices in view, sorted by ⊑, and whom the lifted one passed. */
export class OrderStrip {
  story = element("span");
  strip = element("div", "strip");
  box = element(
    "div",
    "order",
    element("p", "", element("b", "", "⊑ order"), this.story),
    this.strip,
  );
  /** @type {Scene | null} */
  scene = null;
  /**
   * By slot. They are kept and reordered, as building a hundred takes most of a key press.
   * @type {{item: HTMLElement, sign: HTMLElement, chip: HTMLElement}[]}
   */
  items = [];

  /** @param {(slot: number, addsToSelection: boolean) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
  }

  /**
   * @param {Scene} scene
   * @param {Frame} frame
   */
  show(scene, { places, changed, passed, story }) {
    if (scene !== this.scene) this.build(scene);
    const slots = [...places.keys()].filter((slot) => places[slot]);
    slots.sort((a, b) => places[a] - places[b]);
    const [mover] = changed;
    this.story.textContent = story && `: ${story}`;
    this.box.hidden = !slots.length;
    this.items.forEach(({ item }, slot) => item.toggleAttribute("hidden", !places[slot]));
    slots.forEach((slot, i) => {
      const { item, sign, chip } = this.items[slot];
      const relation = i === 0 ? "" : places[slot] === places[slots[i - 1]] ? "=" : "⊏";
      const state = changed.includes(slot) ? "lifted" : passed.includes(slot) ? "passed" : "";
      item.style.order = String(i);
      if (sign.textContent !== relation) sign.textContent = relation;
      if (chip.className !== state) chip.className = state;
    });
    if (slots.length > MOST_UNSCROLLED && mover !== undefined) {
      this.strip.scrollTop = this.items[mover].item.offsetTop - this.items[mover].item.offsetHeight;
    }
  }

  /**
   * @private
   * @param {Scene} scene
   */
  build(scene) {
    this.scene = scene;
    this.items = scene.nodes.map(({ id, name }) => {
      const sign = element("span", "sign");
      const chip = button(name, "", (event) => this.onPick(id, event.shiftKey));
      chip.tabIndex = -1;
      return { item: element("span", "item", sign, chip), sign, chip };
    });
    this.strip.replaceChildren(...this.items.map(({ item }) => item));
  }
}
