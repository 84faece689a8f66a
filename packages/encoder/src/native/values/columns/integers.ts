// Packs the integers of a column in blocks of 8 to 128. Each block takes the smallest of four forms:
//
//   1003 1001 1002       a row of bits above the least (frame of reference)      base 1001, fields 2 0 1
//   10 20 31 41          a row of bits above the least step (delta coding)       step 10, fields 0 0 1 0
//   5 90000 7            varints, where a few are much larger than the rest
//   5 90000 90001        varints of the steps
//
// A small block follows the data more closely, and a large one has fewer heads and offsets. All sizes are tried on a sample.
import { Block, bitWidth, rowBytes } from "@trpkit/format";
import { BackwardWriter, varintBytes, zigzag } from "../../backward-writer.ts";
import { SparseEnds } from "./sparse-ends.ts";

const LEAST_SHIFT = 3;
const LARGEST_BLOCK = 1 << Block.MostShift;
/** The block size is chosen on about this many integers. */
const SAMPLE = 1 << 12;
/** Reading an integer may take a pass over its block, so a larger one has to have less than this part of the bytes. */
const LARGER_BLOCK = 0.985;
/** A row's fields have at most 31 bits. */
const ROW_RANGE = 2 ** 31;
/** A varint of one byte covers -64 to 63. With this base, it covers 0 to 127. */
const UNSIGNED_BASE = 64;

/** The integers of one block, or of the blocks that would fit in the largest. */
const stretch = new Float64Array(LARGEST_BLOCK);

/** What decides the bytes of a block. Those of two neighbours give that of both, so each integer is looked at once. */
class BlockSummary {
  count = 0;
  first = 0;
  last = 0;
  least = 0;
  most = 0;
  leastStep = 0;
  mostStep = 0;
  /** The bytes of the integers as varints: as they are, above `UNSIGNED_BASE`, and as steps. */
  signed = 0;
  unsigned = 0;
  stepped = 0;
  /** After `choose`: the head of the smallest form. */
  head = 0;
  base = 0;
  step = 0;
  private bytes = 0;

  read(from: number, to: number): void {
    let last = stretch[from];
    let least = last;
    let most = last;
    let leastStep = Infinity;
    let mostStep = -Infinity;
    let signed = signedBytes(last);
    let unsigned = signedBytes(last - UNSIGNED_BASE);
    let stepped = 0;
    for (let i = from + 1; i < to; i++) {
      const value = stretch[i];
      const step = value - last;
      if (value < least) least = value;
      if (value > most) most = value;
      if (step < leastStep) leastStep = step;
      if (step > mostStep) mostStep = step;
      signed += signedBytes(value);
      unsigned += signedBytes(value - UNSIGNED_BASE);
      stepped += signedBytes(step);
      last = value;
    }
    this.count = to - from;
    this.first = stretch[from];
    this.last = last;
    this.least = least;
    this.most = most;
    this.leastStep = leastStep;
    this.mostStep = mostStep;
    this.signed = signed;
    this.unsigned = unsigned;
    this.stepped = stepped;
  }

  /** Takes in the block that follows. */
  append(next: BlockSummary): void {
    const step = next.first - this.last;
    this.count += next.count;
    this.last = next.last;
    this.least = Math.min(this.least, next.least);
    this.most = Math.max(this.most, next.most);
    this.leastStep = Math.min(this.leastStep, step, next.leastStep);
    this.mostStep = Math.max(this.mostStep, step, next.mostStep);
    this.signed += next.signed;
    this.unsigned += next.unsigned;
    this.stepped += signedBytes(step) + next.stepped;
  }

  /** Finds the smallest form, and returns its bytes. Of equal ones the first wins, which is quicker to read. */
  choose(): number {
    const { count, first, least, most, leastStep, mostStep } = this;
    this.bytes = Infinity;
    const width = bitWidth(most - least);
    if (most - least < ROW_RANGE) this.consider(width, least, 0, rowBytes(count, width));
    if (count > 1 && mostStep - leastStep < ROW_RANGE) {
      const stepWidth = bitWidth(mostStep - leastStep);
      this.consider(Block.Steps | stepWidth, first - leastStep, leastStep, rowBytes(count, stepWidth));
    }
    this.consider(Block.Varints, 0, 0, this.signed);
    this.consider(Block.Varints, UNSIGNED_BASE, 0, this.unsigned);
    this.consider(Block.Steps | Block.Varints, first, 0, 1 + this.stepped);
    return this.bytes;
  }

  private consider(head: number, base: number, step: number, fieldBytes: number): void {
    const bytes = 1 + signedBytes(base) + (head & Block.Steps ? signedBytes(step) : 0) + fieldBytes;
    if (bytes >= this.bytes) return;
    this.head = head;
    this.base = base;
    this.step = step;
    this.bytes = bytes;
  }
}

const summaries = Array.from({ length: LARGEST_BLOCK >> LEAST_SHIFT }, () => new BlockSummary());

function signedBytes(value: number): number {
  return value < 64 && value >= -64 ? 1 : varintBytes(zigzag(value));
}

/** Integers within ±10^15, with the block size that suits them. */
export class PackedIntegers {
  /** About how many bytes `write` gives. */
  readonly bytes: number = Infinity;
  private readonly shift: number = LEAST_SHIFT;
  private readonly values: Int32Array | Float64Array | SparseEnds;
  private readonly table: Float64Array | undefined;

  /** The integers are `values`, or with a `table`, what it has at those positions. */
  constructor(values: Int32Array | Float64Array | SparseEnds, table?: Float64Array) {
    this.values = values;
    this.table = table;
    const estimates = this.estimate();
    for (let shift = LEAST_SHIFT; shift <= Block.MostShift; shift++) {
      if (estimates[shift] >= LARGER_BLOCK * this.bytes) continue;
      this.bytes = estimates[shift];
      this.shift = shift;
    }
  }

  /** By shift, about the bytes of all integers. */
  private estimate(): number[] {
    const { length } = this.values;
    const bytes: number[] = Array(Block.MostShift + 1).fill(0);
    let seen = 0;
    for (let from = 0; from < length; from += LARGEST_BLOCK * Math.ceil(length / SAMPLE)) {
      const count = this.load(from, LARGEST_BLOCK);
      const blocks = ((count - 1) >> LEAST_SHIFT) + 1;
      for (let i = 0; i < blocks; i++) summaries[i].read(i << LEAST_SHIFT, Math.min(count, (i + 1) << LEAST_SHIFT));
      for (let shift = LEAST_SHIFT, stride = 1; shift <= Block.MostShift; shift++, stride *= 2) {
        for (let i = 0; i < blocks; i += stride) {
          if (stride > 1 && i + stride / 2 < blocks) summaries[i].append(summaries[i + stride / 2]);
          bytes[shift] += summaries[i].choose();
        }
      }
      seen += count;
    }
    return bytes.map((sampled, shift) => {
      const blockBytes = Math.ceil((sampled * length) / seen);
      return 1 + varintBytes(blockBytes) + rowBytes((length - 1) >> shift, bitWidth(blockBytes)) + blockBytes;
    });
  }

  /** Puts up to `most` integers into `stretch`, and returns how many. */
  private load(from: number, most: number): number {
    const { values, table } = this;
    const count = Math.min(most, values.length - from);
    if (values instanceof SparseEnds) values.copy(from, count, stretch);
    else if (table) for (let i = 0; i < count; i++) stretch[i] = table[values[from + i]];
    else for (let i = 0; i < count; i++) stretch[i] = values[from + i];
    return count;
  }

  write(): Uint8Array {
    const { shift } = this;
    const out = new BackwardWriter(2 * this.bytes);
    const addresses = new Int32Array(((this.values.length - 1) >> shift) + 1);
    for (let block = addresses.length - 1; block >= 0; block--) {
      writeBlock(out, this.load(block << shift, 1 << shift));
      addresses[block] = out.length;
    }
    const { length } = out;
    const offsets = addresses.subarray(1).map((address) => length - address);
    out.row(offsets, offsets.length, bitWidth(length));
    out.varint(length);
    out.byte(shift);
    return out.finish();
  }
}

/** Writes the first `count` integers of `stretch`, which become their fields. */
function writeBlock(out: BackwardWriter, count: number): void {
  const [summary] = summaries;
  summary.read(0, count);
  summary.choose();
  const { head, base, step } = summary;
  for (let i = count - 1; i >= 0; i--) stretch[i] -= step + (i && head & Block.Steps ? stretch[i - 1] : base);
  if (head & Block.Varints) for (let i = count - 1; i >= 0; i--) out.varint(zigzag(stretch[i]));
  else out.row(stretch, count, head & Block.WidthMask);
  if (head & Block.Steps) out.varint(zigzag(step));
  out.varint(zigzag(base));
  out.byte(head);
}
