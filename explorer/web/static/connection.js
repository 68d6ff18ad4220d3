// A tab's one line to Python. Calls go one at a time, in the order in which they were made.

import { BASE_URL, showAddress } from "./address-bar.js";
import { updateMemory } from "./memory.js";
import { showOutage } from "./outage.js";
import { watchConnection } from "./streamlit.js";

const RETRY_MILLISECONDS = 2000;

/** @typedef {(path: string, request: object, revision: number) => Promise<Reply>} Post */

/** A Connection queues the calls of all apps in a tab, and knows Python's revision. */
export class Connection {
  /** The latest revision that Python is known to have. */
  revision = 0;
  /** @type {Set<() => void>} they are called when the revision rises, or the server is back */
  listeners = new Set();
  /** @type {(() => StepperPosition) | null} says where the stepper is, while there is one */
  getPosition = null;
  /** @type {StepperPosition | null} the last position that Python has got */
  sentPosition = null;
  /** Rerun Streamlit's script, which gives a restarted server this tab's game again. */
  rerunScript = () => {};
  /** @type {Promise<unknown>} */
  #lastJob = Promise.resolve();
  /** It is 0 unless the last call found the server down or restarted. */
  #retryTimer = 0;

  /** @param {string} token the session's */
  constructor(token) {
    this.token = token;
  }

  /**
   * Run a job once all before it are done. Its calls carry the position as it is now.
   * @template Result
   * @param {(post: Post) => Promise<Result>} job
   */
  enqueue(job) {
    const position = this.getPosition?.();
    const done = this.#lastJob.then(() => job((...call) => this.#post(...call, position)));
    this.#lastJob = done.catch(() => {});
    return done;
  }

  /** Make an empty call, which gives Python the position, and this tab its address and memory. */
  note() {
    return this.enqueue((post) => post("session/note", {}, this.revision));
  }

  /**
   * Take a revision that Python has reported, and tell the listeners if it is a new one.
   * @param {number} revision
   */
  learnRevision(revision) {
    if (revision <= this.revision) return;
    this.revision = revision;
    this.listeners.forEach((listener) => listener());
  }

  /**
   * Make one call, and act on the envelope of its answer.
   * @param {string} path
   * @param {object} request
   * @param {number} revision
   * @param {StepperPosition} [position]
   */
  async #post(path, request, revision, position) {
    const hasMoved =
      position?.revision === this.revision &&
      JSON.stringify(position) !== JSON.stringify(this.sentPosition);
    const message = { request, revision, position: hasMoved ? position : undefined };
    const reply = await fetchReply(path, this.token, message);
    const wasDown = this.#retryTimer !== 0;
    clearTimeout(this.#retryTimer);
    this.#retryTimer = 0;
    if (current === this) showOutage(reply.isDown === true);
    if (reply.isDown || reply.isLost) {
      if (reply.isLost) this.rerunScript();
      // Streamlit ignores a rerun until its own connection is back, so keep asking.
      const retry = () => current === this && this.note();
      this.#retryTimer = window.setTimeout(retry, RETRY_MILLISECONDS);
      return reply;
    }
    if (hasMoved) this.sentPosition = position;
    if (reply.memory && current === this) updateMemory(reply.memory);
    if (reply.address && current === this) showAddress(reply.address);
    if (reply.revision) this.learnRevision(reply.revision);
    if (wasDown) this.listeners.forEach((listener) => listener());
    return reply;
  }
}

/** @type {Connection | undefined} */
let current;

// So that an outage is noticed in a tab that makes no calls.
watchConnection(() => void current?.note());

/**
 * Return the tab's connection. It outlives each page, so that one page's last call comes before
 * the next one's first. A new session gets a new connection.
 * @param {string} token
 */
export function connectionFor(token) {
  if (current?.token !== token) current = new Connection(token);
  return current;
}

/**
 * Send a message over HTTP. An answer that is a file has its envelope in a header.
 * @param {string} path
 * @param {string} token
 * @param {CallMessage} message
 * @returns {Promise<Reply>}
 */
async function fetchReply(path, token, message) {
  const options = {
    method: "POST",
    headers: { "x-session": token },
    body: JSON.stringify(message),
  };
  try {
    const response = await fetch(new URL(`qpt/call/${path}`, BASE_URL), options);
    const envelope = response.headers.get("x-answer");
    if (envelope) return { ...JSON.parse(envelope), file: await response.blob() };
    return await response.json();
  } catch {
    return { isDown: true };
  }
}
