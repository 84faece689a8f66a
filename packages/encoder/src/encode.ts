// The public ways in: a JavaScript value, JSON text, or keys one at a time. Each fills a `Builder`.
import { explainOutOfMemory, fail, type KeyCodec, MAX_DEPTH, showPath, TrpError, textToBytes } from "@trpkit/format";
import { Builder } from "./content/builder.ts";
import { classOf, isPlainObject, ValueAdder, withToJson } from "./from-value.ts";
import { JsonParser } from "./json/parser.ts";
import type { EncodeOptions } from "./options.ts";

/** Builds a dictionary key by key. */
export class Encoder<K = string, V = unknown> {
  private readonly builder: Builder;
  private readonly values: ValueAdder;

  constructor(options: EncodeOptions<K, V> = {}) {
    this.builder = new Builder(options as EncodeOptions<unknown>);
    this.values = new ValueAdder(this.builder);
  }

  /** Adds a key, in any order. */
  add(key: K, value: V = null as V): this {
    this.addMember(key, value, false);
    return this;
  }

  /** As in `JSON.stringify`, an `optional` key is left out if its value comes to `undefined`. @internal */
  addMember(key: K, value: V, optional: boolean): void {
    const { keyCodec } = this.builder.options;
    if (!keyCodec && typeof key !== "string")
      fail("BAD_INPUT", `the key ${String(key)} is no string: other kinds of key need a keyCodec`, {
        path: [String(key)],
      });
    this.addStored(undefined, key, value, optional);
  }

  /** Adds a key whose stored bytes may be known already, as those of a hashed key have to be. @internal */
  addStored(known: Uint8Array | undefined, key: K, value: V, optional = false): void {
    const { builder } = this;
    const { keyCodec, valueCodec, weight, normalize } = builder.options;
    const name = String(key);
    try {
      const stored = withToJson(valueCodec ? valueCodec.encode(value) : value, name);
      if (optional && stored === undefined) return;
      const id = this.values.addAt(stored, [name], builder.valueDepth);
      const weighs = weight ? weight(value, key) : 0;
      if (!Number.isFinite(weighs))
        fail("BAD_INPUT", `the weight of ${showPath([name])} is not a finite number`, { path: [name] });
      const bytes = known && (keyCodec || !normalize) ? known : this.bytesOf(key);
      builder.addKey(bytes, 0, bytes.length, id);
      if (weight) builder.setWeight(builder.keys.count - 1, weighs);
    } catch (error) {
      throw explainOutOfMemory(error);
    }
  }

  private bytesOf(key: K): Uint8Array {
    const { builder } = this;
    const normal = typeof key === "string" ? builder.normalized(key) : key;
    try {
      return builder.options.keyCodec?.encode(normal) ?? builder.bytesOf(String(normal));
    } catch (error) {
      if (error instanceof TrpError) error.path ??= [String(key)];
      throw error;
    }
  }

  /** The file with all keys added so far. More may be added afterwards. */
  finish(): Uint8Array<ArrayBuffer> {
    return explained(() => this.builder.finish(true));
  }
}

function explained<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainOutOfMemory(error);
  }
}

/** What `encode` needs of a `TrieMap`. Its package imports this one, so it is known by its tag. */
interface SelfPacking<K, V> {
  pack(options: EncodeOptions<K, V>): Uint8Array<ArrayBuffer>;
}

/** What `encode` needs of an opened `Dictionary`. */
interface OpenedDictionary<K, V> {
  keyCodec: KeyCodec<K> | undefined;
  entries(): Iterable<[K, V]>;
  toJSON(): Record<string, V>;
}

function isTrieMap<K, V>(value: unknown): value is SelfPacking<K, V> {
  return classOf(value) === "TrieMap";
}

function isOpened<K, V>(value: unknown): value is OpenedDictionary<K, V> {
  return (
    typeof value === "object" &&
    value !== null &&
    !isPlainObject(value) &&
    ["keyCodec", "entries", "toJSON"].every((name) => name in value)
  );
}

/**
 * Packs a value. A `Map`, a `TrieMap` or an opened `Dictionary` is a dictionary, and a `Set` is keys whose values are
 * null.
 */
// biome-ignore lint/suspicious/noExplicitAny: `value` says nothing of what the callbacks get, so they are left free.
export function encode<K = string, V = any>(
  value: unknown,
  options: EncodeOptions<K, V> = {},
): Uint8Array<ArrayBuffer> {
  if (isTrieMap<K, V>(value)) return value.pack(options);
  if (isOpened<K, V>(value) && (value.keyCodec?.unordered || options.valueCodec)) return encodeOpened(value, options);
  const isCollection = classOf(value) === "Map" || classOf(value) === "Set";
  const root = isCollection ? value : withToJson(value, "");
  if (!isCollection && !isPlainObject(root)) {
    if (root === undefined) fail("BAD_INPUT", "cannot store undefined at the root", { path: [] });
    if (options.valueCodec)
      fail("NOT_A_DICTIONARY", "valueCodec needs a dictionary, but the root is an array or a scalar");
    return explained(() => {
      const builder = new Builder(options as EncodeOptions<unknown>);
      builder.root = new ValueAdder(builder).addAt(root, [], MAX_DEPTH);
      return builder.finish();
    });
  }
  const encoder = new Encoder(options);
  if (classOf(root) === "Set") for (const key of root as Set<K>) encoder.add(key);
  else if (isCollection) for (const [key, member] of root as Map<K, V>) encoder.add(key, member);
  else {
    for (const name of Object.keys(root as object)) {
      const member = (root as Record<string, V>)[name];
      if (member !== undefined) encoder.addMember(options.keyCodec?.parse?.(name) ?? (name as K), member, true);
    }
  }
  return encoder.finish();
}

/**
 * An opened dictionary usually goes as its `toJSON`. But there, hashed keys are digests in hex, which must not be hashed
 * again, and values are as they are stored, which must not go through a value codec again.
 */
function encodeOpened<K, V>(opened: OpenedDictionary<K, V>, options: EncodeOptions<K, V>): Uint8Array<ArrayBuffer> {
  const from = opened.keyCodec;
  const keyCodec = options.keyCodec ?? (from?.unordered ? from : undefined);
  if (from?.unordered && keyCodec?.name !== from.name)
    fail("KEY_CODEC", `${from.name} keys are digests, so they cannot become ${keyCodec?.name} keys`);
  const encoder = new Encoder({ ...options, keyCodec });
  for (const [key, value] of options.valueCodec ? opened.entries() : Object.entries(opened.toJSON())) {
    const name = from && !from.unordered ? from.print(from.encode(key as K)) : String(key);
    const digest = from?.unordered
      ? Uint8Array.from(name.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))
      : undefined;
    encoder.addStored(digest, keyCodec?.parse?.(name) ?? (name as K), value);
  }
  return encoder.finish();
}

/** Packs JSON text, or its UTF-8 bytes. Every number keeps its exact value. */
// biome-ignore lint/suspicious/noExplicitAny: as for `encode`.
export function encodeJson<K = string, V = any>(
  json: string | Uint8Array | ArrayBuffer,
  options: EncodeOptions<K, V> = {},
): Uint8Array<ArrayBuffer> {
  const input = classOf(json) === "ArrayBuffer" ? new Uint8Array(json as ArrayBuffer) : json;
  if (typeof input !== "string" && classOf(input) !== "Uint8Array")
    fail("BAD_INPUT", "encodeJson takes JSON text or its bytes: use encode for a value");
  return explained(() => {
    const builder = new Builder(options as EncodeOptions<unknown>);
    const isText = typeof input === "string";
    new JsonParser(builder, { fromString: isText }).end(isText ? textToBytes(input) : (input as Uint8Array));
    return builder.finish();
  });
}
