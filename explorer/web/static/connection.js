// A tab's one line to Python. Calls go one at a time, in the order in which they were made.

import { showAddress } from "./address-bar.js";
import { updateMemory } from "./memory.js";
import { showOutage } from "./outage.js";
import { watchConnection } from "./streamlit.js";

const RETRY_MILLISECONDS = 2000;

/** @typedef {{revision: number, step: number, selected: number | null, inView: number[], isPredicting: boolean}} Position */
/** @typedef {(path: string, request: object, revision: number) => Promise<any>} Post */

export class Connection {
  /** The latest that Python is known to have. */
  revision = 0;
  /** @type {Set<() => void>} told when the revision rises, or the server is back */
  listeners = new Set();
  /** @type {(() => Position) | null} where the stepper is, while there is one */
  locate = null;
  /** @type {Position | null} the last position that Python has */
  noted = null;
  /** Reruns the page, which gives a restarted server this tab's game again. */
  rerunScript = () => {};
  /** @type {Promise<unknown>} */
  last = Promise.resolve();
  retry = 0;

  /** @param {string} token */
  constructor(token) {
    this.token = token;
  }

  /**
   * Runs a job once all before it are done. Its calls carry the position as it is now.
   * @template Result
   * @param {(post: Post) => Promise<Result>} job
   */
  enqueue(job) {
    const position = this.locate?.();
    const done = this.last.then(() => job((...call) => this.post(...call, position)));
    this.last = done.catch(() => {});
    return done;
  }

  /** Gives Python the position, and this tab its memory. */
  note() {
    return this.enqueue((post) => post("session/note", {}, this.revision));
  }

  /** @param {number} revision */
  learnRevision(revision) {
    if (revision <= this.revision) return;
    this.revision = revision;
    this.listeners.forEach((listener) => listener());
  }

  /**
   * @private
   * @param {string} path
   * @param {object} request
   * @param {number} revision
   * @param {Position} [position]
   */
  async post(path, request, revision, position) {
    const isNews =
      position?.revision === this.revision &&
      JSON.stringify(position) !== JSON.stringify(this.noted);
    const message = { request, revision, ...(isNews && { position }) };
    const answer = await exchange(path, this.token, message);
    const wasDown = this.retry !== 0;
    clearTimeout(this.retry);
    this.retry = 0;
    if (current === this) showOutage(answer.isDown === true);
    if (answer.isDown || answer.isLost) {
      if (answer.isLost) this.rerunScript();
      // Streamlit ignores a rerun until its own connection is back, so keep asking.
      this.retry = window.setTimeout(() => current === this && this.note(), RETRY_MILLISECONDS);
      return answer;
    }
    if (isNews) this.noted = position;
    if (answer.memory && current === this) {
      updateMemory(answer.memory);
      showAddress(answer.address);
    }
    if (answer.revision) this.learnRevision(answer.revision);
    if (wasDown) this.listeners.forEach((listener) => listener());
    return answer;
  }
}

/** @type {Connection | undefined} */
let current;

// So that an outage is noticed in a tab that makes no calls.
watchConnection(() => void current?.note());

/**
 * It outlives each page, so that one page's last call comes before the next one's first.
 * @param {string} token
 */
export function connectionFor(token) {
  if (current?.token !== token) current = new Connection(token);
  return current;
}

/**
 * @param {string} path
 * @param {string} token
 * @param {object} message
 * @returns {Promise<any>}
 */
async function exchange(path, token, message) {
  const options = {
    method: "POST",
    headers: { "x-session": token },
    body: JSON.stringify(message),
  };
  try {
    const response = await fetch(new URL(`../../../call/${path}`, import.meta.url), options);
    const fields = response.headers.get("x-answer");
    return fields ? { ...JSON.parse(fields), file: await response.blob() } : await response.json();
  } catch {
    return { isDown: true };
  }
}
