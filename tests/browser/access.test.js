// axe-core on every section and lightbox of the sites that totem brings along, and on a book.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { Site, go, ids, open } from "./driver.js";

const sites = { starter: () => new Site().run("init").run("new", "Hello"), example: Site.example, book: Site.book };

async function assertAccessible(page, state) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run());
  assert.deepEqual(violations.map((found) => `${found.id}: ${found.nodes[0].html}`), [], state);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), state);
}

for (const [colorScheme, width] of [["light", 1280], ["dark", 390]]) {
  const options = { colorScheme, viewport: { width, height: 800 } };
  for (const [name, make] of Object.entries(sites)) {
    test(`the ${name} has no violation and fits the window, ${colorScheme} at ${width} pixels`, async () => {
      const page = await open(await make().run("build", "-d").host(), options);
      for (const id of await ids(page, "main > section, .lightbox")) {
        await go(page, id);
        await assertAccessible(page, id);
      }
    });
  }

  test(`a book's whole view, own pages and drawer have no violation, ${colorScheme} at ${width} pixels`, async () => {
    const address = await Site.book().run("build", "--both").host();
    for (const path of ["#all", "#boat/hull", "boat/hull/"]) {
      const page = await open(address + path, options);
      await assertAccessible(page, path);
      if (width < 1000) await page.click(".open-drawer");
      await assertAccessible(page, `${path}, with its contents`);
    }
  });
}
