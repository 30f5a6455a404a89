// The file of `totem bundle`, opened from the disk with nothing beside it.

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { Site } from "./driver.js";
import { follow, inEachBrowser, until, visible } from "./engines.js";

const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>`;
const files = {
  "README.md": "# Tides\n\n[On](guide/ebb.md#rules)",
  "guide/ebb.md": `# Ebb\n\n## Rules\n\n=== "North"\n\n    Kelp.\n\n=== "South"\n\n    ![light](a.svg#only-light) ![dark](a.svg#only-dark) [Table](table.txt)`,
  "guide/a.svg": picture,
  "guide/table.txt": "Low at six",
};

inEachBrowser((open) => {
  let address;
  before(() => {
    const elsewhere = new Site();
    new Site(files).run("bundle", "--strict", "-o", elsewhere.path("tides.html"));
    address = elsewhere.fileUrl("tides.html");
  });

  test("a link leads to its chapter, whose tabs, picture and download are all there", async () => {
    const page = await open(address);
    await follow(page, "#home p a");
    assert.deepEqual(await visible(page, "h1, .callout-title", "textContent"), ["Ebb", "North", "South"]);
    await until(async () => (await visible(page, "img", "naturalWidth")).join() === "30");
    assert.equal(await page.evaluate(async () => (await fetch(document.querySelector("a[download='table.txt']").href)).text()), "Low at six");
  });

  test("the search and the whole book work", async () => {
    const page = await open(`${address}#search`);
    await page.type("#search input", "kelp");
    assert.deepEqual(await visible(page, ".search-box li a", "textContent"), ["Ebb"]);
    await follow(page, ".whole-book summary");
    assert.deepEqual(await visible(page, "section:not(#search) h1", "textContent"), ["Tides", "Ebb"]);
  });
});
