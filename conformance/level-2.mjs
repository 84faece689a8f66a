// The requests of level 2, with answers that are worked out from a model by plain searches of its sorted keys.
import { byKey, some, write } from "./model.mjs";

/** The `limit` that is asked for. Only values far above it and far below it are tried, since readers count differently. */
const LIMIT = 100;

const list = (items) => [items.length, ...items].join(" ");

/** The key without its last character, or without its last byte if it is no text. */
const shorten = (key, isText) => key.replace(isText ? /(?<=^x(..)*)[^89ab].([89ab].)*$/ : /(?<!^)..$/, "");

/** Keys, and near misses on each side of them. In a file of text keys they are all text. */
function probesOf(keys, most, isText) {
  const highest = isText ? "f48fbfbf" : "ff";
  const near = (key) => {
    const shorter = shorten(key, isText);
    return [key, shorter, `${key}00`, `${key}73`, `${shorter}21`, `${shorter}6d`, shorter + highest];
  };
  return [...new Set(["x", ...some(keys, most)].flatMap(near))];
}

function* keyQuestions(model, most, { keyCodec, weighted }) {
  const keys = [...model].sort(byKey).map(([key]) => key);
  const probes = probesOf(keys, most, !keyCodec);
  for (const rank of [...some([...keys.keys()], 2 * most), keys.length, 2 ** 31 - 1])
    yield [`key ${rank}`, keys[rank] ?? "none"];
  for (const probe of probes) {
    yield [`floor ${probe}`, keys.findLast((key) => key <= probe) ?? "none"];
    yield [`longest ${probe}`, keys.findLast((key) => probe.startsWith(key)) ?? "none"];
  }

  const bounds = some(probes, most);
  const ranges = bounds.flatMap((from, at) => [
    [from, "-", 3],
    [from, bounds[at + 1] ?? "x", 20],
    [keys.findLast((key) => key < from) ?? "-", from, 5],
  ]);
  for (const [from, to, count] of [["-", "-", 150], ["-", "-", 0], ...ranges]) {
    const found = keys.filter((key) => (from === "-" || key >= from) && (to === "-" || key < to)).slice(0, count);
    const answer = list(found.map((key) => `${key} ${write(model.get(key))}`));
    if (answer.length < 8000) yield [`range ${from} ${to} ${count}`, answer];
  }

  const weightOf = (key) => (weighted ? Buffer.from(model.get(key).slice(1), "hex").readDoubleBE() : 0);
  const heaviestFirst = keys.toSorted((a, b) => weightOf(b) - weightOf(a));
  const firstLetters = some(keys, most).map((key) => (keyCodec ? key.slice(0, 3) : /^x(..([89ab].)*)?/.exec(key)[0]));
  const completions = [
    ...[0, 1, weighted ? 400 : 20].map((count) => ["x", count]),
    ...[...firstLetters, ...bounds].map((prefix, at) => [prefix, weighted && at % 2 ? 40 : 3]),
  ];
  for (const [prefix, count] of completions)
    yield [`complete ${prefix} ${count}`, list(heaviestFirst.filter((key) => key.startsWith(prefix)).slice(0, count))];

  if (keyCodec === "int") yield* integerQuestions(model, keys, most);
}

function* integerQuestions(model, keys, most) {
  const integers = keys.map((key) => BigInt(`0x${key.slice(3)}`) - (key.startsWith("x00") ? 2n ** 64n : 0n));
  for (const rank of [...some([...keys.keys()], most), keys.length])
    yield [`int-key ${rank}`, String(integers[rank] ?? "none")];
  const near = [0n, ...some(integers, most)].flatMap((integer) => [integer, integer + 1n, -integer]);
  for (const integer of near.filter((each) => each >= -(2n ** 63n) && each < 2n ** 64n))
    yield [`int ${integer}`, write(model.get(keys[integers.indexOf(integer)]) ?? "none")];
}

/** The least that a value can count as its unpacked size. A string may be stored as a decimal, which counts 2. */
function leastSize(model) {
  if (typeof model === "string") return 2 + (/^[sb]/.test(model) && model.length > 60 ? model.length >> 1 : 0);
  const nameSize = (step) => (Array.isArray(model) ? 0 : 2 + (step.length >> 1));
  return [...model.entries()].reduce((sum, [step, item]) => sum + nameSize(step) + leastSize(item), 8);
}

function* limitQuestions(model, most) {
  yield [`limit ${LIMIT}`, "ok"];
  const large = [];
  const small = [];
  const visit = (value, request, depth) => {
    if (leastSize(value) > 4 * LIMIT) large.push([request === "path" ? "decode" : request, "error LIMIT"]);
    if (typeof value !== "string" && depth < 5)
      for (const [step, item] of value.entries()) visit(item, `${request} ${step}`, depth + 1);
    else if (typeof value === "string" && value.length < 40 && depth > 0) small.push([request, value]);
  };
  visit(model, "path", 0);
  yield* [...some(large, most >> 1), ...some(small, most >> 1)];
}

/** Pairs of a request of level 2 and its answer. They are about up to `most` keys. `options` are those of the case. */
export function level2Questions(model, most, options = {}) {
  const aboutKeys = model instanceof Map ? new Map(keyQuestions(model, most, options)) : [];
  return [...aboutKeys, ...limitQuestions(model, most)];
}
