// Most of a fuzzy search is spent near the root, trying every letter for an edit only to find that the word cannot go on
// from there. For "team" it reads the arcs "ta", "tb", "tc" and so on, though no key starts with "taam" or "tbam".
//
// A dictionary that is searched often therefore gets a table of the letters that can fill a gap: for "t_am", e and r.
// Letters count by their low five bits, so a set of them is one word, and gaps share slots by a hash. The table may thus
// let a letter through in vain, but it never rules one out wrongly.
import { bitWidth } from "@trpkit/format";
import { NO_POINT } from "../../text/characters.ts";
import type { Cursor } from "../../trie/cursor.ts";
import { Walk } from "../walk.ts";

/** A gap has fewer characters than this before it. Further down, nodes have few children anyway. */
export const LOOKAHEAD_DEPTH = 3;
/** The table has about a slot for each key, up to 2 to this power: 256 KiB. */
const MOST_SLOT_BITS = 16;

/**
 * Making the table visits about one arc for each `KEYS_PER_VISIT` keys. It is made once searches have visited that many
 * and `LEAST_VISITS` more, a few milliseconds' worth, so a program that searches once or twice never pays for it.
 */
const LEAST_VISITS = 20_000;
const KEYS_PER_VISIT = 8;

/** The hash of a path after one more code point. That of the empty path is 0. */
export function hashAfter(hash: number, point: number): number {
  return Math.imul(hash + point + 2, 0x9e37_79b1) >>> 8;
}

/** What the fuzzy searches of one dictionary share. */
export interface Lookahead {
  /** How many arcs they have visited. */
  visits: number;
  /** By slot, the letters that can fill a gap. */
  table: Int32Array | undefined;
}

/** By a dictionary's shared cursor, which is dropped when its keys change. */
const lookaheads = /* @__PURE__ */ new WeakMap<Cursor, Lookahead>();

/** The lookahead for a cursor's keys. It gets its table once searches have done as much work as making that takes. */
export function lookaheadFor(cursor: Cursor): Lookahead {
  let lookahead = lookaheads.get(cursor);
  if (!lookahead) {
    lookahead = { visits: 0, table: undefined };
    lookaheads.set(cursor, lookahead);
  }
  if (!lookahead.table && lookahead.visits > LEAST_VISITS + cursor.arcs[0].count / KEYS_PER_VISIT) {
    lookahead.visits = 0;
    try {
      lookahead.table = tableOf(cursor);
    } catch {
      // A paged reader lacks some page. The search does without, and meets the error itself if it needs that page.
    }
  }
  return lookahead;
}

/** The slot for a path and the two code points that follow a gap after it. `NO_POINT` stands for the end of a key. */
export function slotOf(table: Int32Array, hash: number, first: number, second: number): number {
  return hashAfter(hashAfter(hash, first), second) & (table.length - 1);
}

/** Reads the first characters of all keys, and notes each letter in the slot for its gap. */
function tableOf(cursor: Cursor): Int32Array {
  const table = new Int32Array(1 << Math.min(bitWidth(cursor.arcs[0].count), MOST_SLOT_BITS));
  // A state is the number of characters read. By that number: the next one, and the hash of the path.
  const points: number[] = [];
  const hashes = [0];
  const step = (length: number, point: number): number | undefined => {
    const gap = length - 2;
    if (gap >= 0) table[slotOf(table, hashes[gap], points[gap + 1], point)] |= 1 << points[gap];
    points[length] = point;
    hashes[length + 1] = hashAfter(hashes[length], point);
    return gap + 1 < LOOKAHEAD_DEPTH ? length + 1 : undefined;
  };
  const walk = new Walk(cursor, { step, want: () => undefined, folding: undefined });
  for (let state = walk.first(0); state !== undefined; state = walk.next(true))
    if (cursor.arc.final) step(state, NO_POINT);
  return table;
}
