// `search = true`, in every layout, with scripting on and off.

import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { Site } from "./driver.js";
import { inEachBrowser, isInView, until, visible } from "./engines.js";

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

const wordy = {
  "totem.toml": `search = true\nurl = "https://example.org"`,
  "_pages/tagged.md": post("title: Tagged\ntags: saltmarsh\ndescription: Of curlews", "Text"),
  "_pages/shore.md": post("title: Shore", "{PAGE_GALLERY}\n\n![A dunlin](shore/1.svg)\n\n<figure><figcaption>A wader</figcaption></figure>"),
  "static/shore/1.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>`,
  "static/shore/1.txt": "An avocet",
  "_pages/phrase.md": post("title: Phrase", "At low\nwater a lantern, a berry and a box. Not so."),
  "_pages/apart.md": post("title: Apart", "The water is low."),
  "_pages/meta/letters.md": post("title: Letters", "Die große Straße, une œuvre, CSS3, ﬁsh, Ｗｉｄｅ."),
  "_pages/a.md": post("title: Starting a party", "Text"),
  "_pages/z.md": post("title: Whole", "Modern art."),
  "_pages/long.md": post("title: Long", `<div style="height: 3000px"></div>\n\n## Far é\n\nA sextant.\n\n## Later\n\n<div style="height: 3000px"></div>`),
  ...Object.fromEntries(Array.from({ length: 110 }, (_, number) => [`_posts/2024-01-01-p${number}.md`, "Plenty"])),
};

inEachBrowser((open) => {
  for (const [flags, path] of [[[], "#search"], [["--split"], "search/"]]) {
    describe(`hits ${flags}`, () => {
      let site;
      before(() => (site = new Site(wordy).run("build", ...flags)));

      const titles = (page) => visible(page, ".search-box li a", "textContent");
      async function find(page, words) {
        await page.$eval("#search input", (field, words) => Object.assign(field, { value: words }).dispatchEvent(new Event("input")), words);
        return titles(page);
      }

      test("a word is found wherever it stands, and however it is typed", async () => {
        const page = await open((await site.host()) + path);
        for (const [queries, expected] of [
          [["saltmarsh", "curlews"], ["Tagged"]],
          [["avocet", "dunlin", "wader"], ["Shore"]],
          [[`"low water"`, "“low  water” box", "lanterns", "berries", "boxes", "(lantern?)"], ["Phrase"]],
          [["low water,", `"low`], ["Apart", "Phrase"]],
          [["strasse", "STRAẞE", "oeuvre", "ＣＳＳ３", "fish", "wide"], ["Letters"]],
          [["notes", `"water low"`], []],
        ]) {
          for (const query of queries) assert.deepEqual(await find(page, query), expected, query);
        }
        assert.deepEqual([await find(page, "oeuvre"), await visible(page, "mark", "textContent")], [["Letters"], ["œuvre"]]);
        assert.deepEqual(await find(page, "art"), ["Whole", "Starting a party", "Apart"]);
      });

      test("a long list of hits says that it is cut", async () => {
        const page = await open((await site.host()) + path);
        await find(page, "plenty");
        assert.equal(await page.$$eval(".search-box li", (hits) => hits.length), 100);
        assert.deepEqual(await visible(page, "[role=status]", "textContent"), ["Results: 110 · The first 100 are shown."]);
      });

      test("the words outlast a reload, and a hit opens at its nearest heading", async () => {
        const page = await open((await site.host()) + path);
        await page.$eval("#search input", (field) => (field.autocomplete = "off"));
        await find(page, "sextant");
        await page.reload();
        await until(async () => (await titles(page)).join() === "Long");
        await page.click(".search-box li a");
        await until(() => isInView(page, "[id='long:far-é']"));
      });

      test("a policy that forbids scripts gives the text, and no dead field", async () => {
        const page = await open((await site.host({ "Content-Security-Policy": "script-src 'none'" })) + path);
        assert.deepEqual([await visible(page, "input"), (await visible(page, ".search-fallback")).length], [[], 1]);
        assert.equal((await visible(page, "[data-search]")).length, 118);
      });
    });
  }
});
