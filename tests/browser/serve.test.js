// `totem serve`, as a writer sees it.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { Site, open, position, shown } from "./driver.js";

test("a new user's draft is shown, and a save reloads it at the same position", async () => {
  const site = new Site().run("init").run("new", "Hello");
  const draft = `_posts/${fs.readdirSync(site.path("_posts")).find((name) => name.endsWith("hello.md"))}`;
  const save = (word) => site.write(draft, `---\ntitle: Hello\ndraft: true\n---\n${word}\n\n${"Line.\n\n".repeat(99)}`);
  save("First");
  const page = await open(await site.serve());
  await page.click("#home a:text('Hello')");
  const section = await shown(page);
  assert.ok(await page.isVisible(".draft-mark"));
  await page.evaluate(() => scrollTo(0, 777));
  save("Second");
  await page.waitForSelector("section:target p:text('Second')");
  await page.waitForLoadState("load");
  assert.deepEqual([await shown(page), await position(page)], [section, 777]);
});

test("a failed rebuild shows its diagnostics as text, and the next good save recovers", async () => {
  const site = new Site({ "_pages/a.html": "One" });
  const page = await open(`${await site.serve()}#a`);
  site.write("_pages/a.html", "<b id=live><script>");
  assert.match(await page.innerText("#totem-failure"), /_pages\/a\.html:1:12[^]*<b id=live><script>/);
  assert.equal(await page.locator("#live").count(), 0);
  site.write("_pages/a.html", "Two");
  await page.waitForSelector("#a:text('Two')");
  assert.equal(await page.locator("#totem-failure").count(), 0);
});

const LINES = "Line.\n\n".repeat(99);

test("the open post stays open when its file is renamed and its heading reworded", async () => {
  const text = (heading) => `## First\n\n${LINES}## ${heading}\n\n${LINES}`;
  const site = new Site({ "_pages/home.md": LINES, "_posts/2024-01-01-a.md": text("Low tide"), "_posts/2024-01-02-b.md": "B" });
  const page = await open(`${await site.serve()}#blog/2024/01/01/a:low-tide`);
  await page.evaluate(() => scrollTo(0, 777));
  const arrivesAt = async (section, heading) => {
    await page.waitForURL((address) => address.hash === `#${section}:${heading}`);
    await page.waitForLoadState("load");
    assert.deepEqual([await shown(page), await position(page)], [[section], 777]);
  };
  site.write("_posts/2024-01-01-a.md", text("Low water"));
  await arrivesAt("blog/2024/01/01/a", "low-water");
  fs.renameSync(site.path("_posts/2024-01-01-a.md"), site.path("_posts/2024-03-01-tides.md"));
  await arrivesAt("blog/2024/03/01/tides", "low-water");
  assert.equal(await page.locator("#totem-note").count(), 0);
});

test("a note says why the open post is gone, until it is back", async () => {
  const site = new Site({ "_pages/home.md": LINES, "_posts/2024-01-01-a.md": LINES });
  const page = await open(`${await site.serve()}#blog/2024/01/01/a`);
  await page.evaluate(() => scrollTo(0, 777));
  fs.rmSync(site.path("_posts/2024-01-01-a.md"));
  assert.match(await page.innerText("#totem-note"), /Nothing is at \/#blog\/2024\/01\/01\/a any more/);
  site.write("_pages/other.md", "Other");
  await page.waitForSelector("#other", { state: "attached" });
  assert.match(await page.innerText("#totem-note"), /Nothing is at/);
  assert.deepEqual(await shown(page), ["home"]);
  site.write("_posts/2024-02-02-a.md", LINES);
  await page.waitForURL(/02\/02\/a$/);
  assert.equal(await page.locator("#totem-note").count(), 0);
});

test("a note says why the open own page is gone", async () => {
  const site = new Site({ "totem.toml": 'layout = "split"\nurl = "https://example.org"', "_pages/a.md": "A" });
  const page = await open(`${await site.serve()}a/`);
  fs.renameSync(site.path("_pages/a.md"), site.path("_pages/b.md"));
  assert.match(await page.innerText("#totem-note"), /Nothing is at \/a\/ any more/);
});

test("an error among warnings is on the first screen", async () => {
  const warnings = Array.from({ length: 8 }, (_, number) => `[Lost](lost-${number}.md)`).join("\n\n");
  const site = new Site({ "_pages/a.md": warnings, "_pages/z.html": "One" });
  const page = await open(await site.serve());
  site.write("_pages/z.html", "<totem-include part=none />");
  const lines = (await page.innerText("#totem-failure")).split("\n");
  assert.equal(lines[0], "The build failed: 1 error, 8 warnings");
  assert.match(lines[2], /^error\[include\]/);
});
