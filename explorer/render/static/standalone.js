// The entry point of an exported run, and of a notebook's cell.

import { element } from "./dom.js";
import { showRecording } from "./recording.js";
import { showSlides } from "./slides.js";

const root = document.body.appendChild(element("main", "qpt"));
root.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
root.style.cssText = "height: 100vh; border: 0; border-radius: 0";
const data = JSON.parse(document.getElementById("run")?.textContent ?? "");
if (data.views) showSlides(root, data.views);
else showRecording(root, data);
