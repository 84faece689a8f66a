import { fail, MAX_DEPTH, showPath, textToBytes } from "@trpkit/format";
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
      fail("BAD_INPUT", `the key ${String(key)} is no string: other kinds of key need a keyCodec`);
    this.addStored(undefined, key, value, optional);
  }

  /** Adds a key whose stored bytes may be known already, as those of a hashed key have to be. @internal */
  addStored(known: Uint8Array | undefined, key: K, value: V, optional = false): void {
    const { builder } = this;
    const { keyCodec, valueCodec, weight } = builder.options;
    const name = String(key);
    const stored = withToJson(valueCodec ? valueCodec.encode(value) : value, name);
    if (optional && stored === undefined) return;
    const id = this.values.addAt(stored, [name], builder.valueDepth);
    const weighs = weight?.(value, key);
    if (weight && !Number.isFinite(weighs))
      fail("BAD_INPUT", `the weight of ${showPath([name])} is not a finite number`);
    const bytes = known ?? keyCodec?.encode(key) ?? builder.bytesOf(name);
    builder.addKey(bytes, 0, bytes.length, id);
    if (weight) builder.setWeight(builder.count - 1, weighs as number);
  }

  /** The file with all keys added so far. */
  finish(): Uint8Array<ArrayBuffer> {
    return this.builder.finish();
  }
}

/** Packs a value. A `Map` is a dictionary, and a `Set` is keys whose values are null. */
// biome-ignore lint/suspicious/noExplicitAny: `value` says nothing of what the callbacks get, so they are left free.
export function encode<K = string, V = any>(
  value: unknown,
  options: EncodeOptions<K, V> = {},
): Uint8Array<ArrayBuffer> {
  const isCollection = classOf(value) === "Map" || classOf(value) === "Set";
  const root = isCollection ? value : withToJson(value, "");
  if (!isCollection && !isPlainObject(root)) {
    if (root === undefined) fail("BAD_INPUT", "cannot store undefined at the root");
    if (options.valueCodec)
      fail("NOT_A_DICTIONARY", "valueCodec needs a dictionary, but the root is an array or a scalar");
    const builder = new Builder(options as EncodeOptions<unknown>);
    builder.root = new ValueAdder(builder).addAt(root, [], MAX_DEPTH);
    return builder.finish();
  }
  const encoder = new Encoder(options);
  if (classOf(root) === "Set") for (const key of root as Set<K>) encoder.add(key);
  else if (isCollection) for (const [key, member] of root as Map<K, V>) encoder.add(key, member);
  else {
    for (const [name, member] of Object.entries(root as Record<string, V>)) {
      if (member !== undefined) encoder.addMember(options.keyCodec?.parse?.(name) ?? (name as K), member, true);
    }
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
  const builder = new Builder(options as EncodeOptions<unknown>);
  const isText = typeof input === "string";
  new JsonParser(builder, { fromString: isText }).end(isText ? textToBytes(input) : (input as Uint8Array));
  return builder.finish();
}
