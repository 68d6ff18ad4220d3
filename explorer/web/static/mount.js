// The entry point: the JavaScript half of explorer/web/component.py.

import { element } from "../../render/static/dom.js";
import "../../render/static/key-list.js";
import { openedLink } from "./address-bar.js";
import { connectionFor } from "./connection.js";
import { readMemory } from "./memory.js";
import { closeFinishedForm, fillWindow, followTheme, isScriptRunning } from "./streamlit.js";

const RESEND_MILLISECONDS = 2000;
const COMMON_ASSETS = [
  "vis-network.min.js",
  "palette.css",
  "render/static/style.css",
  "render/static/figures.css",
  "render/static/searching.css",
  "render/static/narrow.css",
  "render/static/panes.css",
  "web/static/page.css",
];

/**
 * The script mounts the component in one of three roles.
 * @typedef {{role: "recall"}} RecallData
 * @typedef {{role: "announce", token: string, revision: number, formsDone: Record<string, number>}} AnnounceData
 * @typedef {{role: "app", token: string, page: string, module: string}} AppData
 */

/**
 * Streamlit hands this to `mount`. Setting the trigger value reruns the script, which then reads it.
 * @typedef {object} Component
 * @property {RecallData | AnnounceData | AppData} data
 * @property {HTMLElement} parentElement
 * @property {(name: "reply", value: object) => void} setTriggerValue
 */

/** @typedef {{token: string, repaint(): void, close(): void}} MountedApp */

/** @type {WeakMap<Element, MountedApp>} by the component's element */
const mountedApps = new WeakMap();
/** @type {Map<string, Promise<unknown>>} by path */
const loadedAssets = new Map();
/** @type {Promise<unknown>} */
let lastMount = Promise.resolve();
let resendTimer = 0;

/**
 * Play the role that the script has given a component. Streamlit calls this again whenever the
 * data or the theme changes. For an app, the result is the function that closes it.
 * @param {Component} component
 */
export function mount(component) {
  const { data } = component;
  const assets = COMMON_ASSETS.map(loadAsset);
  if (data.role === "recall") return sendMemory(component);
  if (data.role === "announce") return onScriptEnd(component, data);
  // In the page's order, so that the menus do not wait for a long first call of the app below them.
  const loading = Promise.all([import(urlOf(data.module)), lastMount, ...assets]);
  const mounting = loading.then(async ([{ default: App }]) => {
    if (App.styles) await loadAsset(App.styles);
    return mountApp(component, data, App);
  });
  lastMount = mounting.catch(() => {});
  return mounting;
}

/**
 * Send the script what this tab remembers, from which it makes a session.
 * @param {Component} component
 */
function sendMemory({ parentElement, setTriggerValue }) {
  const send = () => setTriggerValue("reply", { ...readMemory(), opened: openedLink() });
  // Around a restart of the server, Streamlit can drop a value. But sending reruns the page, which
  // would undo a click, so only a question that has outlasted the script is answered again.
  clearInterval(resendTimer);
  resendTimer = window.setInterval(() => {
    if (parentElement.isConnected && !isScriptRunning()) send();
  }, RESEND_MILLISECONDS);
  send();
}

/**
 * Catch up with whatever a run of the script has changed.
 * @param {Component} component
 * @param {AnnounceData} data
 */
function onScriptEnd({ parentElement, setTriggerValue }, { token, revision, formsDone }) {
  parentElement.classList.add("qpt");
  followTheme(parentElement);
  clearInterval(resendTimer);
  const connection = connectionFor(token);
  connection.rerunScript = () => setTriggerValue("reply", {});
  closeFinishedForm(token, formsDone);
  connection.learnRevision(revision);
  void connection.note();
}

/**
 * Start an app, or repaint it if it is already running for this session.
 * @param {Component} component
 * @param {AppData} data
 * @param {new (host: Host) => App} App
 * @returns {() => void} closes the app
 */
function mountApp({ parentElement, setTriggerValue }, { token, page }, App) {
  const running = mountedApps.get(parentElement);
  if (running?.token === token) {
    running.repaint();
    return running.close;
  }
  running?.close();

  const root = parentElement.appendChild(element("div", "qpt"));
  followTheme(root);
  const app = new App({
    root,
    page,
    connection: connectionFor(token),
    goTo: (nextPage) => setTriggerValue("reply", { page: nextPage }),
  });
  const closing = new AbortController();
  if (root.matches(".stage")) fillWindow(root, closing.signal);

  function repaint() {
    followTheme(root);
    app.repaint?.();
  }

  function close() {
    if (closing.signal.aborted) return;
    closing.abort();
    mountedApps.delete(parentElement);
    app.close();
    root.remove();
  }

  mountedApps.set(parentElement, { token, repaint, close });
  return close;
}

/**
 * Return the URL of a static file.
 * @param {string} path below the package `explorer`
 */
function urlOf(path) {
  return new URL(`../../${path}`, import.meta.url).href;
}

/**
 * Add a style sheet or a classic script to the page, once, and resolve when it has loaded.
 * @param {string} path
 */
function loadAsset(path) {
  const loading =
    loadedAssets.get(path) ??
    new Promise((onload, onerror) => {
      const asset = path.endsWith(".css")
        ? Object.assign(element("link"), { rel: "stylesheet", href: urlOf(path) })
        : Object.assign(element("script"), { src: urlOf(path) });
      document.head.append(Object.assign(asset, { onload, onerror }));
    });
  loadedAssets.set(path, loading);
  return loading;
}
