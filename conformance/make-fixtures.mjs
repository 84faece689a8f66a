// Adds the files of the suite that are missing, and rewrites the manifest. It never replaces an input or a packed file.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { FORMAT_VERSION } from "trpkit/format";
import { fieldsOf, reseal } from "./damage.mjs";
import { level2Questions } from "./level-2.mjs";
import { modelOf, questionsOf } from "./model.mjs";
import { pack } from "./pack.mjs";
import { records, seeded, tables, words } from "./samples.mjs";

const folder = `fixtures/v${FORMAT_VERSION}`;
mkdirSync(`${folder}/damaged`, { recursive: true });
const manifest = { version: FORMAT_VERSION, sound: [], damaged: [] };

const lines = (questions) => `${questions.flat().join("\n")}\n`;

function keep(name, make) {
  if (!existsSync(`${folder}/${name}`)) writeFileSync(`${folder}/${name}`, make());
  return readFileSync(`${folder}/${name}`);
}

function sound(input, about, text, options = {}, alter = (bytes) => bytes) {
  const [file, answers] = [".trp", ".answers"].map((extension) => input.replace(/\.\w+$/, extension));
  const kept = String(keep(input, () => `${text}\n`));
  keep(file, () => alter(pack(input, kept, options)));
  keep(answers, () => lines(questionsOf(modelOf(input, kept, options), 16)));
  manifest.sound.push({ about, input, options, file, answers });
}

const json = (value) => JSON.stringify(value);
const object = (keys, value) => json(Object.fromEntries(keys.map((key, index) => [key, value(index)])));
const random = seeded(1);
const { nested, records: list } = records(80);
const EXAMPLE = '{"tea":1,"ten":[true,"x"],"to":1}';
const once = "a sentence that stands in just two places";

sound("example.json", "the spec's worked example", EXAMPLE);
sound("empty.json", "no keys", "{}");
sound("empty-key.json", "only the empty key, so no keys section", '{"":[]}');
sound("scalar.json", "a scalar at the root", '"text"');
sound(
  "values.json",
  "numbers and strings of every form, under an array",
  `[null,false,true,0,-1,1.5,1.0,-0.0,1e400,0.1000.000001,12345678901234567890123,3.141592653589793,1e21,1e-7,"42.50","","é東😀\\ud800\\u0000",{"__proto__":{},"b":[[]]},["${once}"],["${once}",2]]`,
);
sound(
  "typed.value",
  "what JSON cannot hold",
  "{ x61 [ b b0001feff d7ff8000000000000 d7ff0000000000000 d8000000000000000 i5 i-7 ] x62 s61 }",
);
sound("words.txt", "lists, tables, phrases and every link, over several pages", words(700).join("\n"));
sound(
  "raw-keys.txt",
  "keys that no phrase helps, and one of 300 bytes",
  [
    ...Array.from({ length: 40 }, () => random(2 ** 32).toString(36) + random(2 ** 32).toString(36)),
    "é".repeat(150),
  ].join("\n"),
);
sound(
  "records.json",
  "shared values and shapes, and a nested dictionary with an order",
  json({
    "": 1,
    nested,
    ...Object.fromEntries(list.map(({ name, kind, size }, i) => [name, i % 3 ? { kind, name, size } : [size, kind]])),
  }),
);
sound(
  "contexts.json",
  "fields with tables of codes of their own",
  json(
    Array.from({ length: 1500 }, (_, i) =>
      i % 2 ? { a: random(190), b: -random(190) } : { b: -random(190), a: random(190) },
    ),
  ),
);
const signed = Array.from({ length: 40 }, (_, i) => (i - 20) * (i % 3 ? 0.05 : 5));
sound(
  "spellings.json",
  "signs, leading zeros and whole numbers in each style, and names of several tags",
  `{"a":${json(signed.map((n) => n.toFixed(2)))},"b":${json(signed.map((n) => String(Number(n.toFixed(2)))))},"c":${json(signed.map((_, i) => String(10 * i - 90)))},"d":[${signed.map((n) => (n / 5).toFixed(2).replace(/0$/, ""))}],"e":[-1.0,"-0.050",{"-42.50":1,"":2},${["x", "y", "z", "w"].map((name) => `{"a name that recurs":0,"${name}":0}`)}]}`,
);
sound(
  "column-contexts.json",
  "parts that are read in the contexts of their fields",
  json(
    Array.from({ length: 1300 }, (_, i) => ({
      a: i % 99 ? random(190) : [],
      b: i % 99 ? -1 - random(190) : [],
      c: 0,
      d: true,
    })),
  ),
);
sound(
  "sized-column.json",
  "records whose part gives its length",
  json([
    Array.from({ length: 40 }, () =>
      Array.from({ length: 16 }, (_, i) => `${"abcdefghijklmnop"[i]}${random(4)} of the few texts of a column`),
    ),
    1,
  ]),
);
sound("order.json", "a root that keeps its order, and has no values", '{"b":null,"":null,"a":null}', {
  keepOrder: "all",
});
sound(
  "weights.json",
  "weights in three levels, and values as a column",
  object(words(130), (index) => index),
  { weighted: true },
);
sound("columns.json", "every form of column, style of decimal and kind of block", tables(48));
sound(
  "sized.json",
  "values that give their length, and one that gives its unpacked size",
  json([Array(9).fill(Array(9).fill(words(150).join(" ").slice(0, 900))), 7]),
);
sound("deep.json", "1,000 levels", `${"[".repeat(1000)}${"]".repeat(1000)}`);
sound("bytes-keys.json", "the bytes codec", '{"ff00":1,"":2,"00":3}', { keyCodec: "bytes" });
sound("int-keys.json", "the int codec", '{"10":1,"-9223372036854775808":2,"18446744073709551615":3,"9":4}', {
  keyCodec: "int",
});
sound("sequence-keys.json", "the sequence codec", '{"1,2":1,"1,248,70000":2,"":3}', { keyCodec: "sequence" });
for (const keyCodec of ["md5", "sha1", "sha256"])
  sound(`${keyCodec}-keys.json`, `the ${keyCodec} codec`, '{"a":1,"é":2}', { keyCodec });
sound("unknown-section.json", "a section that a later release might add", EXAMPLE, {}, (bytes) =>
  reseal(
    Uint8Array.of(
      ...bytes.subarray(0, 15),
      5,
      ...bytes.subarray(16, 24),
      40,
      3,
      ...bytes.subarray(24, -4),
      1,
      2,
      3,
      0,
      0,
      0,
      0,
    ),
  ),
);

function damaged(name, about, error, base, alter) {
  const file = `damaged/${name}.trp`;
  keep(file, () => alter(readFileSync(`${folder}/${base}.trp`)));
  manifest.damaged.push({ about, file, error });
}

/** Changes one byte of the first field whose meaning in the dump fits, and mends the checksums. */
function broken(name, about, base, meaning, offset, change, error = "CORRUPT") {
  damaged(name, `${about}, under a right checksum`, error, base, (bytes) => {
    const dump = execFileSync(process.execPath, ["dist/trp.js", "dump", "-"], { input: bytes, encoding: "utf8" });
    const at = fieldsOf(dump.split("\n")).find((field) => meaning.test(field.meaning)).at + offset;
    bytes[at] = typeof change === "number" ? change : change(bytes[at]);
    return reseal(bytes);
  });
}

damaged("no-bytes", "an empty file", "NOT_TRP", "example", () => "");
damaged("json", "a file of another kind", "NOT_TRP", "example", () => EXAMPLE);
damaged("cut-in-frame", "cut within the frame", "CORRUPT", "example", (bytes) => bytes.subarray(0, 7));
damaged("cut", "the last byte is missing", "CORRUPT", "example", (bytes) => bytes.subarray(0, -1));
damaged("too-long", "a byte follows the checksum", "CORRUPT", "example", (bytes) => Uint8Array.of(...bytes, 0));
damaged("flipped-bit", "one bit of a key differs", "CHECKSUM", "example", (bytes) => bytes.with(52, bytes[52] ^ 1));
broken("version", "version 200", "example", /^version/, 0, 200, "UNSUPPORTED");
broken("feature", "an unknown feature flag", "example", /^feature/, 0, 128, "UNSUPPORTED");
broken("key-codec", "an unknown key codec", "example", /^key codec/, 0, 99, "UNSUPPORTED");
broken("key-count", "a key count that is not the root's", "example", /^keys/, 0, 2);
broken("longest-key", "a key longer than declared", "example", /^longest/, 0, 2);
broken("depth", "a value deeper than declared", "example", /^depth/, 0, 1);
broken("unpacked-size", "a value larger than declared", "example", /^unpacked/, 0, 20);
broken("section-order", "sections out of order", "example", /^section 2/, 0, 1);
broken("section-length", "sections that do not fill the body", "example", /^section 5/, 1, 11);
broken("no-entry", "a code without an entry", "example", /^array of/, 0, 99);
broken("root-address", "a trie that starts outside its section", "example", /^dictionary of/, 2, 99);
broken("arc-order", "arcs out of order", "example", /^arc "a"/, 2, 0x7a);
broken("leaf", "a leaf that is not final", "example", /final link leaf/, 0, (byte) => byte & ~64);
broken("head-count", "a head with too few keys", "example", /^arc "e"/, 3, (byte) => byte - 16);
broken("constant", "an unknown constant", "example", /: constant 2/, 0, 0x33);
broken("backward", "a shared value that lies before its use", "example", /: constant 2/, 0, 0xc9);
broken("numeral", "a numeral that is no number", "values", /^numeral Infinity/, 2, 0x78);
broken("column-form", "an unknown form of column", "columns", /: column 4$/, 0, 0x7f);
broken("column-count", "records with more items than their columns", "columns", /^column of 48 records/, 1, 49);
broken("column-blocks", "blocks of more than 128 integers", "columns", /^column of 48 numbers/, 2, 8);

// Level 2 has a folder and a manifest of its own, so that the released ones stay as they are.
mkdirSync(`${folder}/level-2`, { recursive: true });
const level2 = { version: FORMAT_VERSION, sound: [] };

for (const { about, input, options, file, answers } of manifest.sound) {
  const model = modelOf(input, readFileSync(`${folder}/${input}`, "utf8"), options);
  keep(`level-2/${answers}`, () => lines(level2Questions(model, 8, options)));
  level2.sound.push({ about, input: `../${input}`, options, file: `../${file}`, answers });
}

/** A file that is new with level 2. It gets the requests of both levels. */
function added(input, about, text, options = {}) {
  const [file, answers] = [".trp", ".answers"].map((extension) => input.replace(/\.\w+$/, extension));
  const kept = String(keep(`level-2/${input}`, () => `${text}\n`));
  const model = modelOf(input, kept, options);
  keep(`level-2/${file}`, () => pack(input, kept, options));
  keep(`level-2/${answers}`, () => lines([...questionsOf(model, 8), ...level2Questions(model, 8, options)]));
  level2.sound.push({ about, input, options, file, answers });
}

const verbs = ["jump", "talk", "walk"].flatMap((stem) => ["", "ed", "ing", "s"].map((ending) => stem + ending));
added(
  "example-table.txt",
  "the spec's example of a table and a pointer",
  ["ask", "bow", "cut", "dig", "eat", "fly", ...verbs].join("\n"),
);
added(
  "example-shape.json",
  "the spec's example of a phrase and a shape",
  json(["tea", "teapot", "teacup", "teas"].map((name, i) => ({ name: `green ${name}`, n: 1 + (i % 3) }))),
);
added("example-run.json", "the spec's example of a row of offsets", json([..."abcdefghijklmnopq"]));
added(
  "example-column.json",
  "the spec's example of columns",
  json(Array.from({ length: 17 }, (_, i) => ({ id: 100 + i, on: i % 3 === 0 }))),
);
added("example-weights.json", "the spec's example of weights", '{"tea":9,"team":4,"ten":9,"to":1}', { weighted: true });
added(
  "ties.json",
  "weights that tie, are negative or have fractions, and the empty key",
  object(["", ...words(130)], (index) => (index % 50 === 7 ? Math.PI * index : (random(9) - 5) / 4)),
  { weighted: true },
);
added(
  "many-ints.json",
  "integer keys of both signs, on each side of 2^53 and 2^63",
  object(
    [-(2n ** 63n), -(2n ** 53n), -256n, -3n, 0n, 255n, 2n ** 53n, 2n ** 63n].flatMap((n) =>
      [0n, 1n, 2n].map((step) => String(n + step)),
    ),
    (index) => index,
  ),
  { keyCodec: "int" },
);
added(
  "comb.txt",
  "a key with 70 nodes on its way that each have a later arc",
  Array.from({ length: 71 }, (_, i) => `${"a".repeat(i)}b`).join("\n"),
);
added(
  "rounding.json",
  "decimals that come out wrong if their quotient is rounded twice, first to 64 bits",
  "[0.383881,-0.383881,0.002877,0.011227,0.022454,0.999999999999999,0.000001,123456789.012345]",
);
const places = ["New York", "York", "São Paulo", "Newcastle upon Tyne", "東京都", "Saint-Jean-d’Angély"].flatMap(
  (name, i) =>
    ["", "East ", "Old ", "Port "].map((start, j) => ({ name: start + name, people: (7 * i + 11 * j) % 20 })),
);
added("search.json", "a search index over an array, which a reader may pass over", json(places), {
  search: { fields: ["name"], weight: "people" },
});
added(
  "search-keys.json",
  "a search index over a dictionary",
  object(
    places.map(({ name }) => name),
    (index) => ({ kind: index % 3 ? "town" : "big city", people: places[index].people }),
  ),
  { search: { fields: ["@key", "kind"], weight: "people" } },
);

writeFileSync(`${folder}/manifest.json`, `${JSON.stringify(manifest, null, 2)}\n`);
writeFileSync(`${folder}/level-2/manifest.json`, `${JSON.stringify(level2, null, 2)}\n`);
