// The entry point of an exported run.

import { element } from "./dom.js";
import { Stepper } from "./stepper.js";

const root = document.body.appendChild(element("div", "qpt"));
root.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
root.style.cssText = "height: 100vh; border: 0; border-radius: 0";
new Stepper(root).open(JSON.parse(document.getElementById("run")?.textContent ?? ""));
