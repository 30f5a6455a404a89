// `search = true`, in every layout, with scripting on and off.

import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { Site } from "./driver.js";
import { inEachBrowser, until, visible } from "./engines.js";

const post = (header, text) => `---\n${header}\n---\n${text}`;
const files = {
  "totem.toml": `search = true\nlanguage = "de"\nurl = "https://example.org"`,
  "_pages/search.md": "Own words.",
  "_posts/2024-01-04-a.md": post("title: Kelp", "At the **Marée** basse, in Łódź.\n\n| one | two |\n|-|-|\n\n<style>.hidden{}</style>"),
  "_posts/2024-01-03-b.md": post("title: Marée <i>", "`<img src=x onerror=alert(1)>` 今天的海浪很高"),
  "_posts/2024-01-02-c.md": post("title: Draft\ndraft: true", "marée secret"),
  "_posts/2024-01-01-d.md": post("title: Unlisted\nunlisted: true", "marée secret"),
};

inEachBrowser((open) => {
  for (const [flags, path] of [[[], "#search"], [["--inline"], "#search"], [["--split"], "search/"], [["--both"], "#search"], [["--both"], "search/"]]) {
    describe(`${flags} ${path}`, () => {
      let address;
      before(async () => (address = (await new Site(files).run("build", "-d", ...flags).host()) + path));

      test("all words must match, titles come first, and hits are text", async () => {
        const page = await open(address);
        async function find(words) {
          await page.evaluate(() => document.querySelector("#search input").select());
          await page.type("#search input", words);
          return page.evaluate(() => [...document.querySelectorAll(".search-box li a")].map((link) => link.textContent));
        }
        assert.deepEqual(await find("MAREE"), ["Marée <i>", "Kelp"]);
        assert.deepEqual(await visible(page, "[role=status]", "textContent"), ["Treffer: 2"]);
        for (const words of ["secret", "hidden", "onetwo", "marée [", ".*x"]) assert.deepEqual(await find(words), [], words);
        assert.deepEqual(await visible(page, "[role=status]", "textContent"), ["Nichts gefunden."]);
        for (const words of ["海浪", "<img src"]) assert.deepEqual(await find(words), ["Marée <i>"]);
        assert.deepEqual(await visible(page, ".search-box :is(img, i)"), []);
        assert.deepEqual([await find("lodz marée"), await visible(page, "mark", "textContent")], [["Kelp"], ["Łódź"]]);
        for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
        await until(async () => (await visible(page, "h1", "textContent")).join() === "Kelp");
      });

      test("with scripting off, the text of every listed section is shown", async () => {
        const page = await open(address, { hasScripts: false });
        const text = (await visible(page, "main > section", "textContent")).join();
        assert.deepEqual(["Own words", "basse", "海浪", "secret"].map((word) => text.includes(word)), [true, true, true, false]);
        assert.deepEqual([await visible(page, "input"), (await visible(page, "[data-search]")).length], [[], 2]);
      });
    });
  }
});
