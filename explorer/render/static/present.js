// Present belongs to the whole document, so that it lasts from page to page.

const DOCUMENT = document.documentElement;
const PRESENTING = "qpt-presenting";
const NAVIGATING = "qpt-navigating";
const NAVIGATION = "[data-testid=stHeader]";
const EDGE_PIXELS = 8;

document.addEventListener("fullscreenchange", () => {
  if (!document.fullscreenElement) DOCUMENT.classList.remove(PRESENTING);
});

// The navigation covers the stage, so it goes as soon as the pointer leaves it or the class goes on.
addEventListener("pointermove", ({ clientY, target }) => {
  if (clientY < EDGE_PIXELS) DOCUMENT.classList.add(NAVIGATING);
  else if (!isInNavigation(target)) DOCUMENT.classList.remove(NAVIGATING);
});
addEventListener("keyup", ({ key, target }) => {
  DOCUMENT.classList.toggle(NAVIGATING, ["Tab", "Shift"].includes(key) && isInNavigation(target));
});

export function isPresenting() {
  return DOCUMENT.classList.contains(PRESENTING);
}

/** @param {boolean} isOn */
export function setPresenting(isOn) {
  DOCUMENT.classList.toggle(PRESENTING, isOn);
  // If the browser refuses full screen, the stage still fills the window.
  if (isOn) DOCUMENT.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

/** @param {EventTarget | null} target */
function isInNavigation(target) {
  return target instanceof Element && target.closest(NAVIGATION) !== null;
}
