// The binary, a browser and a web host, for the tests and for compare.js.

import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const totem = process.env.TOTEM ?? path.resolve(repository, process.env.CARGO_TARGET_DIR ?? "target", "debug/totem");

/** @type {Record<string, string>} */
const KINDS = { ".html": "text/html", ".htm": "text/html", ".css": "text/css", ".svg": "image/svg+xml", ".js": "text/javascript", ".mjs": "text/javascript" };

/**
 * @param {string} variable The environment variable that may name the program.
 * @param {string[]} names
 */
export function findProgram(variable, names) {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).flatMap((folder) => names.map((name) => path.join(folder, name)));
  const program = process.env[variable] ?? onPath.find((program) => fs.existsSync(program));
  if (!program) throw new Error(`There is no ${names[0]} on PATH: install it, or set ${variable}.`);
  return program;
}

/** How to start a Chromium that can reach no host but this one. */
export function chromiumOptions() {
  const executablePath = findProgram("TOTEM_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
  return { executablePath, args: [...quiet, "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] };
}

export const launch = () => chromium.launch(chromiumOptions());

/**
 * Starts either browser through Puppeteer. Only Firefox must know by now whether scripting is on.
 * @param {string} engine "Chromium" or "Firefox".
 * @param {boolean} hasScripts
 */
export function start(engine, hasScripts) {
  if (engine === "Chromium") {
    const { executablePath, args } = chromiumOptions();
    return puppeteer.launch({ executablePath, args: [...args, "--no-sandbox"] });
  }
  return puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("TOTEM_FIREFOX", ["firefox-esr", "firefox"]),
    // With no proxy and no names, it can reach no host but this one.
    extraPrefsFirefox: { "network.proxy.type": 0, "network.dns.disabled": true, "javascript.enabled": hasScripts },
  });
}

/**
 * Serves a folder on loopback, as a plain web host would.
 * @param {string} folder
 * @param {string} prefix The path under which the folder is found, with a slash at each end.
 * @param {Record<string, string>} headers What each answer has besides its type.
 */
export async function host(folder, prefix = "/", headers = {}) {
  const server = http.createServer((request, response) => {
    try {
      const asked = decodeURIComponent(new URL(request.url ?? "/", "http://host").pathname).replace(/\/$/, "/index.html");
      const file = path.join(folder, asked.slice(prefix.length));
      if (!asked.startsWith(prefix) || !file.startsWith(folder)) throw new Error("It is outside the folder.");
      if (fs.statSync(file).isDirectory()) return void response.writeHead(301, { Location: `${encodeURI(asked)}/` }).end();
      const bytes = fs.readFileSync(file);
      const kind = KINDS[path.extname(file).toLowerCase()] ?? "application/octet-stream";
      // Hosts today say that text is UTF-8. Where it is not, the browser has to guess.
      const isUtf8 = kind.startsWith("text/") && !bytes.toString().includes("\uFFFD");
      response.writeHead(200, { ...headers, "Content-Type": isUtf8 ? `${kind}; charset=utf-8` : kind }).end(bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { address: `http://127.0.0.1:${port}${prefix}`, close: () => server.close().closeAllConnections() };
}
