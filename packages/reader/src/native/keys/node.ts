// The bytes between the codes of a trie: raw text, heads and addresses. No other file decodes them, but for the lookup's
// shortcut over the short forms.
//
// An arc is its codes, and then what its link calls for:
//
//   leaf, hot      codes
//   inline, home   codes  head  node        (an inline arc that is last has no head)
//   pointer        codes  address
//
// A head gives the number of keys below its node, and the node's size. Each function here takes a position and returns
// one number, so that a walk allocates nothing and shares no state.
import { Head, Link, Mark } from "@trpkit/format";
import { afterVarint, varintAt, wordAt } from "../scanner.ts";
import type { FileView, Source } from "../source.ts";
import type { KeySection } from "./key-section.ts";
import { lastByte } from "./summary.ts";

/** Where the bytes of a raw code start, if the code ends at `at`. */
export function rawStart(source: Source, at: number, summary: number): number {
  return lastByte(summary) ? at : afterVarint(source, at);
}

/** How many bytes that code has. A damaged length is cut to one that no key has. */
export function rawLength(source: Source, at: number, summary: number): number {
  return lastByte(summary) || Math.min(varintAt(source, at), 0x1_0000) | 0;
}

/** Where the node starts whose head is at `at`. `hasHead` is a mask: -1, or 0 if there is no head to pass. */
export function afterHead(file: FileView, at: number, hasHead: number): number {
  const first = file.getUint8(at) & hasHead;
  // One byte, and another from `Head2` up.
  if (first < Mark.HeadVarints) return (at - hasHead + ((first + 256 - Mark.Head2) >> 8)) | 0;
  at++;
  while (file.getUint8(at++) > 127);
  while (file.getUint8(at++) > 127);
  return at;
}

/** The number of keys below the node whose head is at `at`. */
export function countAt(source: Source, at: number): number {
  const word = wordAt(source, at);
  const first = word & 255;
  if (first < Mark.Head2) return (first >> Head.CountShift) + 1;
  if (first < Mark.HeadVarints) return ((((first - Mark.Head2) << 8) | ((word >> 8) & 255)) >> Head.WideCountShift) + 1;
  return varintAt(source, afterVarint(source, at + 1));
}

/** Where the node ends whose head is at `at`. */
export function afterNode(source: Source, at: number): number {
  const word = wordAt(source, at);
  if ((word & 255) < Mark.Head2) return at + 2 + (word & Head.SizeMask);
  if ((word & 255) < Mark.HeadVarints) return at + 3 + ((word >> 8) & Head.WideSizeMask);
  // A damaged size must not wrap round, and lead back.
  return Math.min(afterVarint(source, afterVarint(source, at + 1)) + varintAt(source, at + 1), source.size - 1) | 0;
}

/** Where the head lies that a link leads to, if the arc's codes end at `at`. */
export function targetOf(keys: KeySection, at: number, link: Link): number {
  if (link < Link.Pointer) return at;
  return link > Link.Pointer ? keys.hotHead(link, at) : keys.end - addressAt(keys.source, at);
}

/** Where an arc ends whose codes end at `at`. It must have a head if it is inline. */
export function afterArc(source: Source, at: number, link: Link): number {
  if (link === Link.Leaf || link >= Link.Hot) return at;
  if (link < Link.Pointer) return afterNode(source, at);
  const first = source.byte(at);
  return at + (first < Mark.Address3 ? 2 : first < Mark.Address4 ? 3 : first < Mark.Address5 ? 4 : 5);
}

/** The number of keys in the node that such an arc leads to. */
export function keysBelow(keys: KeySection, at: number, link: Link): number {
  return link > Link.Leaf ? countAt(keys.source, targetOf(keys, at, link)) : 0;
}

function addressAt(source: Source, at: number): number {
  const word = wordAt(source, at);
  const first = word & 255;
  if (first < Mark.Address3) return (first << 8) | ((word >> 8) & 255);
  if (first < Mark.Address4) return ((first - Mark.Address3) << 16) | ((word >> 8) & 0xffff);
  return first < Mark.Address5 ? ((first - Mark.Address4) << 24) | (word >>> 8) : wordAt(source, at + 1) >>> 0;
}
