// Closing the Streamlit popover whose form Python has taken. Streamlit can close one only by
// tracking it, at a rerun for every opening.

const BODY = "[data-testid=stPopoverBody]";
const OPEN_BUTTON = "[data-testid=stPopoverButton][aria-expanded=true]";

/** @type {Element | null | undefined} each opening of a popover has a body of its own */
let lastUsed = null;
let lastCount = "";

for (const type of ["click", "change", "drop", "keydown"]) {
  const notice = (/** @type {Event} */ { target }) => {
    if (target instanceof Element) lastUsed = target.closest(BODY) ?? lastUsed;
  };
  window.addEventListener(type, notice, { capture: true });
}

/** @param {string} count changes with each form that is taken */
export function closeFinishedForm(count) {
  const button = document.querySelector(OPEN_BUTTON);
  const isTaken = lastCount !== "" && count !== lastCount;
  lastCount = count;
  if (isTaken && lastUsed?.isConnected && button instanceof HTMLElement) button.click();
}
