const TAKES_TEXT = "input:not([type=range], [type=checkbox], [type=radio]), textarea, select";
const OVERLAYS = "[data-testid=stPopoverBody], [role=dialog], [role=menu], [role=listbox]";
const ARROW_WIDGETS = "[role=slider], [role=radiogroup], [role=tablist], .stSlider";

/**
 * Listens on the whole page, so that keys work with no click first.
 * @param {AbortSignal} signal
 * @param {(name: string) => (() => unknown) | undefined} actionFor takes names like "Ctrl+Shift+z"
 */
export function listenForKeys(signal, actionFor) {
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const action = belongsToTarget(event) ? undefined : actionFor(nameOf(event));
    if (action) {
      event.preventDefault();
      event.stopPropagation();
      action();
    }
  }
  window.addEventListener("keydown", onKey, { capture: true, signal });
}

/** @param {KeyboardEvent} event */
function nameOf(event) {
  const isLetter = /^[a-z]$/i.test(event.key);
  const isControl = event.ctrlKey || event.metaKey;
  const showsShift = event.shiftKey && (event.key.length > 1 || (isLetter && isControl));
  const modifiers = [isControl && "Ctrl+", event.altKey && "Alt+", showsShift && "Shift+"];
  // AltGr, which some keyboards need for [ and ], arrives as Ctrl and Alt.
  const prefix = event.getModifierState("AltGraph") ? "" : modifiers.filter(Boolean).join("");
  return prefix + (isLetter ? event.key.toLowerCase() : event.key);
}

/** @param {KeyboardEvent} event */
function belongsToTarget({ target, key }) {
  if (!(target instanceof HTMLElement) || key === "PageUp" || key === "PageDown") return false;
  const overlays = [...document.querySelectorAll(OVERLAYS)];
  if (overlays.some((own) => own.getClientRects().length) || target.closest(ARROW_WIDGETS))
    return true;
  if (target.matches(TAKES_TEXT)) {
    // An empty box has no use for →, and in predict mode the lecturer presses it to go on.
    return !(key === "ArrowRight" && target.matches("[data-steps]:placeholder-shown"));
  }
  const isControl = target.matches("button, summary, [type=checkbox]");
  return (key === " " && isControl) || (key === "Enter" && (isControl || target.matches("a")));
}
