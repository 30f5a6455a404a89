// What both browsers put on paper, as Poppler reads it from their PDFs.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { PNG } from "pngjs";
import { Site } from "./driver.js";
import { inEachBrowser, until } from "./engines.js";

const print = (page) => page.pdf({ format: "A4", margin: { top: 40, right: 40, bottom: 40, left: 40 } });

/** The text of each sheet. */
const sheets = (pdf) => execFileSync("pdftotext", ["-layout", "-", "-"], { input: pdf, encoding: "utf8" }).split("\f").slice(0, -1);

function hasRed(pdf, sheet) {
  const { data } = PNG.sync.read(execFileSync("pdftoppm", ["-png", "-r", "20", "-f", `${sheet}`, "-l", `${sheet}`, "-"], { input: pdf }));
  return data.some((value, index) => index % 4 === 0 && value > 240 && data[index + 1] < 20);
}

inEachBrowser((open, engine) => {
  test("only long text wraps in a table, a fold is open, and a bare address stands once", async () => {
    const table = `| Price | Note | Sum |\n|-|-|-|\n| 1250.00 | ${"Many words. ".repeat(60)} | ${"z".repeat(200)} |`;
    const text = `${table}\n\n> [!tip]- Folded\n> Inside\n\nhttps://a.example/tides and [words](https://b.example/kelp)`;
    const printed = sheets(await print(await open(await new Site({ "_pages/home.md": text }).run("build").host()))).join();
    const counts = ["Price", "1250.00", "Inside", "a.example/tides", "b.example/kelp"].map((word) => printed.split(word).length - 1);
    assert.deepEqual(counts, [1, 1, 1, 1, 1], printed);
    // The long word has wrapped, and none of it has run off the sheet.
    assert.equal(printed.match(/z/g).length, 200);
  });

  test("a tall picture is printed whole", async () => {
    const picture = new PNG({ width: 600, height: 2400 });
    picture.data.fill(Buffer.from([255, 0, 0, 255]));
    const site = new Site({ "_pages/home.md": "Before\n\n![Mast](a.png)\n\nAfter", "static/a.png": PNG.sync.write(picture) });
    const page = await open(await site.run("build").host());
    await until(() => page.evaluate(() => document.querySelector("img").naturalWidth > 0));
    const pdf = await print(page);
    assert.equal(sheets(pdf).filter((_, index) => hasRed(pdf, index + 1)).length, 1);
  });

  test("the whole book has its contents first, and a new sheet for each chapter at the top", async () => {
    const site = new Site({
      "totem.toml": `theme = "book"\ntitle = "Harbour"\nsearch = true`,
      "_pages/SUMMARY.md": "[Start](start.md)\n- [Boat](boat.md)\n  - [Hull](hull.md)\n- [Tides](tides.md)",
      "_pages/start.md": "Welcome",
      "_pages/boat.md": "Moored",
      "_pages/hull.md": "## Keel\nWooden",
      "_pages/tides.md": "Ebbing",
    });
    const page = await open(`${await site.run("build").host()}#all`, { hasScripts: false });
    await page.evaluate(() => (location.hash = "hull"));
    const pdf = await print(page);
    // Firefox has no page numbers in CSS. Its print dialog adds its own.
    const number = (sheet) => (engine === "Chromium" ? ` ${sheet}` : "");
    assert.deepEqual(
      sheets(pdf).map((text) => text.replace(/\s+/g, " ").trim()),
      ["Harbour Start 1 Boat 1.1 Hull 2 Tides", "Start Welcome", "1 Boat Moored 1.1 Hull Keel Wooden", "2 Tides Ebbing"].map((text, index) => text + number(index + 1)),
    );
    if (engine === "Chromium") {
      const places = execFileSync("pdfinfo", ["-dests", "-"], { input: pdf, encoding: "utf8" });
      assert.deepEqual([...places.matchAll(/^ *(\d) .*"(hull|tides)"/gm)].map(([, sheet, id]) => `${id} ${sheet}`), ["hull 3", "tides 4"]);
    }
  });
});
