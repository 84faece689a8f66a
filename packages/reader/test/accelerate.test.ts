import { encode } from "@trpkit/encoder";
import { bytesKeys, hashedKeys, intKeys } from "@trpkit/keys";
import { accelerate, open } from "@trpkit/reader";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { textToBytes } from "../../format/src/text.ts";
import * as core from "../src/core/index.ts";

const withCode = (code) => expect.objectContaining({ name: "TrpError", code });
const byBytes = (a, b) => Buffer.compare(textToBytes(a), textToBytes(b));
const sample = (arbitrary, numRuns, seed = 1) => fc.sample(arbitrary, { seed, numRuns, unbiased: true });
const textOf = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), maxLength, size: "max" });
const hasTable = (dictionary) => dictionary.file.lookup.constructor.name === "LookupTable";

/** Characters of each length, of which some share their first bytes, and the halves of a surrogate pair on their own. */
const LETTERS = ["a", "b", "\0", "д", "о", "я", "東", "杲", "京", "\uffff", "😀", "😁", "𠀀", "\ud83d", "\ude00"];
const LONG = "aд東😀b".repeat(8);
/** Short keys, and some whose long ends become tails, with and without keys below them. */
const word = fc.oneof(
  { arbitrary: textOf(LETTERS, 4), weight: 4 },
  fc.tuple(textOf(LETTERS, 2), textOf("ab", 2)).map(([start, end]) => start + LONG + end),
);

/** Holds every lookup of a dictionary of text to a sorted array of its keys, each of which has itself as its value. */
function expectSameAs(dictionary, keys, texts, prefix = "") {
  const positions = new Map(keys.map((key, index) => [key, index]));
  const indexOf = (key) => positions.get(key) ?? -1;
  const answers = (text) => {
    const [bytes, found, foundInBytes] = [textToBytes(`a${text}`), [], []];
    dictionary.forEachPrefix(`a${text}`, 1, (...hit) => found.push(hit));
    dictionary.forEachPrefix(bytes, 1, (...hit) => foundInBytes.push(hit));
    return [
      [dictionary.has(text), dictionary.indexOf(text), dictionary.get(text), dictionary.floorIndex(text)],
      [
        dictionary.indexOfSlice(`\ud83d${text}\ude00`, 1, 1 + text.length),
        dictionary.indexOfSlice(bytes, 1, bytes.length),
      ],
      [found, foundInBytes, dictionary.prefixesOf(text), dictionary.longestPrefix(text)],
    ];
  };
  const stored = keys.map(textToBytes);
  const expected = (text) => {
    const starts = [...[...text].keys(), Infinity].map((length) => [...text].slice(0, length).join(""));
    const found = starts.filter((start) => positions.has(start));
    const entries = found.map((key) => [key, prefix + key]);
    const [index, bytes] = [indexOf(text), textToBytes(text)];
    return [
      [
        index >= 0,
        index,
        index < 0 ? undefined : prefix + text,
        stored.findLastIndex((key) => Buffer.compare(key, bytes) <= 0),
      ],
      [index, index],
      [
        found.map((key) => [1 + key.length, indexOf(key)]),
        found.map((key) => [1 + textToBytes(key).length, indexOf(key)]),
        entries,
        entries.at(-1),
      ],
    ];
  };
  expect(dictionary.size).toBe(keys.length);
  // As text, since comparing that is many times quicker.
  for (const text of texts) expect(JSON.stringify([text, answers(text)])).toBe(JSON.stringify([text, expected(text)]));
}

const sortedKeys = (count, seed) => [...new Set(sample(word, count, seed))].sort(byBytes);
const packed = (keys, options) => encode(new Map(keys.map((key) => [key, key])), options);
const near = (keys) =>
  [...keys.filter((_, index) => index % Math.ceil(keys.length / 60) === 0)].flatMap((key) => [
    key,
    key.slice(0, -1),
    `${key}a`,
    key.replace("b", "x"),
  ]);

describe.each([
  ["with a table", accelerate],
  ["without a table", (dictionary) => dictionary],
])("%s", (_, prepare) => {
  test.each([0, 1, 2, 30, 400])("%d text keys answer as a sorted array does", (count) => {
    const keys = sortedKeys(count, count);
    expectSameAs(prepare(open(packed(keys))), keys, [...near(keys), ...sample(word, 40), "", "é", "🙂"]);
  });

  test("a subtrie counts within itself, wherever its prefix ends", () => {
    const long = `я${LONG}${LONG}`;
    const keys = [...sortedKeys(100, 2), long, `${long}a`].sort(byBytes);
    const bytes = packed(keys);
    const whole = prepare(open(bytes));
    for (const prefix of [
      "",
      "д",
      "😀",
      "\ud83d",
      "x",
      long,
      ...[49, 50].map((length) => [...long].slice(0, length).join("")),
    ]) {
      const start = Buffer.from(textToBytes(prefix));
      const below = keys
        .filter((key) => start.equals(textToBytes(key).subarray(0, start.length)))
        .map((key) => key.slice(prefix.length));
      const [first = "", ...rest] = prefix;
      for (const subtrie of [whole.subtrie(first).subtrie(rest.join("")), prepare(open(bytes).subtrie(prefix))]) {
        expect(hasTable(subtrie)).toBe(prepare === accelerate);
        expectSameAs(subtrie, below, [...near(below).slice(0, 24), "", "\ude00"], prefix);
      }
    }
  });

  test("nested objects and TriePack files answer the same", () => {
    const keys = sortedKeys(400, 3).filter((key) => key.isWellFormed());
    for (const some of [keys.slice(0, 9), keys]) {
      const nested = open(encode([Object.fromEntries(some.map((key) => [key, key]))])).dictionaryAt([0]);
      expectSameAs(prepare(nested), some, near(some));
    }
    const numbered = prepare(open(encode(new Map(keys.map((key, index) => [key, index])), { format: "triepack" })));
    expect(keys.map((key) => numbered.get(key))).toEqual([...keys.keys()]);
  });

  test("byte keys are found in bytes, and in a string as its UTF-8", () => {
    const texts = sortedKeys(100, 4);
    // Keys that end inside a character, and every single byte.
    const cut = texts.flatMap((text) => [textToBytes(text), textToBytes(text).subarray(0, -1)]);
    const all = [...cut, ...Array.from({ length: 256 }, (_, byte) => [byte])].map((key) =>
      Buffer.from(key).toString("hex"),
    );
    const hexes = [...new Set(all)].sort();
    const dictionary = prepare(
      open(encode(new Set(hexes.map(bytesKeys.parse)), { keyCodec: bytesKeys }), { keyCodec: bytesKeys }),
    );
    expect(hexes.map((hex) => dictionary.indexOf(bytesKeys.parse(hex)))).toEqual([...hexes.keys()]);
    const indexOf = (bytes) => hexes.indexOf(Buffer.from(bytes).toString("hex"));
    for (const text of near(texts).slice(0, 120)) {
      const [bytes, inText, inBytes] = [textToBytes(text), [], []];
      dictionary.forEachPrefix(text, 0, (...hit) => inText.push(hit));
      dictionary.forEachPrefix(bytes, 0, (...hit) => inBytes.push(hit));
      const starts = [...[...text].keys(), Infinity].map((length) => [...text].slice(0, length).join(""));
      const present = (hits) => hits.filter(([, index]) => index >= 0);
      expect([dictionary.indexOfSlice(text, 0, text.length), inText, inBytes]).toEqual([
        indexOf(bytes),
        present(starts.map((start) => [start.length, indexOf(textToBytes(start))])),
        present([...bytes.keys(), bytes.length].map((end) => [end, indexOf(bytes.subarray(0, end))])),
      ]);
    }
  });

  test("bytes that are no UTF-8 match no text key", () => {
    const dictionary = prepare(open(packed(["/", "д", "😀"])));
    for (const bytes of [
      [0xc0, 0xaf],
      [0xd0],
      [0xd0, 0x34],
      [0xb4],
      [0xf0, 0x9f, 0x98],
      [0xf8, 0x9f, 0x98, 0x80],
      [0xed, 0xa0, 0xbd, 0xed, 0xb8, 0x80],
    ])
      expect(dictionary.indexOfSlice(Uint8Array.from(bytes), 0, bytes.length)).toBe(-1);
  });

  test("a visitor may query the same file", () => {
    const dictionary = prepare(open(packed(["a", `a${LONG}`, `a${LONG}b`, "b", `b${LONG}`])));
    const seen = [];
    dictionary.forEachPrefix(`a${LONG}b`, 0, (_, outer) =>
      dictionary.forEachPrefix(`b${LONG}`, 0, (_, inner) => seen.push(`${outer}${inner}`)),
    );
    expect(seen).toEqual(["03", "04", "13", "14", "23", "24"]);
  });

  test("ids are places in the kept order, and positions on a subtrie or where none is kept", () => {
    const keys = [...new Set(sample(word, 200, 5))];
    const dictionary = prepare(open(packed(keys, { keepOrder: "all" })));
    expect(keys.map((key) => dictionary.idOf(key))).toEqual([...keys.keys()]);
    expect(keys.map((key) => dictionary.idAt(dictionary.indexOf(key)))).toEqual([...keys.keys()]);
    expect(keys.map((_, id) => dictionary.keyOfId(id))).toEqual(keys);
    const nothing = [-1, keys.length, 0.5];
    expect([dictionary.idOf("x"), ...nothing.map((index) => dictionary.idAt(index))]).toEqual([-1, -1, -1, -1]);
    expect(nothing.map((id) => dictionary.keyOfId(id))).toEqual([undefined, undefined, undefined]);
    for (const other of [dictionary.subtrie("a"), prepare(open(packed(keys)))]) {
      const sorted = [...other.keys()];
      expect(sorted.map((key, index) => [other.idOf(key), other.keyOfId(index)])).toEqual([...sorted.entries()]);
    }
  });
});

test("a nested object has the ids of its members' order, with a trie or without", () => {
  for (const count of [5, 3000]) {
    const names = Array.from({ length: count }, (_, id) => `k${(id * 7) % count}`);
    const nested = open(
      encode({ in: Object.fromEntries(names.map((name) => [name, 0])) }, { keepOrder: "all" }),
    ).dictionaryAt(["in"]);
    expect(names.filter((name, id) => nested.idOf(name) !== id || nested.keyOfId(id) !== name)).toEqual([]);
  }
});

test("scan gives the same matches with a table, whatever the options", () => {
  const bytes = packed(["", ...sortedKeys(150, 6), "a b"]);
  const text = sample(fc.oneof(word, fc.constant(" ")), 150, 7).join("");
  for (const prefix of ["", "a"])
    for (const overlapping of [false, true])
      for (const options of [{}, { wholeWords: true }, { wholeWords: "auto" }, { fold: true }]) {
        const scan = (dictionary) => [...dictionary.subtrie(prefix).scan(text, { overlapping, ...options })];
        const expected = scan(open(bytes));
        expect(expected).not.toEqual([]);
        expect(JSON.stringify(scan(accelerate(open(bytes))))).toBe(JSON.stringify(expected));
      }
});

test("a scan with a table is an iterator like any other, also where one place has very many keys", () => {
  const dictionary = accelerate(open(encode(new Set(Array.from({ length: 100 }, (_, length) => "a".repeat(length))))));
  const scan = dictionary.scan("a".repeat(120), { overlapping: true });
  expect(scan[Symbol.iterator]).toBe([].keys()[Symbol.iterator]);
  const [first] = scan;
  expect([first, [...scan].length, scan.next().done]).toEqual([
    { key: "a", value: null, start: 0, end: 1 },
    21 * 99 + (99 * 100) / 2 - 1,
    true,
  ]);
});

test("an alphabet whose codes fit neither beside a base nor into 16 bits works", () => {
  const letters = Array.from({ length: 66_000 }, (_, index) => String.fromCodePoint(0xe000 + index));
  const keys = [...letters, letters.slice(-40).join(""), "a"].sort(byBytes);
  const dictionary = accelerate(open(encode(new Set(keys))));
  expect(keys.filter((key, index) => !dictionary.has(key) || dictionary.indexOf(key) !== index)).toEqual([]);
  expect(["b", "\ud800", letters[0] + letters[1]].some((key) => dictionary.has(key))).toBe(false);
});

test("integers and hashes are found through a table", () => {
  for (const [keyCodec, keys, absent] of [
    [intKeys, [-5, 0, 7, 2 ** 40], 6],
    [hashedKeys("sha256"), ["a", "b", "c"], "d"],
  ]) {
    const bytes = encode(new Map(keys.map((key, index) => [key, index])), { keyCodec });
    const dictionary = accelerate(open(bytes, { keyCodec }));
    expect([...keys, absent].map((key) => dictionary.get(key))).toEqual([...keys.keys(), undefined]);
  }
});

test("the table goes by the nodes of a file and not by its keys, also where the nodes lie inside characters", () => {
  const keys = Array.from({ length: 2 ** 13 }, (_, bits) =>
    [...bits.toString(2).padStart(13, "0")].map((bit) => "до"[bit]).join(""),
  );
  const dictionary = accelerate(open(encode(new Set(keys))), { maxBytes: 6000 });
  expect(keys.filter((key, index) => dictionary.indexOf(key) !== index)).toEqual([]);
});

test("it returns the file that it was given, and a second call does nothing", () => {
  const file = core.load(packed(["tea", "ten", "to"], { keepOrder: "all" }));
  expect(core.accelerate(file)).toBe(file);
  expect(core.accelerate(file, { maxBytes: 0 })).toBe(file);
  expect(hasTable(core.toDictionary(file))).toBe(true);
  expect([core.has(file, "te"), core.has(file, 5), core.get(file, "ten"), core.indexOf(file, "to")]).toEqual([
    false,
    false,
    "ten",
    2,
  ]);
});

test("a table of more than maxBytes is LIMIT, and the file then works as before", () => {
  const keys = sortedKeys(300, 8);
  const dictionary = open(packed(keys));
  for (const maxBytes of [0, 2000, 100_000])
    expect(() => accelerate(dictionary, { maxBytes })).toThrow(withCode("LIMIT"));
  expect([hasTable(dictionary), dictionary.indexOf(keys[9])]).toEqual([false, 9]);
  expect(hasTable(accelerate(dictionary, { maxBytes: 200_000 }))).toBe(true);
});

test("wrong arguments are refused", () => {
  const bytes = packed(["a"]);
  for (const options of [{ maxBytes: -1 }, { maxBytes: "9" }, { maxBytes: Number.NaN }, 1000])
    expect(() => accelerate(open(bytes), options)).toThrow(withCode("BAD_INPUT"));
  for (const other of [bytes, undefined, new Map()]) expect(() => accelerate(other)).toThrow(withCode("BAD_INPUT"));
  expect(() => accelerate(open(encode([1])))).toThrow(withCode("NOT_A_DICTIONARY"));
});

test("a damaged file is a TrpError, or gets a table whose positions are those of its keys", () => {
  const keys = sortedKeys(40, 9);
  const bytes = encode(new Set(keys));
  let refused = 0;
  for (let at = 0; at < bytes.length; at++) {
    try {
      const dictionary = accelerate(open(bytes.with(at, bytes[at] ^ (1 << (at % 8))), { verify: false }));
      expect(Math.max(...keys.map((key) => dictionary.indexOf(key)))).toBeLessThan(dictionary.size);
    } catch (error) {
      if (error.name !== "TrpError") throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(bytes.length / 4);
});
