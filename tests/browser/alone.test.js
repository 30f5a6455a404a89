// A page looks, stacked, as it does alone. `pages` has one for each way in which that can fail.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { compare } from "./compare.js";
import { Site, go, open } from "./driver.js";
import { repository } from "./tools.js";

const pages = path.join(repository, "tests/browser/pages");

for (const flags of [[], ["--inline"], ["--split"]]) {
  test(`every page looks as it does alone ${flags}`, async () => {
    const results = await compare(pages, path.join(repository, "target/differences"), flags);
    assert.equal(results.length, fs.readdirSync(pages).filter((name) => name.endsWith(".html")).length);
    assert.deepEqual(results.filter(({ differs }) => differs), []);
  });
}

test("the comparison reports a page that differs, with both pictures", async () => {
  const folder = new Site({ "a.html": `<!DOCTYPE html><link rel=stylesheet href="data:text/css,html{background:red}">` });
  assert.deepEqual(await compare(folder.root, folder.path("seen")), [{ name: "a.html", share: 1, faults: [], differs: true }]);
  assert.deepEqual(fs.readdirSync(folder.path("seen")), ["a.html.alone.png", "a.html.stacked.png"]);
});

/** Numbers from 0 up to 1, the same for each seed. */
const seeded = (seed) => () => (seed = (seed * 1664525 + 1013904223) % 2 ** 32) / 2 ** 32;

function generate(random) {
  const pick = (words) => words.split("|")[Math.floor(random() * words.split("|").length)];
  const some = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, make);
  const compound = () => pick("*|p|a|body|html|:root|section|main|footer|.x|#x|&|:not(.x)|:is(body,p)|:has(p)|[id]|:scope|p::before|*:after|\\70|p/**/");
  const selector = () => some(3, compound).reduce((left, right) => left + pick(" | > | + | ~ |, ") + right);
  const damage = () => (random() < 0.25 ? pick(`}|{|;|"|'|/*|*/|\\|(|)|[|]|url(|<!--|-->|@|@x|\n|,|--v:|</sty|@import "data:text/css,*{color:red}";`) : "");
  const declaration = () => pick("color:red|color:red!important|outline:1px solid|font-family:F|animation:k 9s|opacity:.5|text-indent:3px");
  const block = (depth) => `{${some(3, () => damage() + (depth < 2 && random() < 0.3 ? rule(depth + 1) : `${declaration()};`)).join("")}}`;
  const group = () => pick("@media all|@supports (color:red)|@layer|@layer totem|@scope|@scope (html)|@scope (p) to (a)|@container (width>0)|@starting-style");
  const rule = (depth) => damage() + (random() < 0.25 && depth < 2 ? `${group()}{${rule(depth + 1)}}` : selector() + damage() + block(depth));
  const css = `${some(8, () => rule(0)).join("\n")}\n@keyframes k{from,to{color:blue}}`;
  const body = `<main><p class=x id=x><a href="#x">a</a></p><section><p>b</section></main>`;
  const forms = [
    { "html": `<style>${css}</style>${body}` },
    { "html": `<!DOCTYPE html><html class=x><style>${css}</style><body class=x>${body}` },
    { "html": `<svg><style>${css.replaceAll("<", "&lt;")}</style></svg>${body}` },
    { "html": `<link rel=stylesheet href="NAME.css">${body}`, "css": css },
  ];
  return forms[Math.floor(random() * forms.length)];
}

test("no generated sheet changes the style of an element outside its section", async () => {
  const rounds = Number(process.env.TOTEM_ROUNDS ?? 150);
  const frame = {
    "_parts/header.html": `<!DOCTYPE html><style>@keyframes k{from,to{color:green}} a{animation:k 9s paused}
      body{color:black;font-family:serif;text-indent:0}</style><body><header class=x><p><a href=#home>h</a></header><main>`,
    "_parts/footer.html": "</main><footer><p>f</p></footer>",
    "_pages/home.html": "<main><p class=x id=x><a href=#x>a</a></p><section><p>b</section></main>",
  };
  const site = new Site(frame);
  const outside = (page, selector) =>
    page.locator(selector).evaluateAll((all) =>
      all.flatMap((element) => [null, "::before", "::after"].map((pseudo) => {
        const { color, outlineStyle, fontFamily, animationName, opacity, textIndent } = getComputedStyle(element, pseudo);
        return [element.localName, color, outlineStyle, fontFamily, animationName, opacity, textIndent].join();
      })));
  const [whole, shownAround] = ["html, body, body > *, header *, footer *, #home, #home *", "body > :not(section), header *, footer *, #home, #home *"];
  const plain = await open(await new Site(frame).run("build").host());
  for (let seed = 1; seed <= rounds; seed++) {
    for (const [extension, text] of Object.entries(generate(seeded(seed * 7919)))) site.write(`_pages/p${seed}.${extension}`, text.replace("NAME", `p${seed}`));
  }
  const page = await open(await site.run("build").host());
  assert.deepEqual(await outside(page, whole), await outside(plain, whole));
  const [expected, changed] = [await outside(plain, shownAround), []];
  for (let seed = 1; seed <= rounds; seed++) {
    // Rules for the root hold while the section is shown. The header's `body` stops their inheritance.
    await go(page, `p${seed}`);
    assert.deepEqual(await outside(page, shownAround), expected, `seed ${seed}`);
    changed.push(...(await outside(page, `#p${seed} p`)).filter((line) => line.includes("255, 0, 0")));
  }
  assert.ok(changed.length > rounds / 10, "the sheets must be at work inside their sections");
});

test("lint reports these scripts just where the browser shows that stacking breaks them", async () => {
  const done = `dataset.done = 1`;
  const scripts = [
    `document.getElementById("out").${done}`,
    `{ const out = document.querySelector("#out"); out.${done} }`,
    `function mark() { document.getElementById("out").${done} } mark()`,
    `const n = 1; document.getElementById("out").${done}`,
    `{ const id = "out"; document.getElementById(id).${done} }`,
    `document.getElementById("ou" + "t").${done}`,
    `out.${done}`,
  ];
  for (const script of scripts) {
    const source = `<p id=out></p><script>${script}</script>`;
    const site = new Site({ "_pages/a.html": source, "_pages/b.html": source });
    const page = await open(await site.run("build").host());
    const works = (await page.locator("p[data-done]").count()) === 2;
    assert.equal(site.rules().includes("not-isolated"), !works, script);
  }
});

test("with scripts, the comparison counts the errors and the failed requests that are new", async () => {
  const source = `<!DOCTYPE html><img src="gone.png" alt=""><script>const n = 1; fetch(["d", "txt"].join("."))</script>`;
  const folder = new Site({ "a.html": source, "b/index.html": source, "b/d.txt": "" });
  const [, stacked] = await compare(folder.root, folder.path("seen"), ["--scripts"]);
  assert.deepEqual(stacked.faults.map((fault) => fault.split(" ")[0]).sort(), ["error:", "failed:", "failed:"]);
  assert.deepEqual((await compare(folder.root, folder.path("seen"), ["--scripts", "--both"])).filter(({ differs }) => differs), []);
});
