// A button that is built again between the pointer's going down and coming up gets no click.

/** @type {Element | null} */
let pressed = null;
/** @type {Map<Element, () => void>} the latest drawing of each container that has to wait */
const waiting = new Map();

/** @param {PointerEvent} event */
function notePress({ target, button }) {
  pressed = button === 0 && target instanceof Element ? target.closest("button") : null;
}

function noteRelease() {
  pressed = null;
  // After the click, which comes next.
  setTimeout(() => [...waiting].forEach((own) => drawUnlessPressed(...own)));
}

addEventListener("pointerdown", notePress, { capture: true });
addEventListener("pointerup", noteRelease, { capture: true });
addEventListener("pointercancel", noteRelease, { capture: true });

/**
 * Draws at once, or as soon as the pointer lets go of a button in the container.
 * @param {Element} container
 * @param {() => void} draw
 */
export function drawUnlessPressed(container, draw) {
  if (container.contains(pressed)) return void waiting.set(container, draw);
  waiting.delete(container);
  draw();
}
