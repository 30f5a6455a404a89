// Opens pages in both Chromium and Firefox. Playwright cannot drive Debian's Firefox, and Puppeteer can.

import { once } from "node:events";
import http from "node:http";
import { after, afterEach, describe } from "node:test";
import { start } from "./tools.js";

const started = new Map();
const tabs = [];
const servers = [];

after(async () => {
  for (const browser of started.values()) await (await browser).close();
  servers.forEach((server) => server.close().closeAllConnections());
});

/** Declares the same tests for each browser. They get `open`, which gives a tab that lists its `requests`. */
export function inEachBrowser(declare) {
  for (const engine of ["Chromium", "Firefox"]) {
    async function open(address, { hasScripts = true, waits = true, viewport = { width: 900, height: 600 } } = {}) {
      const key = engine === "Firefox" ? `${engine} ${hasScripts}` : engine;
      if (!started.has(key)) started.set(key, start(engine, hasScripts));
      const page = await (await started.get(key)).newPage();
      tabs.push(page);
      page.requests = [];
      page.on("request", (request) => page.requests.push(request.url()));
      await page.setViewport(viewport);
      if (engine === "Chromium") await page.setJavaScriptEnabled(hasScripts);
      if (waits) await page.goto(address);
      else await page.evaluate((address) => void (location.href = address), address);
      return page;
    }
    describe(engine, () => {
      afterEach(() => Promise.all(tabs.splice(0).map((page) => page.close())));
      declare(open, engine);
    });
  }
}

/** Serves one page, and stalls before `mark` until `resume` is called. */
export async function stallingHost(html, mark) {
  let resume;
  const resumed = new Promise((resolve) => (resume = resolve));
  const server = http.createServer(async (request, response) => {
    response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).write(html.slice(0, html.indexOf(mark)));
    await resumed;
    response.end(html.slice(html.indexOf(mark)));
  });
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { address: `http://127.0.0.1:${server.address().port}/`, resume };
}

/** Asks until the answer is true. The page's own timers do not run with scripting off. */
export async function until(ask) {
  for (let tries = 0; tries < 300; tries++) {
    if (await ask().catch(() => false)) return;
    await pause(50);
  }
  throw new Error(`It never came true: ${ask}`);
}

export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
export const settle = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Follows a link without first scrolling to it. */
export async function follow(page, selector) {
  await page.evaluate((selector) => document.querySelector(selector).click(), selector);
  await settle(page);
}

export async function go(page, id) {
  await page.evaluate((id) => (location.hash = id), id);
  await settle(page);
}

/** One property of each visible element that matches. */
export const visible = (page, selector, property = "id") =>
  page.evaluate(
    (selector, property) => [...document.querySelectorAll(selector)].filter((found) => found.checkVisibility()).map((found) => found[property]),
    selector,
    property,
  );

export const shown = (page) => visible(page, "main > section");
export const position = (page) => page.evaluate(() => scrollY);
export const scroll = (page, top) => page.evaluate((top) => scrollTo(0, top), top);

export const isInView = (page, selector) =>
  page.evaluate((selector) => {
    const { top, height } = document.querySelector(selector).getBoundingClientRect();
    return height > 0 && top > -1 && top < innerHeight;
  }, selector);
