// What a page does, it still does when stacked: scripts, groups, animations and deep links.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Site, follow, go, isInView, open, shown, style } from "./driver.js";

const RED = "rgb(255, 0, 0)";
const twice = (source, more = {}) => new Site({ "_pages/a.html": source.replaceAll("@", "a"), "_pages/b-2.html": source.replaceAll("@", "b"), ...more });
const drawing = (width, height) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"/>`;

for (const flags of [[], ["--inline"], ["--split"]]) {
  const second = flags.includes("--split") ? "b-2/" : "#b-2";

  test(`scripts, handlers and linked files find their own elements ${flags}`, async () => {
    const source = `<link rel=stylesheet href=s.css><p id=out></p><p id=q></p><button onclick="document.querySelector('#q').append('@')">x</button>
      <script>document.getElementById("out").append("@")</script><script src=@.js></script>`;
    const files = { "_pages/s.css": "#out{color:red}", "_pages/a.js": "", "_pages/b.js": "document.getElementById(`out`).append('!')" };
    const page = await open((await twice(source, files).run("build", ...flags).host()) + second);
    await page.click("#b-2 button");
    assert.deepEqual(await page.locator("#b-2 p").allTextContents(), ["b!", "b"]);
    assert.equal(await style(page, "#b-2 p", "color"), RED);
  });

  test(`a rule for the root holds at an id inside the section, and only there ${flags}`, async () => {
    const source = "<!DOCTYPE html><style>body{display:grid;background:red}</style><div style='height:3000px'></div><p id=deep>x</p><div style='height:3000px'></div>";
    const root = await twice(source).run("build", ...flags).host();
    const page = await open(`${root}${flags.includes("--split") ? "b-2/" : ""}#b-2:deep`);
    assert.deepEqual([await style(page, "html", "background-color"), await style(page, "#b-2", "display")], [RED, "grid"]);
    assert.ok(await isInView(page, "#b-2 p"));
    await page.click(".site-title");
    await page.waitForSelector("#home", { state: "visible" });
    assert.notEqual(await style(page, "html", "background-color"), RED);
  });
}

test("a shared script runs once: a library before its users, and the last one after all sections", async () => {
  const source = "<!DOCTYPE html><script src=lib.js></script><body onload=\"log.push('@ loaded')\"><p class=x></p><script>log.push('@')</script><script src=end.js></script>";
  const site = twice(source, { "_pages/lib.js": "const log = []", "_pages/end.js": "log.push(document.querySelectorAll('.x').length)" });
  const page = await open(await site.run("build", "--strict").host());
  assert.deepEqual(await page.evaluate("log"), ["a", "b", 2, "a loaded", "b loaded"]);
});

test("groups stay in their sections, and a form submits the names that were written", async () => {
  const source = `<input type=radio name=tab checked><input type=radio name=tab><details name=faq open></details><details name=faq></details>
    <form><input type=radio name=size value=s checked></form>`;
  const page = await open(`${await twice(source).run("build", "--strict").host()}#b-2`);
  await page.locator("#b-2 input").nth(1).check();
  await page.locator("#b-2 details").nth(1).click();
  const states = await page.locator("input, details").evaluateAll((all) => all.map((one) => Number(one.checked ?? one.open)).join(""));
  assert.equal(states, "10101" + "01011");
  assert.equal(await page.locator("#b-2 form").evaluate((form) => String(new URLSearchParams(new FormData(form)))), "size=s");
});

test("an animation that waits for another starts in every section", async () => {
  const source = `<svg><rect height=9><set id=a1 attributeName=x to=1 dur=.01s /><set begin=a1.end attributeName=width to=50 /></rect></svg>`;
  const page = await open(`${await twice(source).run("build", "--strict").host()}#b-2`);
  await page.waitForFunction(() => document.querySelector("#b-2 rect").width.animVal.value === 50, null, { timeout: 5000 });
});

test("two drawings in one file each use their own gradient", async () => {
  const one = "<svg><style>.c{fill:url(#g)}</style><linearGradient id=g /><rect class=c /><path fill=url(#g) /></svg>";
  const page = await open(await new Site({ "_pages/home.html": one + one }).run("build").host());
  const fills = await page.locator("rect, path").evaluateAll((all) => all.map((shape) => getComputedStyle(shape).fill));
  assert.deepEqual(fills, ["#g", "#g", "#home:g", "#home:g"].map((id) => `url("${id}")`));
});

test("the copy of the latest post has the post's styles, and home does not", async () => {
  const files = { "_pages/home.html": "<p class=own>Mine</p>{BLOG_LATEST_POST}", "_posts/2024-01-01-a.html": "<style>p{color:red}</style><p class=text>Post" };
  const page = await open(await new Site(files).run("build").host());
  assert.equal(await style(page, "#home .text", "color"), RED);
  assert.notEqual(await style(page, ".own", "color"), RED);
});

test("a one-page site with its own routing works as one source", async () => {
  const source = `<!DOCTYPE html><style>section{display:none} section:target, #home{display:block} section:target~#home{display:none}</style>
    <a class=go href=#more>More</a><section id=more>More</section><section id=home>Start</section>`;
  const page = await open(`${await new Site({ "_pages/old.html": source }).run("build", "--strict").host()}#old`);
  assert.deepEqual(await page.locator("#old section:visible").allTextContents(), ["Start"]);
  await follow(page, ".go");
  assert.deepEqual([await shown(page), await page.locator("#old section:visible").allTextContents()], [["old"], ["More"]]);
});

test("a picture keeps its shape, even under the header's own layers", async () => {
  const site = new Site({
    "_parts/header.html": "<!DOCTYPE html><style>@layer own{.low{max-height:50px} .wide{width:300px}}</style><main>",
    "_pages/home.html": `<img alt src=a.svg style="height:50px"><img alt src=a.svg class=low><img alt src=a.svg class=wide><img alt src=a.svg>
      <div style="display:flex;align-items:start;width:150px"><img alt src=a.svg style="width:120px"><p>Words beside it</div>
      <img alt src=b.svg srcset="a.svg 1200w" sizes=600px><img alt id=swap src=a.svg><script>document.getElementById("swap").src = "b.svg"</script>`,
    "static/a.svg": drawing(1200, 800),
    "static/b.svg": drawing(300, 300),
  });
  const page = await open(await site.run("build").host(), { viewport: { width: 3000, height: 3000 } });
  const sizes = await page.locator("img").evaluateAll((all) => Promise.all(all.map((image) => image.decode().then(() => `${image.width}×${image.height}`))));
  assert.deepEqual(sizes, ["75×50", "75×50", "300×200", "1200×800", "120×80", "600×400", "300×300"]);
});

test("the reader script sets the title, steers a lightbox, stops media and prints the open section", async () => {
  const site = new Site({
    "totem.toml": `title = "Log"\nreader_script = true`,
    "_pages/art.md": "# Art\n{PAGE_GALLERY}\n\n<video></video>",
    ...Object.fromEntries([1, 2, 3].map((number) => [`static/art/${number}.svg`, drawing(90, 90)])),
  });
  const page = await open(`${await site.run("build", "--strict").host()}#art`);
  assert.equal(await page.title(), "Art – Log");
  assert.ok(Buffer.byteLength(await page.locator("script").textContent()) < 4000);
  const press = async (key) => (await page.keyboard.press(key), page.evaluate(() => [location.hash, document.activeElement.className]));
  await follow(page, ".gallery a");
  assert.equal((await press("ArrowRight"))[0], "#art:art/2.svg");
  assert.deepEqual([await press("Tab"), await press("Tab"), await press("Tab")].map(([, focused]) => focused), ["lightbox-prev", "lightbox-next", "lightbox"]);
  assert.equal((await press("ArrowLeft"))[0], "#art:art/1.svg");
  await press("Escape");
  assert.equal(await page.locator(".lightbox:visible").count(), 0);

  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.deepEqual(await page.locator("main > section").evaluateAll((all) => all.map((one) => one.style.display)), ["none", "block"]);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await page.locator("video").evaluate((video) => void video.play().catch(() => {}));
  await go(page, "home");
  assert.deepEqual([await page.title(), await shown(page), await page.locator("video").evaluate((video) => video.paused)], ["Log", ["home"], true]);
});
