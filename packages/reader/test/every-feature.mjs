// A program that uses each part of the reader and the encoder once, and nothing that the runtime may lack.
import * as core from "../../trpkit/src/core.ts";
import { accelerate, decode, decodeJson, Encoder, encode, encodeJson, open, TrieMap } from "../../trpkit/src/index.ts";
import { hashedKeys, intKeys } from "../../trpkit/src/keys.ts";
import { regex } from "../../trpkit/src/regex.ts";
import { search } from "../../trpkit/src/search.ts";

export { openSource } from "../../trpkit/src/index.ts";

/** Long enough to go to `TextDecoder` where there is one. */
const LONG = "é😀語 ".repeat(40);
const towns = { Łódź: { people: 670, note: LONG }, "New York": { people: 8175, tags: ["NYC"] }, York: { people: 154 } };
const rows = Array.from({ length: 50 }, (_, id) => ({ id, name: `row ${id % 9}`, share: id / 8 }));
const EXACT = '{"n":[1.0,-0,12345678901234567890123]}';

const townBytes = encode(towns, { search: { fields: ["@key", "tags"], weight: "people" } });
const packed = () => townBytes.slice();
const keysOf = (entries) => Array.from(entries, (entry) => entry.key ?? entry[0]);

function added() {
  const encoder = new Encoder();
  encoder.add("tea", 3);
  return encoder.finish();
}

function viewed() {
  // Only a large value becomes a proxy.
  const file = open(encode({ lists: Array(400).fill(rows) }));
  const view = file.view();
  return [view.lists[300][7], view === file.view()];
}

function changed() {
  const map = new TrieMap([["tea", { cups: 1 }]]);
  return [keysOf(map.set("ten", 2)), map.equals(new TrieMap([...map].map(([key, v]) => [key, v.cups ? { ...v } : v])))];
}

function damaged() {
  const bytes = packed();
  bytes[bytes.length - 6] ^= 1;
  try {
    return open(bytes);
  } catch (error) {
    return error.code;
  }
}

/** By name: what to run, and what that gives. */
export const FEATURES = {
  get: [() => open(packed()).get("Łódź"), towns.Łódź],
  core: [() => core.getIn(core.load(packed()), ["York", "people"]), 154],
  decode: [() => decode(encode({ rows })), { rows }],
  view: [viewed, [rows[7], true]],
  decodeJson: [() => decodeJson(encode([LONG, rows])), JSON.stringify([LONG, rows])],
  encodeJson: [() => decodeJson(encodeJson(EXACT)), EXACT],
  bigint: [() => String(decode(encodeJson(EXACT)).n[2]), "12345678901234567890123"],
  Encoder: [() => open(added()).get("tea"), 3],
  lookup: [() => keysOf(open(packed()).lookup("LODZ")), ["Łódź"]],
  fuzzy: [() => keysOf(open(packed()).fuzzy("yrok", { distance: 1, fold: true })), ["York"]],
  scan: [() => keysOf(open(packed()).scan("Yorkshire, Łódź", { wholeWords: true })), ["Łódź"]],
  regex: [() => keysOf(open(packed()).select(regex(/^n.*k$/i))), ["New York"]],
  accelerate: [() => accelerate(open(packed())).indexOf("Łódź"), 2],
  search: [() => keysOf(search(open(packed()), "ＹＯＲ")), ["New York", "York"]],
  intKeys: [() => keysOf(open(encode(new Map([[-5, 1]]), { keyCodec: intKeys }), { keyCodec: intKeys })), [-5]],
  hashedKeys: [
    () => open(encode({ a: 1 }, { keyCodec: hashedKeys("md5") }), { keyCodec: hashedKeys("md5") }).get("a"),
    1,
  ],
  triepack: [() => open(encode({ tea: 3, ten: 4 }, { format: "triepack" })).get("ten"), 4],
  TrieMap: [changed, [["tea", "ten"], true]],
  checksum: [damaged, "CHECKSUM"],
};

/** What went wrong, by feature. */
export function faults() {
  const found = {};
  for (const [name, [run, expected]] of Object.entries(FEATURES)) {
    try {
      const result = JSON.stringify(run());
      if (result !== JSON.stringify(expected)) found[name] = result ?? "undefined";
    } catch (error) {
      found[name] = String(error);
    }
  }
  return found;
}
