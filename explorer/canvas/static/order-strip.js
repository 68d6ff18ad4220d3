import { button, element } from "./dom.js";

const MOST_NAMED = 4;

/**
 * All vertices in view, sorted by ⊑, and whom the lifted one passed.
 * @param {HTMLElement} container
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {Frame | undefined} before
 * @param {(slot: number, addsToSelection: boolean) => void} onPick
 */
export function showOrder(container, scene, frame, before, onPick) {
  const slots = scene.nodes.map(({ id }) => id).filter((slot) => frame.places[slot]);
  slots.sort((a, b) => frame.places[a] - frame.places[b]);
  const [lifted] = frame.lifted;
  const isSingle = frame.lifted.length === 1 && frame.places[lifted] && before?.places[lifted];
  const passed = slots.filter(
    (slot) =>
      isSingle &&
      frame.places[slot] < frame.places[lifted] &&
      before.places[slot] >= before.places[lifted],
  );
  const level = slots.filter((s) => s !== lifted && frame.places[s] === frame.places[lifted]);
  const names = (/** @type {number[]} */ own) => listed(own.map((slot) => scene.nodes[slot].name));
  const moves = [
    passed.length ? `passes ${names(passed)}` : "",
    level.length ? `draws level with ${names(level)}` : "",
  ];
  const story = moves.filter(Boolean).join(", and ") || "keeps its place";

  const strip = element("div", "strip");
  slots.forEach((slot, i) => {
    const isTie = i > 0 && frame.places[slot] === frame.places[slots[i - 1]];
    const chip = button(scene.nodes[slot].name, frame.cells[slot].text, (event) =>
      onPick(slot, event.shiftKey),
    );
    chip.tabIndex = -1;
    chip.className = frame.lifted.includes(slot) ? "lifted" : passed.includes(slot) ? "passed" : "";
    if (i) strip.append(element("span", isTie ? "tie" : "less", isTie ? "=" : "⊏"));
    strip.append(chip);
  });
  const told = isSingle ? `: ${scene.nodes[lifted].name} ${story}` : "";
  container.hidden = !slots.length;
  container.replaceChildren(element("p", "", element("b", "", "⊑ order"), told), strip);
  const chip = strip.querySelector(".lifted");
  if (slots.length > 20 && chip instanceof HTMLElement) strip.scrollTop = chip.offsetTop - 30;
}

/** @param {string[]} names */
function listed(names) {
  const shown = names.length > MOST_NAMED ? names.slice(0, MOST_NAMED - 1) : names.slice(0, -1);
  const last = names.length > MOST_NAMED ? `${names.length - shown.length} more` : names.at(-1);
  return shown.length ? `${shown.join(", ")} and ${last}` : last;
}
