import { Block, bitWidth, corrupt, rowBytes } from "@trpkit/format";
import { Scanner } from "../scanner.ts";

/** The integers of a column. Reading them in order costs one step each. */
export class Integers extends Scanner {
  private readonly count: number;
  private readonly shift: number;
  private readonly offsets: number;
  private readonly width: number;
  private readonly blocks: number;
  /** The block that is open: its first byte, where its fields start, and what they are added to. */
  head = 0;
  private fields = 0;
  private base = 0;
  private step = 0;
  /** The integer that was read last, and its position. */
  private last = 0;
  private index = -1;

  /** Takes the `count` integers at a scanner's position, and moves it past them. */
  constructor(scanner: Scanner, count: number) {
    super(scanner.source, 0);
    this.count = count;
    this.shift = scanner.byte();
    const length = scanner.varint();
    this.offsets = scanner.at;
    this.width = bitWidth(length);
    this.blocks = scanner.at + rowBytes((count - 1) >> this.shift, this.width);
    scanner.at = this.blocks + length;
    if (this.shift > Block.MostShift || count > length * 64 || scanner.at > this.source.size)
      corrupt("column", this.offsets);
  }

  get(index: number): number {
    const { shift } = this;
    const start = (index >> shift) << shift;
    let next = this.index + 1;
    // A read may fail half way, and must then leave nothing to go on from.
    this.index = -1;
    if (next <= start || next > index + 1) {
      this.at = this.blocks + (start && this.field(this.offsets, (start >> shift) - 1, this.width));
      this.head = this.byte();
      this.base = unzigzag(this.varint());
      this.step = this.head & Block.Steps && unzigzag(this.varint());
      this.last = this.base;
      this.fields = this.at;
      next = start;
    }
    const { head, step } = this;
    const width = head & Block.WidthMask;
    if (head < Block.Varints) next = index;
    let { last } = this;
    for (; next <= index; next++) {
      const field = width === Block.Varints ? unzigzag(this.varint()) : this.field(this.fields, next - start, width);
      last = (head & Block.Steps ? last + step : this.base) + field;
    }
    if (index >= this.count || head > 127 || Math.abs(last) > 1e15) corrupt("column", this.fields);
    this.last = last;
    this.index = index;
    return last;
  }
}

export function unzigzag(value: number): number {
  return value % 2 ? -(value + 1) / 2 : value / 2;
}
