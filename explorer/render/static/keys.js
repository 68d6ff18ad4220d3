// Listening for keys on the whole page, without taking them from a control that needs them.

const TAKES_TEXT = "input:not([type=range], [type=checkbox], [type=radio]), textarea, select";
const OVERLAYS = "[role=dialog], [role=menu], [role=listbox]";
const ARROW_WIDGETS = "[role=slider], [role=radiogroup], [role=tablist]";
/** @type {Record<string, {alone: string, shifted: string}>} what these keys have on a Latin layout */
const PUNCTUATION = {
  BracketLeft: { alone: "[", shifted: "{" },
  BracketRight: { alone: "]", shifted: "}" },
  Comma: { alone: ",", shifted: "<" },
  Period: { alone: ".", shifted: ">" },
  Slash: { alone: "/", shifted: "?" },
};

// A browser shows what was clicked as focused once any key is pressed. The style sheets do not.
const PAGE_CLASSES = document.documentElement.classList;
const BY_MOUSE = "qpt-focus-by-mouse";
addEventListener("pointerdown", () => PAGE_CLASSES.add(BY_MOUSE), { capture: true });
addEventListener("keydown", ({ key }) => key === "Tab" && PAGE_CLASSES.remove(BY_MOUSE), {
  capture: true,
});

/**
 * Listen on the whole page, so that keys work with no click first.
 * @param {AbortSignal} signal ends the listening
 * @param {(name: string) => (() => unknown) | undefined} actionFor takes names like "Ctrl+Shift+z"
 * @param {(press: () => unknown) => unknown} whenReady may put a press off; Escape never waits
 */
export function listenForKeys(signal, actionFor, whenReady = (press) => press()) {
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (belongsToTarget(event, PAGE_CLASSES.contains(BY_MOUSE))) return;
    const name = nameOf(event);
    if (actionFor(name)) {
      event.preventDefault();
      event.stopPropagation();
    }
    // What a key does may depend on the view that it waits for.
    const press = () => actionFor(name)?.();
    if (name === "Escape") press();
    else whenReady(press);
  }
  window.addEventListener("keydown", onKey, { capture: true, signal });
}

/**
 * Return the name of a key press, such as "w", "Shift+ArrowUp" or "Ctrl+z".
 * @param {KeyboardEvent} event
 */
function nameOf(event) {
  const key = latinKey(event);
  const isLetter = /^[a-z]$/i.test(key);
  const isControl = event.ctrlKey || event.metaKey;
  const showsShift = event.shiftKey && (key.length > 1 || (isLetter && isControl));
  const modifiers = [isControl && "Ctrl+", event.altKey && "Alt+", showsShift && "Shift+"];
  // AltGr, which some keyboards need for [ and ], arrives as Ctrl and Alt.
  const prefix = event.getModifierState("AltGraph") ? "" : modifiers.filter(Boolean).join("");
  return prefix + (isLetter ? key.toLowerCase() : key);
}

/**
 * Return the key's character. For a letter of another script, return what a Latin layout has there.
 * @param {KeyboardEvent} event
 */
function latinKey({ key, code, shiftKey }) {
  if (!/^(?!\p{Script=Latin})[\p{L}\p{M}]$/u.test(key)) return key;
  if (code.startsWith("Key")) return code.slice("Key".length);
  return PUNCTUATION[code]?.[shiftKey ? "shifted" : "alone"] ?? key;
}

/**
 * Tell whether a key is meant for the focused control or an open menu, and not for the app.
 * @param {KeyboardEvent} event
 * @param {boolean} isFocusByMouse a control that was merely clicked does not keep the keys
 */
function belongsToTarget({ target, key }, isFocusByMouse) {
  if (!(target instanceof HTMLElement) || key === "PageUp" || key === "PageDown") return false;
  const overlays = [...document.querySelectorAll(OVERLAYS)];
  if (overlays.some((overlay) => overlay.getClientRects().length > 0)) return true;
  if (target.matches("[data-steps]")) {
    // In the box for a guess: no witness holds these keys, and an empty box needs no arrows.
    const isEmpty = target.matches(":placeholder-shown");
    return !(["p", "f", "Escape"].includes(key) || (isEmpty && /^Arrow(Left|Right)$/.test(key)));
  }
  if (target.matches(TAKES_TEXT)) return true;
  if (isFocusByMouse && !target.closest("form")) return false;
  const isControl = target.matches("button, summary, [type=checkbox]");
  const activates =
    (key === " " && isControl) || (key === "Enter" && (isControl || target.matches("a")));
  return activates || target.closest(ARROW_WIDGETS) !== null;
}
