// Blocks of code as a reader meets them: their colours, marks and numbers, and copying them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Site, open as openInChromium, style } from "./driver.js";
import { inEachBrowser, until } from "./engines.js";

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

const LONG = `let wide = "${"word ".repeat(40)}";`;
const LISTINGS = fence(`js title=a.js {1} linenums="9"`, `let a;\n\n${LONG}`) + fence("console", "$ ls -l\ntotal 0\n$ pwd");
const TEXTS = [`let a;\n\n${LONG}`, "ls -l\ntotal 0\npwd"];

inEachBrowser((open) => {
  test("a selection has neither numbers nor prompts", async () => {
    const page = await open(await new Site({ "_pages/home.md": `${LISTINGS}<textarea></textarea>` }).run("build").host(), { hasScripts: false });
    const pasted = [];
    for (const index of [0, 1]) {
      await page.evaluate((index) => getSelection().selectAllChildren(document.querySelectorAll("pre")[index]), index);
      await pressWithControl(page, "c");
      await page.focus("textarea");
      await pressWithControl(page, "a");
      await pressWithControl(page, "v");
      pasted.push(await page.$eval("textarea", (field) => (field.blur(), field.value.trimEnd())));
    }
    assert.deepEqual(pasted, TEXTS);
  });

  test("a mark reaches as far as the code scrolls, and the numbers stand clear of the code", async () => {
    const page = await open(await new Site({ "_pages/home.md": LISTINGS }).run("build").host());
    const found = await page.$eval("pre", (pre) => {
      const mark = pre.querySelector("mark");
      const { left, width } = getComputedStyle(pre.querySelector("[data-line='11']"), "::before");
      const gap = mark.firstChild.getBoundingClientRect().left - mark.getBoundingClientRect().left - parseFloat(left) - parseFloat(width);
      return [pre.scrollWidth > pre.clientWidth, Math.abs(mark.offsetWidth - pre.scrollWidth) < 2, gap > 8];
    });
    assert.deepEqual(found, [true, true, true]);
  });

  test("the reader script's button copies the code, stays in its corner and moves nothing", async () => {
    const site = new Site({ "totem.toml": `reader_script = true\nlanguage = "de"`, "_pages/home.md": `${LISTINGS}<textarea></textarea>` });
    const address = await site.run("build").host();
    const height = (page) => page.$eval("main", (main) => main.querySelector("textarea").offsetTop);
    const heightWithout = await height(await open(address, { hasScripts: false }));
    const page = await open(address);
    assert.equal(await height(page), heightWithout);
    const inset = await page.$eval("pre", (pre) => {
      pre.scrollLeft = 300;
      return pre.getBoundingClientRect().right - pre.querySelector("button").getBoundingClientRect().right;
    });
    assert.ok(inset > 2 && inset < 20, `${inset}`);
    const pasted = [];
    for (const button of await page.$$("button[aria-label=Kopieren]")) {
      await button.click();
      await until(() => button.evaluate(({ ariaLabel }) => ariaLabel === "Kopiert"));
      await page.focus("textarea");
      await pressWithControl(page, "a");
      await pressWithControl(page, "v");
      pasted.push(await page.$eval("textarea", (field) => field.value));
    }
    assert.deepEqual(pasted, TEXTS);
  });
});

async function pressWithControl(page, key) {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}
