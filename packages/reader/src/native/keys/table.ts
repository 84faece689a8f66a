// The layout of a table node, with which a walk jumps to an arc where a list would pass all those before it.
//
//   first word   255, a bit for each group, the bits of an offset, the bits of a rank
//   groups       for each 32 byte values that some arc starts with: a mask of those, and the index of its last arc
//   offsets      for each arc but the first: where it starts
//   ranks        for each arc but the first: how many keys come before it
//   arcs
//
// If the arcs start with "a", "c" and "d", the one group has three bits in its mask, and its last arc is 2. Two of the
// bits lie from "c" up, so the arc of "c" is 2 + 1 - 2 = 1.
import { corrupt, Mark, Table } from "@trpkit/format";
import { fieldAt, wordAt } from "../scanner.ts";
import type { FileView, Source } from "../source.ts";
import type { KeySection } from "./key-section.ts";

/** Whether the node that starts with this word is a table. @inline */
export function isTable(word: number): boolean {
  return (word & 255) === Mark.Table;
}

/** From a table's first word: a bit for each group that it has. @inline */
export function groupsOf(word: number): number {
  return (word >> Table.GroupsShift) & 255;
}

/** From a table's first word: the bits of each offset. @inline */
export function offsetBitsOf(word: number): number {
  return (word >> Table.OffsetBitsShift) & 255;
}

/** From a table's first word: the bits of each rank. @inline */
export function rankBitsOf(word: number): number {
  return word >>> Table.RankBitsShift;
}

/** The position after some `groups` of the table at `table`. After all of them come the offsets. */
export function groupAt(table: number, groups: number): number {
  // Counts the bits of a byte: one product gives each bit four of its own, and the other adds those up.
  const count = Math.imul((Math.imul(groups, 0x0804_0201) >>> 3) & 0x1111_1111, 0x1111_1111) >>> 28;
  return (table + Table.HeadBytes + Table.GroupBytes * count) | 0;
}

/** The index of the last arc before a position, which is that of a later group or of the offsets. @inline */
export function lastArcBefore(file: FileView, at: number): number {
  return file.getUint8((at - 1) | 0);
}

/** The index of an arc in the group at `group`. `fromArc` holds the bits of the group's mask from the arc's own up. */
export function arcIndex(file: FileView, group: number, fromArc: number): number {
  let bits = (fromArc - ((fromArc >>> 1) & 0x5555_5555)) | 0;
  bits = (bits & 0x3333_3333) + ((bits >>> 2) & 0x3333_3333);
  const count = Math.imul((bits + (bits >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
  return file.getUint8((group + Table.LastArcAt) | 0) + 1 - count;
}

/** The position after a row of a table. @inline */
export function afterRow(row: number, count: number, width: number): number {
  return (row + ((count * width + 7) >> 3)) | 0;
}

/** What a row says of an arc. The first arc is in neither row, and gets 0. */
export function fieldOfArc(source: Source, file: FileView, row: number, arc: number, width: number): number {
  const index = arc - 1;
  const bit = Math.imul(index, width);
  // A field may start at bit 7 of a word, and a wide one then reaches beyond it.
  const field =
    width > 32 - 7 ? fieldAt(source, row, index, width) : file.getInt32((row + (bit >> 3)) | 0, true) >> (bit & 7);
  return field & ~(-1 << width) & ~(index >> 31);
}

/** The position of the lowest bit that is set. @inline */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & ((~bits + 1) | 0));
}

/** Reads a table for a walk that checks what it reads. `open` moves it to one, and sets every field. */
export class TableNode {
  /** The table's first word, and the index of its last arc. */
  word!: number;
  lastArc!: number;
  /** Where the table, its two rows and its arcs start. */
  at!: number;
  offsets!: number;
  ranks!: number;
  arcs!: number;

  open({ source, end }: KeySection, at: number): this {
    this.at = at;
    this.word = wordAt(source, at);
    this.offsets = groupAt(at, groupsOf(this.word));
    this.lastArc = this.offsets <= end ? lastArcBefore(source.view, this.offsets) : 0;
    this.ranks = afterRow(this.offsets, this.lastArc, offsetBitsOf(this.word));
    this.arcs = afterRow(this.ranks, this.lastArc, rankBitsOf(this.word));
    return this.arcs < end ? this : corrupt("table", at);
  }
}

/** Where an arc of a table starts. */
export function arcStart(source: Source, table: TableNode, arc: number): number {
  return table.arcs + fieldOfArc(source, source.view, table.offsets, arc, offsetBitsOf(table.word));
}

/** How many keys of a table come before an arc. */
export function keysBefore(source: Source, table: TableNode, arc: number): number {
  return fieldOfArc(source, source.view, table.ranks, arc, rankBitsOf(table.word));
}

/** The first byte of the arc that follows the one that starts with `byte`. */
export function byteAfter(source: Source, { at, word }: TableNode, byte: number): number {
  const groups = groupsOf(word);
  while (++byte < 256) {
    const groupBit = 1 << (byte >> Table.GroupShift);
    if (groups & groupBit && (wordAt(source, groupAt(at, groups & (groupBit - 1))) >> byte) & 1) return byte;
  }
  return corrupt("table", at);
}

/** The first byte of the arc that holds a key of a table, counting its keys from 0. */
export function byteOfRank(source: Source, table: TableNode, rank: number): number {
  let arc = 0;
  for (let high = table.lastArc; arc < high; ) {
    const middle = (arc + high) >> 1;
    if (keysBefore(source, table, middle + 1) <= rank) arc = middle + 1;
    else high = middle;
  }
  let group = table.at + Table.HeadBytes;
  for (let groups = groupsOf(table.word); groups; groups &= groups - 1, group += Table.GroupBytes) {
    const lastArc = source.view.getUint8(group + Table.LastArcAt);
    if (lastArc < arc) continue;
    let mask = source.view.getInt32(group, true);
    // Clears the bits of the group's arcs before this one.
    for (let before = arc - arcIndex(source.view, group, mask); before > 0; before--) mask &= (mask - 1) | 0;
    if (mask) return (lowestBit(groups) << Table.GroupShift) + lowestBit(mask);
  }
  return corrupt("table", table.at);
}
