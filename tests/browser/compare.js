// Stacks a folder of pages with `theme = false`, and compares each page's first screen with the
// page alone. Usage: node compare.js FOLDER [PICTURES] [--inline | --split]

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

/**
 * @param {import("playwright-core").Page} page
 * @param {string} address
 */
async function screenshot(page, address) {
  await page.goto("about:blank");
  await page.goto(address, { timeout: 60_000 });
  return page.screenshot({ animations: "disabled" });
}

/**
 * Every page of the folder, with the share of its pixels that differ.
 * @param {string} folder
 * @param {string} pictures Where both pictures of each page that differs are written.
 * @param {string[]} flags
 */
export async function compare(folder, pictures, flags = []) {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), "totem-"));
  fs.cpSync(folder, path.join(site, "_pages"), { recursive: true, filter: (from) => path.basename(from) !== ".git" });
  // The smaller copy of a photograph differs from it in many pixels, by design.
  fs.writeFileSync(path.join(site, "totem.toml"), "theme = false\npicture_widths = []\n");
  const [browser, alone, stacked] = [await launch(), await host(path.join(site, "_pages")), await host(path.join(site, "_site"))];
  try {
    run(site, "build", ...flags);
    /** @type {{ id: string, path: string }[]} */
    const sources = run(site, "list", "--json").trim().split("\n").map((line) => JSON.parse(line));
    const page = await browser.newPage({ viewport: VIEWPORT, javaScriptEnabled: false });
    const encoded = (/** @type {string} */ name) => name.split("/").map(encodeURIComponent).join("/");
    const results = [];
    for (const source of sources.filter((source) => /\.html?$/i.test(source.path))) {
      const [name, id] = [source.path.slice("_pages/".length), encoded(source.id)];
      const place = flags.includes("--split") ? `${id}/`.replace(/^home\/$/, "") : `#${id}`;
      const both = { alone: await screenshot(page, alone.address + encoded(name)), stacked: await screenshot(page, stacked.address + place) };
      const share = difference(both.alone, both.stacked);
      for (const [kind, bytes] of share > TOLERATED_SHARE ? Object.entries(both) : []) {
        fs.mkdirSync(pictures, { recursive: true });
        fs.writeFileSync(path.join(pictures, `${name.replaceAll("/", "_")}.${kind}.png`), bytes);
      }
      results.push({ name, share, differs: share > TOLERATED_SHARE });
    }
    return results;
  } finally {
    await browser.close();
    [alone, stacked].forEach(({ close }) => close());
    fs.rmSync(site, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [flags, [folder, pictures = "differences"]] = [true, false].map((is) => process.argv.slice(2).filter((word) => word.startsWith("--") === is));
  if (!folder) throw new Error("Usage: node compare.js FOLDER [PICTURES] [--inline | --split]");
  const results = await compare(folder, pictures, flags);
  const misses = results.filter(({ differs }) => differs);
  misses.forEach(({ name, share }) => console.log(`${(share * 100).toFixed(1).padStart(5)}%  ${name}`));
  console.log(`${results.length - misses.length} of ${results.length} pages are the same.${misses.length ? ` See ${pictures}.` : ""}`);
  process.exitCode = Number(misses.length > 0);
}
