// What every site with the default theme gives a reader: lightboxes, tables, formulas, pictures in
// the dark scheme, and a long document where `:has()` is missing.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { PNG } from "pngjs";
import { Site, open as openInChromium, style } from "./driver.js";
import { inEachBrowser, isInView, pause, position, scroll, until, visible } from "./engines.js";

const LINES = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"><path d="M0 0L90 9" stroke="black"/></svg>`;
const GAP = `<div style="height: 2000px"></div>\n\n`;

inEachBrowser((open, engine) => {
  const lightboxes = () =>
    new Site({
      "_pages/a.md": `${GAP}[![One](artwork/1.svg)](artwork/1.svg) [after one](#home) [Two](#artwork/2.svg) [after two](#home)\n\n${GAP}{PAGE_GALLERY}`,
      ...Object.fromEntries(["artwork/1", "artwork/2", "a/1", "a/2"].map((name) => [`static/${name}.svg`, LINES])),
    }).run("build").host();

  test("no wheel, key or swipe in a lightbox moves the page behind it", async () => {
    const page = await open(`${await lightboxes()}#a:a/1.svg`, { hasScripts: false, viewport: { width: 900, height: 600, hasTouch: true } });
    await scroll(page, 1800);
    for (const key of [" ", " ", "ArrowDown", "End"]) await page.keyboard.press(key).then(() => pause(150));
    // In Firefox, the driver's wheel and touches bypass the part that scrolls for a real one.
    if (engine === "Chromium") {
      for (const x of [450, 880]) {
        await page.mouse.move(x, 300);
        for (const deltaY of [300, 300, -900]) await page.mouse.wheel({ deltaY }).then(() => pause(150));
      }
      const session = await page.createCDPSession();
      for (const yDistance of [-200, -200]) await session.send("Input.synthesizeScrollGesture", { x: 400, y: 400, yDistance, gestureSourceType: "touch" });
    }
    await pause(300);
    assert.deepEqual([await visible(page, ".lightbox"), await position(page)], [["a:a/1.svg"], 1800]);
  });

  test("closing a lightbox that the text opened keeps the place for the keyboard", async () => {
    const page = await open(`${await lightboxes()}#a`, { hasScripts: false });
    for (const [number, next] of [[1, "after one"], [2, "after two"]]) {
      await scroll(page, 1900);
      await page.evaluate((number) => document.querySelector(`#a p [href$="${number}.svg"]`).focus({ preventScroll: true }), number);
      for (const count of [1, 0]) {
        await page.keyboard.press("Enter");
        await until(async () => (await visible(page, ".lightbox")).length === count);
      }
      await page.keyboard.press("Tab");
      assert.deepEqual([await page.evaluate(() => document.activeElement.textContent), await position(page)], [next, 1900]);
    }
  });

  test("a cell has the alignment that its attributes or its row's ask for", async () => {
    const rows = `<tr><th>a<td>b<td align="right">c<th align="center">d<td valign="bottom">e<tr align="right" valign="middle"><td>f<th>g`;
    const page = await open(await new Site({ "_pages/home.html": `<table>${rows}</table>` }).run("build").host());
    const alignments = await page.$$eval("th, td", (cells) => cells.map((cell) => getComputedStyle(cell)).map((found) => `${found.textAlign.replace(/-\w+-/, "")} ${found.verticalAlign.split(" ").at(-1)}`));
    assert.deepEqual(alignments, ["start top", "start top", "right top", "center top", "start bottom", "right middle", "right middle"]);
  });

  test("a bracket is as tall as its fraction", async () => {
    const site = new Site({ "totem.toml": "math = true", "_pages/home.md": String.raw`$$\left\lfloor\frac{\frac{n}{3}}{\frac{m}{2}}\right\rfloor$$` });
    const page = await open(await site.run("build").host());
    const [bracket, fraction] = await page.evaluate(() => ["mo", "mfrac"].map((name) => document.querySelector(name).getBoundingClientRect().height));
    assert.ok(bracket > 0.85 * fraction, `${bracket} beside ${fraction}: is a font for mathematics installed?`);
  });

  for (const theme of ["true", `"book"`]) {
    test(`without :has(), a site with theme = ${theme} is a long document whose links land rightly`, async () => {
      const site = new Site({ "totem.toml": `theme = ${theme}`, "_pages/home.md": GAP, "_pages/a/b.md": `---\naliases: old\n---\n# B\n${GAP}## Far\n${GAP}` });
      // To a browser, a name that it does not know is the same as one that it lacks.
      const file = site.run("build").path("_site/index.html");
      fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll(":has(", ":lacks("));
      for (const [id, selector] of [["a/b", "[id='a/b'] h1"], ["old", "[id='a/b'] h1"], ["a/b:far", "h2"]]) {
        const page = await open(`${site.fileUrl("_site/index.html")}#${id}`);
        await until(() => isInView(page, selector));
        assert.deepEqual(await visible(page, "main > section"), ["home", "a/b"]);
        assert.equal((await visible(page, ".book-contents a")).length, theme === "true" ? 0 : 2);
      }
    });
  }
});

test("black lines on nothing stay readable in the dark scheme and in a lightbox", async () => {
  const pictures = `<a href="a.svg"><img src="a.svg" alt="Lines"></a><picture><source media="(prefers-color-scheme: dark)" srcset="a.svg"><img src="a.svg" alt="Own"></picture>`;
  const site = new Site({ "_pages/home.html": pictures, "static/a.svg": LINES });
  async function isLight(page, selector) {
    const { data, width } = PNG.sync.read(await page.locator(selector).screenshot());
    return data[(45 * width + 45) * 4] > 200;
  }
  const page = await openInChromium(await site.run("build").host(), { colorScheme: "dark" });
  assert.deepEqual([await isLight(page, "a:not(.lightbox) > img"), await isLight(page, "[alt=Own]")], [true, false]);
  await page.emulateMedia({ colorScheme: "light" });
  await page.click("a > img");
  assert.equal(await isLight(page, ".lightbox img"), true);
  const alwaysDark = await openInChromium(await site.write("static/style.css", ":root { --background: #112 }").run("build").host());
  assert.equal(await style(alwaysDark, "a > img", "background-color"), "rgba(0, 0, 0, 0)");
});
