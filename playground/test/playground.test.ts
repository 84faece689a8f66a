import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { encode, encodeJson } from "@trpkit/encoder";
import { bytesKeys, hashedKeys, intKeys, sequenceKeys } from "@trpkit/keys";
import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { lacksChromium } from "../../scripts/chromium.mjs";
import { startSite } from "./site.ts";

let site: Awaited<ReturnType<typeof startSite>>;
let page: Page;
let errors: Error[];

/** The page answers through a worker, so what it shows is polled for. */
const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });
const textOf = (selector) => eventually(() => page.textContent(selector));
const textsOf = (selector) => eventually(() => page.locator(selector).allTextContents());
const selected = () => textsOf("#tree [aria-selected=true] .name");
const hits = () => textsOf("#hits .name");
const clipboard = () => eventually(() => page.evaluate(() => navigator.clipboard.readText()));

const give = (name, content) => page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(content) });
async function choose(name, content) {
  await give(name, content);
  await textsOf("#summary:visible #name").toEqual([name]);
  await textOf("#value-name").toBe(name);
}
async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}
async function downloaded() {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return [download.suggestedFilename(), new Uint8Array(readFileSync(await download.path()))];
}

/** Entries that do not compress, so that a file of them has many pages. */
function blobs(count) {
  let state = 1;
  const noise = () => {
    state = (state * 48271) % 0x7fffffff;
    return state & 255;
  };
  return Array.from({ length: count }, (_, i) => [`k${i}`, Uint8Array.from({ length: 1000 }, noise)]);
}

describe.skipIf(lacksChromium())("the playground", () => {
  beforeAll(async () => {
    site = await startSite();
    page = await site.context.newPage();
    page.on("pageerror", (error) => errors.push(error));
  }, 120_000);
  afterAll(() => site.stop());
  beforeEach(async () => {
    errors = [];
    await page.setViewportSize({ width: 1280, height: 900 });
    // Opening a file resets the page, so it is loaded anew only after a link.
    if (page.url() !== site.url) await page.goto(site.url);
  }, 60_000);
  afterEach(() => expect(errors).toEqual([]));

  test("opens with a sample on which packing beats gzip, searched by weight and drawn", async () => {
    await page.reload();
    await textsOf("#sizes .figure").toEqual(Array(4).fill(expect.stringMatching(/ kB$/)));
    const [, gzip, packed] = (await page.locator("#sizes .figure").allTextContents()).map(Number.parseFloat);
    expect(packed).toBeLessThan(gzip);
    await textOf("#found").toMatch(/^The first 10 keys in .* ms, ranked by weight$/);
    const weights = (await page.locator("#hits .weight").allTextContents()).map((text) => +text.replace(",", ""));
    expect(weights).toEqual(weights.toSorted((a, b) => b - a));
    await textsOf("#trie .node span").toContain("Cr");
  });

  test("downloads the bytes that the library packs, and accounts for each of them", async () => {
    const json = '{"tea":{"at":[1,"x"]},"ten":7}';
    await choose("drinks.json", json);
    const [name, bytes] = await downloaded();
    expect([name, bytes]).toEqual(["drinks.trp", encodeJson(json)]);
    const parts = await page.locator("#sections [title]").allTextContents();
    expect(parts.reduce((sum, text) => sum + Number.parseInt(text, 10), 0)).toBe(bytes.length);
    await textOf("#sizes").toMatch(
      new RegExp(`^original${json.length} bytesoriginal, gzip\\d+ bytespacked${bytes.length} `),
    );
  });

  test("packs a gzipped table with its warnings, and again with other options", async () => {
    await choose("towns.csv.gz", gzipSync("# from the census\nid;town;people\n1;Ås;20\n2;Aarau;90\n"));
    await textOf("#warnings").toContain("comment");
    await hits().toEqual(["1", "2"]);
    await page.click("#settings summary");
    await page.fill("[name=key]", "town");
    await page.fill("[name=weight-field]", "id");
    await press("Enter");
    await hits().toEqual(["Aarau", "Ås"]);
    await textsOf("#hits .weight").toEqual(["2", "1"]);
  });

  test("offers the options when an input needs one", async () => {
    await give("words.txt", Buffer.from("caf\xe9\n", "latin1"));
    await textOf("#error").toContain("--encoding");
    await page.fill("[name=encoding]", "windows-1252");
    await press("Enter");
    await hits().toEqual(["café"]);
  });

  test("takes a dropped file", async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["pear\r\npeach\r\n"], "fruit.txt"));
      return transfer;
    });
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await hits().toEqual(["peach", "pear"]);
  });

  test("takes text that is pasted in the dialog or on the page", async () => {
    await page.click("#paste");
    await page.fill("#pasted", '{"tea": 1}');
    await page.click("#paste-form .primary");
    await hits().toEqual(["tea"]);
    await page.evaluate(() => navigator.clipboard.writeText("fruit,price\nfig,2\nplum,3\n"));
    await press("ControlOrMeta+v");
    await hits().toEqual(["fig", "plum"]);
  });

  test("opens packed files of both formats and of each kind of key", async () => {
    const one = (key, options) => encode(new Map([[key, 7]]), options);
    const files = [
      [one(-5, { keyCodec: intKeys }), "-5", "-5"],
      [one([1, 300], { keyCodec: sequenceKeys }), "1", "1,300"],
      [one(Uint8Array.of(255, 0), { keyCodec: bytesKeys }), "ff", "ff00"],
      [one("a", { keyCodec: hashedKeys("md5") }), "a", "0cc175b9c0f1b6a831c399e269772661"],
      [one(Uint8Array.of(255), { keyCodec: bytesKeys, format: "triepack" }), "ff", "ff"],
      [one("a.b", { format: "triepack" }), "a", "a.b"],
    ];
    for (const [index, [bytes, query, name]] of files.entries()) {
      await choose(`${index}.bin`, bytes);
      await page.fill("#query", query);
      await textOf("#call").toContain(query === "ff" ? "255" : query);
      await hits().toEqual([name]);
      await page.fill("#path", name);
      await textOf("#value").toBe("7");
    }
    await choose("nested.trp", encodeJson('{"a":{"b":[1,"x"]}}', { format: "triepack" }));
    await page.fill("#path", "a.b[1]");
    await textOf("#value").toBe("x");
  });

  test("names the cause and the place of a bad file, and shows nothing of the last one", async () => {
    const sound = encode({ tea: "leaves", mate: "gourd" });
    const damaged = sound.slice();
    damaged[damaged.length - 6] ^= 1;
    for (const [name, content, message] of [
      ["bad.json", '{"a":1,}', /^bad.json: .*line 1, column 7/],
      ["flipped.trp", damaged, /^flipped.trp: .*checksum/],
      ["short.trp", sound.subarray(0, 20), /^short.trp: .*cut short/],
      ["text.trp", "tea\nmate\n", /^text.trp: not a .trp file/],
    ]) {
      await give(name, content);
      await textOf("#error").toMatch(message);
      expect(await page.isVisible("#panels")).toBe(false);
    }
    await page.fill("#url", `${site.url}missing.trp`);
    await page.click("text=Open URL");
    await textOf("#error").toContain("404");
    await page.fill("#url", site.url);
    await page.click("text=Open URL");
    await textOf("#error").toContain("this is a web page");
  });

  test("says so in place of a value that is damaged under a right checksum", async () => {
    await choose("constant.trp", readFileSync("fixtures/v1/damaged/constant.trp"));
    await textOf("#value").toMatch(/^damaged file: .* at byte \d+$/);
  });

  test("reads a linked packed file by ranges, and gives a link to the place", async () => {
    const url = site.serve("blobs.trp", encode(new Map([...blobs(2000), ["last", "found"]])));
    await page.goto(`${site.url}#url=${url}&path=last`);
    await textOf("#value").toBe("found");
    expect(Number.parseFloat(await page.textContent("#size-note"))).toBeLessThan(50);
    await page.fill("#query", "k19");
    await page.click("#share");
    await clipboard().toBe(`${site.url}#url=${url}&path=last&q=k19`);
  });

  test("packs a linked input with the link's options", async () => {
    site.serve("menu.jsonl", '{"name":"tea"}\n');
    await page.goto(`${site.url}?url=menu.jsonl&key=name`);
    await hits().toEqual(["tea"]);
  });

  test("searches with folding, typing errors and patterns", async () => {
    await choose("words.txt", "Crème\ncream\ncrew\nten\n");
    await page.selectOption("#typos", "0");
    await page.fill("#query", "crem");
    await hits().toEqual(["Crème"]);
    await page.uncheck("#fold");
    await hits().toEqual([]);
    await page.selectOption("#mode", "whole key");
    await page.selectOption("#typos", "1");
    await page.fill("#query", "tne");
    await hits().toEqual(["ten"]);
    await page.selectOption("#mode", "pattern ? *");
    await page.fill("#query", "c*m");
    await hits().toEqual(["cream"]);
    await page.selectOption("#mode", "regex");
    await page.fill("#query", "[wn]$");
    await hits().toEqual(["crew", "ten"]);
  });

  test("searches the selected object, and shows a hit in the tree", async () => {
    await choose("nested.json", '[{"z":1,"teas":{"oolong":1,"assam":2}}]');
    expect(await page.isVisible("#unsearchable")).toBe(true);
    await page.fill("#path", "[0].teas");
    await hits().toEqual(["assam", "oolong"]);
    await page.focus("#query");
    await press("ArrowDown");
    await selected().toEqual(["assam"]);
    expect(await page.inputValue("#path")).toBe("[0].teas.assam");
  });

  test("offers to make a dictionary of an array of records", async () => {
    await choose("teas.json", '[{"tags":[],"name":"oolong"},{"tags":[],"name":"assam"}]');
    await textsOf("#key-offers button").toEqual(["name", "name"]);
    await page.click("#key-offers div:has-text('keys') button");
    await hits().toEqual(["assam", "oolong"]);
  });

  test("links to the manual, whose pages lead to each other", async () => {
    await page.goto(new URL(await page.getAttribute("#about a", "href"), site.url).href);
    await page.click("main a[href='docs/playground.html']");
    await textOf("h1").toBe("The playground");
    await eventually(() => page.$eval("img", (image) => image.naturalWidth)).toBeGreaterThan(0);
  });

  test("shows the words of a list without nulls, and a document's nulls as they are", async () => {
    await choose("words.txt", "tea\nten\n");
    await textsOf("#tree .row").toEqual(["words.txt2 keys", "tea", "ten"]);
    await textOf("#value").toBe("tea\nten");
    await page.click("#hits .row");
    await textOf("#value-kind").toBe("word");
    await choose("nulls.json", '{"a":null,"b":1}');
    await textsOf("#tree .preview:visible").toEqual(["null", "1"]);
  });

  test("puts the keys that equal the text before longer ones", async () => {
    await choose(
      "words.txt",
      [..."abcdefghijkl"]
        .map((letter) => `zolw${letter}\n`)
        .join("")
        .concat("żółw\n"),
    );
    await page.fill("#query", "zolw");
    await hits().toEqual(["żółw", ...[..."abcdefghi"].map((letter) => `zolw${letter}`)]);
  });

  test("offers to look in nested objects, and lists the nearest keys first", async () => {
    const many = Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`tea${i}`, i]));
    await choose("deep.json", JSON.stringify({ a: [{ Grid: 1 }], b: { grid: 2 }, many }));
    await hits().toEqual(["a", "b", "many"]);
    expect(await page.isVisible("#look-nested")).toBe(false);
    await page.fill("#query", "grid");
    await page.click("#look-nested");
    await hits().toEqual(["b.grid", "a[0].Grid"]);
    await page.click("#hit-1");
    await textOf("#value").toBe("1");
    await page.fill("#query", "tea");
    await page.click("#look-nested");
    for (const count of [10, 50]) {
      await textOf("#found").toContain(`The first ${count} keys`);
      await page.click("#hits-more");
    }
    await eventually(async () => new Set(await page.locator("#hits .name").allTextContents()).size).toBe(70);
  });

  test("searches records by their words, once a field or the keys are indexed", async () => {
    await choose("towns.json", '[{"name":"Newark"},{"name":"New York"},{"name":"York"}]');
    await page.click("#key-offers div:has-text('words') button");
    await page.fill("#query:enabled", "yrok");
    await hits().toEqual(["1", "2"]);
    await page.click("#hit-0");
    await textOf("#value").toContain("New York");
    await choose("towns.txt", "New York\nOslo\n");
    await page.fill("#query", "york");
    await page.click("#index-keys");
    await hits().toEqual(["New York"]);
  });

  test("searches behind a URL as in a local file, by key and through the index", async () => {
    const url = site.serve(
      "indexed.trp",
      encode(new Map([...blobs(200), ["green tea", 1]]), { search: { fields: ["@key"] } }),
    );
    await page.goto(`${site.url}#url=${url}&q=tae`);
    await hits().toEqual(["green tea"]);
    await page.selectOption("#mode", "starts with");
    await page.fill("#query", "grene");
    await textOf("#call").toContain('fuzzy("grene"');
    await hits().toEqual(["green tea"]);
  });

  test("reports a damaged page that it has fetched, though nothing on show needs it", async () => {
    const bytes = encode([[...Array(100).keys(), blobs(60)]]);
    bytes[20_000] ^= 1;
    await page.goto(`${site.url}#url=${site.serve("damaged.trp", bytes)}`);
    await textOf("#error").toMatch(/the page at byte \d+ does not match its checksum/);
    await textOf("#size-note").toBe("damaged");
  });

  test("has the search box and a first result on the first screen of a phone", async () => {
    await page.setViewportSize({ width: 360, height: 640 });
    await choose("words.txt", "tea\n");
    await hits().toEqual(["tea"]);
    expect(await page.$eval("#hit-0", (hit) => hit.getBoundingClientRect().bottom + scrollY)).toBeLessThan(640);
  });

  test("says which step of a path is not there", async () => {
    await choose("nested.json", '{"teas":{"oolong":1}}');
    await page.fill("#path", "teas.olong");
    await textOf("#path-problem").toBe('teas has no key "olong". Did you mean "oolong"?');
  });

  test("draws the trie below the text, and goes down it by its nodes", async () => {
    await choose("words.txt", "tea\nteam\nten\nzoo\n");
    await page.fill("#query", "t");
    await textsOf("#trie .node").toEqual(["te3", "a2", "m", "n"]);
    await page.click("#trie .key >> nth=0");
    await textsOf("#trie .node").toEqual(["tea2", "m"]);
  });

  test("has a tree that works by keyboard", async () => {
    await choose("nested.json", '{"a":{"z":1,"y":[true]},"b":2,"cc":3}');
    await textsOf("#tree .name").toEqual(["nested.json", "a", "b", "cc"]);
    await page.focus("#path");
    await press("Tab", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowDown");
    await selected().toEqual(["y"]);
    const active = page.locator(`#${await page.getAttribute(":focus", "aria-activedescendant")}`);
    const states = await active.evaluate((row) => [row.ariaLevel, row.ariaPosInSet, row.ariaSetSize, row.ariaExpanded]);
    expect(states).toEqual(["3", "2", "2", "false"]);
    await press("ArrowLeft", "ArrowLeft", "C");
    await selected().toEqual(["cc"]);
    await textsOf("#tree .name").toEqual(["nested.json", "a", "b", "cc"]);
  });

  test("reaches every row of more than an element can be tall for", async () => {
    // At 24 pixels each they need 36 million, and Chromium stops at 33.5.
    const count = 1_500_000;
    await choose("long.trp", encodeJson(`[${"0,".repeat(count - 1)}1]`));
    const topRow = () =>
      page.$eval("#tree", (tree) => {
        const { left, top } = tree.getBoundingClientRect();
        return Number(document.elementFromPoint(left + 50, top + 12).closest(".row")?.ariaPosInSet);
      });
    const scroll = (share, pixels = 0) =>
      page.$eval("#tree", (tree, [share, pixels]) => tree.scrollBy(0, share * tree.scrollHeight + pixels), [
        share,
        pixels,
      ]);
    await scroll(0.5);
    await eventually(async () => ((await topRow()) / count).toFixed(2)).toBe("0.50");
    const middle = await topRow();
    await scroll(0, 5 * 24);
    await eventually(topRow).toBe(middle + 5);
    await scroll(1);
    await page.click(`#row-${count - 1}`);
    await textOf("#value").toBe("1");
    expect(await page.locator("#tree .row").count()).toBeLessThan(60);
  });

  test("shows numbers exactly, and long keys and values in full", async () => {
    const [key, value] = ["k".repeat(3000), `${"v".repeat(20_000)}!`];
    await choose("long.json", `{"n":[1.0,1e400,12345678901234567890123,-0],"${key}":"${value}"}`);
    await textsOf("#tree .preview").toContain("[1.0, 1e400, 12345678901234567890123, -0]");
    await page.click("#row-0");
    await textOf("#value-name").toBe(key);
    await page.click("#value-copy");
    await clipboard().toBe(value);
    await page.click("#value-more");
    await textOf("#value").toBe(value);
  });

  test("shows markup in a file as text", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    await choose(`${markup}.json`, JSON.stringify({ [markup]: markup }));
    await page.click("#hits .row");
    await textOf("#value").toBe(markup);
    await textOf("#code").toContain(markup);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("copies the code for the selected value", async () => {
    await choose("menu.json", '{"tea":{"price":3}}');
    await page.fill("#path", "tea.price");
    await page.click("#ways >> text=As JSON");
    await textOf("#code").toContain("price");
    await page.click("#code-copy");
    await clipboard().toContain('import data from "./menu.json?trp=view";\n\nconsole.log(data.tea.price);\n');
  });

  test("fits the width of a phone, whatever the file holds", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    const long = "w".repeat(200);
    await choose(`${long}.json`, JSON.stringify({ [long]: { [long]: long } }));
    await page.click("#settings summary");
    await page.fill("#path", `${long}.${long}`);
    await textOf("#value").toBe(long);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
