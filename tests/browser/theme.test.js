// The default theme with a keyboard, a long menu, long words and a right-to-left language.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Site, follow, go, open, shown } from "./driver.js";

const PHONE = { viewport: { width: 375, height: 700 } };
const focused = (page) => page.evaluate(() => document.activeElement.textContent);

test("the keyboard gets past the menu, and stays in the section", async () => {
  const site = new Site({ "_pages/home.md": "[Start](#a)", "_pages/a.md": "[Inner](#home)" });
  for (const [flags, address, keys, section, link] of [
    [[], "", ["Tab", "Enter", "Tab"], "home", "Start"],
    [[], "#a", ["Tab"], "a", "Inner"],
    [["--split"], "a/", ["Tab", "Enter", "Tab"], "a", "Inner"],
  ]) {
    const page = await open((await site.run("build", ...flags).host()) + address);
    for (const key of keys) await page.keyboard.press(key);
    assert.deepEqual([await shown(page), await focused(page)], [[section], link]);
  }
});

test("200 pages in the menu and a long word in a title leave a phone's page usable", async () => {
  const site = new Site({ "_posts/2024-01-01-a.md": "# Donaudampfschifffahrtskapitänswitwenrente" });
  for (let number = 0; number < 200; number++) site.write(`_pages/Page ${number}.md`, "");
  const page = await open(await site.run("build").host(), PHONE);
  const { x, width, y } = await page.locator("#home time").boundingBox();
  assert.ok(x + width <= 375 && y < 450, `the date is at ${x}, ${y}`);
  await page.locator(".menu a").last().click();
  assert.deepEqual(await shown(page), ["Page-99"]);
});

test("the lightbox's arrows mirror in a right-to-left language", async () => {
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"/>`;
  const site = new Site({ "totem.toml": `language = "he"`, "_pages/home.md": "{PAGE_GALLERY}", "static/home/1.svg": picture, "static/home/2.svg": picture });
  const page = await open(await site.run("build").host(), PHONE);
  await follow(page, ".gallery a");
  assert.equal((await page.locator(".lightbox-next").boundingBox()).x, 0);
});

test("the menu marks the open section or the one above it, in a site of any size", async () => {
  const site = new Site({ "_pages/home.md": "", "_pages/a.md": "## Deep", "_pages/a/b.md": "", "_pages/c.md": "", "_pages/d.md": "" });
  for (let number = 0; number < 2100; number++) site.write(`_posts/2024-01-01-p${number}.md`, "");
  const page = await open(await site.write("_parts/post.html", "").run("build").host());
  const marked = (links) => links.filter((link) => getComputedStyle(link).textDecorationLine === "underline").map((link) => link.hash);
  for (const [id, expected] of [["", ["#home"]], ["d", ["#d"]], ["a/b", ["#a"]], ["a:deep", ["#a"]], ["blog/2024/01/01/p7", []], ["home", ["#home"]]]) {
    await go(page, id);
    assert.deepEqual(await page.locator(".menu a").evaluateAll(marked), expected, id);
  }
});
