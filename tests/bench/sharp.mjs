// sharp's share of the picture job: `node sharp.mjs FOLDER webp|jpeg`, with sharp installed in NODE_PATH.

import fs from "node:fs";
import { createRequire } from "node:module";

const sharp = createRequire(import.meta.url)("sharp");
const [folder, format] = process.argv.slice(2);
fs.mkdirSync(format);
const shrink = (/** @type {string} */ name) => sharp(`${folder}/${name}`).rotate().resize(1280).toFormat(format).toFile(`${format}/${name}.${format}`);
await Promise.all(fs.readdirSync(folder).map(shrink));
