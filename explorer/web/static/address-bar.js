// Keeping the address bar a link to the current place.

import { recall, remember } from "./memory.js";

/** With any prefix that a proxy adds. */
const BASE_PATH = new URL("../../../../", import.meta.url).pathname;
/** Safari allows a page 100 changes of its address in 30 seconds. */
const PAUSE_MILLISECONDS = 350;
const KEPT_LINKS = 8;

/** @typedef {{page: string, link: string | null}} Address */

/** @type {Address | null} */
let waiting = null;
let isPaused = false;

/** @param {Address} address */
export function showAddress(address) {
  waiting = address;
  if (!isPaused) writeAddress();
}

/** The link in the address bar, if the user has opened it and this tab did not write it there. */
export function openedLink() {
  const link = new URLSearchParams(location.search).get("link");
  // A reload asks for the address of its first moment, and the old page may write another after it.
  const [visit] = performance.getEntriesByType("navigation");
  const isReload = visit instanceof PerformanceNavigationTiming && visit.type === "reload";
  return link &&
    !writtenLinks()
      .slice(isReload ? 0 : -1)
      .includes(link)
    ? link
    : null;
}

/** @returns {(string | null)[]} the latest last */
function writtenLinks() {
  return recall().written ?? [];
}

function writeAddress() {
  const address = waiting;
  waiting = null;
  isPaused = false;
  // An answer about one page can arrive on the next.
  if (address?.page !== (location.pathname.slice(BASE_PATH.length).split("/")[0] || "explore"))
    return;
  const earlier = writtenLinks().filter((link) => link !== address.link);
  remember({ written: [...earlier, address.link].slice(-KEPT_LINKS) });
  const url = new URL(location.href);
  if (address.link) url.searchParams.set("link", address.link);
  else url.searchParams.delete("link");
  if (url.href === location.href) return;
  history.replaceState(history.state, "", url);
  isPaused = true;
  setTimeout(writeAddress, PAUSE_MILLISECONDS);
}
