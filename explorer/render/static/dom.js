/**
 * Builds an element. Strings become text nodes, so nothing is ever parsed as HTML.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} [className]
 * @param {(Node | string)[]} children
 */
export function element(tag, className = "", ...children) {
  const built = document.createElement(tag);
  built.className = className;
  built.append(...children);
  return built;
}

/**
 * @param {string} text
 * @param {string} title what it does, and its key
 * @param {(event: MouseEvent) => void} onClick
 */
export function button(text, title, onClick) {
  const built = element("button", "", text);
  built.type = "button";
  built.title = title;
  // After a click the keys must go on working, so the mouse leaves no focus here.
  built.addEventListener("mousedown", (event) => event.preventDefault());
  built.addEventListener("click", onClick);
  return built;
}

/**
 * Keeps the keyboard's place when the focused button is drawn again.
 * @param {HTMLElement} container
 * @param {(Node | string)[]} children
 */
export function replaceKeepingFocus(container, children) {
  const buttons = () => [...container.querySelectorAll("button")];
  const focused = buttons().findIndex((control) => control === document.activeElement);
  container.replaceChildren(...children);
  if (focused >= 0) (buttons()[focused] ?? buttons()[0])?.focus();
}

/**
 * @param {HTMLElement} toggle
 * @param {boolean} isOn
 */
export function setPressed(toggle, isOn) {
  toggle.setAttribute("aria-pressed", String(isOn));
}

/**
 * @param {string} label
 * @param {string} [value]
 */
export function textInput(label, value = "") {
  const input = element("input");
  Object.assign(input, { type: "text", value, ariaLabel: label, autocomplete: "off" });
  input.spellcheck = false;
  return input;
}

/**
 * @param {number} milliseconds
 * @param {() => void} action runs once calls have paused for that long
 */
export function debounced(milliseconds, action) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(action, milliseconds);
  };
}

/**
 * @param {number} value
 * @param {number} lowest
 * @param {number} highest
 */
export function clamp(value, lowest, highest) {
  return Math.max(lowest, Math.min(highest, value));
}

/**
 * Lets the card of card.js explain an element, and Tab reach it.
 * @param {HTMLElement} built
 * @param {{term?: string, witness?: string}} subject
 */
export function askable(built, subject) {
  Object.assign(built.dataset, subject);
  built.tabIndex = 0;
  return built;
}

/** For when the server has no core to spare. */
export function aWhile() {
  return new Promise((done) => setTimeout(done, 150 + 300 * Math.random()));
}
