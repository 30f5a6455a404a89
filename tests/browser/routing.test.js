// What a reader does on the single page, under totem's CSS and under a user's.
import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { Site, open as openInChromium } from "./driver.js";
import { follow, go, inEachBrowser, isInView, position, scroll, shown, until, visible } from "./engines.js";

const gap = `\n\n<div style="height: 1500px"></div>\n\n`;
const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200"><circle r="99"/></svg>`;
const files = {
  "totem.toml": `url = "https://example.org"`,
  "_pages/home.md": `[far](long.md#far) [old](<#blog/2024/01/15/My Title>)${gap}`,
  "_pages/long.md": `Note[^n]${gap}## Far\n\n[![Sea](small.svg)](artwork/full.svg) [on](#nested)${gap}[^n]: Text`,
  "_pages/nested.html": `<section id="inner">In<section>Deeper</section></section>${gap}`,
  "_pages/artwork.html": `${gap}{PAGE_GALLERY}${gap}`,
  "_posts/2024-01-15 My Title.html": gap,
  "static/small.svg": picture,
  "static/artwork/full.svg": picture,
  "static/artwork/more.svg": picture,
};

const header = (css) =>
  `<!DOCTYPE html><title>T</title><link rel="icon" href="data:,"><style>${css}</style><header style="height: 200px">{SITE_MENU}</header><main>`;

const looks = {
  "the default theme": {},
  "a header with no routing": { "_parts/header.html": header("section { display: grid } a { display: inline }") },
  "Bash totem's routing": {
    "_parts/header.html": header(`section:not(:target) { display: none } section#home { display: block }
      main:has(> section:target) > #home:not(:target) { display: none }`),
  },
  "routing by siblings, in a file": {
    "_parts/header.html": header(`@import "own.css";`),
    "static/own.css": `section { display: none } #home, section:target { display: block }`,
  },
};

inEachBrowser((open, engine) => {
  for (const [look, own] of Object.entries(looks)) {
    describe(look, () => {
      let address;
      before(async () => (address = await new Site({ ...files, ...own }).run("build", "--strict").host()));

      test("no fragment, or an unknown one, shows home", async () => {
        for (const fragment of ["", "#nowhere"]) assert.deepEqual(await shown(await open(address + fragment)), ["home"]);
      });

      test("a link to a heading or a footnote shows its section, scrolled to it", async () => {
        const page = await open(address);
        for (const [link, target] of [["#home a", "h2"], [".footnote-ref a", ".footnotes li"]]) {
          await follow(page, link);
          assert.deepEqual(await shown(page), ["long"]);
          assert.ok(await isInView(page, `#long ${target}`));
        }
      });

      test("a menu link shows the top of the page", async () => {
        const page = await open(`${address}#long:far`);
        await follow(page, ".menu [href='#nested']");
        assert.deepEqual([await shown(page), await position(page)], [["nested"], 0]);
      });

      test("focus follows a link to a section, which has its title as its name", async () => {
        const page = await open(address);
        await page.click(".menu [href='#artwork']");
        await until(() => page.evaluate(() => document.activeElement.ariaLabel === "artwork"));
      });

      test("nested sections are left alone", async () => {
        for (const fragment of ["#nested", "#inner"]) {
          assert.equal((await visible(await open(address + fragment), "#nested section")).length, 2);
        }
      });

      test("Bash totem's id shows the top of its post", async () => {
        const page = await open(`${address}#blog/2024/01/15/My Title`);
        assert.deepEqual([await shown(page), await position(page)], [["blog/2024/01/15/my-title"], 0]);
      });

      test("a lightbox opens over its own section, and closes to the same position", async () => {
        const page = await open(`${address}#long:far`);
        const before = await position(page);
        await page.click("#long p > a img");
        assert.deepEqual([await shown(page), await visible(page, ".lightbox")], [["long"], ["long:artwork/full.svg"]]);
        await page.mouse.click(20, 20);
        assert.deepEqual([await shown(page), await visible(page, ".lightbox"), await position(page)], [["long"], [], before]);
        assert.ok(before > 1000);
      });

      test("a gallery works by keyboard", async () => {
        const page = await open(`${address}#artwork`);
        await page.focus(".gallery a");
        const before = await position(page);
        for (const [keys, expected] of [[["Enter"], ["artwork/full.svg"]], [["Tab", "Enter"], ["artwork/more.svg"]], [["Enter"], []]]) {
          for (const key of keys) await page.keyboard.press(key);
          assert.deepEqual(await visible(page, ".lightbox"), expected);
        }
        assert.deepEqual([await shown(page), await position(page)], [["artwork"], before]);
      });

      // On a page's first Back, Chromium 156 scrolls to any fragment, whatever the CSS. So that one has none.
      test("Back restores the section and the position", async () => {
        const page = await open(address);
        for (const [section, top] of [["home", 777], ["long", 1234]]) {
          if (section !== "home") await go(page, section);
          await scroll(page, top);
          await go(page, "nested");
          await page.evaluate(() => history.back());
          await until(async () => (await shown(page)).join() === section);
          // Under CSS that routes by itself, Firefox loses the position. The README says so.
          if (engine === "Firefox" && look.match(/Bash|siblings/)) continue;
          await until(async () => (await position(page)) === top);
        }
      });
    });
  }
});

test("with scripting off, a full-size picture is fetched only once it is opened", async () => {
  const site = new Site({ ...files, "_pages/artwork.html": "" }).run("build", "--strict");
  const page = await openInChromium(`${await site.host()}#long:far`, { javaScriptEnabled: false });
  await page.waitForLoadState("networkidle");
  assert.deepEqual(page.requests.filter((url) => url.includes("/artwork/")), []);
  await Promise.all([page.waitForRequest(/artwork\/full.svg$/), page.click("#long p > a img")]);
});

test("the default theme marks the current menu item, and prints only the open section", async () => {
  const page = await openInChromium(new Site(files).run("build").fileUrl("_site/index.html"));
  const isMarked = (links) => links.filter((a) => getComputedStyle(a).textDecorationLine === "underline").map((a) => a.hash);
  assert.deepEqual(await page.locator(".menu a").evaluateAll(isMarked), ["#home"]);
  await page.evaluate(() => (location.hash = "long:far"));
  assert.deepEqual(await page.locator(".menu a").evaluateAll(isMarked), ["#long"]);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual([await page.isVisible("#long"), await page.isVisible("#home"), await page.isVisible(".menu")], [true, false, false]);
});
