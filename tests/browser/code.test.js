// Blocks of code as a reader meets them: their colours, marks and numbers, and copying them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Site, open as openInChromium, style } from "./driver.js";

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

test("code is dark exactly where the page is", async () => {
  const header = (head) => ({ "_parts/header.html": `<!DOCTYPE html><title>A</title>${head}` });
  const both = "body{background:#fff}@media (prefers-color-scheme:dark){body{background:#000}}";
  // Each site has the scheme of its code for a reader who prefers light, and for one who prefers dark.
  for (const [files, expected] of [
    [{}, ["light", "dark"]],
    [{ "static/style.css": ":root{--background:#111;--text:#eee}" }, ["dark", "dark"]],
    [{ "static/style.css": "body{background:ivory}" }, ["light", "light"]],
    [header(""), ["light", "light"]],
    [header(`<meta name="color-scheme" content="light dark">`), ["light", "dark"]],
    [header("<style>:root{color-scheme:dark}</style>"), ["dark", "dark"]],
    [header("<style>html{background:#111;color:#eee}</style>"), ["dark", "dark"]],
    [header(`<style>${both}</style>`), ["light", "dark"]],
  ]) {
    const address = await new Site({ "_pages/home.md": fence("js", "let a"), ...files }).run("build").host();
    const found = [];
    for (const colorScheme of ["light", "dark"]) {
      const page = await openInChromium(address, { colorScheme });
      const scheme = async () => ({ "rgb(243, 240, 233)": "light", "rgb(36, 34, 32)": "dark" })[await style(page, "pre", "background-color")];
      found.push(await scheme());
      await page.emulateMedia({ media: "print" });
      assert.equal(await scheme(), "light");
    }
    assert.deepEqual(found, expected, JSON.stringify(files));
  }
});
