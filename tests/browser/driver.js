// Builds small sites with the debug binary, and opens them in Chromium.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { host, launch, repository, totem } from "./tools.js";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "totem-"));
const endings = [];

let browser;

after(async () => {
  await (await browser)?.close();
  endings.forEach((end) => end());
  fs.rmSync(scratch, { recursive: true, force: true });
});

export class Site {
  root = fs.mkdtempSync(path.join(scratch, "site-"));

  constructor(files = {}) {
    Object.entries(files).forEach(([name, content]) => this.write(name, content));
  }

  static example() {
    const site = new Site();
    for (const name of ["_pages", "_posts", "_parts", "static", "totem.toml"]) {
      fs.cpSync(path.join(repository, name), site.path(name), { recursive: true });
    }
    return site;
  }

  /** The book among the references of the Rust tests. */
  static book() {
    const site = new Site();
    fs.cpSync(path.join(repository, "tests/reference/book/site"), site.root, { recursive: true });
    return site;
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(name, content) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
    return this;
  }

  run(...call) {
    execFileSync(totem, call, { cwd: this.root, stdio: "pipe" });
    return this;
  }

  /** The rule of each finding. */
  rules() {
    const { stdout } = spawnSync(totem, ["lint", "--format", "json"], { cwd: this.root, encoding: "utf8" });
    return stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line).rule);
  }

  fileUrl(name) {
    return pathToFileURL(this.path(name)).href;
  }

  /** Serves the output under a sub-path, as a plain web host would, and gives its address. */
  async host(headers) {
    const { address, close } = await host(this.path("_site"), "/sub/path/", headers);
    endings.push(close);
    return address;
  }

  /** Starts `totem serve -d`, and gives its address. */
  async serve() {
    const server = spawn(totem, ["serve", "-d", "-q", "--port", "0"], { cwd: this.root, stdio: ["ignore", "pipe", "ignore"] });
    endings.push(() => server.kill());
    const [line] = await once(readline.createInterface(server.stdout), "line");
    return line.split(" ")[2];
  }
}

/** A new tab, which keeps a list of its `requests` and of their `failures`. */
export async function open(address, options = {}) {
  browser ??= launch();
  const page = await (await browser).newPage({ viewport: { width: 900, height: 600 }, ...options });
  Object.assign(page, { requests: [], failures: [] });
  page.on("request", (request) => page.requests.push(request.url()));
  page.on("requestfailed", (request) => page.failures.push(request.url()));
  page.on("response", (response) => response.status() >= 400 && page.failures.push(response.url()));
  await page.goto(address);
  return page;
}

const settle = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Follows a link without first scrolling to it. */
export async function follow(page, selector) {
  await page.locator(selector).first().dispatchEvent("click");
  await settle(page);
}

export async function go(page, id) {
  await page.evaluate((id) => (location.hash = id), id);
  await settle(page);
}

export const ids = (page, selector) => page.locator(selector).evaluateAll((found) => found.map(({ id }) => id));
export const shown = (page) => ids(page, "main > section:visible");
export const position = (page) => page.evaluate(() => scrollY);

export const isInView = (page, selector) =>
  page.locator(selector).evaluate((element) => {
    const { top, height } = element.getBoundingClientRect();
    return height > 0 && top > -1 && top < innerHeight;
  });

/** One computed property of the first element that matches. */
export const style = (page, selector, property) =>
  page.locator(selector).first().evaluate((element, property) => getComputedStyle(element).getPropertyValue(property), property);
