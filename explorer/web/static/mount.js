// The entry point. Streamlit calls `mount` again whenever the data or the theme changes.

import { element } from "../../render/static/dom.js";
import { recall, remember, setLaunch } from "./memory.js";
import { showLink } from "./share.js";

const RETELL_MILLISECONDS = 2000;
const LEAST_HEIGHT = 440;

/** @type {WeakMap<Element, {app: App, identity: string, root: HTMLElement, close(): void}>} */
const mounted = new WeakMap();
/** @type {Promise<unknown> | undefined} */
let assets;

/**
 * @param {{data: any, parentElement: HTMLElement, setTriggerValue(name: string, value: object): void}} component
 */
export async function mount({ data, parentElement, setTriggerValue }) {
  assets ??= Promise.all([
    load(Object.assign(element("script"), { src: address("vis-network.min.js") })),
    ...["palette.css", "render/static/style.css"].map((name) =>
      load(Object.assign(element("link"), { rel: "stylesheet", href: address(name) })),
    ),
  ]);
  if (data.app === "recall" || data.app === "remember") {
    setLaunch(data.launch);
    if (data.app === "remember") return remember(data.memory);
    // Around a restart of the server, Streamlit can drop a value. Once heard, this is unmounted.
    const tell = () => setTriggerValue("told", recall());
    const timer = setInterval(
      () => (parentElement.isConnected ? tell() : clearInterval(timer)),
      RETELL_MILLISECONDS,
    );
    return tell();
  }
  const [loaded] = await Promise.all([data.module && import(address(data.module)), assets]);
  const root = element("div", `qpt ${data.module?.match(/(\w+)\.js/)[1] ?? data.app}`);
  /** @type {Host} */
  const host = {
    root,
    token: data.token,
    page: data.page ?? "explore",
    goTo: (page) => setTriggerValue("told", { page }),
    reconnect: () => setTriggerValue("told", {}),
  };
  if (data.app === "share") {
    parentElement.replaceChildren(root);
    followTheme(root);
    return showLink(host);
  }
  const identity = `${data.token} ${data.page}`;
  let own = mounted.get(parentElement);
  if (own?.identity === identity) {
    dress(own.root);
    own.app.update(data);
  } else {
    own?.close();
    parentElement.append(root);
    const refit = () => dress(root);
    refit();
    // A notice above the stage moves it without resizing the window.
    const timer = setInterval(refit, 300);
    addEventListener("resize", refit);
    const app = new loaded.default(host, data);
    const close = () => {
      clearInterval(timer);
      removeEventListener("resize", refit);
      app.close();
      root.remove();
    };
    mounted.set(parentElement, (own = { app, identity, root, close }));
  }
  return own.close;
}

/** @param {HTMLElement} root */
function followTheme(root) {
  const background = getComputedStyle(root).getPropertyValue("--st-background-color");
  root.classList.toggle("dark", parseInt(background.trim().slice(1, 3), 16) < 128);
}

/**
 * Fills the window below whatever stands above.
 * @param {HTMLElement} root
 */
function dress(root) {
  followTheme(root);
  const scrolled = root.closest("[data-testid=stMain]")?.scrollTop ?? 0;
  const top = root.getBoundingClientRect().top + scrolled;
  root.style.height = `${Math.max(LEAST_HEIGHT, Math.floor(innerHeight - top - 8))}px`;
}

/** @param {string} name */
function address(name) {
  return new URL(`../../${name}`, import.meta.url).href;
}

/** @param {HTMLElement} asset */
function load(asset) {
  return new Promise((resolve, reject) => {
    Object.assign(asset, { onload: resolve, onerror: reject });
    document.head.append(asset);
  });
}
