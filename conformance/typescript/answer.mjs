// The protocol of spec/conformance.md over trpkit/reader, for any runtime.
import { intKeys } from "../../dist/esm/keys.js";
import { open } from "../../dist/esm/reader.js";

const CODECS = ["bytes", "int", "sequence", "md5", "sha1", "sha256"];

const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
const fromHex = (word) => Uint8Array.from(word.slice(1).match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

/** The hex of a text in WTF-8. */
function textHex(text) {
  const lone = (unit) => [0xed, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63)];
  return text.replace(/(\p{Cs})|\P{Cs}+/gu, (part, half) =>
    toHex(half ? lone(half.charCodeAt(0)) : new TextEncoder().encode(part)),
  );
}

/** Bytes that are no text become a name that no case has. */
const textOf = (word) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(fromHex(word));

/** The members of an object in their stored order. Keys of a codec come as their bytes. */
function entriesOf(ref) {
  const { dictionary } = file;
  const { keyCodec, store } = dictionary.space;
  if (!keyCodec || ref !== store.root || store.format !== "native")
    return ref.keys().map((name) => [name, ref.member(name)]);
  const trie = store.members;
  const ranks = Array.from({ length: dictionary.size }, (_, index) => trie.rankOf(index));
  return ranks.map((rank) => [dictionary.keyAt(rank), trie.refAt(rank)]);
}

/** A decoded value. Its place in the file tells what JavaScript forgets: a numeral's text and the order of members. */
function write(value, ref) {
  if (ref.kind === "array") return ["[", ...value.map((item, index) => write(item, ref.item(index))), "]"].join(" ");
  if (ref.kind === "object") {
    const members = entriesOf(ref).map(([name, member]) =>
      typeof name === "string"
        ? `x${textHex(name)} ${write(value[name], member)}`
        : `x${toHex(name)} ${write(value[toHex(name)], member)}`,
    );
    return ["{", ...members, members.length === Object.keys(value).length ? "}" : "and more }"].join(" ");
  }
  if (typeof value === "string") return `s${textHex(value)}`;
  if (typeof value !== "number")
    return typeof value === "bigint" ? `i${value}` : value instanceof Uint8Array ? `b${toHex(value)}` : String(value);
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return ref.numeral()
    ? `n${ref.numeral()}`
    : Number.isNaN(value)
      ? "d7ff8000000000000"
      : `d${toHex(new Uint8Array(view.buffer))}`;
}

/** The file under its own codec's name, with keys as their stored bytes. */
function openRaw(bytes, options, names = [undefined, ...CODECS]) {
  const [name, ...others] = names;
  const keyCodec = name && {
    name,
    encode: (key) => key,
    decode: (key) => key.slice(),
    print: toHex,
    elementLength: () => 1,
  };
  try {
    return { bytes, options, dictionary: open(bytes, { ...options, keyCodec }), keyOf: name ? fromHex : textOf };
  } catch (error) {
    if (error.code === "KEY_CODEC") return openRaw(bytes, options, others);
    throw error;
  }
}

let file;
let failure;

function valueAt(words) {
  const { dictionary, keyOf } = file;
  const path = [];
  for (const word of words) {
    if (dictionary.refAt(path)?.kind !== (word[0] === "x" ? "object" : "array")) return "none";
    path.push(word[0] === "x" ? (path.length > 0 ? textOf : keyOf)(word) : Number(word));
  }
  const ref = dictionary.refAt(path);
  return ref ? write(dictionary.getIn(path), ref) : "none";
}

const writeKey = (key) => (key === undefined ? "none" : `x${typeof key === "string" ? textHex(key) : toHex(key)}`);
const writeEntry = ([key, value]) => `${writeKey(key)} ${write(value, file.dictionary.refAt([key]))}`;
const list = (items) => [items.length, ...items].join(" ");
const bound = (word) => (word === "-" ? undefined : file.keyOf(word));
const withIntKeys = () => open(file.bytes, { ...file.options, keyCodec: intKeys });

function get(dictionary, key) {
  return dictionary.has(key) ? write(dictionary.get(key), dictionary.refAt([key])) : "none";
}

/** A prefix may end inside a character, so the whole characters are looked up and the rest is compared. */
function keysWithPrefix(word) {
  const key = file.keyOf(word);
  const prefix = typeof key === "string" ? key.replace(/\ufffd.*/s, "") : key;
  return Array.from(file.dictionary.keys({ prefix }), writeKey).filter((each) => each.startsWith(word));
}

const REQUESTS = {
  size: () => String(file.dictionary.size),
  decode: () => valueAt([]),
  path: (...steps) => valueAt(steps),
  get: (key) => get(file.dictionary, file.keyOf(key)),
  rank: (key) => String(file.dictionary.indexOf(file.keyOf(key))).replace("-1", "none"),
  prefix: (key) => list(keysWithPrefix(key)),
  key: (rank) => writeKey(file.dictionary.keyAt(Number(rank))),
  floor: (key) => writeKey(file.dictionary.floor(file.keyOf(key))?.[0]),
  longest: (key) => writeKey(file.dictionary.longestPrefix(file.keyOf(key))?.[0]),
  range: (from, to, count) =>
    list(Array.from(file.dictionary.entries({ from: bound(from), to: bound(to), limit: Number(count) }), writeEntry)),
  complete: (prefix, count) =>
    list(file.dictionary.complete(file.keyOf(prefix), { limit: Number(count) }).map(([key]) => writeKey(key))),
  int: (integer) => get(withIntKeys(), BigInt(integer)),
  "int-key": (rank) => String(withIntKeys().keyAt(Number(rank)) ?? "none"),
  limit(size) {
    file = openRaw(file.bytes, { verify: false, maxUnpackedBytes: Number(size) });
    return "ok";
  },
};

/** The answer to a request. For `open` and `open-unchecked`, `bytes` is the file. */
export function answer(request, bytes) {
  const [verb, ...words] = request.split(" ");
  if (verb === "level") return "2";
  try {
    if (!bytes) return file ? REQUESTS[verb](...words) : failure;
    file = undefined;
    file = openRaw(bytes, { verify: verb === "open" });
    return "ok";
  } catch (error) {
    if (error.name !== "TrpError") throw error;
    failure = `error ${error.code}`;
    return failure;
  }
}

/** The path of the file that a request opens, if it opens one. */
export const pathIn = (request) => /^open(?:-unchecked)? (.*)/.exec(request)?.[1];
