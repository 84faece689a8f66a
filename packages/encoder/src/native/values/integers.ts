import { Block, bitWidth, rowBytes } from "@trpkit/format";
import { BackwardWriter, varintBytes, zigzag } from "../backward-writer.ts";

const LEAST_SHIFT = 3;
/** The block size is chosen on about this many integers. */
const SAMPLE = 1 << 13;

/** The best form of the block that `measure` was last given. */
const best = { head: 0, base: 0, step: 0, bytes: 0 };

function consider(head: number, base: number, step: number, fieldBytes: number): void {
  const bytes = 1 + varintBytes(zigzag(base)) + (head & Block.Steps ? varintBytes(zigzag(step)) : 0) + fieldBytes;
  if (bytes >= best.bytes) return;
  best.head = head;
  best.base = base;
  best.step = step;
  best.bytes = bytes;
}

function measure(values: Float64Array, from: number, to: number): number {
  const first = values[from];
  let [least, most, leastStep, mostStep] = [first, first, Infinity, -Infinity];
  let plain = varintBytes(zigzag(first));
  let stepped = 1;
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    const step = value - values[i - 1];
    if (value < least) least = value;
    if (value > most) most = value;
    if (step < leastStep) leastStep = step;
    if (step > mostStep) mostStep = step;
    plain += varintBytes(zigzag(value));
    stepped += varintBytes(zigzag(step));
  }
  best.bytes = Infinity;
  const width = bitWidth(most - least);
  if (most - least < 2 ** 31) consider(width, least, 0, rowBytes(to - from, width));
  const stepWidth = bitWidth(mostStep - leastStep);
  if (to - from > 1 && mostStep - leastStep < 2 ** 31)
    consider(Block.Steps | stepWidth, first - leastStep, leastStep, rowBytes(to - from, stepWidth));
  consider(Block.Varints, 0, 0, plain);
  consider(Block.Steps | Block.Varints, first, 0, stepped);
  return best.bytes;
}

/** The bytes of integers in blocks of 2^`shift`, judged by every `stride`th stretch of the largest block's length. */
function estimate(values: Float64Array, shift: number, stride: number): number {
  const stretch = 1 << Block.MostShift;
  const offset = Math.min(3, bitWidth(values.length) / 8);
  let bytes = 0;
  let seen = 0;
  for (let start = 0; start < values.length; start += stride * stretch) {
    const end = Math.min(values.length, start + stretch);
    for (let from = start; from < end; from += 1 << shift)
      bytes += offset + measure(values, from, Math.min(end, from + (1 << shift)));
    seen += end - start;
  }
  return (bytes * values.length) / seen;
}

/** Integers within ±10^15, with the block size that suits them. */
export class PackedIntegers {
  /** About how many bytes `write` gives. */
  readonly bytes: number = Infinity;
  private readonly shift: number = LEAST_SHIFT;
  private readonly values: Float64Array;

  constructor(values: Float64Array) {
    this.values = values;
    for (let shift = LEAST_SHIFT; shift <= Block.MostShift && 1 << (shift - 1) < 4 + values.length; shift++) {
      const bytes = 2 + estimate(values, shift, Math.ceil(values.length / SAMPLE));
      // Reading an integer may take a pass over its block, so a larger one has to gain something.
      if (bytes < 0.985 * this.bytes) [this.bytes, this.shift] = [bytes, shift];
    }
  }

  write(): Uint8Array {
    const { values, shift } = this;
    const out = new BackwardWriter();
    const addresses = new Int32Array(((values.length - 1) >> shift) + 1);
    const fields = new Float64Array(1 << shift);
    for (let block = addresses.length - 1; block >= 0; block--) {
      const from = block << shift;
      const count = Math.min(fields.length, values.length - from);
      measure(values, from, from + count);
      const { head, base, step } = best;
      for (let i = 0; i < count; i++)
        fields[i] = values[from + i] - step - (i && head & Block.Steps ? values[from + i - 1] : base);
      if (head & Block.Varints) for (let i = count - 1; i >= 0; i--) out.varint(zigzag(fields[i]));
      else out.row(fields, count, head & Block.WidthMask);
      if (head & Block.Steps) out.varint(zigzag(step));
      out.varint(zigzag(base));
      out.byte(head);
      addresses[block] = out.length;
    }
    const { length } = out;
    out.row(
      addresses.subarray(1).map((address) => length - address),
      addresses.length - 1,
      bitWidth(length),
    );
    out.varint(length);
    out.byte(shift);
    return out.finish();
  }
}
