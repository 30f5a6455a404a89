// What the single page fetches, and what it shows while it arrives.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { PNG } from "pngjs";
import { Site } from "./driver.js";
import { go, inEachBrowser, pause, position, scroll, settle, shown, stallingHost, until, visible } from "./engines.js";

function red(width, height) {
  const picture = new PNG({ width, height });
  picture.data.fill(Buffer.from([255, 0, 0, 255]));
  return PNG.sync.write(picture);
}

async function countRed(page) {
  const { data } = PNG.sync.read(Buffer.from(await page.screenshot()));
  return data.filter((value, index) => index % 4 === 0 && value > 240 && data[index + 1] < 20).length;
}

const sizes = (page) => page.evaluate(() => [...document.querySelectorAll("#trip img")].map(({ offsetWidth, offsetHeight }) => `${offsetWidth}×${offsetHeight}`));
const fetched = (page) => page.requests.filter((url) => /\.png|player/.test(url));

inEachBrowser((open, engine) => {
  for (const css of ["", "figure > img { width: 60px } p > img + img { width: 30px }"]) {
    test(`with scripting off, pictures and frames wait for their section ${css}`, async () => {
      const far = await new Site({ "_site/far.png": red(70, 35) }).host();
      const site = new Site({
        "_pages/home.html": "Home",
        "_pages/trip.html": `<figure><img src="a.png" alt="Sea"></figure>
          <p><img src="b (1).png" alt="Sky" style="border:0"><img src="${far}far.png" alt="Far"></p>
          <iframe src="${far}player" title="Film" height="20"></iframe>`,
        "static/a.png": red(120, 40),
        "static/b (1).png": red(50, 50),
        "static/style.css": css,
      });
      const address = await site.run("build").host();
      const scripted = await open(`${address}#trip`);
      await until(async () => (await sizes(scripted))[2] === (css ? "30×15" : "70×35"));
      const expected = css ? ["60×20", "50×50", "30×15"] : ["120×40", "50×50", "70×35"];
      assert.deepEqual([await sizes(scripted), await visible(scripted, "iframe", "title")], [expected, ["Film"]]);

      const page = await open(address, { hasScripts: false });
      await pause(300);
      assert.deepEqual(fetched(page), []);
      await page.evaluate(() => (location.hash = "trip"));
      const area = expected.reduce((sum, size) => sum + size.split("×").reduce((a, b) => a * b), 0);
      await until(async () => (await countRed(page)) > 0.9 * area);
      assert.deepEqual([await sizes(page), await visible(page, "img", "alt")], [expected, ["Sea", "Sky", "Far"]]);
      assert.deepEqual(await visible(page, "a.embedded", "href"), [`${far}player`]);
      assert.ok(!fetched(page).includes(`${far}player`));
      // With no script, Firefox prints home whichever section is open.
      if (engine === "Chromium") {
        const printed = Buffer.from(await page.pdf()).toString("latin1");
        for (const width of [120, 50, 70]) assert.ok(printed.includes(`/Width ${width}\n`), `${width}`);
      }
    });
  }

  const tall = `<div style="height: 3000px">Text</div>`;
  function build(settings) {
    const site = new Site({ "totem.toml": settings, "_pages/home.html": tall, "_pages/é.html": tall, "_posts/2024-01-01-last.html": tall });
    return fs.readFileSync(site.run("build").path("_site/index.html"), "utf8");
  }

  test("a link shows its section once that has arrived, and the reader keeps their place", async () => {
    const { address, resume } = await stallingHost(build("reader_script = true"), `<section id="blog`);
    const page = await open(`${address}#%C3%A9`, { waits: false });
    await until(async () => (await shown(page)).join() === "é");
    await scroll(page, 900);
    resume();
    await until(() => page.evaluate(() => document.readyState === "complete"));
    await settle(page);
    assert.deepEqual([await shown(page), await position(page)], [["é"], 900]);
    await page.reload();
    await until(async () => (await position(page)) === 900);
    await page.goto(`${address}elsewhere`);
    await page.evaluate(() => history.back());
    await until(async () => (await shown(page)).join() === "é" && (await position(page)) === 900);
  });

  test("home is not shown while another section is awaited, and a note says that the page is loading", async () => {
    const { address, resume } = await stallingHost(build("reader_script = true"), `<section id="blog`);
    const page = await open(`${address}#blog/2024/01/01/last`, { waits: false });
    const note = () => page.evaluate(() => getComputedStyle(document.querySelector("main"), "::before").content);
    await until(() => page.evaluate(() => document.getElementById("é") !== null));
    assert.deepEqual([await shown(page), await note()], [[], `"Loading…"`]);
    resume();
    await until(async () => (await shown(page)).join() === "blog/2024/01/01/last");
    assert.equal(await note(), "none");
  });

  test("the reader script hides closed sections from Reader View, and says when an address leads nowhere", async () => {
    const { address, resume } = await stallingHost(build("reader_script = true"), "<main>");
    resume();
    const page = await open(`${address}#%gone`);
    assert.deepEqual(await visible(page, "#home .nowhere", "textContent"), ["There is nothing at this address."]);
    await go(page, "é");
    assert.deepEqual(await page.evaluate(() => [...document.querySelectorAll("section:not([aria-hidden])")].map(({ id }) => id)), ["é"]);
    await go(page, "home");
    assert.deepEqual(await visible(page, ".nowhere"), []);
  });
});
