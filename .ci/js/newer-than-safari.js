// Prints what MDN's data says that the oldest supported Safari lacks, as paths from `window`.
// Run by tests/browser/test_old_browsers.py.

import { createRequire } from "node:module";

const OLDEST = 16.4;
const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

function isMissing({ __compat: facts }) {
  if (!facts) return false;
  const whole = [facts.support.safari_ios].flat().filter((entry) => !entry.flags && !entry.prefix);
  return !whole.some((entry) => parseFloat(String(entry.version_added).replace("≤", "")) <= OLDEST);
}

const paths = [];
for (const [name, feature] of Object.entries({ ...data.api, ...data.javascript.builtins })) {
  for (const [key, member] of Object.entries(feature)) {
    if (key === "__compat" || !isMissing(member)) continue;
    if (name === "Window") paths.push([key]);
    else if (key.endsWith("_static")) paths.push([name, key.replace("_static", "")]);
    else paths.push([name, "prototype", key]);
    // The language's own static members are not marked as such.
    if (name in data.javascript.builtins) paths.push([name, key]);
  }
  if (isMissing(feature)) paths.push([name]);
}
// Safari has iterators, but no global name for them.
paths.push(["Iterator"]);
console.log(JSON.stringify(paths));
