// The Nu checker finds no error in what totem writes.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import checker from "vnu-jar";
import { Site } from "./driver.js";

test("the example, the starter and a book are valid HTML, with search and the reader script", () => {
  const starter = new Site().run("init");
  starter.write("totem.toml", `title = "Log"\nsearch = true\nreader_script = true\nlayout = "both"`);
  starter.write("static/a.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>`);
  starter.write("_posts/2024-01-01-a.md", `---\ncover: a.svg\n---\n<iframe src="https://example.org/film" title="Film"></iframe>`);
  starter.write("static/style.css", ".lead > .wide { width: 9px }");
  starter.write("_pages/wide.html", `<h1>Wide</h1><p><img class="wide" src="a.svg" alt="A"></p>`);
  const folders = [starter, Site.example()].map((site) => site.run("build").path("_site"));
  for (const layout of ["--both", "--split", "--inline"]) folders.push(Site.book().run("build", layout).path("_site"));
  // Its CSS grammar lacks layers and nesting, which browsers have.
  const options = ["--errors-only", "--skip-non-html", "--filterpattern", "CSS: .*"];
  const { status, stderr } = spawnSync("java", ["-jar", String(checker), ...options, ...folders], { encoding: "utf8" });
  assert.deepEqual([stderr, status], ["", 0]);
});
