// On its own page a script has a document to itself, with the theme and without.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Site, follow, isInView, open, shown, style } from "./driver.js";

const scripted = `<!DOCTYPE html><html class="no-js"><title>Toy</title>
<style>body { opacity: 0 } .toast { color: rgb(1, 2, 3) } .no-js #out { display: none }</style>
<body onkeydown="out.dataset.key = event.key"><p id="out">Wait</p>
<script>
  const { sin } = Math;
  document.body.style.opacity = 1;
  document.documentElement.classList.remove("no-js");
  document.body.append(Object.assign(document.createElement("p"), { className: "toast" }));
  window.onload = () => (out.dataset.width = out.offsetWidth);
</script>
<script type="module">import { text } from "./util.js"; out.textContent = text + await (await fetch("d.txt")).text();</script>`;

const files = {
  "_pages/home.html": `<!DOCTYPE html><a id="go" href="b/toy.html">Toy</a>`,
  "_pages/a.html": scripted.replace(/<script type.*/, ""),
  "_pages/b/toy.html": scripted,
  "_pages/b/util.js": `export const text = "Low ";`,
  "_pages/b/d.txt": "water",
};

for (const theme of [true, false]) {
  for (const flag of ["--both", "--split"]) {
    test(`a script that counts on its own document works, ${flag} with theme = ${theme}`, async () => {
      const site = new Site({ ...files, "totem.toml": `url = "https://example.org"\ntheme = ${theme}` });
      const page = await open(await site.run("build", "--strict", flag).host());
      await page.click("#go");
      await page.getByText("Low water").waitFor();
      await page.waitForSelector("#out[data-width]:not([data-width='0'])");
      await page.keyboard.press("x");
      assert.equal(await page.getAttribute("#out", "data-key"), "x");
      assert.deepEqual([await style(page, "body", "opacity"), await style(page, ".toast", "color")], ["1", "rgb(1, 2, 3)"]);
      assert.deepEqual(page.failures.filter((address) => !address.endsWith("favicon.ico")), []);
    });
  }
}

const blog = {
  "totem.toml": `url = "https://example.org"\nlayout = "both"\nredirect_fragments = true`,
  "_posts/2024-01-01-tides.md": `---\nown_page: /tides/\naliases: [/old/]\n---\n<div style="height: 2000px"></div>\n\n## Ebb`,
};

test("a post's date opens its own page, from the disk, under a sub-path and in the preview", async () => {
  const site = new Site(blog).run("build", "--strict");
  for (const root of [site.fileUrl("_site/index.html"), await site.host(), await site.serve()]) {
    const page = await open(root);
    await follow(page, ".post-list a");
    await Promise.all([page.waitForURL(/tides\/index.html$/), page.click(".meta a")]);
    assert.equal(await page.locator("main > section").count(), 1);
    await Promise.all([page.waitForURL(/(_site|path|\d)\/index.html$/), page.click(".site-title")]);
    assert.deepEqual(await shown(page), ["home"]);
  }
});

test("a redirect carries a heading along", async () => {
  const page = await open(`${await new Site(blog).run("build").host()}old/#ebb`);
  await page.waitForURL(/tides\/index.html#.*:ebb$/);
  assert.ok(await isInView(page, "h2"));
});
