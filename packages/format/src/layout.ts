// The bit positions and thresholds of the native format. spec/format.md explains each.
// biome-ignore-all lint/suspicious/noDuplicateEnumValues: these enums group constants, which the build then inlines.

/** The first four bytes of a native file, read as a little-endian integer: 89 "TRP". */
export const MAGIC = 0x5052_5489;
/** The version of the native format that this release writes. */
export const FORMAT_VERSION = 1;
/** The magic, the version, the feature flags and the file's length. */
export const FRAME_BYTES = 10;
/** How much of the body one page checksum covers. */
export const PAGE_BYTES = 4096;

/** A header lists no more sections than this. */
export const MOST_SECTIONS = 64;

/** The most bytes in an entry of each book. */
export enum Widest {
  KeyEntry = 6,
  ValueEntry = 4,
}

/** The fields of an entry in the key book. The start of its text follows the link. */
export enum KeyEntry {
  LengthMask = 15,
  Raw = 16,
  EndingShift = 5,
  StartBits = 24,
}

/** The fields of an arc's ending. An ending of 0 says that the arc goes on. */
export enum Ending {
  Last = 1,
  Final = 2,
  FinalShift = 1,
  LinkShift = 2,
}

/** Where an arc leads. Links from `Hot` up each name one shared node. */
export enum Link {
  Leaf = 1,
  Inline,
  Home,
  Pointer,
  Hot,
}

/** What a code is read in. Contexts below 256 follow that byte of text. */
export enum Context {
  /** Keys: plus the first byte of the arc before. */
  AfterSibling = 256,
  /** Keys: the first arc of a root or a shared node. */
  Start = 512,
  /** Values: plus the field. Field 0 is that of the root, of shared values, and of members without one. */
  Field = 256,
  Name = 257,
  Count = 513,
}

/** First bytes that choose a form. */
export enum Mark {
  Table = 255,
  /** A node head below this is one byte. */
  Head2 = 192,
  HeadVarints = 255,
  /** An address below this is two bytes. */
  Address3 = 192,
  Address4 = 252,
  Address5 = 255,
}

/** The two short forms of a node's head. Each holds the key count less 1 above the size less 1. */
export enum Head {
  CountShift = 4,
  SizeMask = 15,
  WideCountShift = 7,
  WideSizeMask = 127,
}

/** The start of a table node: a word of four fields, and then a mask and a `lastArc` for each group of 32 bytes. */
export enum Table {
  GroupsShift = 8,
  OffsetBitsShift = 16,
  RankBitsShift = 24,
  HeadBytes = 4,
  GroupBytes = 5,
  LastArcAt = 4,
  /** Takes a byte to its group. */
  GroupShift = 5,
}

/** The type of a value: the low four bits of an entry in the value book. The rest is its argument. */
export enum Tag {
  Text,
  TextEnd,
  Raw,
  Constant,
  Integer,
  Decimal,
  Double,
  Numeral,
  Blob,
  Shared,
  Repeat,
  Sized,
  Array,
  Object,
  Dictionary,
  Column,
}

/** The fields of the arguments of value entries. */
export enum Argument {
  TagMask = 15,
  Shift = 4,
  TextLengthMask = 63,
  TextStartShift = 6,
  WidthMask = 7,
  ScaleShift = 3,
  ScaleMask = 15,
  StyleShift = 7,
  EmptyKey = 1,
  HasValues = 2,
  HasOrder = 4,
  HasColumn = 8,
  FormMask = 7,
  DetailShift = 3,
}

/** What a decimal stands for. */
export enum Style {
  Number,
  Numeral,
  Text,
  /** As a number, but a whole one is a numeral that ends in `.0`. */
  Float,
  /** A string with no zeros at the end of its fraction. */
  ShortText,
}

/** How a column makes its items from its integers and its part. */
export enum ColumnForm {
  Numbers,
  Picks,
  Lists,
  Sparse,
  Records,
}

/** The first byte of a block of integers, and how many bits the number of integers in a block may have. */
export enum Block {
  WidthMask = 63,
  /** In place of a width. */
  Varints = 32,
  Steps = 64,
  MostShift = 7,
  /** The largest block takes two bytes at least, so no count of items is sound that is beyond this many for each byte. */
  MostPerByte = 64,
}

/** The digits of a decimal and the integers of a column lie within plus and minus this, so that doubles hold them. */
export const LARGEST_DIGITS = 1e15;
/** The most bytes in the spelling of a decimal: a sign, 16 digits and a point. */
export const SPELLING_BYTES = 18;

/** A value of this unpacked size or more declares it, and is no item of a column. */
export const DECLARED_FROM = 0x1_0000;

/** A run of more than `Plain` items has an offset for every `Stride`th. */
export enum Run {
  Plain = 16,
  Stride = 8,
}

/** What each value or name adds to the unpacked size, besides its bytes. */
export enum Unpacked {
  Scalar = 2,
  Container = 8,
}

/** The most nodes with a link of their own, so that a link has at most ten bits. */
export const MOST_HOT = 1019;

/** How many weights one maximum covers. */
export const WEIGHT_BLOCK = 16;

/** The bits needed for `value`, which is below 2^32. */
export function bitWidth(value: number): number {
  return 32 - Math.clz32(value);
}

/** The bytes that `count` fields of `width` bits take. */
export function rowBytes(count: number, width: number): number {
  return Math.ceil((count * width) / 8);
}
