// What a click costs in a site of 1,000 posts, with no styles in them and with styles in 50.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { host, launch, totem } from "./tools.js";

const STYLE = "<style>:root{--ink:navy} body{background:ivory} *{box-sizing:border-box} h2{color:var(--ink)} p a::after{content:'>'}</style>";
const POST = "blog/2024/01/01/p";
const browser = await launch();
for (const styled of [0, 50]) {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), "totem-"));
  fs.mkdirSync(path.join(site, "_posts"));
  for (let number = 0; number < 1000; number++) {
    const text = `<h2 id=h${number}>Tide</h2>${`<p>${"Low water. ".repeat(40)}<a href=#home>Home</a></p>`.repeat(9)}`;
    fs.writeFileSync(path.join(site, `_posts/2024-01-01-p${number}.html`), (styled && number % 20 === 0 ? STYLE : "") + text);
  }
  execFileSync(totem, ["build"], { cwd: site, stdio: "ignore" });
  const [server, page] = [await host(path.join(site, "_site")), await browser.newPage()];
  await page.goto(server.address);
  // Every twentieth post is one of the styled ones, and its heading has an id.
  for (const [kind, step, prefix] of [["any post", 7, POST], ["a styled post", 20, POST], ["an id in a styled post", 20, "h"]]) {
    const time = await page.evaluate(async ([step, prefix]) => {
      let total = 0;
      for (let click = 1; click <= 45; click++) {
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        location.hash = `${prefix}${click * Number(step)}`;
        document.body.getBoundingClientRect();
        total += performance.now() - start;
      }
      return total / 45;
    }, [step, prefix]);
    console.log(`${styled} styled posts, to ${kind}: ${time.toFixed(1)} ms`);
  }
  server.close();
  fs.rmSync(site, { recursive: true });
}
await browser.close();
