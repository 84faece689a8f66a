// What is asked of each damaged input. Anything but an answer or a `TrpError` is a find.
import { deepStrictEqual, strictEqual } from "node:assert";
import { isUtf8 } from "node:buffer";
import { Builder, JsonParser, toValue } from "@trpkit/encoder";
import { TrpError } from "@trpkit/format";
import { codecNamed } from "@trpkit/keys";
import {
  accelerate,
  dictionaryOf,
  dumpNative,
  dumpTriePack,
  jsonChunks,
  jsonLineBytes,
  openStore,
  search,
  validateNative,
  validateTriePack,
} from "@trpkit/reader";
import * as core from "../packages/reader/src/core/index.ts";
import { regex } from "../packages/trpkit/src/regex.ts";

const FAILED = Symbol("failed");
const LIMITS = { maxUnpackedBytes: 1 << 22 };
const PATTERN = regex(/^[a-t].*e.?$/);

function attempt(use) {
  try {
    return use();
  } catch (error) {
    if (error instanceof TrpError) return FAILED;
    throw error;
  }
}

/** A small file may hold very many keys or lines. */
function drain(iterable) {
  let left = 500;
  for (const _ of iterable) if (--left === 0) return;
}

/** Asks everything of a packed file. `paths` led to values before the damage. Returns whether it validates. */
export function exerciseFile(bytes, paths) {
  const store = attempt(() => openStore(bytes, LIMITS));
  if (store === FAILED) return false;
  const isNative = store.format === "native";
  const keyCodec = codecNamed(store.keyCodec);
  const dictionary = dictionaryOf(store, { keyCodec });
  const isValid = attempt(() => (isNative ? validateNative(bytes) : validateTriePack(bytes, store))) !== FAILED;
  const uses = [
    () => drain(isNative ? dumpNative(bytes) : dumpTriePack(bytes, store)),
    () => drain(jsonChunks(store.root, { keyCodec })),
    () => drain(jsonChunks(store.root, { keyCodec, indent: 1 })),
    () => drain(jsonLineBytes(store.root, { keyCodec })),
    () => drain(dictionary.entries({ reverse: bytes.length % 2 })),
    () => drain(dictionary.match("*e?")),
    () => drain(dictionary.select(PATTERN)),
    () => drain(dictionary.scan("a teapot, ten to one", { overlapping: bytes.length % 2, fold: bytes.length % 3 > 0 })),
    () => [
      dictionary.lookup("TÉA"),
      dictionary.complete("T", { fold: true }),
      dictionary.count({ prefix: "T", fold: true }),
    ],
    () => dictionary.fuzzy("tea", { distance: 2, partial: bytes.length % 2, limit: 9 }),
    () => [dictionary.complete(""), dictionary.keyAt(dictionary.size >> 1), dictionary.cursor().children()],
    () => [search(dictionary, "new yo"), search(dictionary, "", { limit: 30 })],
    () => search(dictionary, "prot yrok", { distance: 1, offset: 1 }),
    () => [dictionary.valueAt(1), dictionary.keyOfId(1), dictionary.forEachPrefix("teapot", 0, () => {})],
    ...paths.flatMap((path) => [
      () => [dictionary.floor(path[0]), dictionary.ceiling(`${path[0]}m`), dictionary.idOf(path[0])],
      () => [dictionary.has(path[0]), dictionary.indexOf(path[0]), dictionary.get(path[0])],
      () => [dictionary.prefixesOf(path[0]), dictionary.count({ from: path[0] }), dictionary.subtrie(path[0]).toJSON()],
      () => dictionary.getIn(path),
      () => drain(dictionary.dictionaryAt(path.slice(0, -1)) ?? []),
      () => Object.keys(path.slice(0, -1).reduce((view, step) => view?.[step], dictionary.view()) ?? {}),
    ]),
  ];
  for (const use of uses) attempt(use);
  exerciseTable(store, keyCodec, paths, isValid);
  if (isNative) exerciseCore(bytes, keyCodec, paths);
  // The codecs check their own keys.
  if (isValid && !keyCodec && attempt(() => store.root.unpackedBound()) !== FAILED)
    compareReadings(store, dictionary, paths);
  else attempt(() => dictionary.toJSON());
  return isValid;
}

/** The queries that a lookup table serves, and those by position. A valid file must answer the same with and without one. */
function exerciseTable(store, keyCodec, paths, isValid) {
  const answers = (dictionary) =>
    [
      () => [...dictionary.scan("a teapot, ten to one", { overlapping: true })].map(({ key }) => key),
      () => [dictionary.keyOfId(dictionary.size >> 1), dictionary.idAt(0)],
      ...paths.flatMap(([key]) => [
        () => [dictionary.has(key), dictionary.indexOf(key), dictionary.idOf(key), dictionary.floorIndex(key)],
        () => [dictionary.indexOfSlice(` ${key}`, 1), dictionary.prefixesOf(key).map(([prefix]) => prefix)],
        () => dictionary.subtrie(key.slice?.(0, 1)).indexOf(key.slice?.(1)),
      ]),
    ].map(attempt);
  const plainAnswers = answers(dictionaryOf(store, { keyCodec }));
  const quick = attempt(() => accelerate(dictionaryOf(store, { keyCodec }), { maxBytes: 1 << 20 }));
  if (quick === FAILED) return;
  const quickAnswers = answers(quick);
  if (isValid) deepStrictEqual(quickAnswers, plainAnswers);
}

/** The core's own ways to a value. Its queries about keys are those of a `Dictionary`. */
function exerciseCore(bytes, keyCodec, paths) {
  const file = core.load(bytes, { ...LIMITS, keyCodec });
  const uses = paths.flatMap((path) => [
    () => [core.has(file, path[0]), core.get(file, path[0]), core.size(file)],
    () => core.getIn(file, path),
    () => path.reduce((view, step) => view?.[step], core.view(file)),
  ]);
  for (const use of [...uses, () => core.toJSON(file)]) attempt(use);
}

/** What validates has to decode, and to the same value whichever way it is read. */
function compareReadings(store, dictionary, paths) {
  const value = dictionary.toJSON();
  const member = (inner, step) =>
    inner && typeof inner === "object" && !ArrayBuffer.isView(inner) && Object.keys(inner).includes(String(step))
      ? inner[step]
      : undefined;
  for (const path of paths) deepStrictEqual(dictionary.getIn(path), path.reduce(member, value));
  let json;
  try {
    json = [...jsonChunks(store.root)].join("");
  } catch (error) {
    if (error.code === "LOSSY") return;
    throw error;
  }
  strictEqual(plain(JSON.parse(json)), plain(value));
}

/** A value as JSON text in which bigints, blobs and -0 compare as they do after `JSON.parse`. */
function plain(value) {
  return JSON.stringify(value, (_, item) => {
    if (item instanceof Uint8Array) return Buffer.from(item).toString("base64");
    return typeof item === "bigint" ? Number(item) : Object.is(item, -0) ? "-0" : item;
  });
}

/** Holds the JSON parser to `JSON.parse`. Returns whether the text is valid. */
export function exerciseJson(bytes) {
  let expected = FAILED;
  try {
    if (isUtf8(bytes)) expected = JSON.parse(`[${bytes}\n]`);
  } catch {
    // It stays FAILED.
  }
  const builder = new Builder({});
  const parsed = attempt(() =>
    new JsonParser(builder).end(Buffer.concat([Buffer.from("["), bytes, Buffer.from("\n]")])),
  );
  strictEqual(parsed === FAILED, expected === FAILED);
  attempt(() => new JsonParser(new Builder({}), { lines: bytes.length % 2 }).end(bytes));
  if (expected === FAILED) return false;
  deepStrictEqual(plain(toValue(builder.pool, builder.root)), plain(expected));
  return true;
}
