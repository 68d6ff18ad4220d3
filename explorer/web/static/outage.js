// The notice that stays while the server does not answer. It covers no control.

import { element } from "../../render/static/dom.js";

const WORDS = "The server does not answer. Drawings are still saved, and this tab keeps trying.";

const notice = Object.assign(element("p", "qpt-outage", WORDS), { role: "alert" });

/**
 * Show the notice if the server is down, and remove it otherwise.
 * @param {boolean} isDown
 */
export function showOutage(isDown) {
  if (!isDown) notice.remove();
  else if (!notice.isConnected) document.body.append(notice);
}
