// The entry point. Streamlit calls `mount` again whenever the data or the theme changes.

import { element } from "../../render/static/dom.js";
import "../../render/static/key-list.js";
import { openedLink } from "./address-bar.js";
import { connectionFor } from "./connection.js";
import { closeFinishedForm } from "./forms.js";
import { recall } from "./memory.js";
import "./sidebar.js";

const RETELL_MILLISECONDS = 2000;
const RUNNING_SCRIPT = "[data-testid=stApp][data-test-script-state=running]";
const LEAST_HEIGHT = 260;

/** @typedef {{data: any, parentElement: HTMLElement, setTriggerValue(name: string, value: object): void}} Component */

/** @type {WeakMap<Element, {token: string, refresh(): void, close(): void}>} */
const mounted = new WeakMap();
/** @type {Map<string, Promise<unknown>>} */
const assets = new Map();
/** @type {Promise<unknown>} */
let lastMount = Promise.resolve();
let retelling = 0;

/** @param {Component} component */
export function mount(component) {
  const common = [
    "vis-network.min.js",
    "palette.css",
    "render/static/style.css",
    "render/static/figures.css",
    "render/static/searching.css",
    "render/static/narrow.css",
    "render/static/panes.css",
    "web/static/page.css",
    "web/static/undo.css",
  ].map(load);
  if (component.data.role === "recall") return tellMemory(component);
  if (component.data.role === "announce") return hearScript(component);
  // In the page's order, so that the menus do not wait for a long first call of the app below them.
  const loading = Promise.all([import(address(component.data.module)), lastMount, ...common]);
  const mounting = loading.then(async ([{ default: App }]) => {
    if (App.styles) await load(App.styles);
    return mountApp(component, App);
  });
  lastMount = mounting.catch(() => {});
  return mounting;
}

/** @param {Component} component */
function tellMemory({ parentElement, setTriggerValue }) {
  const tell = () => setTriggerValue("told", { ...recall(), opened: openedLink() });
  // Around a restart of the server, Streamlit can drop a value. But telling reruns the page, which
  // would undo a click, so only a question that has outlasted the script is answered again.
  const isUnanswered = () => parentElement.isConnected && !document.querySelector(RUNNING_SCRIPT);
  clearInterval(retelling);
  retelling = window.setInterval(() => isUnanswered() && tell(), RETELL_MILLISECONDS);
  tell();
}

/** @param {Component} component */
function hearScript({ data, parentElement, setTriggerValue }) {
  parentElement.classList.add("qpt");
  followTheme(parentElement);
  clearInterval(retelling);
  const connection = connectionFor(data.token);
  connection.onLost = () => setTriggerValue("told", {});
  closeFinishedForm(data.token, data.formsDone);
  connection.hear(data.revision);
  void connection.note();
}

/**
 * @param {Component} component
 * @param {new (host: Host) => App} App
 */
function mountApp({ data, parentElement, setTriggerValue }, App) {
  let own = mounted.get(parentElement);
  if (own && own.token === data.token) {
    own.refresh();
    return own.close;
  }
  own?.close();
  const root = parentElement.appendChild(element("div", "qpt"));
  followTheme(root);
  const goTo = (/** @type {string} */ page) => setTriggerValue("told", { page });
  const app = new App({ root, page: data.page, connection: connectionFor(data.token), goTo });
  const fit = () => root.matches(".stage") && !isOverThePage(root) && fillWindow(root);
  fit();
  // A notice above the stage moves it without resizing the window.
  const timer = setInterval(fit, 300);
  addEventListener("resize", fit);
  own = {
    token: data.token,
    refresh() {
      followTheme(root);
      app.repaint?.();
    },
    close() {
      if (mounted.get(parentElement) !== own) return;
      mounted.delete(parentElement);
      clearInterval(timer);
      removeEventListener("resize", fit);
      app.close();
      root.remove();
    },
  };
  mounted.set(parentElement, own);
  return own.close;
}

/** @param {HTMLElement} root */
function followTheme(root) {
  const background = getComputedStyle(root).getPropertyValue("--st-background-color");
  root.classList.toggle("dark", parseInt(background.trim().slice(1, 3), 16) < 128);
}

/**
 * As in Present, where its place says nothing of the room that it has afterwards.
 * @param {HTMLElement} root
 */
function isOverThePage(root) {
  return getComputedStyle(root).position === "fixed";
}

/**
 * Fills the window below whatever stands above.
 * @param {HTMLElement} root
 */
function fillWindow(root) {
  const scrolled = root.closest("[data-testid=stMain]")?.scrollTop ?? 0;
  const top = root.getBoundingClientRect().top + scrolled;
  root.style.height = `${Math.max(LEAST_HEIGHT, Math.floor(innerHeight - top - 8))}px`;
}

/** @param {string} name a path below the package */
function address(name) {
  return new URL(`../../${name}`, import.meta.url).href;
}

/** @param {string} name of a style sheet or a classic script */
function load(name) {
  const loading =
    assets.get(name) ??
    new Promise((onload, onerror) => {
      const asset = name.endsWith(".css")
        ? Object.assign(element("link"), { rel: "stylesheet", href: address(name) })
        : Object.assign(element("script"), { src: address(name) });
      document.head.append(Object.assign(asset, { onload, onerror }));
    });
  assets.set(name, loading);
  return loading;
}
