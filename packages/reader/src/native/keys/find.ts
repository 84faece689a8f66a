import { bitWidth, Context, Ending, KeyEntry, Link, Mark } from "@trpkit/format";
import type { FileView } from "../source.ts";
import { Brief, countBits, type KeySection } from "./key-section.ts";

/** The words of a slot in the table of jumps. `State` also holds the last two bytes of the start that it is for. */
enum Jump {
  Start,
  State,
  At,
  Rank,
  Words,
}

/** The most slots, of 16 bytes each. */
const MOST_JUMPS = 1 << 14;

/** A table for `find` that suits a trie of `count` keys. */
export function jumpsFor(count: number): Int32Array {
  return new Int32Array(Jump.Words * Math.min(MOST_JUMPS, 1 << bitWidth(count >> 3)));
}

/**
 * The rank of the first `length` bytes of `key` among the keys below the node whose head is at `at`, or -1.
 *
 * This is the walk of arcs.ts as one function over a whole file. It copies no label, and unless `ranked` it visits no
 * shared node just for its count. It trusts the structure, but takes at most `length` steps down, only moves forward
 * between them, and reads through a view that throws outside the file.
 *
 * `jumps` remembers where the first three letters of a key lead, which saves a sixth of a lookup.
 */
export function find(
  keys: KeySection,
  file: FileView,
  at: number,
  key: Uint8Array,
  length: number,
  ranked: boolean,
  jumps: Int32Array | undefined,
): number {
  const { book, briefs } = keys;
  const { bytes, tables, short } = book;
  let matched = 0;
  let rank = 0;
  let context: number = Context.Start;
  let headed = true;
  // Up to how many bytes the nodes on the way are noted in the slot.
  let noted = key[0] < 0xc0 ? 3 : 6;
  let slot = 0;
  let end = 0;
  if (jumps && length > noted) {
    const start = key[0] | (key[1] << 8) | (key[2] << 16) | (noted > 3 ? key[3] << 24 : 0);
    end = noted > 3 ? key[4] | (key[5] << 8) : 0;
    slot = ((Math.imul(start + Math.imul(end, 0x2545), 0x9e37_79b1) >>> 16) * Jump.Words) & (jumps.length - 1);
    const state = jumps[slot + Jump.State];
    if (jumps[slot + Jump.Start] === start && (state & 0xffff) === end && jumps[slot + Jump.At]) {
      at = jumps[slot + Jump.At];
      rank = jumps[slot + Jump.Rank];
      context = (state >> 16) & 1023;
      headed = (state & (1 << 26)) !== 0;
      matched = state >> 27;
      noted = -1;
    } else {
      jumps[slot + Jump.Start] = start;
      ranked = true;
    }
  } else noted = -1;
  for (let steps = length; steps > 0; steps--) {
    if (matched <= noted && jumps) {
      jumps[slot + Jump.State] = end | (context << 16) | (headed ? 1 << 26 : 0) | (matched << 27);
      jumps[slot + Jump.At] = at;
      jumps[slot + Jump.Rank] = rank;
    }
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
      // Whether a code has one byte or two cannot be foreseen, so this takes no branch on it.
      const word = file.getInt32(at, true);
      code = word & 255;
      const isLong = (short - 1 - code) >> 31;
      const entry = ((tables[context] + code) & ~isLong) | ((((code - short) << 8) | ((word >> 8) & 255)) & isLong);
      at += 1 - isLong;
      let brief = briefs[entry] || keys.brief(entry);
      let count = brief & KeyEntry.LengthMask;
      let raw = 0;
      ending = brief >>> Brief.EndingShift;
      if ((brief & Brief.RawMask) === Brief.Raw) {
        keys.at = at;
        count = (brief >> Brief.LastShift) & 255 || keys.varint() & 0xffff;
        raw = keys.at | 0;
        at = raw + count;
        brief = (file.getUint8(raw) << Brief.FirstShift) | (file.getUint8(at - 1) << Brief.LastShift);
      }
      context = (brief >> Brief.LastShift) & 255;
      if (!chosen && passing < 0) {
        passing = (brief >> Brief.FirstShift) & 255;
        if (passing > wanted) return -1;
        chosen = passing === wanted;
      }
      if (chosen) {
        if (count) {
          const last = matched + count - 1;
          if (last >= length || key[last] !== context || key[matched] !== ((brief >> Brief.FirstShift) & 255))
            return -1;
          if (count > 2) {
            const from = (raw || keys.textOf(entry)) - matched;
            while (++matched < last)
              if ((raw ? file.getUint8(from + matched) : bytes[from + matched]) !== key[matched]) return -1;
          }
          matched = last + 1;
        }
        if (ending) break;
      } else if (ending) {
        if (ending & Ending.Last) return -1;
        const link = ending >> Ending.LinkShift;
        rank += (ending >> 1) & 1;
        code = file.getUint8(at);
        // All ones if a head follows, and if an address does. The usual forms of both are passed without a branch too.
        const hasHead = (((link - Link.Inline) >>> 1) - 1) >> 31;
        const hasAddress = ((link ^ Link.Pointer) - 1) >> 31;
        if ((code & hasHead) < Mark.Head2 && (code & hasAddress) < Mark.Address4 && !(ranked && link >= Link.Pointer)) {
          rank += ((code >> 4) + 1) & hasHead;
          at += (((code & 15) + 2) & hasHead) | ((2 + ((code + 256 - Mark.Address3) >> 8)) & hasAddress);
        } else {
          keys.at = at;
          if (hasHead) {
            rank += keys.head() | 0;
            at = (keys.at + (keys.size & 0x3fff_ffff)) | 0;
          } else {
            const target = keys.target(link);
            at = keys.at | 0;
            keys.at = target;
            if (ranked) rank += keys.head() | 0;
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
    context = link === Link.Inline ? key[matched - 1] : Context.Start;
    if (link >= Link.Pointer) {
      keys.at = at;
      at = keys.target(link) | 0;
    }
  }
  return -1;
}
