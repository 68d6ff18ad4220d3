import { remember } from "./memory.js";

const RETRY_MILLISECONDS = 2000;

/**
 * @param {Host} host
 * @param {(message: string) => void} showError
 * @returns {Call}
 */
export function connect({ root, token, page, reconnect }, showError) {
  let retry = 0;

  /** @type {Call} */
  async function call(name, request = {}) {
    let answer;
    try {
      const options = { method: "POST", headers: { "x-visit": token } };
      const body = JSON.stringify(request);
      answer = await (await fetch(`/qpt/call/${page}/${name}`, { ...options, body })).json();
    } catch {
      answer = { error: "The server does not answer. Drawings are still saved.", isDown: true };
    }
    if (answer.isLost) reconnect();
    // Streamlit ignores `reconnect` until its own connection is back, so keep asking.
    if (answer.isDown || answer.isLost) {
      clearTimeout(retry);
      retry = window.setTimeout(() => root.isConnected && call("note"), RETRY_MILLISECONDS);
    }
    if (answer.error) {
      showError(answer.error[0].toUpperCase() + answer.error.slice(1));
      return null;
    }
    remember(answer.memory);
    return answer;
  }
  return call;
}

/**
 * Runs jobs one after the other, so that quick presses all count, and in their order.
 * @returns {(job: () => Promise<unknown>) => Promise<unknown>}
 */
export function oneAtATime() {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  return (job) => (last = last.then(job).catch(reportError));
}
