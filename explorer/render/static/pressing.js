// A button that is built again between the pointer's going down and coming up gets no click.

/** @type {Element | null} the button that the pointer holds down */
let pressedButton = null;
/** @type {Map<Element, () => void>} the latest drawing of each container that has to wait */
const waiting = new Map();

/** @param {PointerEvent} event */
function notePress({ target, button }) {
  pressedButton = button === 0 && target instanceof Element ? target.closest("button") : null;
}

function noteRelease() {
  pressedButton = null;
  // The click comes next, and must still find its button.
  setTimeout(() => {
    for (const [container, draw] of [...waiting]) drawUnlessPressed(container, draw);
  });
}

addEventListener("pointerdown", notePress, { capture: true });
addEventListener("pointerup", noteRelease, { capture: true });
addEventListener("pointercancel", noteRelease, { capture: true });

/**
 * Draw at once, or as soon as the pointer lets go of a button in the container.
 * @param {Element} container
 * @param {() => void} draw
 */
export function drawUnlessPressed(container, draw) {
  if (container.contains(pressedButton)) {
    waiting.set(container, draw);
    return;
  }
  waiting.delete(container);
  draw();
}
