// The queries beyond a plain lookup, each beside what a user would otherwise run.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { crc32 } from "node:zlib";
import { accelerate, Encoder, open } from "trpkit";
import { bytesKeys } from "trpkit/keys";
import { regex } from "trpkit/regex";
import { npmPackage } from "../../scripts/npm-package.mjs";
import { importRelease } from "../../scripts/release.mjs";
import { inputFile } from "../inputs.mjs";
import { best, countOf, draw, inTurns, memory, nanoseconds, pack } from "../measure.mjs";
import { declarationIn } from "../prose.mjs";
import { withMean } from "../tables.mjs";

/** The word lists that are searched, each with the name of its prose. */
const LANGUAGES = { "en-104k": "eng", french: "fra", german: "deu_1996", bulgarian: "bul" };
/** The lists that an Aho-Corasick automaton is built for. A larger one takes a good part of a minute. */
const SMALL_LISTS = ["en-104k", "french"];
const LONG_TEXT = 300_000;

const importPeer = async (name, version, file) =>
  (await import(pathToFileURL(join(npmPackage(name, version), file)))).default;
const wordsOf = (input) => readFileSync(input, "utf8").split("\n").filter(Boolean);

function agree(counts) {
  if (new Set(counts).size > 1) throw new Error(`the numbers of results differ: ${counts.join(", ")}`);
}

async function measureFuzzy(name, { input, bytes }) {
  const dictionary = open(bytes);
  const SearchableMap = await importPeer("minisearch", "7.2.0", "dist/es/SearchableMap.js");
  const map = SearchableMap.from(dictionary.entries());
  const typed = draw(input, 200);
  const row = { list: name };
  for (const distance of [1, 2]) {
    const times = inTurns(
      {
        own: () => nanoseconds(typed, (word) => dictionary.fuzzy(word, { distance }).length),
        peer: () => nanoseconds(typed, (word) => map.fuzzyGet(word, distance).size),
      },
      2,
    );
    row[`distance ${distance}, µs`] = times.own / 1000;
    row[`distance ${distance} ÷ MiniSearch`] = times.own / times.peer;
  }
  return row;
}

function measureFolding(name, { input, bytes }) {
  const dictionary = open(bytes);
  const words = draw(input, 20_000);
  const prefixes = words.slice(0, 4000).map((word) => word.slice(0, 3));
  const times = inTurns({
    lookup: () => nanoseconds(words, (word) => dictionary.lookup(word).length),
    has: () => nanoseconds(words, (word) => dictionary.has(word)),
    folded: () => nanoseconds(prefixes, (prefix) => dictionary.complete(prefix, { fold: true }).length),
    plain: () => nanoseconds(prefixes, (prefix) => dictionary.complete(prefix).length),
  });
  return {
    list: name,
    "lookup, µs": times.lookup / 1000,
    "lookup ÷ has": times.lookup / times.has,
    "complete with fold ÷ without": times.folded / times.plain,
  };
}

async function licenceTexts() {
  const licences = JSON.parse(readFileSync(await inputFile("licences"), "utf8"));
  return Object.values(licences)
    .map(({ licenseText }) => licenseText)
    .join("\n")
    .slice(0, LONG_TEXT);
}

const scanOf = (dictionary, text) => () => countOf(dictionary.scan(text, { overlapping: true }));

async function measureScan(name, { bytes }, text) {
  const scan = scanOf(open(bytes), text);
  const released = (await importRelease()).open(bytes);
  const loop = () => {
    let count = 0;
    for (let at = 0; at < text.length; at++) count += released.prefixesOf(text, at).length;
    return count;
  };
  agree([scan(), loop()]);
  const times = inTurns({ own: () => best(scan), loop: () => best(loop) }, text.length < LONG_TEXT ? 12 : 2);
  return {
    list: name,
    characters: text.length,
    "ns a character": (times.own * 1e6) / text.length,
    "÷ the release's prefixesOf": times.own / times.loop,
  };
}

async function measureAhoCorasick(name, { input, bytes }, text) {
  const AhoCorasick = await importPeer("ahocorasick", "1.0.2", "src/main.js");
  const words = wordsOf(input);
  const before = await memory();
  const start = performance.now();
  const matcher = new AhoCorasick(words);
  const buildSeconds = (performance.now() - start) / 1000;
  const heap = (await memory()) - before;
  const dictionary = open(bytes);
  const scan = scanOf(dictionary, text);
  const search = () => matcher.search(text).reduce((count, [, keys]) => count + keys.length, 0);
  const quickScan = scanOf(accelerate(open(bytes)), text);
  agree([scan(), quickScan(), search()]);
  // The words were counted in `before`, so they have to live until here.
  agree([new Set(words).size, dictionary.size]);
  const times = inTurns({ own: () => best(scan), quick: () => best(quickScan), peer: () => best(search) }, 8);
  return {
    list: name,
    "scan ÷ Aho-Corasick": times.own / times.peer,
    "accelerated ÷ Aho-Corasick": times.quick / times.peer,
    "its build, s": buildSeconds,
    "its heap, MB": heap / 1e6,
    "our file, MB": bytes.length / 1e6,
  };
}

async function measurePatterns(name) {
  const { input, bytes } = await pack(name);
  const dictionary = open(bytes);
  const words = wordsOf(input);
  return [
    ['match("*qu*z*")', () => dictionary.match("*qu*z*"), /qu.*z/],
    ["regex(/qu.*z/)", () => dictionary.select(regex(/qu.*z/)), /qu.*z/],
    ["regex(/^pre.+ing$/)", () => dictionary.select(regex(/^pre.+ing$/)), /^pre.+ing$/],
  ].map(([query, search, expression]) => {
    const filter = () => words.filter((word) => expression.test(word)).length;
    agree([countOf(search()), filter()]);
    const times = inTurns({ own: () => best(() => countOf(search())), filter: () => best(filter) }, 1);
    return { query: `\`${query}\`, ${name}`, ms: times.own, "÷ filtering an array": times.own / times.filter };
  });
}

async function measureOpening(name) {
  const { bytes } = await pack(name);
  const files = Array(2000).fill(bytes);
  const unchecked = nanoseconds(files, (file) => open(file, { verify: false }));
  const opened = files.map((file) => open(file, { verify: false }));
  const held = await memory();
  opened.fill(undefined);
  const each = Math.round((held - (await memory())) / opened.length);
  const few = files.slice(0, Math.ceil(4e7 / bytes.length));
  const times = inTurns({
    open: () => nanoseconds(few, (file) => open(file)),
    crc: () => nanoseconds(few, (file) => crc32(file) + 1),
  });
  return {
    input: name,
    "without the checksum, ns": unchecked,
    "with it, µs": times.open / 1000,
    "with it ÷ zlib.crc32": times.open / times.crc,
    "bytes of memory": each,
  };
}

function measureRandomKeys() {
  const count = 1e6;
  const ids = new Encoder({ keyCodec: bytesKeys });
  for (let i = 0; i < count; i++) ids.add(crypto.getRandomValues(new Uint8Array(16)));
  return { keys: "a million of 16 random bytes", "packed bytes a key": ids.finish().length / count };
}

export async function measure(wanted) {
  const [fuzzy, folding, scan, automata, patterns, opening] = [[], [], [], [], [], []];
  for (const name of Object.keys(LANGUAGES).filter(wanted)) {
    const packed = await pack(name);
    fuzzy.push(await measureFuzzy(name, packed));
    folding.push(measureFolding(name, packed));
    scan.push(await measureScan(name, packed, declarationIn(LANGUAGES[name])));
    if (name === "en-104k") scan.push(await measureScan(name, packed, await licenceTexts()));
  }
  for (const name of SMALL_LISTS.filter(wanted))
    automata.push(await measureAhoCorasick(name, await pack(name), declarationIn(LANGUAGES[name])));
  for (const name of ["polish", "en-663k"].filter(wanted)) patterns.push(...(await measurePatterns(name)));
  for (const name of ["en-104k", "npm-names", "bcd"].filter(wanted)) opening.push(await measureOpening(name));
  return {
    fuzzy: withMean(fuzzy),
    folding: withMean(folding),
    scan: withMean(scan),
    "aho-corasick": automata,
    patterns,
    opening,
    "random-keys": wanted("npm-names") ? [measureRandomKeys()] : [],
  };
}
