// `theme = "book"` with scripting off, by mouse, touch and keyboard.

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { Site } from "./driver.js";
import { inEachBrowser, isInView, pause, position, scroll, shown, until, visible } from "./engines.js";

const WIDE = { hasScripts: false, viewport: { width: 1280, height: 600 } };
const PHONE = { hasScripts: false, viewport: { width: 390, height: 700, hasTouch: true } };
const CHAPTERS = ["preface", "home", "boat", "hull", "keel", "bolts", "rig", "tides"];
const FILLERS = Array.from({ length: 40 }, (_, number) => `n${number}`);

const entry = (id) => `.book-contents [href$="#${id}"]`;
const names = (page) => visible(page, ".book-contents a > :last-child", "textContent").then((all) => all.filter((name) => !FILLERS.includes(name)));
const isDrawerOpen = (page) => page.evaluate(() => document.querySelector(".book-drawer").checkVisibility({ visibilityProperty: true }));
const marked = (page) =>
  page.evaluate(() => [...document.querySelectorAll(".book-contents a")].filter((link) => getComputedStyle(link).backgroundColor !== "rgba(0, 0, 0, 0)").map((link) => link.lastChild.textContent));

/** Waits until `ask` gives what is expected, and fails with the difference if it never does. */
async function becomes(ask, expected) {
  await until(async () => JSON.stringify(await ask()) === JSON.stringify(expected)).catch(() => {});
  assert.deepEqual(await ask(), expected);
}

/** The middle of an element. Puppeteer's own `click` needs scripting. */
const middle = (page, selector) =>
  page.evaluate((selector) => {
    const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
  }, selector);

const hands = {
  mouse: async (page, selector) => page.mouse.click(...(await middle(page, selector))),
  touch: async (page, selector) => page.touchscreen.tap(...(await middle(page, selector))),
  async keyboard(page, selector) {
    await page.evaluate((selector) => document.querySelector(selector).focus(), selector);
    await page.keyboard.press("Enter");
  },
};

function handbook(settings = "", filling = "Text") {
  const site = new Site({
    "totem.toml": `theme = "book"\nurl = "https://example.org"\n${settings}`,
    "_pages/SUMMARY.md": `[Preface](preface.md)\n[Start](README.md)\n- [Boat](boat.md)\n  - [Hull](hull.md)\n    - [Keel](keel.md)\n      - [Bolts](bolts.md)\n  - [Rig](rig.md)
- Water\n  - [Tides](tides.md)\n- [Far](tides.md#far)\n${FILLERS.map((name) => `- [${name}](${name}.md)\n`).join("")}`,
    "_pages/aside.md": "---\nunlisted: true\n---\nAside",
  });
  const text = `[Go](bolts.md#far)\n\n<div style="height: 1500px"></div>\n\n## Far\n\n> ### Deep\n\n<div style="height: 1500px"></div>`;
  for (const name of CHAPTERS) site.write(`_pages/${name === "home" ? "README" : name}.md`, text);
  for (const name of FILLERS) site.write(`_pages/${name}.md`, filling);
  return site;
}

inEachBrowser((open) => {
  let address;
  before(async () => (address = await handbook().run("build", "--both", "--strict").host()));

  test("an address marks its chapter and opens only its branch, in a book of any size", async () => {
    // A book of over 500 KB finds its open chapter by other rules.
    const large = await handbook("", "Text. ".repeat(3000)).run("build", "--both").host();
    const top = ["Preface", "Start", "Boat", "Far"];
    const inBoat = (...inner) => ["Preface", "Start", "Boat", "Hull", ...inner, "Rig", "Far"];
    for (const [path, current, listed] of [
      ["", ["Start"], top],
      ["#preface", ["Preface"], top],
      ["#boat", ["Boat"], inBoat()],
      ["#bolts:far", ["Bolts"], inBoat("Keel", "Bolts")],
      ["#rig:far", ["Rig"], inBoat()],
      ["#keel:deep", ["Keel"], inBoat("Keel", "Bolts")],
      ["#tides:far", ["Tides"], ["Preface", "Start", "Boat", "Tides", "Far"]],
      ["#aside", [], top],
      ["hull/#hull:far", ["Hull"], ["Preface", "Start", "Boat", "Hull", "Keel", "Rig", "Water", "Far"]],
    ]) {
      for (const book of [address, large]) {
        const page = await open(book + path, WIDE);
        await becomes(async () => [await marked(page), await names(page)], [current, listed]);
      }
    }
  });

  test("a heading's link stands after its last word, however the heading wraps", async () => {
    const words = "Second heading that is also very long and wraps around on the narrow screen of a phone".split(" ");
    const headings = words.map((_, count) => `## ${words.slice(0, count + 1).join(" ")}\n\n`).join("");
    const book = await new Site({ "totem.toml": 'theme = "book"', "_pages/index.md": `# Start\n\n${headings}` }).run("build").host();
    for (const screen of [PHONE, WIDE]) {
      const page = await open(book, screen);
      const links = await page.evaluate(() =>
        [...document.querySelectorAll("h2 > .heading-link")].map((link) => {
          const text = new Range();
          text.selectNode(link.previousSibling);
          const lastLine = [...text.getClientRects()].at(-1);
          const { top, left } = link.getBoundingClientRect();
          return { heading: text.toString(), isBeside: top < lastLine.top + lastLine.height / 2 && Math.abs(left - lastLine.right) < 2 };
        }),
      );
      assert.equal(links.length, words.length);
      assert.deepEqual(links.filter((link) => !link.isBeside), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  });

  test("only an entry with a branch keeps room for an arrow", async () => {
    for (const screen of [PHONE, WIDE]) {
      const page = await open(`${address}#preface`, screen);
      const padding = (id) => page.evaluate((selector) => parseFloat(getComputedStyle(document.querySelector(selector)).paddingRight), entry(id));
      assert.ok((await padding("preface")) < 12);
      assert.ok((await padding("boat")) > 30);
    }
  });

  test("the sidebar scrolls to the current entry, and then lets the wheel go", async () => {
    for (const path of ["#n39", "n39/"]) {
      const page = await open(address + path, WIDE);
      await until(() => isInView(page, ".book-contents > :last-child"));
      await pause(600);
      await page.mouse.move(100, 300);
      await until(async () => (await page.mouse.wheel({ deltaY: -2000 }), isInView(page, ".book-contents > :first-child")));
    }
  });

  for (const [hand, press] of Object.entries(hands)) {
    test(`by ${hand}, another branch opens and leads to its chapter`, async () => {
      const page = await open(`${address}#preface`, { ...WIDE, viewport: { ...WIDE.viewport, hasTouch: true } });
      await press(page, ".book-contents span + details > summary");
      await becomes(async () => (await names(page)).includes("Tides"), true);
      await press(page, entry("tides"));
      await becomes(async () => [await shown(page), await marked(page)], [["tides"], ["Tides"]]);
    });

    test(`by ${hand}, the drawer opens, closes and keeps the place`, async () => {
      const page = await open(`${address}#rig`, PHONE);
      await scroll(page, 700);
      const state = async () => [await isDrawerOpen(page), await shown(page), await position(page)];
      await becomes(state, [false, ["rig"], 700]);
      await press(page, ".open-drawer");
      await becomes(state, [true, ["rig"], 700]);
      await press(page, ".close-drawer");
      await becomes(state, [false, ["rig"], 700]);
      for (const [id, section] of [["hull", "hull"], ["tides:far", "tides"], ["preface", "preface"]]) {
        await press(page, ".open-drawer");
        await becomes(() => isDrawerOpen(page), true);
        await press(page, entry(id));
        await becomes(async () => [await isDrawerOpen(page), await shown(page)], [false, [section]]);
      }
    });

    test(`by ${hand}, "Whole book" shows every chapter, and its links stay in that view`, async () => {
      const page = await open(`${address}#preface`, PHONE);
      await press(page, ".whole-book summary");
      await becomes(() => shown(page), [...CHAPTERS, ...FILLERS]);
      await press(page, "#preface p a");
      await until(() => isInView(page, "[id='bolts:far']"));
      assert.deepEqual(await shown(page), [...CHAPTERS, ...FILLERS]);
      await press(page, ".whole-book summary");
      await becomes(() => shown(page), ["bolts"]);
    });
  }

  test("the keys alone lead from a chapter into the drawer, and Escape closes it", async () => {
    const page = await open(`${address}#preface`, PHONE);
    await page.keyboard.down("Shift");
    await page.keyboard.press("Tab");
    await page.keyboard.up("Shift");
    for (const key of ["Enter", "Escape"]) await page.keyboard.press(key);
    assert.equal(await isDrawerOpen(page), false);
    await page.keyboard.press("Enter");
    await until(async () => (await page.keyboard.press("Tab"), page.evaluate(() => document.activeElement.hash === "#boat")));
    await page.keyboard.press("Enter");
    await becomes(async () => [await isDrawerOpen(page), await shown(page)], [false, ["boat"]]);
  });

  test("an own page leads to the whole book, where the sidebar lands on each chapter", async () => {
    const page = await open(`${address}rig/`, WIDE);
    await hands.mouse(page, "a.whole-book");
    await until(async () => (await shown(page)).length === CHAPTERS.length + FILLERS.length);
    await hands.mouse(page, entry("boat"));
    await until(() => isInView(page, "#boat h1"));
    assert.deepEqual(await visible(page, ".neighbours, .on-this-page"), []);
  });

  test("the contents in a header of the user's own mark the open page too", async () => {
    const site = handbook().write("totem.toml", "").write("_parts/header.html", "<aside>{BOOK_CONTENTS}</aside><div><main>");
    const own = await site.run("build", "--both").host();
    for (const [path, expected] of [["#keel:far", ["Keel"]], ["#boat", ["Boat"]], ["rig/", ["Rig"]], ["#aside", []]]) {
      const page = await open(own + path, WIDE);
      const bold = () => page.evaluate(() => [...document.querySelectorAll("aside a")].filter((link) => getComputedStyle(link).fontWeight === "700").map((link) => link.textContent));
      await becomes(bold, expected);
    }
  });

  test("the reader script hides no chapter of the whole book from a screen reader", async () => {
    const page = await open(`${await handbook("reader_script = true").run("build").host()}#rig`);
    const hidden = () => page.evaluate(() => document.querySelectorAll("[data-chapter][aria-hidden]").length);
    assert.ok((await hidden()) > 0);
    await page.click(".whole-book summary");
    await becomes(hidden, 0);
  });
});
