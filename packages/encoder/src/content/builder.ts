// Where every input ends up. JavaScript values, JSON text, tables and packed files all call the same few methods: a
// value goes into the pool and comes back as a small integer, its id, and a top-level key is added with such an id.
//
//   {"tea":[1,2],"ten":[1,2]}      pool   3: 1   4: 2   5: [3, 4]      keys   tea → 5, ten → 5
//
// `finish` then sorts the keys and hands both to the writer of a format, which never learns what the input was.
import { type ErrorPlace, fail, MAX_DEPTH, MAX_KEY_BYTES, readText, TrpError, writeText } from "@trpkit/format";
import { writeNative } from "../native/write.ts";
import { type Choices, choicesOf, type EncodeOptions } from "../options.ts";
import { writeSearchIndex } from "../search/write-index.ts";
import { writeTriePack } from "../triepack/write.ts";
import { AddedKeys, Selection } from "./added-keys.ts";
import type { RootDictionary } from "./content.ts";
import { Duplicates } from "./duplicates.ts";
import { Objects } from "./objects.ts";
import { type Mention, Places, quote, SHOWN_BYTES } from "./places.ts";
import { Id, type Kind, ValuePool } from "./pool.ts";
import { settleKeys } from "./root-dictionary.ts";
import { toValue } from "./to-value.ts";

/** Gathers keys and values from any kind of input, and writes the file. */
export class Builder {
  readonly options: EncodeOptions<unknown>;
  readonly pool = new ValuePool();
  keys = new AddedKeys();
  readonly places = new Places();
  /** The id of the root, if it is no dictionary. */
  root: number | undefined;
  /** The most levels that a top-level value may have: `collect` puts it in one more. */
  readonly valueDepth: number;
  /** Whether a key that came as text is stored as it is, with a null value and no more to do, so `keys` may take it directly. */
  readonly takesPlainKeys: boolean;
  /** After `finish`: the number of distinct top-level keys. */
  keyCount = 0;
  /** Whether the TriePack format gets its document flavour. */
  isDocument = false;
  /** Whether the file gets weights. */
  isWeighted: boolean;
  /** The option `search`. An input may put it in terms of what it has packed. */
  search: EncodeOptions<unknown>["search"];

  private readonly choices: Choices;
  private readonly duplicates: Duplicates;
  private readonly objects: Objects;
  private readonly marks = new Set<Selection>();
  private scratch = new Uint8Array(256);

  constructor(options: EncodeOptions<unknown>) {
    this.options = options;
    this.choices = choicesOf(options);
    this.valueDepth = MAX_DEPTH - (this.choices.onDuplicate === "collect" ? 2 : 1);
    this.takesPlainKeys = !(options.keyCodec || options.valueCodec || options.normalize || options.weight);
    this.isWeighted = options.weight !== undefined;
    this.search = options.search;
    this.duplicates = new Duplicates(this.pool, this.choices.onDuplicate);
    this.objects = new Objects(this.pool, this.duplicates, this.choices.keepOrder === "none");
  }

  /** The stored bytes of `text`, valid until the next call. */
  bytesOf(text: string): Uint8Array {
    const length = this.write(text);
    return this.scratch.subarray(0, length);
  }

  /** Adds a string, or the text of a number, to the pool. */
  addText(kind: Kind, text: string): number {
    const length = this.write(text);
    return this.pool.addBytes(kind, this.scratch, 0, length);
  }

  private write(text: string): number {
    if (this.scratch.length < 3 * text.length) this.scratch = new Uint8Array(3 * text.length);
    return writeText(text, this.scratch, 0);
  }

  /** Adds a nested object from the ids of its names and values, which alternate in `ids` from `start` up to `end`. */
  addObject(ids: Int32Array, start: number, end: number, place: () => ErrorPlace): number {
    return this.objects.add(ids, start, end, place);
  }

  /** A key's text in the form that the option `normalize` asks for. */
  normalized(text: string): string {
    const { normalize } = this.options;
    return normalize ? text.normalize(normalize.toUpperCase()) : text;
  }

  /** Adds a top-level key by its stored bytes, which are copied, with the id of its value. */
  addKey(source: Uint8Array, start: number, end: number, value: number): void {
    const { keys } = this;
    if (end - start > MAX_KEY_BYTES) {
      const { words, place } = this.mention(keys.count, source.subarray(start, end));
      fail("LIMIT", `the key ${words} has more than ${MAX_KEY_BYTES} bytes`, place);
    }
    keys.add(source, start, end);
    if (value !== Id.Null) keys.setValue(keys.count - 1, value);
  }

  /** Adds a top-level key that came as text at a place. Without a value, `setValue` has to follow. */
  addParsedKey(source: Uint8Array, start: number, end: number, line: number, column: number, value?: number): void {
    const index = this.keys.count;
    this.places.note(index, line, column);
    if (this.takesPlainKeys) this.addKey(source, start, end, value ?? Id.Null);
    else {
      const key = this.addConvertedKey(readText(source, start, end));
      if (value !== undefined) this.setValue(index, value, key);
    }
  }

  /** Adds a key that has to be normalised or go through a codec, and gives it as a callback should see it. */
  private addConvertedKey(written: string): unknown {
    const { keyCodec, valueCodec } = this.options;
    if (valueCodec) fail("BAD_INPUT", "valueCodec is for your own types, so it does not go with text input");
    const text = this.normalized(written);
    let key: unknown;
    let bytes: Uint8Array;
    try {
      key = keyCodec?.parse?.(text) ?? text;
      bytes = keyCodec ? keyCodec.encode(key) : this.bytesOf(text);
    } catch (error) {
      if (!(error instanceof TrpError)) throw error;
      const { words, place } = this.places.of(this.keys.count);
      return fail(error.code, error.message + words, place);
    }
    this.addKey(bytes, 0, bytes.length, Id.Null);
    return key;
  }

  /** Gives the key that was added `index`th its value, and the weight that the option `weight` makes of that. */
  setValue(index: number, value: number, key?: unknown): void {
    this.keys.setValue(index, value);
    if (this.options.weight) this.keys.setWeight(index, this.weigh(index, value, key));
  }

  /** Once one key has a weight, those without take that of an equal key, or else 0. */
  setWeight(index: number, weight: number): void {
    this.isWeighted = true;
    this.keys.setWeight(index, this.checkWeight(index, weight));
  }

  private weigh(index: number, id: number, key?: unknown): number {
    const { weight, keyCodec, valueCodec } = this.options;
    const bytes = this.keys.bytesOf(index);
    const value = toValue(this.pool, id);
    key ??= keyCodec ? keyCodec.decode(bytes) : readText(bytes, 0, bytes.length);
    return this.checkWeight(index, weight?.(valueCodec ? valueCodec.decode(value) : value, key) ?? Number.NaN);
  }

  private checkWeight(index: number, weight: number): number {
    if (Number.isFinite(weight)) return weight;
    const { words, place } = this.mention(index);
    return fail("BAD_INPUT", `the weight of ${words} is not a finite number`, place);
  }

  /** Leaves out the keys of `list`, or keeps only those. No more keys may be added afterwards. */
  select(list: AddedKeys, mark: Selection): void {
    this.marks.add(mark);
    for (let i = 0; i < list.count; i++) this.addKey(list.bytes, list.starts[i], list.starts[i + 1], mark);
  }

  /** The key that was added `index`th, for an error or a warning. */
  mention(index: number, bytes: Uint8Array = this.keys.bytesOf(index)): Mention {
    const { keyCodec } = this.options;
    const { words, place } = this.places.of(index);
    const shown = keyCodec ? keyCodec.print(bytes.subarray(0, SHOWN_BYTES)) : quote(bytes);
    const key = keyCodec ? keyCodec.print(bytes) : readText(bytes, 0, bytes.length);
    return { words: shown + words, place: { ...place, path: [key] } };
  }

  /** Writes the file. Unless `keepsKeys`, the unsorted keys are let go first, and nothing more may be added. */
  finish(keepsKeys = false): Uint8Array<ArrayBuffer> {
    const { options, search } = this;
    const onProgress = options.onProgress ?? ((): void => {});
    onProgress({ phase: "sort", fraction: 0 });
    if (this.root !== undefined && (options.keyCodec || (this.isWeighted && !search)))
      fail("NOT_A_DICTIONARY", "a key codec or weights need a dictionary, but the root is an array or a scalar");
    const weighsItems = this.root !== undefined && search?.weight !== undefined;
    if (this.choices.onDuplicate === "heaviest" && !this.isWeighted && !weighsItems)
      fail("BAD_INPUT", 'onDuplicate "heaviest" needs weights, but the keys have none: give the option weight');
    const root = this.root ?? this.dictionary();
    if (!keepsKeys) this.keys = new AddedKeys();
    this.objects.shrink();
    this.duplicates.report(options.onWarning);
    const content = { pool: this.pool, root, keyCodec: options.keyCodec?.name ?? "text" };
    if (this.choices.format === "triepack") return writeTriePack(content, this.isDocument);
    const writing = { optimize: this.choices.optimize, threads: options.threads, onProgress };
    return writeNative(content, writing, search && writeSearchIndex(content, search, options, writing));
  }

  private dictionary(): RootDictionary {
    const { weight, onWarning } = this.options;
    const { root, unweighted, removed } = settleKeys(this.keys, {
      pool: this.pool,
      duplicates: this.duplicates,
      keepsOrder: this.choices.keepOrder === "all",
      isWeighted: this.isWeighted,
      needsKeep: this.marks.has(Selection.Keep),
      weigh: weight && ((index, value) => this.weigh(index, value)),
      mention: (index) => this.mention(index),
    });
    this.keyCount = root.keys.count;
    if (unweighted > 0) onWarning?.(`no weight came with ${unweighted} of the keys, so they weigh 0`);
    if (this.marks.has(Selection.Remove) && removed === 0) onWarning?.("none of the keys to remove was there");
    if (this.marks.has(Selection.Keep) && this.keyCount === 0) onWarning?.("none of the keys to keep is left");
    return root;
  }
}
