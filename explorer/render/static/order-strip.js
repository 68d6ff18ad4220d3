import { button, element } from "./dom.js";

const MOST_NAMED = 4;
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
   * @param {Frame | undefined} before
   */
  show(scene, { places, lifted }, before) {
    if (scene !== this.scene) this.build(scene);
    const slots = [...places.keys()].filter((slot) => places[slot]);
    slots.sort((a, b) => places[a] - places[b]);
    const [mover] = lifted;
    const former = lifted.length === 1 && places[mover] ? before?.places : undefined;
    const passed = slots.filter(
      (s) => former && places[s] < places[mover] && former[s] >= former[mover],
    );
    const level = slots.filter((slot) => slot !== mover && places[slot] === places[mover]);
    const names = (/** @type {number[]} */ own) =>
      listed(own.map((slot) => scene.nodes[slot].name));
    const moves = [
      passed.length ? `passes ${names(passed)}` : "",
      level.length ? `draws level with ${names(level)}` : "",
    ];
    const story = moves.filter(Boolean).join(", and ") || "keeps its place";
    this.story.textContent = former?.[mover] ? `: ${scene.nodes[mover].name} ${story}` : "";

    this.box.hidden = !slots.length;
    this.items.forEach(({ item }, slot) => item.toggleAttribute("hidden", !places[slot]));
    slots.forEach((slot, i) => {
      const { item, sign, chip } = this.items[slot];
      const relation = i === 0 ? "" : places[slot] === places[slots[i - 1]] ? "=" : "⊏";
      const state = lifted.includes(slot) ? "lifted" : passed.includes(slot) ? "passed" : "";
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

/** @param {string[]} names */
function listed(names) {
  const shown = names.length > MOST_NAMED ? names.slice(0, MOST_NAMED - 1) : names.slice(0, -1);
  const last = names.length > MOST_NAMED ? `${names.length - shown.length} more` : names.at(-1);
  return shown.length ? `${shown.join(", ")} and ${last}` : last;
}
