// What a click costs in a book of 1,000 pages, in both browsers.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { host, start, totem } from "./tools.js";

const PAGES = 1000;
// A page gets 110 elements. The pages of five real mdBooks have 104 on average.
const PARAGRAPH = `${"Low water on the `flats`, and no wind at all. ".repeat(7)}[Home](#home)\n\n`;
const TEXT = ["Ebb", "Slack", "Flood"].map((heading) => `## ${heading}\n\n${PARAGRAPH.repeat(3)}`).join("");

/** @type {Record<string, (number: number) => number>} The level of each page, in books of two shapes. */
const SHAPES = {
  "three levels": (number) => (number % 50 === 0 ? 0 : number % 10 === 1 ? 1 : 2),
  "one level": () => 0,
};

/** @param {(number: number) => number} level */
function buildBook(level) {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), "totem-"));
  fs.mkdirSync(path.join(site, "_pages"));
  fs.writeFileSync(path.join(site, "totem.toml"), `theme = "book"`);
  let summary = "";
  for (let number = 0; number < PAGES; number++) {
    fs.writeFileSync(path.join(site, `_pages/p${number}.md`), TEXT);
    summary += `${"  ".repeat(level(number))}- [Chapter about tide ${number}](p${number}.md)\n`;
  }
  fs.writeFileSync(path.join(site, "_pages/SUMMARY.md"), summary);
  execFileSync(totem, ["build"], { cwd: site, stdio: "ignore" });
  return site;
}

/**
 * Runs in the page, and gives the median time from a click until its frame has been drawn.
 * @param {string} suffix What follows the chapter's id in each link.
 */
async function timeClicks(suffix) {
  const times = [];
  for (let click = 1; click <= 21; click++) {
    await new Promise((done) => setTimeout(done, 500));
    const link = Object.assign(document.createElement("a"), { href: `#p${click * 47}${suffix}` });
    const begun = performance.now();
    link.click();
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    times.push(performance.now() - begun);
  }
  return times.sort((a, b) => a - b)[10];
}

for (const [shape, level] of Object.entries(SHAPES)) {
  const site = buildBook(level);
  const server = await host(path.join(site, "_site"));
  for (const engine of ["Chromium", "Firefox"]) {
    const browser = await start(engine, true);
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(server.address);
    for (const [target, suffix] of [["a chapter", ""], ["a heading", ":slack"]]) {
      console.log(`${shape}, ${engine}, to ${target}: ${(await page.evaluate(timeClicks, suffix)).toFixed(0)} ms`);
    }
    await browser.close();
  }
  server.close();
  fs.rmSync(site, { recursive: true });
}
