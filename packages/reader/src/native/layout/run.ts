// Finds a value in a run: the items of an array, the members of an object, or the values of a dictionary.
//
// A long run has an offset for every eighth value. Value 19 is reached from the offset of value 16 by passing over three.
// A run also keeps a bookmark where it was read last, since values are mostly read in order.
import { bitWidth, Context, Run } from "@trpkit/format";
import { fieldAt } from "../scanner.ts";
import { MOST_STARTS, STARTS_FROM } from "../tuning.ts";
import type { Shape } from "../values/cache.ts";
import type { ValueReader } from "../values/reader.ts";
import { contextOf, enterRun, offsetBytes, skipItems } from "./skip.ts";

/** Where the values of a run lie. */
export class ValueRun {
  /** Sets it apart from the forms of a column. */
  declare readonly form: undefined;
  readonly count: number;
  /** Set for the members of an object. */
  readonly shape: Shape | undefined;
  /** What the values are read in, and how many containers they lie inside. */
  readonly context: number;
  readonly depth: number;
  /** Where the first value starts, and the bytes of all if the run has offsets, else 0. */
  readonly first: number;
  readonly length: number;
  /** The bookmark: a value whose start is known, and that start. */
  private markedIndex = 0;
  private markedAt: number;
  /** How often it has been entered by an offset. */
  private jumps = 0;
  /** By value, where it starts, or 0 if that is not known yet. */
  private starts: Int32Array | undefined = undefined;

  /** Opens the run that starts at the reader's position, and moves the reader to its first value. */
  constructor(reader: ValueReader, count: number, context: number, depth: number, shape?: Shape) {
    this.length = enterRun(reader, count);
    this.count = count;
    this.shape = shape;
    this.context = shape ? Context.Field : context;
    this.depth = depth;
    this.first = this.markedAt = reader.at;
  }

  /** Moves a reader to value `index`, and returns the context that it is read in. */
  seek(reader: ValueReader, index: number): number {
    reader.at = index === this.markedIndex ? this.markedAt : this.starts?.[index] || this.search(reader, index);
    this.mark(index, reader.at);
    return contextOf(reader, this.context, this.shape?.fields, index);
  }

  /** Notes that value `index` starts at `at`. Whoever has read a value to its end knows that of the next. */
  mark(index: number, at: number): void {
    this.markedIndex = index;
    this.markedAt = at;
  }

  /** Where value `index` starts, found from the nearest value before it whose start is known. */
  private search(reader: ValueReader, index: number): number {
    const { first, length, count, markedIndex } = this;
    let from = length && index & -Run.Stride;
    if (markedIndex >= from && markedIndex < index) {
      from = markedIndex;
      reader.at = this.markedAt;
    } else {
      const offsets = first - offsetBytes(count, length);
      reader.at = first + (from && fieldAt(reader.source, offsets, from / Run.Stride - 1, bitWidth(length)));
      if (++this.jumps === STARTS_FROM) this.starts = new Int32Array(Math.min(count, MOST_STARTS));
    }
    skipItems(reader, from, index, this.context, this.shape?.fields, this.depth);
    if (this.starts) this.starts[index] = reader.at < reader.end ? reader.at : 0;
    return reader.at;
  }
}
