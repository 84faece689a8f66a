// The top-level keys in the order in which they came. An object for each of millions of keys would swamp the garbage
// collector, so their bytes lie side by side in one array, and everything else goes by a key's index:
//
//   bytes   t e a t e n t o      starts   0 3 6 8      values   7 7 9   (ids in the pool)
import { grow, MOST_ITEMS } from "./grow.ts";
import { KeyBytes, WORD_BYTES } from "./key-bytes.ts";
import { Id } from "./pool.ts";

/** In place of a value: the entry only says what becomes of an equal key. Marks are added after all real keys. */
export enum Selection {
  Remove = -1,
  Keep = -2,
}

/** Keys with their values and weights, unsorted and perhaps repeated. */
export class AddedKeys {
  count = 0;
  bytes = new Uint8Array(1024);
  /** The same bytes, for writing several at once. */
  view = new DataView(this.bytes.buffer);
  /** Key `i` lies from `starts[i]` up to `starts[i + 1]`. */
  starts = new Int32Array(256);
  /** It ends early if the last values are null, so a word list has none. */
  values = new Int32Array();
  /** NaN stands for no weight. It may end early too. */
  weights = new Float64Array();
  /** Where the last key came from. */
  private source: Uint8Array | undefined = undefined;
  private sourceWords: KeyBytes | undefined = undefined;

  /** Makes room for so many more keys and bytes. */
  reserve(keys: number, bytes: number): void {
    const end = this.starts[this.count] + bytes;
    if (end > this.bytes.length) {
      this.bytes = grow(this.bytes, end);
      this.view = new DataView(this.bytes.buffer);
    }
    if (this.count + keys >= this.starts.length) this.starts = grow(this.starts, this.count + keys + 1);
  }

  /** The same for an estimate, which may be too high. It saves the copies of growing, and unused room is free. */
  expect(keys: number, bytes: number): void {
    if (this.starts[this.count] + bytes < MOST_ITEMS) this.reserve(Math.ceil(keys), Math.ceil(bytes));
  }

  /** Adds a key with a null value. Its bytes are copied. */
  add(source: Uint8Array, start: number, end: number): void {
    this.reserve(1, end - start + WORD_BYTES);
    const { bytes, starts } = this;
    const at = starts[this.count];
    // The keys of a table come from one chunk after another, so a view that reads four bytes at once soon pays.
    if (source === this.source) {
      this.sourceWords ??= new KeyBytes(source);
      this.sourceWords.copy(start, end - start, this.view, at);
    } else {
      this.source = source;
      this.sourceWords = undefined;
      for (let i = start; i < end; i++) bytes[at + i - start] = source[i];
    }
    starts[++this.count] = at + end - start;
  }

  bytesOf(index: number): Uint8Array {
    return this.bytes.subarray(this.starts[index], this.starts[index + 1]);
  }

  valueAt(index: number): number {
    return index < this.values.length ? this.values[index] : Id.Null;
  }

  setValue(index: number, value: number): void {
    if (index >= this.values.length) {
      if (value === Id.Null) return;
      this.values = grow(this.values, this.starts.length);
    }
    this.values[index] = value;
  }

  weightAt(index: number): number {
    return index < this.weights.length ? this.weights[index] : Number.NaN;
  }

  setWeight(index: number, weight: number): void {
    const { length } = this.weights;
    if (index >= length) this.weights = grow(this.weights, Math.max(index + 1, this.count)).fill(Number.NaN, length);
    this.weights[index] = weight;
  }
}
