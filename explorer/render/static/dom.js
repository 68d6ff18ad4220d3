/**
 * Build an element. Strings become text nodes, so nothing is ever parsed as HTML.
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
 * Build a button.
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
 * Replace a container's children. If a button had the focus, the one in its place gets it.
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
 * Mark a toggle button as on or off.
 * @param {HTMLElement} toggle
 * @param {boolean} isOn
 */
export function setPressed(toggle, isOn) {
  toggle.setAttribute("aria-pressed", String(isOn));
}

/**
 * Build a text box.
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
 * Return a function that runs an action once calls to it have paused for some time.
 * @param {number} milliseconds
 * @param {() => void} action
 */
export function debounced(milliseconds, action) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(action, milliseconds);
  };
}

/**
 * Return the nearest number to a value within two limits.
 * @param {number} value
 * @param {number} lowest
 * @param {number} highest
 */
export function clamp(value, lowest, highest) {
  return Math.max(lowest, Math.min(highest, value));
}

/**
 * Let the card of card.js explain an element and Tab reach it, and return the element.
 * @param {HTMLElement} built
 * @param {{term?: string, witness?: string}} subject
 */
export function askable(built, subject) {
  Object.assign(built.dataset, subject);
  built.tabIndex = 0;
  return built;
}

/** Resolve after a short random time, for asking again when the server has no core to spare. */
export function aWhile() {
  return new Promise((done) => setTimeout(done, 150 + 300 * Math.random()));
}
