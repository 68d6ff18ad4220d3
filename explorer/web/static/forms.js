// Closing the Streamlit popover whose form Python has taken. Streamlit can close one only by
// tracking it, at a rerun for every opening.

const BODY = "[data-testid=stPopoverBody]";
const OPEN_BUTTON = "[data-testid=stPopoverButton][aria-expanded=true]";

/** @type {Element | null | undefined} each opening of a popover has a body of its own */
let lastUsed = null;
/** @type {Record<string, number>} by session and form */
const known = {};

for (const type of ["click", "change", "drop", "keydown"]) {
  const notice = (/** @type {Event} */ { target }) => {
    if (target instanceof Element) lastUsed = target.closest(BODY) ?? lastUsed;
  };
  window.addEventListener(type, notice, { capture: true });
}

/**
 * Another form's popover stays open: it may be in the middle of an upload.
 * @param {string} token
 * @param {Record<string, number>} counts how often each form has been taken
 */
export function closeFinishedForm(token, counts) {
  for (const [form, count] of Object.entries(counts)) {
    const isTaken = count !== known[`${token} ${form}`];
    known[`${token} ${form}`] = count;
    const isOpen = lastUsed?.isConnected && lastUsed.querySelector(`.st-key-form-${form}`);
    if (isTaken && isOpen) closeOpenForm();
  }
}

export function closeOpenForm() {
  const button = document.querySelector(OPEN_BUTTON);
  if (button instanceof HTMLElement) button.click();
}
