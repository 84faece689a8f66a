// The protocol's program for Chromium. It takes all requests first, since each trip to the page is slow.
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { launchChromium } from "../../scripts/chromium.mjs";
import { pathIn } from "./answer.mjs";

const entryPoints = [fileURLToPath(new URL("answer.mjs", import.meta.url))];
const [bundle] = buildSync({ entryPoints, bundle: true, globalName: "reader", write: false }).outputFiles;
const requests = (await text(process.stdin))
  .match(/.+/g)
  .map((request) => [request, pathIn(request) !== undefined && readFileSync(pathIn(request), "latin1")]);
const browser = await launchChromium();
const page = await browser.newPage();
await page.addScriptTag({ content: bundle.text });
const answerAll = (json) =>
  JSON.parse(json)
    .map(([request, file]) =>
      globalThis.reader.answer(request, file !== false && Uint8Array.from(file, (unit) => unit.charCodeAt(0))),
    )
    .join("\n");
console.log(await page.evaluate(answerAll, JSON.stringify(requests)));
await browser.close();
