// Present belongs to the whole document, so that it lasts from page to page.

const DOCUMENT = document.documentElement;
const PRESENTING = "qpt-presenting";

document.addEventListener("fullscreenchange", () => {
  if (!document.fullscreenElement) DOCUMENT.classList.remove(PRESENTING);
});

/** Tell whether Present is on. */
export function isPresenting() {
  return DOCUMENT.classList.contains(PRESENTING);
}

/**
 * Turn Present on or off, and full screen with it.
 * @param {boolean} isOn
 */
export function setPresenting(isOn) {
  DOCUMENT.classList.toggle(PRESENTING, isOn);
  // If the browser refuses full screen, the stage still fills the window.
  if (isOn) DOCUMENT.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}
