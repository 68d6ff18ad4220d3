// Everything that reads or drives Streamlit's DOM. Streamlit promises none of it, so check this file
// and streamlit.css after an upgrade.

const MAIN = "[data-testid=stMain]";
const PAGE_CONTENT = "[data-testid=stMainBlockContainer] > [data-testid=stVerticalBlock]";
const NAVIGATION = "[data-testid=stHeader]";
const SIDEBAR_LINK = "[data-testid=stSidebarNavLink]";
const SIDEBAR_CLOSE_BUTTON = "[data-testid=stSidebarCollapseButton] button";
const POPOVER = "[data-testid=stPopoverBody]";
const OPEN_POPOVER_BUTTON = "[data-testid=stPopoverButton][aria-expanded=true]";
const RUNNING_SCRIPT = "[data-testid=stApp][data-test-script-state=running]";
const CONNECTION_STATE = "data-test-connection-state";
const BACKGROUND_COLOUR = "--st-background-color";

const LEAST_STAGE_HEIGHT = 260;
const MARGIN_BELOW_STAGE = 8;
const TOP_EDGE_PIXELS = 8;

/** Tell whether Streamlit is running the page's script. */
export function isScriptRunning() {
  return document.querySelector(RUNNING_SCRIPT) !== null;
}

/**
 * Call a listener whenever Streamlit loses or finds its connection to the server.
 * @param {() => void} listener
 */
export function watchConnection(listener) {
  const options = { attributeFilter: [CONNECTION_STATE], subtree: true };
  new MutationObserver(listener).observe(document.body, options);
}

/**
 * Give an element the class `dark` if Streamlit's theme is dark, and remove it otherwise.
 * @param {HTMLElement} root an element inside a component
 */
export function followTheme(root) {
  const background = getComputedStyle(root).getPropertyValue(BACKGROUND_COLOUR).trim();
  const red = parseInt(background.slice(1, 3), 16);
  root.classList.toggle("dark", red < 128);
}

/**
 * Keep a stage as tall as the window allows, below whatever stands above it.
 * @param {HTMLElement} stage
 * @param {AbortSignal} signal stops it
 */
export function fillWindow(stage, signal) {
  function fit() {
    // In Present the stage covers the page, so its top says nothing of the room it has afterwards.
    if (getComputedStyle(stage).position === "fixed") return;
    const top = stage.getBoundingClientRect().top + (stage.closest(MAIN)?.scrollTop ?? 0);
    const room = Math.floor(innerHeight - top - MARGIN_BELOW_STAGE);
    stage.style.height = `${Math.max(LEAST_STAGE_HEIGHT, room)}px`;
  }

  fit();
  addEventListener("resize", fit, { signal });
  // Whatever moves the stage, such as a notice above it, changes the height of the page's content.
  // Fitting changes that height too, which an observer's own callback must not do.
  const observer = new ResizeObserver(() => requestAnimationFrame(fit));
  observer.observe(stage.closest(PAGE_CONTENT) ?? document.body);
  signal.addEventListener("abort", () => observer.disconnect());
}

// Forms. Streamlit could close a popover itself, but only at the cost of a rerun at every opening.

/** @type {Element | null} the popover that was used last; each opening makes a new element */
let lastUsedPopover = null;
/** @type {Map<string, number>} how often each form has been taken, by session and form */
const knownCounts = new Map();

for (const type of ["click", "change", "drop", "keydown"]) {
  addEventListener(
    type,
    ({ target }) => (lastUsedPopover = closest(target, POPOVER) ?? lastUsedPopover),
    { capture: true },
  );
}

/**
 * Close the popover whose form Python has just taken.
 * Another form's popover stays open, as it may be in the middle of an upload.
 * @param {string} token the session's
 * @param {Record<string, number>} counts how often Python has taken each form
 */
export function closeFinishedForm(token, counts) {
  for (const [form, count] of Object.entries(counts)) {
    const key = `${token} ${form}`;
    const isJustTaken = count !== knownCounts.get(key);
    knownCounts.set(key, count);
    const isOpen =
      lastUsedPopover?.isConnected && lastUsedPopover.querySelector(`.st-key-form-${form}`);
    if (isJustTaken && isOpen) closeOpenForm();
  }
}

/** Close the popover that is open, if there is one. */
export function closeOpenForm() {
  click(OPEN_POPOVER_BUTTON);
}

// Navigation. On a phone it is a sidebar, which would stay open over the chosen page.

addEventListener("click", ({ target }) => {
  if (closest(target, SIDEBAR_LINK)) click(SIDEBAR_CLOSE_BUTTON);
});

// In Present it covers the stage, so streamlit.css hides it unless the document has this class.
// The top edge or Tab brings it back, until the pointer leaves it or another key is pressed.
const NAVIGATING = "qpt-navigating";
const documentClasses = document.documentElement.classList;

addEventListener("pointermove", ({ clientY, target }) => {
  if (clientY < TOP_EDGE_PIXELS) documentClasses.add(NAVIGATING);
  else if (!closest(target, NAVIGATION)) documentClasses.remove(NAVIGATING);
});
addEventListener("keyup", ({ key, target }) => {
  const movesFocus = key === "Tab" || key === "Shift";
  documentClasses.toggle(NAVIGATING, movesFocus && closest(target, NAVIGATION) !== null);
});

/**
 * Return the event's target or its nearest ancestor that matches a selector, or null.
 * @param {EventTarget | null} target
 * @param {string} selector
 */
function closest(target, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/**
 * Click the first element that matches a selector, if there is one.
 * @param {string} selector
 */
function click(selector) {
  const found = document.querySelector(selector);
  if (found instanceof HTMLElement) found.click();
}
