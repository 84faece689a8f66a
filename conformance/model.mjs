// What a reader has to answer, worked out from an input alone. Nothing here uses trpkit.
// A model is a scalar in the protocol's notation, an array of models, or a Map from a `KEY` to a model.
import { createHash } from "node:crypto";

/** The hex of a text in WTF-8. */
function hex(text) {
  const bytesOf = (character) => {
    const unit = character.charCodeAt(0);
    return character.isWellFormed()
      ? Buffer.from(character)
      : Buffer.of(0xed, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63));
  };
  return Buffer.concat(Array.from(text, bytesOf)).toString("hex");
}

function numberModel(written) {
  const text = written.replace(/^(-?\d+\.\d+?)0+$/, "$1");
  const value = Number(text);
  const isInteger = /^-?\d+$/.test(text);
  if (isInteger ? !Number.isSafeInteger(value) : String(value) !== text) return (isInteger ? "i" : "n") + text;
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return `d${bytes.toString("hex")}`;
}

/** Builds a model from brackets, and from words that `scalar` and `name` convert. */
function parse(words, scalar, name) {
  let at = 0;
  const value = () => {
    const word = words[at++];
    if (word !== "[" && word !== "{") return scalar(word);
    const items = [];
    while (words[at] !== "]" && words[at] !== "}") items.push(word === "[" ? value() : [name(words[at++]), value()]);
    at++;
    return word === "[" ? items : new Map(items);
  };
  return value();
}

function parseJson(text) {
  const scalar = (word) =>
    word[0] === '"' ? `s${hex(JSON.parse(word))}` : /^[-\d]/.test(word) ? numberModel(word) : word;
  return parse(text.match(/"(?:[^"\\]|\\.)*"|[[\]{}]|[^\s,:[\]{}"]+/g), scalar, (word) => `x${hex(JSON.parse(word))}`);
}

const digest = (name) => (text) => createHash(name).update(text).digest("hex");

/** By codec, the hex of the key that a text stands for. */
const KEYS = {
  bytes: (text) => text,
  int: (text) => (text[0] === "-" ? "00" : "01") + BigInt.asUintN(64, BigInt(text)).toString(16).padStart(16, "0"),
  sequence: (text) =>
    (text.match(/\d+/g) ?? [])
      .map((element) => {
        const digits = Number(element)
          .toString(16)
          .replace(/^.(..)*$/, "0$&");
        return element < 248 ? digits : (248 + digits.length / 2).toString(16) + digits;
      })
      .join(""),
  md5: digest("md5"),
  sha1: digest("sha1"),
  sha256: digest("sha256"),
};

/** Puts pairs of a `KEY` and a model in key order. */
export const byKey = ([a], [b]) => (a < b ? -1 : 1);

/** The model of an input, by the extension of its name. */
export function modelOf(name, text, { keepOrder, keyCodec } = {}) {
  let root;
  if (name.endsWith(".json")) root = parseJson(text);
  else if (name.endsWith(".value")) root = parse(text.trim().split(" "), String, String);
  else root = new Map(text.match(/.+/g).map((key) => [`x${hex(key)}`, "null"]));
  if (!(root instanceof Map)) return root;
  const stored = (key) => (keyCodec ? `x${KEYS[keyCodec](Buffer.from(key.slice(1), "hex").toString())}` : key);
  const members = [...root].map(([key, value]) => [stored(key), value]);
  return new Map(keepOrder ? members : members.sort(byKey));
}

/** A model in the protocol's notation. */
export function write(model) {
  if (typeof model === "string") return model;
  if (Array.isArray(model)) return ["[", ...model.map(write), "]"].join(" ");
  return ["{", ...[...model].map(([key, value]) => `${key} ${write(value)}`), "}"].join(" ");
}

/** Up to `most` items, evenly spread, with the first and the last. */
export function some(items, most) {
  return items.length <= most
    ? items
    : Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/** Pairs of a request of level 1 and its answer. They are about up to `most` keys and paths. */
export function questionsOf(model, most) {
  const questions = new Map([["decode", write(model)]]);
  if (model instanceof Map) {
    const keys = [...model].sort(byKey).map(([key]) => key);
    const ranks = new Map(keys.map((key, rank) => [key, rank]));
    questions.set("size", String(keys.length));
    for (const present of ["x", ...some(keys, most)]) {
      const shorter = present.length > 1 ? present.slice(0, -2) : present;
      for (const key of [present, shorter, `${present}73`, `${shorter}ff`, `${shorter}00`]) {
        questions.set(`get ${key}`, write(model.get(key) ?? "none"));
        questions.set(`rank ${key}`, String(ranks.get(key) ?? "none"));
      }
    }
    for (const prefix of some(keys, most >> 2).flatMap((key) => [key.slice(0, 5), key.slice(0, 9), key, `${key}ff`])) {
      const found = keys.filter((key) => key.startsWith(prefix));
      questions.set(`prefix ${prefix}`, [found.length, ...found].join(" "));
    }
  }
  const paths = [];
  const visit = (value, path) => {
    paths.push([path, value]);
    if (typeof value !== "string" && path.split(" ").length < 12)
      for (const [step, item] of value.entries()) visit(item, `${path} ${step}`);
  };
  visit(model, "path");
  for (const [path, value] of some(paths, 4 * most)) {
    const answer = write(value);
    if (path !== "path" && answer.length < 1500) questions.set(path, answer);
    for (const step of [Array.isArray(value) ? value.length : 0, "x62"])
      if (!value.has?.(step)) questions.set(`${path} ${step}`, "none");
  }
  return [...questions];
}
