// Shows a notice if the browser is too old. It has to run there, so it is a classic script in ES5.

(function () {
  /** Test for what came last: import maps in Safari, color-mix() in Chrome, :has() in Firefox. */
  function isNewEnough() {
    try {
      return (
        HTMLScriptElement.supports("importmap") &&
        CSS.supports("color", "color-mix(in srgb, red, blue)") &&
        CSS.supports("selector(:has(a))")
      );
    } catch (error) {
      return false;
    }
  }

  function showNotice() {
    var notice = document.createElement("div");
    notice.setAttribute("role", "alert");
    notice.style.cssText =
      "position: fixed; top: 0; left: 0; right: 0; z-index: 2000000; padding: 1em;" +
      "background: #ffe48f; color: #000; font: 18px/1.4 sans-serif";
    notice.textContent =
      "This browser is too old for this page, which may stay blank or look wrong. " +
      "It needs Safari 16.4, Chrome or Edge 111, Firefox 121, or later. " +
      "On an iPhone or iPad, every browser needs iOS 16.4 or later. ";
    var close = notice.appendChild(document.createElement("button"));
    close.textContent = "Close";
    close.style.font = "inherit";
    close.onclick = function () {
      document.body.removeChild(notice);
    };
    document.body.appendChild(notice);
  }

  if (!isNewEnough()) document.addEventListener("DOMContentLoaded", showNotice);
})();
