// What a change to the document costs on a page of 9 MB, and what a key costs in a search of 500 posts.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { host, launch, totem } from "./tools.js";

const WORDS = "tide kelp café marée heron shingle low water the of a and rock pool weather north light".split(" ");
const browser = await launch();

/** @param {number} seed */
function paragraph(seed) {
  const words = Array.from({ length: 60 }, (_, index) => WORDS[(seed * 7 + index * index) % WORDS.length]);
  return `<p>${words.join(" ")} <em>w${seed}</em> <code>pool</code> <a href=#home>Home</a></p>\n`;
}

/**
 * Builds a blog with a menu of five, and calls `measure` with a tab and the blog's address.
 * @param {number} posts
 * @param {string} settings
 * @param {(page: import("playwright-core").Page, address: string) => Promise<void>} measure
 */
async function withBlog(posts, settings, measure) {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), "totem-"));
  for (const folder of ["_pages", "_posts"]) fs.mkdirSync(path.join(site, folder));
  fs.writeFileSync(path.join(site, "totem.toml"), settings);
  for (const name of ["about", "links", "now", "work"]) fs.writeFileSync(path.join(site, `_pages/${name}.html`), paragraph(0));
  for (let number = 0; number < posts; number++) {
    const text = Array.from({ length: 20 }, (_, index) => paragraph(number * 20 + index)).join("");
    fs.writeFileSync(path.join(site, `_posts/2024-01-01-p${number}.html`), `<h2 id=h${number}>Tide</h2>${text}`);
  }
  execFileSync(totem, ["build"], { cwd: site, stdio: "ignore" });
  const server = await host(path.join(site, "_site"));
  await measure(await browser.newPage(), server.address);
  server.close();
  fs.rmSync(site, { recursive: true });
}

/** Runs in the page, and gives the mean of its times. */
async function timeChanges() {
  const section = [...document.querySelectorAll("section")].find((found) => found.checkVisibility());
  let total = 0;
  for (let change = 0; change < 30; change++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    section?.append(document.createElement("p"));
    document.body.getBoundingClientRect();
    total += performance.now() - start;
  }
  return total / 30;
}

/** Runs in the page, and gives the time of each key. */
async function timeKeys() {
  const field = /** @type {HTMLInputElement} */ (document.querySelector("#search input"));
  const times = [];
  for (const key of "the maree heron w17") {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    field.value += key;
    field.dispatchEvent(new Event("input"));
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  return times;
}

await withBlog(1100, "", async (page, address) => {
  for (const [place, fragment] of [["home", ""], ["a post", "#blog/2024/01/01/p500"], ["a heading", "#h500"]]) {
    await page.goto(address + fragment);
    console.log(`a change at ${place}: ${(await page.evaluate(timeChanges)).toFixed(1)} ms`);
  }
});
await withBlog(500, "search = true", async (page, address) => {
  await page.goto(`${address}#search`);
  const [first, ...later] = await page.evaluate(timeKeys);
  console.log(`the first key: ${first.toFixed(0)} ms; the slowest later key: ${Math.max(...later).toFixed(1)} ms`);
});
await browser.close();
