// Steps a sample and draws a vertex in Firefox, and prints what it sees. Playwright cannot drive
// an ordinary Firefox. Run by tests/browser/test_everyone.py.

import process from "node:process";
import puppeteer from "puppeteer-core";

const [executablePath, address] = process.argv.slice(2);
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  defaultViewport: { width: 1366, height: 768 },
  // A proxy that does not exist keeps Firefox from every host but loopback.
  extraPrefsFirefox: {
    "network.proxy.type": 1,
    "network.proxy.socks": "127.0.0.1",
    "network.proxy.socks_port": 9,
    "network.proxy.socks_remote_dns": true,
  },
});
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  const text = (selector) => page.$eval(selector, (element) => element.textContent);
  const shows = (selector, start) =>
    page.waitForFunction(
      (a, b) => document.querySelector(a)?.textContent.startsWith(b),
      {},
      selector,
      start,
    );
  const hasVertices = (count) =>
    page.waitForFunction(
      (expected) => document.querySelector("[aria-label=Vertices]")?.children.length === expected,
      {},
      count,
    );

  await page.goto(address);
  await shows(".step-counter", "Step 0 of");
  for (let count = 0; count < 3; count++) await page.keyboard.press("ArrowRight");
  await shows(".step-counter", "Step 3 of");
  console.log(await text(".step-counter"));
  console.log(await text(".step-panel h2"));

  await page.goto(`${address}/draw`);
  await hasVertices(6);
  const { x, y } = await (await page.$(".surface")).boundingBox();
  await page.mouse.click(x + 60, y + 60, { count: 2 });
  await hasVertices(7);
  console.log(`${(await page.$$("[aria-label=Vertices] li")).length} vertices`);
} finally {
  await browser.close();
}
