// What is asked of each damaged input. Anything but an answer or a `TrpError` is a find.
import { deepStrictEqual, strictEqual } from "node:assert";
import { isUtf8 } from "node:buffer";
import { Builder, JsonParser, toValue } from "@trpkit/encoder";
import { TrpError } from "@trpkit/format";
import { codecNamed } from "@trpkit/keys";
import {
  Dictionary,
  dumpNative,
  dumpTriePack,
  jsonChunks,
  openStore,
  validateNative,
  validateTriePack,
} from "@trpkit/reader";

const FAILED = Symbol("failed");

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
  const store = attempt(() => openStore(bytes, { maxUnpackedBytes: 1 << 22 }));
  if (store === FAILED) return false;
  const isNative = store.format === "native";
  const keyCodec = codecNamed(store.keyCodec);
  const dictionary = new Dictionary(store, { keyCodec });
  const isValid = attempt(() => (isNative ? validateNative(bytes) : validateTriePack(bytes, store))) !== FAILED;
  const uses = [
    () => drain(isNative ? dumpNative(bytes) : dumpTriePack(bytes, store)),
    () => drain(jsonChunks(store.root, { keyCodec })),
    () => drain(dictionary.entries({ reverse: bytes.length % 2 })),
    () => drain(dictionary.match("*e?")),
    () => dictionary.fuzzy("tea", { distance: 2, partial: bytes.length % 2, limit: 9 }),
    () => [dictionary.complete(""), dictionary.keyAt(dictionary.size >> 1), dictionary.cursor().children()],
    ...paths.flatMap((path) => [
      () => [dictionary.has(path[0]), dictionary.indexOf(path[0]), dictionary.get(path[0])],
      () => [dictionary.prefixesOf(path[0]), dictionary.count({ from: path[0] }), dictionary.subtrie(path[0]).toJSON()],
      () => dictionary.getIn(path),
      () => drain(dictionary.dictionaryAt(path.slice(0, -1)) ?? []),
      () => Object.keys(path.slice(0, -1).reduce((view, step) => view?.[step], dictionary.view()) ?? {}),
    ]),
  ];
  for (const use of uses) attempt(use);
  // What validates has to decode. The codecs check their own keys.
  if (isValid && !keyCodec && attempt(() => store.root.unpackedBound()) !== FAILED) dictionary.toJSON();
  else attempt(() => dictionary.toJSON());
  return isValid;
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
  const plain = (value) =>
    JSON.stringify(value, (_, item) => (typeof item === "bigint" ? Number(item) : Object.is(item, -0) ? "-0" : item));
  deepStrictEqual(plain(toValue(builder.pool, builder.root)), plain(expected));
  return true;
}
