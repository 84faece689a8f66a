import { fail, MAX_DEPTH, MAX_KEY_BYTES, readText, TrpError, writeText } from "@trpkit/format";
import { writeNative } from "../native/write.ts";
import { choicesOf, type EncodeOptions } from "../options.ts";
import { writeTriePack } from "../triepack/write.ts";
import type { RootDictionary } from "./content.ts";
import { grow } from "./grow.ts";
import { Places } from "./places.ts";
import { Id, Kind, ValuePool } from "./pool.ts";
import { compareKeys, gathered, sortKeys, sortNames } from "./sort-keys.ts";
import { toValue } from "./to-value.ts";

/** In place of a value: the key is left out, however often it was added. */
export const REMOVED = -1;

/** Gathers keys and values from any kind of input, and writes the file. */
export class Builder {
  readonly pool = new ValuePool();
  readonly options: EncodeOptions<unknown>;
  /** The id of the root, if it is no dictionary. */
  root: number | undefined;
  /** The most levels that a top-level value may have: `collect` puts it in one more. */
  readonly valueDepth: number;
  /** After `finish`: the number of distinct top-level keys. */
  keyCount = 0;
  /** How many keys have been added. */
  count = 0;
  /** Whether the TriePack format gets its document flavour. */
  isDocument = false;
  readonly places = new Places();

  private readonly choices: ReturnType<typeof choicesOf>;
  private bytes = new Uint8Array(1024);
  private starts = new Int32Array(256);
  private values = new Int32Array(256);
  private weights: Float64Array | undefined;
  private scratch = new Uint8Array(256);
  private members = new Int32Array(64);
  /** By name, where its value is in the object that is being tidied. Zero between uses. */
  private positions = new Int32Array(256);
  private overwritten = 0;
  private firstOverwritten = "";
  private readonly distinctShapes = new Set<number>();

  constructor(options: EncodeOptions<unknown>) {
    this.options = options;
    this.choices = choicesOf(options);
    this.valueDepth = MAX_DEPTH - (this.choices.onDuplicate === "collect" ? 2 : 1);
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

  /** Adds a top-level key, whose bytes are copied, with the id of its value. */
  addKey(source: Uint8Array, start: number, end: number, value: number): void {
    const index = this.count;
    if (end - start > MAX_KEY_BYTES)
      fail("LIMIT", `the key ${this.show(source, start, end, index)} has more than ${MAX_KEY_BYTES} bytes`);
    let at = this.starts[index];
    if (at + end - start > this.bytes.length) this.bytes = grow(this.bytes, at + end - start);
    if (index + 1 === this.starts.length) this.starts = grow(this.starts, index + 2);
    const { bytes } = this;
    for (let i = start; i < end; i++) bytes[at++] = source[i];
    this.starts[++this.count] = at;
    if (value !== Id.Null) this.store(index, value);
  }

  /** Adds a top-level key that came as text at a place. Without a value, `setValue` has to follow. */
  addParsedKey(source: Uint8Array, start: number, end: number, line: number, column: number, value?: number): void {
    const { keyCodec, valueCodec } = this.options;
    const index = this.count;
    if (valueCodec) fail("BAD_INPUT", "valueCodec is for your own types, so it does not go with text input");
    this.places.note(index, line, column);
    let key: unknown;
    if (keyCodec) {
      let bytes: Uint8Array;
      try {
        const text = readText(source, start, end);
        key = keyCodec.parse?.(text) ?? text;
        bytes = keyCodec.encode(key);
      } catch (error) {
        if (error instanceof TrpError) error.message += this.places.of(index);
        throw error;
      }
      this.addKey(bytes, 0, bytes.length, Id.Null);
    } else this.addKey(source, start, end, Id.Null);
    if (value !== undefined) this.setValue(index, value, key);
  }

  /** Gives the key that was added `index`th its value, and the weight that the options make of that. */
  setValue(index: number, value: number, key?: unknown): void {
    if (value !== Id.Null) this.store(index, value);
    const { weight, keyCodec } = this.options;
    if (!weight || value === REMOVED) return;
    const bytes = this.bytes.subarray(this.starts[index], this.starts[index + 1]);
    key ??= keyCodec ? keyCodec.decode(bytes) : readText(bytes, 0, bytes.length);
    this.setWeight(index, weight(toValue(this.pool, value), key));
  }

  /** Once one key has a weight, those without take that of an equal key, or else 0. */
  setWeight(index: number, weight: number): void {
    if (!Number.isFinite(weight)) fail("BAD_INPUT", `the weight of ${this.showAdded(index)} is not a finite number`);
    this.weights ??= new Float64Array();
    const { length } = this.weights;
    if (index >= length) this.weights = grow(this.weights, index + 1).fill(Number.NaN, length);
    this.weights[index] = weight;
  }

  private store(index: number, value: number): void {
    if (index >= this.values.length) this.values = grow(this.values, index + 1);
    this.values[index] = value;
  }

  /** Adds a nested object from the ids of its names and members, which alternate in `ids` from `start` up to `end`. */
  addObject(ids: Int32Array, start: number, end: number, place: () => string): number {
    const { pool } = this;
    const count = (end - start) / 2;
    if (this.members.length <= count) this.members = new Int32Array(2 * count + 1);
    const { members } = this;
    for (let i = 0; i < count; i++) members[i] = ids[start + 2 * i];
    const shape = pool.addItems(Kind.Array, members, 0, count);
    if (!this.distinctShapes.has(shape)) {
      const tidy = this.tidyMembers(ids.subarray(start, end), place);
      if (tidy) return this.addObject(tidy, 0, tidy.length, place);
      if (this.distinctShapes.size < 1 << 20) this.distinctShapes.add(shape);
    }
    members[0] = shape;
    for (let i = 0; i < count; i++) members[i + 1] = ids[start + 2 * i + 1];
    return pool.addItems(Kind.Object, members, 0, count + 1);
  }

  /** The pairs without repeated names, and sorted if that is asked for. Undefined if they are so already. */
  private tidyMembers(pairs: Int32Array, place: () => string): Int32Array | undefined {
    const { pool } = this;
    if (this.positions.length < pool.count) this.positions = grow(this.positions, pool.count);
    const { positions } = this;
    const tidy = new Int32Array(pairs.length);
    let length = 0;
    try {
      for (let i = 0; i < pairs.length; i += 2) {
        const name = pairs[i];
        if (pool.lengths[name] > MAX_KEY_BYTES)
          fail(
            "LIMIT",
            `a name in the object ${place()} has ${pool.lengths[name]} bytes; the most is ${MAX_KEY_BYTES}`,
          );
        const show = (): string => `${quote(pool.bytesOf(name))} in the object ${place()}`;
        if (positions[name] && !this.replaces(tidy[positions[name]], pairs[i + 1], show)) continue;
        if (!positions[name]) {
          tidy[length] = name;
          positions[name] = length + 1;
          length += 2;
        }
        tidy[positions[name]] = pairs[i + 1];
      }
    } finally {
      for (let i = 0; i < length; i += 2) positions[tidy[i]] = 0;
    }
    const order =
      this.choices.keepOrder === "none" &&
      sortNames(
        pool,
        tidy.subarray(0, length).filter((_, i) => i % 2 === 0),
      );
    const result = tidy.subarray(0, length).map((id, i) => (order ? tidy[2 * order[i >> 1] + (i & 1)] : id));
    return length === pairs.length && result.every((id, i) => id === pairs[i]) ? undefined : result;
  }

  /** Whether a later value of the same key takes the place of an earlier one. */
  private replaces(earlier: number, later: number, show: () => string): boolean {
    const { onDuplicate } = this.choices;
    if (onDuplicate === "error") fail("DUPLICATE_KEY", `the key ${show()} occurs more than once`);
    if (onDuplicate === "first") return false;
    if (earlier !== later && this.overwritten++ === 0) this.firstOverwritten = show();
    return true;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const { options } = this;
    const onProgress = options.onProgress ?? ((): void => {});
    onProgress({ phase: "sort", fraction: 0 });
    const root = this.root ?? this.dictionary();
    if (typeof root === "number" && (options.keyCodec || options.weight))
      fail("NOT_A_DICTIONARY", "a key codec or weights need a dictionary, but the root is an array or a scalar");
    if (this.overwritten > 0) {
      const more = this.overwritten > 1 ? `, and so for ${this.overwritten - 1} more` : "";
      options.onWarning?.(
        `the key ${this.firstOverwritten} is repeated with another value: the last one is kept${more}`,
      );
      this.overwritten = 0;
    }
    const content = { pool: this.pool, root, keyCodec: options.keyCodec?.name ?? "text" };
    if (this.choices.format === "triepack") return writeTriePack(content, this.isDocument);
    return writeNative(content, { optimize: this.choices.optimize, onProgress });
  }

  /** Sorts the keys, and settles those that are repeated. */
  private dictionary(): RootDictionary {
    const { bytes, starts: added, count: total } = this;
    const sorted = sortKeys(bytes, added, total);
    const starts = new Int32Array(total);
    const lengths = new Uint16Array(total);
    const values = new Int32Array(total);
    const weights = this.weights || this.options.weight ? new Float64Array(total) : undefined;
    // For each key as it was added: its rank plus 1, where it first came.
    const ranks = this.choices.keepOrder === "all" ? new Int32Array(total) : undefined;
    const collects = this.choices.onDuplicate === "collect";
    const valueAt = (index: number): number => (index < this.values.length ? this.values[index] : Id.Null);
    const weightAt = (index: number): number => this.weights?.[index] ?? Number.NaN;
    let unweighted = 0;
    let count = 0;
    let later = 0;
    const showLater = (): string => this.showAdded(later);
    for (let i = 0, next = 1; i < total; i = next++) {
      const first = sorted[i];
      const length = added[first + 1] - added[first];
      while (
        next < total &&
        added[sorted[next] + 1] - added[sorted[next]] === length &&
        !compareKeys(bytes, added, first, sorted[next], 0)
      )
        next++;
      // Removals are added last.
      if (valueAt(sorted[next - 1]) === REMOVED) continue;
      let kept = first;
      for (let j = i + 1; j < next; j++) {
        later = sorted[j];
        if (collects ? weightAt(later) > weightAt(kept) : this.replaces(valueAt(kept), valueAt(later), showLater))
          kept = later;
      }
      starts[count] = added[first];
      lengths[count] = length;
      const value = collects
        ? this.pool.addItems(Kind.Array, sorted.subarray(i, next).map(valueAt), 0, next - i)
        : valueAt(kept);
      if (value !== Id.Null) values[count] = value;
      if (weights) {
        let weight = weightAt(kept);
        for (let j = next - 1; j >= i && Number.isNaN(weight); j--) weight = weightAt(sorted[j]);
        if (Number.isNaN(weight)) unweighted++;
        else weights[count] = weight;
      }
      count++;
      if (ranks) ranks[first] = count;
    }
    this.keyCount = count;
    if (unweighted > 0) this.options.onWarning?.(`no weight came with ${unweighted} of the keys, so they weigh 0`);
    const order = ranks?.filter(Boolean).map((rank) => rank - 1);
    return {
      keys: gathered({ count, bytes, starts, lengths }),
      values: values.some(Boolean) ? values.subarray(0, count) : undefined,
      order: order?.some((rank, index) => rank !== index) ? order : undefined,
      weights: weights?.subarray(0, count),
    };
  }

  private showAdded(index: number): string {
    return this.show(this.bytes, this.starts[index], this.starts[index + 1], index);
  }

  private show(source: Uint8Array, start: number, end: number, index: number): string {
    const { keyCodec } = this.options;
    const bytes = source.subarray(start, end);
    const key = keyCodec ? keyCodec.print(bytes.subarray(0, 80)) : quote(bytes);
    return key + this.places.of(index);
  }
}

function quote(bytes: Uint8Array): string {
  return JSON.stringify(readText(bytes, 0, Math.min(bytes.length, 80)) + (bytes.length > 80 ? "…" : ""));
}
