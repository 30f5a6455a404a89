// What a click costs in a site of 1,000 posts, with no styles in them and with styles in 50.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { host, launch, totem } from "./tools.js";

const STYLE = "<style>:root{--ink:navy} body{background:ivory} *{box-sizing:border-box} h2{color:var(--ink)} p a::after{content:'>'}</style>";
const browser = await launch();
for (const styled of [0, 50, 0, 50]) {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), "totem-"));
  fs.mkdirSync(path.join(site, "_posts"));
  for (let number = 0; number < 1000; number++) {
    const text = `<h2 id=h${number}>Tide</h2>${`<p>${"Low water. ".repeat(40)}<a href=#home>Home</a></p>`.repeat(9)}`;
    fs.writeFileSync(path.join(site, `_posts/2024-01-01-p${number}.html`), (styled && number % 20 === 0 ? STYLE : "") + text);
  }
  execFileSync(totem, ["build"], { cwd: site, stdio: "ignore" });
  const [server, page] = [await host(path.join(site, "_site")), await browser.newPage()];
  await page.goto(server.address);
  const times = await page.evaluate(async () => {
    const times = [];
    // Every second click opens a styled post, and every fourth goes to an id inside one.
    for (let number = 0; number < 1000; number += 10) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      location.hash = number % 40 ? `blog/2024/01/01/p${number}` : `h${number}`;
      document.body.getBoundingClientRect();
      times.push(performance.now() - start);
    }
    return times;
  });
  console.log(`${styled} styled posts: ${(times.reduce((sum, time) => sum + time) / times.length).toFixed(1)} ms a click`);
  server.close();
  fs.rmSync(site, { recursive: true });
}
await browser.close();
