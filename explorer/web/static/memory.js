// What this tab last showed, so that a reload or a restart of the server finds the game again.

const KEY = "qpt.tab.1";
let launch = "";

/** @param {object} memory */
export function remember(memory) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ ...memory, launch }));
  } catch {
    // With storage switched off, a reload starts afresh.
  }
}

/** @param {string} drawing its id, which the server may be unable to hear of */
export function rememberDrawing(drawing) {
  remember({ ...recall(), drawing });
}

/** @param {string} fingerprint of the file that the server was started with */
export function setLaunch(fingerprint) {
  launch = fingerprint;
}

export function recall() {
  try {
    const memory = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
    return memory.launch === launch || launch === "" ? memory : {};
  } catch {
    return {};
  }
}
