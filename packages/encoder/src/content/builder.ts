import { compareBytes, fail, MAX_DEPTH, MAX_KEY_BYTES, readText, writeText } from "@trpkit/format";
import { writeNative } from "../native/write.ts";
import { choicesOf, type EncodeOptions } from "../options.ts";
import type { RootDictionary } from "./content.ts";
import { grow } from "./grow.ts";
import { Id, Kind, ValuePool } from "./pool.ts";
import { compareKeys, sortKeys } from "./sort-keys.ts";
import { toValue } from "./to-value.ts";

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
  /** Says where the key that was added `index`th came from, for a message. */
  placeOf: ((index: number) => string) | undefined;

  private readonly choices: ReturnType<typeof choicesOf>;
  private count = 0;
  private bytes = new Uint8Array(1024);
  private starts = new Int32Array(256);
  private values = new Int32Array(256);
  private weights = new Float64Array(0);
  private scratch = new Uint8Array(256);
  private members = new Int32Array(64);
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
    if (this.scratch.length < 3 * text.length) this.scratch = new Uint8Array(3 * text.length);
    return this.scratch.subarray(0, writeText(text, this.scratch, 0));
  }

  /** Adds a top-level key, whose bytes are copied, with the id of its value. */
  addKey(source: Uint8Array, start: number, end: number, value: number, weight?: number): void {
    const index = this.count;
    if (end - start > MAX_KEY_BYTES)
      fail(
        "LIMIT",
        `the key ${this.show(source, start, end, index)} has ${end - start} bytes; the most is ${MAX_KEY_BYTES}`,
      );
    if (this.options.weight) {
      if (!Number.isFinite(weight))
        fail("BAD_INPUT", `the weight of ${this.show(source, start, end, index)} is not a finite number`);
      if (index >= this.weights.length) this.weights = grow(this.weights, index + 1);
      this.weights[index] = weight as number;
    }
    let at = this.starts[index];
    if (at + end - start > this.bytes.length) this.bytes = grow(this.bytes, at + end - start);
    if (index + 1 === this.starts.length) this.starts = grow(this.starts, index + 2);
    const { bytes } = this;
    for (let i = start; i < end; i++) bytes[at++] = source[i];
    this.starts[++this.count] = at;
    if (value === Id.Null) return;
    if (index >= this.values.length) this.values = grow(this.values, index + 1);
    this.values[index] = value;
  }

  /** Adds a top-level key that came as text, with a value that is in the pool already. */
  addParsedKey(source: Uint8Array, start: number, end: number, value: number): void {
    const { keyCodec, weight, valueCodec } = this.options;
    if (valueCodec) fail("BAD_INPUT", "valueCodec is for your own types, so it does not go with text input");
    if (!keyCodec && !weight) {
      this.addKey(source, start, end, value);
      return;
    }
    const text = readText(source, start, end);
    const key = keyCodec?.parse?.(text) ?? text;
    const bytes = keyCodec?.encode(key) ?? source.subarray(start, end);
    this.addKey(bytes, 0, bytes.length, value, weight?.(toValue(this.pool, value), key));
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
    const members = new Map<number, number>();
    for (let i = 0; i < pairs.length; i += 2) {
      const name = pairs[i];
      if (pool.lengths[name] > MAX_KEY_BYTES)
        fail("LIMIT", `a name in the object ${place()} has ${pool.lengths[name]} bytes; the most is ${MAX_KEY_BYTES}`);
      const earlier = members.get(name);
      const show = (): string => `${quote(pool.bytesOf(name))} in the object ${place()}`;
      if (earlier === undefined || this.replaces(earlier, pairs[i + 1], show)) members.set(name, pairs[i + 1]);
    }
    const tidy = [...members];
    if (this.choices.keepOrder === "none") tidy.sort((a, b) => compareBytes(pool.bytesOf(a[0]), pool.bytesOf(b[0])));
    const same = 2 * tidy.length === pairs.length && tidy.every(([name], i) => name === pairs[2 * i]);
    return same ? undefined : Int32Array.from(tidy.flat());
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
    return writeNative(content, { optimize: this.choices.optimize, onProgress });
  }

  /** Sorts the keys, and settles those that are repeated. */
  private dictionary(): RootDictionary {
    const { bytes, starts: added, count: total } = this;
    const sorted = sortKeys(bytes, added, total);
    const starts = new Int32Array(total);
    const lengths = new Uint16Array(total);
    const values = new Int32Array(total);
    const weights = this.options.weight && new Float64Array(total);
    // For each key as it was added: its rank plus 1, where it first came.
    const ranks = this.choices.keepOrder === "all" ? new Int32Array(total) : undefined;
    const collects = this.choices.onDuplicate === "collect";
    const valueAt = (index: number): number => (index < this.values.length ? this.values[index] : Id.Null);
    let count = 0;
    for (let i = 0, next = 1; i < total; i = next++, count++) {
      const first = sorted[i];
      const length = added[first + 1] - added[first];
      let kept = first;
      for (; next < total; next++) {
        const later = sorted[next];
        if (added[later + 1] - added[later] !== length || compareKeys(bytes, added, first, later, 0)) break;
        const replaces = collects
          ? this.weights[later] > this.weights[kept]
          : this.replaces(valueAt(kept), valueAt(later), this.showAdded.bind(this, later));
        if (replaces) kept = later;
      }
      starts[count] = added[first];
      lengths[count] = length;
      const value = collects
        ? this.pool.addItems(Kind.Array, sorted.subarray(i, next).map(valueAt), 0, next - i)
        : valueAt(kept);
      if (value !== Id.Null) values[count] = value;
      if (weights) weights[count] = this.weights[kept];
      if (ranks) ranks[first] = count + 1;
    }
    this.keyCount = count;
    const order = ranks?.filter(Boolean).map((rank) => rank - 1);
    return {
      keys: { count, bytes, starts, lengths },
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
    const key = keyCodec ? String(keyCodec.decode(bytes)).slice(0, 80) : quote(bytes);
    return this.placeOf ? `${key} ${this.placeOf(index)}` : key;
  }
}

function quote(bytes: Uint8Array): string {
  return JSON.stringify(readText(bytes, 0, Math.min(bytes.length, 80)) + (bytes.length > 80 ? "…" : ""));
}
