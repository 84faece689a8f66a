// The packed integers of a column.
//
// They lie in blocks of up to 128. A block has a base, and a field of a few bits for each integer: 1000, 1003, 1001 is the
// base 1000 with the fields 0, 3, 1. In a block "with steps" each field is added to the integer before, which suits
// rising numbers. A reader that goes in order gets a whole block decoded at once, and one that jumps only what it needs.
import { Block, bitWidth, corrupt, LARGEST_DIGITS, rowBytes } from "@trpkit/format";
import { fieldAt, type Scanner, unzigzag } from "../scanner.ts";

/** Where some integers lie, and those that were decoded last. */
export interface Integers {
  readonly count: number;
  /** A block has 2^`shift` integers. */
  readonly shift: number;
  /** Where the row of the blocks' offsets is, and the bits of each. */
  readonly offsets: number;
  readonly width: number;
  readonly blocks: number;
  /** The integers from index `from` up to `to`. */
  readonly decoded: number[];
  from: number;
  to: number;
}

/** Takes the `count` integers at a scanner's position, and moves it past them. */
export function openIntegers(scanner: Scanner, count: number): Integers {
  const shift = scanner.byte();
  const length = scanner.varint();
  const offsets = scanner.at;
  const width = bitWidth(length);
  const blocks = offsets + rowBytes((count - 1) >> shift, width);
  scanner.at = blocks + length;
  if (shift > Block.MostShift || count > length * Block.MostPerByte || scanner.at > scanner.source.size)
    corrupt("column", offsets);
  return { count, shift, offsets, width, blocks, decoded: [], from: 0, to: 0 };
}

/** Integer `index`. It may move the scanner. */
export function integerAt(scanner: Scanner, integers: Integers, index: number): number {
  if (index < integers.from || index >= integers.to) decodeBlock(scanner, integers, index);
  return integers.decoded[index - integers.from];
}

/** Where the block starts that holds integer `index`. */
export function blockAt(scanner: Scanner, { shift, offsets, width, blocks }: Integers, index: number): number {
  return blocks + (index >> shift && fieldAt(scanner.source, offsets, (index >> shift) - 1, width));
}

function decodeBlock(scanner: Scanner, integers: Integers, index: number): void {
  const { shift, decoded } = integers;
  const first = (index >> shift) << shift;
  // After a jump it takes one more, since the ends of lists are read in pairs.
  const to = Math.min(integers.count, first + (1 << shift), index === integers.to ? Infinity : index + 2);
  // `decoded` is overwritten in place. If a page is missing half way, none of it may count as decoded.
  integers.to = 0;
  scanner.at = blockAt(scanner, integers, index);
  const head = scanner.byte();
  const bits = head & Block.WidthMask;
  const hasSteps = head & Block.Steps;
  let base = unzigzag(scanner.varint());
  const step = hasSteps && unzigzag(scanner.varint());
  const fields = scanner.at;
  // Only plain fields of one width can be read without those before them.
  const from = head < Block.Varints ? index : first;
  for (let i = from; i < to; i++) {
    const field =
      bits === Block.Varints ? unzigzag(scanner.varint()) : fieldAt(scanner.source, fields, i - first, bits);
    const integer = base + step + field;
    if (hasSteps) base = integer;
    if (Math.abs(integer) > LARGEST_DIGITS || head >= 2 * Block.Steps) corrupt("column", fields);
    decoded[i - from] = integer;
  }
  integers.from = from;
  integers.to = to;
}
