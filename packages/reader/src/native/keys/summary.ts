// What a code of the keys section means, in one word.
//
// An entry of the key book has up to six bytes, and points at its text. A walk mostly needs only the text's length, its
// first and last byte, and how the arc ends. So those are packed into a summary when an entry is first met.
//
//   bits 20-31   ending: last, final and link, as in the entry. 0 if the arc goes on with another code
//   bits 12-19   the last byte of the text. For a raw code, the number of its bytes, or 0 if a varint gives that
//   bits  4-11   the first byte of the text. For a raw code, 255
//   bits  0-3    the length of the text. For a raw code, 0
import { Ending, KeyEntry, type Link } from "@trpkit/format";

/** The fields of a summary. */
export enum CodeSummary {
  FirstShift = 4,
  LastShift = 12,
  EndingShift = 20,
  Raw = 0xff0,
  RawMask = 0xfff,
}

/** Whether the code's bytes follow it in the keys section, and are not in the book. @inline */
export function isRaw(summary: number): boolean {
  return (summary & CodeSummary.RawMask) === CodeSummary.Raw;
}

/** How many bytes of the book's text the code spells. @inline */
export function textLength(summary: number): number {
  return summary & KeyEntry.LengthMask;
}

/** The first of those bytes. @inline */
export function firstByte(summary: number): number {
  return (summary >> CodeSummary.FirstShift) & 255;
}

/** The last of those bytes. @inline */
export function lastByte(summary: number): number {
  return (summary >> CodeSummary.LastShift) & 255;
}

/** How the arc ends with this code, or 0 if it goes on. @inline */
export function endingOf(summary: number): number {
  return summary >>> CodeSummary.EndingShift;
}

/** Whether no arc follows this one in its list. Every arc of a table says so. @inline */
export function isLast(ending: number): boolean {
  return (ending & Ending.Last) !== 0;
}

/** 1 if a key ends with the arc, else 0. @inline */
export function finalBit(ending: number): number {
  return (ending >> Ending.FinalShift) & 1;
}

/** Where the arc leads. @inline */
export function linkOf(ending: number): Link {
  return ending >> Ending.LinkShift;
}
