import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { encodeJson } from "@trpkit/encoder";
import { build, preview } from "vite";
import { afterAll, expect, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.mjs";

const outDir = mkdtempSync(join(tmpdir(), "trp-page-"));
const settings = { root: "playground", logLevel: "error", build: { outDir }, preview: { host: "127.0.0.1", port: 0 } };
await build(settings);
const server = await preview(settings);
const browser = await launchChromium();
const page = await browser.newPage();
const errors = [];
page.on("pageerror", (error) => errors.push(error));
await page.goto(server.resolvedUrls.local[0]);
afterAll(async () => {
  await Promise.all([browser.close(), server.close()]);
  rmSync(outDir, { recursive: true });
  expect(errors).toEqual([]);
});

const choose = (name, text) => page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
const type = async (id, text) => {
  await page.fill(`#${id}`, text);
  return page.innerText(`#${id}-found`);
};

test("a JSON file is packed, charted, queried as text and downloaded", async () => {
  const json = JSON.stringify({ tea: { at: [1, "<b>x</b>"] }, ten: 7, "<img src=x>": null });
  await choose("drinks.json", json);
  expect(await type("complete", "te")).toBe('tea{"at": [1,"<b>x</b>"]}\nten7');
  expect(await type("fuzzy", "tne")).toBe("ten7");
  expect(await type("path", "tea.at[1]")).toBe('"<b>x</b>"');
  expect(await type("complete", "<")).toBe("<img src=x>");
  expect(await page.locator("img, b").count()).toBe(0);
  expect(await page.innerText("#chart")).toMatch(
    new RegExp(`original\\s+${json.length} bytes\\s+gzip\\s+\\d+ bytes\\s+trpkit\\s+${encodeJson(json).length} bytes`),
  );
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  expect([download.suggestedFilename(), new Uint8Array(readFileSync(await download.path()))]).toEqual([
    "drinks.trp",
    encodeJson(json),
  ]);
});

test("a word list can be dropped on the page", async () => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["pear\r\npeach\r\n"], "fruit.txt"));
    return transfer;
  });
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  expect(await type("complete", "pe")).toBe("peach\npear");
});

test("bad input is named with its place", async () => {
  await choose("bad.json", '{"a":1,}');
  expect(await page.innerText("#status.failed")).toContain("bad.json: invalid JSON at line 1, column 7");
});
