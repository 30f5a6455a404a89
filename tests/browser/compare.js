// Builds a folder of pages with `theme = false`, and compares each page's first screen with the page
// alone. With --scripts it also counts new errors and failed requests, and puts every file that is
// no page into static/. Usage: node compare.js FOLDER [PICTURES] [--inline | --split | --both] [--scripts]

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

import { PNG } from "pngjs";

import { host, launch, totem } from "./tools.js";

const VIEWPORT = { width: 900, height: 700 };
const TOLERATED_SHARE = 0.005;
/** Smoothing and decoding can move a colour by a few steps of 255. */
const TOLERATED_STEPS = 8;
const PAGE = /\.html?$/i;

/**
 * The share of pixels that differ.
 * @param {Buffer} first
 * @param {Buffer} second
 */
function difference(first, second) {
  const [a, b] = [first, second].map((bytes) => PNG.sync.read(bytes).data);
  let count = 0;
  for (let at = 0; at < a.length; at += 4) {
    count += Number(Math.max(Math.abs(a[at] - b[at]), Math.abs(a[at + 1] - b[at + 1]), Math.abs(a[at + 2] - b[at + 2])) > TOLERATED_STEPS);
  }
  return count / (a.length / 4);
}

/**
 * @param {string} site
 * @param {string[]} call
 */
function run(site, ...call) {
  const { status, stdout, stderr } = spawnSync(totem, call, { cwd: site, encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`totem ${call.join(" ")} failed:\n${stderr}`);
  return stdout;
}

/** Runs in the page, so that a script draws the same picture each time. */
function seedRandom() {
  let seed = 1;
  Math.random = () => (seed = (seed * 1664525 + 1013904223) % 2 ** 32) / 2 ** 32;
}

/**
 * A page's first screen, and what went wrong in it.
 * @param {import("playwright-core").Browser} browser
 * @param {string} root
 * @param {string} place
 * @param {boolean} javaScriptEnabled
 */
async function visit(browser, root, place, javaScriptEnabled) {
  const page = await browser.newPage({ viewport: VIEWPORT, javaScriptEnabled });
  /** @type {string[]} */
  const faults = [];
  const note = (/** @type {string} */ fault) => faults.push(fault.replaceAll(root, "/"));
  page.on("pageerror", (error) => note(`error: ${error.message}`));
  page.on("requestfailed", (request) => request.failure()?.errorText === "net::ERR_ABORTED" || note(`failed: ${request.url()}`));
  page.on("response", (response) => response.status() >= 400 && note(`failed: ${response.url()}`));
  if (javaScriptEnabled) {
    await page.addInitScript(seedRandom);
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
  }
  await page.goto(root + place, { timeout: 60_000 });
  if (javaScriptEnabled) await page.clock.runFor(300).catch((error) => note(`error: ${error.message.split("\n")[0]}`));
  const picture = await page.screenshot({ animations: "disabled" });
  await page.close();
  return { picture, faults };
}

/**
 * Copies a folder into a new site.
 * @param {string} folder
 * @param {boolean} withStatic Whether the files that are no pages go into static/.
 */
function makeSite(folder, withStatic) {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), "totem-"));
  for (const [name, isForPages] of /** @type {const} */ ([["_pages", true], ["static", false]])) {
    const belongs = (/** @type {string} */ file) => (withStatic ? PAGE.test(file) === isForPages : isForPages);
    const filter = (/** @type {string} */ from) => (fs.statSync(from).isDirectory() ? path.basename(from) !== ".git" : belongs(from));
    fs.cpSync(folder, path.join(site, name), { recursive: true, filter });
  }
  // The smaller copy of a photograph differs from it in many pixels, by design.
  fs.writeFileSync(path.join(site, "totem.toml"), "theme = false\npicture_widths = []\n");
  return site;
}

/** @param {string} name */
const encoded = (name) => name.split("/").map(encodeURIComponent).join("/");

/**
 * Every page of the folder, with the share of its pixels that differ, and its new faults.
 * @param {string} folder
 * @param {string} pictures Where both pictures of each page that differs are written.
 * @param {string[]} flags
 */
export async function compare(folder, pictures, flags = []) {
  const withScripts = flags.includes("--scripts");
  const hasOwnPages = flags.includes("--split") || flags.includes("--both");
  const site = makeSite(folder, withScripts);
  const browser = await launch();
  const original = await host(path.resolve(folder));
  const built = await host(path.join(site, "_site"));
  try {
    run(site, "build", ...flags.filter((flag) => flag !== "--scripts"));
    /** @type {{ id: string, path: string }[]} */
    const sources = run(site, "list", "--json").trim().split("\n").map((line) => JSON.parse(line));
    const results = [];
    for (const source of sources.filter((source) => PAGE.test(source.path))) {
      const name = source.path.slice("_pages/".length);
      const ownPage = [name, `${source.id}/index.html`].find((file) => fs.existsSync(path.join(site, "_site", file))) ?? "";
      const alone = await visit(browser, original.address, encoded(name), withScripts);
      const stacked = await visit(browser, built.address, hasOwnPages ? encoded(ownPage) : `#${encoded(source.id)}`, withScripts);
      const share = difference(alone.picture, stacked.picture);
      const faults = withScripts ? stacked.faults.filter((fault) => !alone.faults.includes(fault)) : [];
      for (const [kind, { picture }] of share > TOLERATED_SHARE ? Object.entries({ alone, stacked }) : []) {
        fs.mkdirSync(pictures, { recursive: true });
        fs.writeFileSync(path.join(pictures, `${name.replaceAll("/", "_")}.${kind}.png`), picture);
      }
      results.push({ name, share, faults, differs: share > TOLERATED_SHARE || faults.length > 0 });
    }
    return results;
  } finally {
    await browser.close();
    [original, built].forEach(({ close }) => close());
    fs.rmSync(site, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const flags = process.argv.slice(2).filter((word) => word.startsWith("--"));
  const [folder, pictures = "differences"] = process.argv.slice(2).filter((word) => !word.startsWith("--"));
  if (!folder) throw new Error("Usage: node compare.js FOLDER [PICTURES] [--inline | --split | --both] [--scripts]");
  const results = await compare(folder, pictures, flags);
  const misses = results.filter(({ differs }) => differs);
  misses.forEach(({ name, share, faults }) => console.log([`${(share * 100).toFixed(1).padStart(5)}%  ${name}`, ...new Set(faults)].join("\n        ")));
  const count = (/** @type {string} */ kind) => results.flatMap(({ faults }) => faults).filter((fault) => fault.startsWith(kind)).length;
  const counts = flags.includes("--scripts") ? ` New errors: ${count("error")}. New failed requests: ${count("failed")}.` : "";
  console.log(`${results.length - misses.length} of ${results.length} pages are the same.${counts}${misses.length ? ` See ${pictures}.` : ""}`);
  process.exitCode = Number(misses.length > 0);
}
