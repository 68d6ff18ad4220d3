// Keeping the address bar a link to the current place.

import { readMemory, updateMemory } from "./memory.js";

/** The address of the explorer, with any prefix that a proxy adds. */
export const BASE_URL = new URL("../../../../", import.meta.url);
/** Safari allows a page 100 changes of its address in 30 seconds. */
const PAUSE_MILLISECONDS = 350;
const KEPT_LINKS = 8;

/** @type {PageAddress | null} */
let nextAddress = null;
let isPaused = false;

/**
 * Put a link into the address bar, now or at the end of the pause after the last one.
 * @param {PageAddress} address
 */
export function showAddress(address) {
  nextAddress = address;
  if (!isPaused) writeAddress();
}

/** Return the link in the address bar if the user has opened it, and null if this tab wrote it. */
export function openedLink() {
  const link = new URLSearchParams(location.search).get("link");
  // A reload asks for the address of its first moment, and the old page may write another after it.
  const [pageLoad] = performance.getEntriesByType("navigation");
  const isReload = pageLoad instanceof PerformanceNavigationTiming && pageLoad.type === "reload";
  const ours = isReload ? writtenLinks() : writtenLinks().slice(-1);
  return link && !ours.includes(link) ? link : null;
}

function writtenLinks() {
  return readMemory().written ?? [];
}

function currentPage() {
  return location.pathname.slice(BASE_URL.pathname.length).split("/")[0] || "explore";
}

function writeAddress() {
  const address = nextAddress;
  nextAddress = null;
  isPaused = false;
  // An answer about one page can arrive on the next.
  if (address?.page !== currentPage()) return;
  const earlier = writtenLinks().filter((link) => link !== address.link);
  updateMemory({ written: [...earlier, address.link].slice(-KEPT_LINKS) });
  const url = new URL(location.href);
  if (address.link) url.searchParams.set("link", address.link);
  else url.searchParams.delete("link");
  if (url.href === location.href) return;
  history.replaceState(history.state, "", url);
  isPaused = true;
  setTimeout(writeAddress, PAUSE_MILLISECONDS);
}
