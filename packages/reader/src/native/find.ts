import { Context, Ending, KeyEntry, Link, Mark } from "@trpkit/format";
import { countBits, type KeySection } from "./key-section.ts";
import type { FileView } from "./source.ts";

/**
 * The rank of the first `length` bytes of `key` among the keys below the node whose head is at `at`, or -1.
 *
 * This is the walk of arcs.ts as one function over a whole file. It copies no label, and unless `ranked` it visits no
 * shared node just for its count. It trusts the structure, but takes at most `length` steps down, only moves forward
 * between them, and reads through a `DataView`, which throws outside the file.
 */
export function find(
  keys: KeySection,
  file: FileView,
  at: number,
  key: Uint8Array,
  length: number,
  ranked: boolean,
): number {
  const { book, entries, lowMask, startByte, startShift, startMask } = keys;
  const { bytes, tables, short, width, text } = book;
  let matched = 0;
  let rank = 0;
  let context: number = Context.Start;
  let headed = true;
  for (let steps = length; steps > 0; steps--) {
    let code = file.getUint8(at);
    if (headed) {
      if (code < Mark.HeadVarints) at += 1 + ((code + 256 - Mark.Head2) >> 8);
      else {
        at++;
        while (file.getUint8(at++) > 127);
        while (file.getUint8(at++) > 127);
      }
      code = file.getUint8(at);
    }
    const wanted = key[matched];
    // Whether the arc at `at` is known to be the one that is wanted.
    let chosen = code === Mark.Table;
    if (chosen) {
      const head = file.getInt32(at, true);
      const groups = (head >> 8) & 255;
      const offsetBits = (head >> 16) & 31;
      const rankBits = (head >> 24) & 31;
      if (!((groups >> (wanted >> 5)) & 1)) return -1;
      const group = at + 4 + 5 * countBits(groups & ((1 << (wanted >> 5)) - 1));
      const mask = file.getInt32(group, true) >> (wanted & 31);
      if (!(mask & 1)) return -1;
      // The row before the arc's, since the first arc has none.
      const row = file.getUint8(group + 4) - countBits(mask & (-1 >>> (wanted & 31)));
      const offsets = at + 4 + 5 * countBits(groups);
      const rows = file.getUint8(offsets - 1);
      const ranks = offsets + ((rows * offsetBits + 7) >> 3);
      at = ranks + ((rows * rankBits + 7) >> 3);
      if (row >= 0) {
        let bit = row * offsetBits;
        at +=
          offsetBits > 25
            ? keys.field(offsets, row, offsetBits)
            : (file.getInt32(offsets + (bit >> 3), true) >> (bit & 7)) & ((1 << offsetBits) - 1);
        if (ranked) {
          bit = row * rankBits;
          rank +=
            rankBits > 25
              ? keys.field(ranks, row, rankBits)
              : (file.getInt32(ranks + (bit >> 3), true) >> (bit & 7)) & ((1 << rankBits) - 1);
        }
      }
      matched++;
      context = wanted;
    }

    let ending = 0;
    // The first byte of the arc that is being passed over, or -1.
    let passing = -1;
    for (;;) {
      code = file.getUint8(at++);
      const entry =
        code < short ? tables[context] + code * width : (((code - short) << 8) | file.getUint8(at++)) * width;
      const low = entries.getInt32(entry, true) & lowMask;
      let count = low & KeyEntry.LengthMask;
      let from = text + ((entries.getInt32(entry + startByte, true) >> startShift) & startMask);
      const raw = low & KeyEntry.Raw;
      if (raw) {
        if (!count) {
          keys.at = at;
          count = keys.varint() & 0xffff;
          at = keys.at | 0;
        }
        from = at;
        at += count;
      }
      ending = low >> KeyEntry.EndingShift;
      if (!chosen && passing < 0) {
        const first = raw ? file.getUint8(from) : bytes[from];
        if (first === wanted) chosen = true;
        else if (first < wanted) passing = first;
        else return -1;
      }
      if (chosen) {
        if (matched + count > length) return -1;
        for (; count > 0; count--, from++) if ((raw ? file.getUint8(from) : bytes[from]) !== key[matched++]) return -1;
        context = key[matched - 1];
        if (ending) break;
      } else if (!ending) context = raw ? file.getUint8(at - 1) : bytes[from + count - 1];
      else {
        if (ending & Ending.Last) return -1;
        const link = ending >> Ending.LinkShift;
        rank += (ending >> 1) & 1;
        if (link > Link.Leaf && (ranked || link < Link.Hot)) {
          code = file.getUint8(at);
          if (link < Link.Pointer && code < Mark.Head2) {
            rank += (code >> 4) + 1;
            at += (code & 15) + 2;
          } else if (link === Link.Pointer && !ranked && code < Mark.Address4)
            at += 2 + ((code + 256 - Mark.Address3) >> 8);
          else {
            keys.at = at;
            if (link < Link.Pointer) {
              rank += keys.head() | 0;
              at = (keys.at + (keys.size & 0x3fff_ffff)) | 0;
            } else {
              const target = keys.target(link);
              at = keys.at | 0;
              keys.at = target;
              rank += keys.head() | 0;
            }
          }
        }
        context = Context.AfterSibling + passing;
        passing = -1;
      }
    }

    if (matched === length) return ending & Ending.Final ? rank : -1;
    const link = ending >> Ending.LinkShift;
    if (link === Link.Leaf) return -1;
    rank += (ending >> 1) & 1;
    headed = link !== Link.Inline || !(ending & Ending.Last);
    if (link !== Link.Inline) context = Context.Start;
    if (link >= Link.Hot) at = keys.hot(link);
    else if (link === Link.Pointer) {
      code = file.getUint8(at);
      if (code < Mark.Address3) at = keys.end - ((code << 8) | file.getUint8(at + 1));
      else if (code < Mark.Address4)
        at = keys.end - (((code - Mark.Address3) << 16) | (file.getInt32(at + 1, true) & 0xffff));
      else {
        keys.at = at;
        at = keys.target(link) | 0;
      }
    }
  }
  return -1;
}
