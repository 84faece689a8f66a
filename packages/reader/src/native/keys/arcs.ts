// The checked walker: moves through a trie one arc at a time, spells each label, and checks each arc against its parent.
// The queries, `validate` and `dump` use it.
//
// With the keys "tea", "ten" and "to", `enter` at the arc "t" gives the arc "e" (rank 0, 2 keys), and `advance` then gives
// "o" (rank 2, 1 key). Both can pass over the arcs that a query has no use for.
//
// The walker keeps its position in the `Arc`s of its caller:
//
//   node      where the child node starts, or minus where its head starts if it has one
//   context   what the child's first code is read in
//   next      where the next arc of a list starts, or minus where the arc's table starts
//   index     the first byte of the arc's label
//
// Each function that fills in an arc returns where that arc's codes end, or 0 if it found no arc.
import { Context, corrupt, Link, Table } from "@trpkit/format";
import { type Arc, hasByte, SET_END } from "@trpkit/query";
import { wordAt } from "../scanner.ts";
import type { KeySection } from "./key-section.ts";
import { type LabelCursor, readLabel } from "./label.ts";
import { afterArc, afterHead, countAt, keysBelow, rawLength, rawStart, targetOf } from "./node.ts";
import { endingOf, finalBit, firstByte, isLast, isRaw, lastByte, linkOf } from "./summary.ts";
import {
  arcIndex,
  arcStart,
  byteOfRank,
  groupsOf,
  isTable,
  keysBefore,
  lastArcBefore,
  lowestBit,
  TableNode,
} from "./table.ts";
import type { TrieRoot } from "./trie-root.ts";

// Every step sets these before it uses them, and runs no other code until it is done. With new ones for each arc,
// `keyAt` took 1.3 times as long.
const label: LabelCursor = { at: 0, end: 0 };
const table = /* @__PURE__ */ new TableNode();

/** Fills in the arc above a trie's root node, from which a walk starts. */
export function rootArc(root: TrieRoot, arc: Arc): Arc {
  arc.end = arc.rank = 0;
  arc.final = root.emptyKey;
  arc.count = root.count;
  arc.node = -root.node;
  arc.context = Context.Start;
  return arc;
}

/** Where the node below an arc starts. If it has a head, that must agree with the arc. */
export function nodeBelow({ source }: KeySection, { node, count, final }: Arc): number {
  if (node >= 0) return node;
  return countAt(source, -node) === count - final ? afterHead(source.view, -node, -1) : corrupt("key count", -node);
}

/** `Trie.enter`: fills `arc` with a child of `parent`. It may pass those before `byte` or `rank`, and those not wanted. */
export function enter(keys: KeySection, parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): number {
  const at = nodeBelow(keys, parent);
  const first = parent.rank + parent.final;
  const word = wordAt(keys.source, at);
  if (isTable(word)) {
    table.open(keys, at);
    return searchTable(keys, parent, arc, key, rank > first ? byteOfRank(keys.source, table, rank - first) : byte);
  }
  if (parent.wanted || byte > 0 || rank > first)
    return searchList(keys, parent, arc, key, at, parent.context, first, byte, rank);
  return readArc(keys, parent, arc, key, at, parent.context, first, 0);
}

/** `Trie.advance`: moves `arc` on to its next sibling that is wanted. */
export function advance(keys: KeySection, parent: Arc, arc: Arc, key: Uint8Array): number {
  const { index, next } = arc;
  const { wanted } = parent;
  const rank = arc.rank + arc.count;
  let codesEnd: number;
  if (next < 0) {
    table.open(keys, -next);
    codesEnd = searchTable(keys, parent, arc, key, index + 1);
  } else if (wanted) codesEnd = searchList(keys, parent, arc, key, next, Context.AfterSibling + index, rank, 0, 0);
  else codesEnd = readArc(keys, parent, arc, key, next, Context.AfterSibling + index, rank, 0);
  if (codesEnd && (arc.index <= index || (wanted ? arc.rank < rank : arc.rank !== rank)))
    corrupt("order of arcs", codesEnd);
  return codesEnd;
}

/**
 * Reads the arc whose codes start at `start`, and whose keys start at `rank`. For an arc of a list, `count` is 0. A table knows
 * the count, and has written the first byte of the label.
 */
function readArc(
  keys: KeySection,
  parent: Arc,
  arc: Arc,
  key: Uint8Array,
  start: number,
  context: number,
  rank: number,
  count: number,
): number {
  const { source } = keys;
  const inTable = count > 0;
  label.at = start;
  label.end = inTable ? parent.end + 1 : parent.end;
  const ending = readLabel(keys, label, context, key);
  const { at, end } = label;
  if (end === parent.end) corrupt("label", at);
  const link = linkOf(ending);
  const final = finalBit(ending);
  const last = isLast(ending);
  const node = link < Link.Pointer ? at : targetOf(keys, at, link) | 0;
  // Nothing is read after a last arc, so its node need not be passed.
  const next = link === Link.Leaf || (last && link !== Link.Pointer) ? at : afterArc(source, at, link) | 0;
  if (link > Link.Leaf && (node >= keys.end || (link >= Link.Pointer && node < next))) corrupt("address", at);
  // The last arc of a list has the keys that the others leave.
  const left = parent.rank + parent.count - rank;
  if (last) count ||= left;
  else count = link > Link.Leaf ? final + countAt(source, node) : 1;
  const fits = last ? count <= left : !inTable && count < left && next < keys.end;
  if (!fits || !link || (link === Link.Leaf ? count !== 1 || !final : count <= final)) corrupt("arc", at);
  arc.end = end;
  arc.final = final;
  arc.rank = rank;
  arc.count = count;
  arc.node = link === Link.Inline && last ? node : -node;
  if (!inTable) arc.next = next;
  arc.index = key[parent.end];
  arc.context = link === Link.Inline ? key[end - 1] : Context.Start;
  return at;
}

/**
 * Reads the first wanted arc of a list, from `at` on, that starts with `byte` or more and has ranks from `toRank` up. If all
 * are wanted and none is such, it reads the last. Of the arcs that it passes, it works out only the first byte and the count.
 */
function searchList(
  keys: KeySection,
  parent: Arc,
  arc: Arc,
  key: Uint8Array,
  at: number,
  context: number,
  rank: number,
  byte: number,
  toRank: number,
): number {
  const { book, summaries, source, end } = keys;
  const { view } = source;
  const { wanted } = parent;
  let start = at;
  let startContext = context;
  // `first` is the first byte of the arc at `start` once that is known, and `before` that of the arc before it.
  for (let first = -1, before = -1; ; ) {
    if (at >= end) corrupt("arc", start);
    const word = view.getInt32(at, true);
    const index = book.indexIn(word, context);
    let summary = summaries[index];
    if (summary === 0) summary = keys.summarize(index) | 0;
    at += book.codeBytes(word);
    let lead = firstByte(summary);
    context = lastByte(summary);
    if (isRaw(summary)) {
      const raw = rawStart(source, at, summary);
      at = (raw + rawLength(source, at, summary)) | 0;
      lead = source.byte(raw);
      context = source.byte(at - 1);
    }
    if (first === before) {
      first = lead;
      if (first <= before) corrupt("order of arcs", start);
      if (wanted ? hasByte(wanted, first) : first >= byte && rank >= toRank) break;
    }
    const ending = endingOf(summary);
    if (isLast(ending) || (wanted && first >= wanted[SET_END])) {
      if (!wanted) break;
      arc.count = 0;
      return 0;
    }
    if (!ending) continue;
    const link = linkOf(ending);
    const count = finalBit(ending) + keysBelow(keys, at, link);
    if (!wanted && first >= byte && rank + count > toRank) break;
    rank += count;
    start = at = afterArc(source, at, link) | 0;
    startContext = context = Context.AfterSibling + first;
    before = first;
  }
  return readArc(keys, parent, arc, key, start, startContext, rank, 0);
}

/** Reads the first wanted arc of the open table that starts with `byte` or more. If all are wanted and none does, the last. */
function searchTable(keys: KeySection, parent: Arc, arc: Arc, key: Uint8Array, byte: number): number {
  const { source } = keys;
  const { view } = source;
  const { wanted } = parent;
  const { at } = table;
  // Finds the group, its first byte value, the mask of all its arcs, and that of the arcs that will do.
  let group = (at + Table.HeadBytes) | 0;
  let lowest = 0;
  let all = 0;
  let mask = 0;
  for (let groups = groupsOf(table.word); groups !== 0; group = (group + Table.GroupBytes) | 0) {
    const number = lowestBit(groups);
    lowest = number << Table.GroupShift;
    groups &= (groups - 1) | 0;
    all = view.getInt32(group, true);
    mask = byte <= lowest ? all : byte < lowest + 32 ? all & (-1 << byte) : 0;
    if (wanted !== undefined) mask &= wanted[number];
    else if (groups === 0 && mask === 0) mask = 1 << (31 - Math.clz32(all));
    if (mask !== 0 || all === 0) break;
  }
  if (mask === 0) {
    if (wanted === undefined) corrupt("table", at);
    arc.count = 0;
    return 0;
  }
  const bit = lowestBit(mask);
  const index = arcIndex(view, group, all & (-1 << bit));
  // A group's first arc comes right after the last one of the group before.
  const follows =
    wanted || mask !== all || index === (group > at + Table.HeadBytes ? lastArcBefore(view, group) + 1 : 0);
  if (!follows || index < 0 || index > table.lastArc) corrupt("table", at);
  const base = parent.rank + parent.final;
  const from = base + keysBefore(source, table, index);
  const to = index < table.lastArc ? base + keysBefore(source, table, index + 1) : parent.rank + parent.count;
  if (to <= from) corrupt("table", at);
  const start = arcStart(source, table, index);
  // The arc's codes may lie on a page that is missing. With what the table says, a paged reader can look past it.
  key[parent.end] = arc.index = lowest + bit;
  arc.rank = from;
  arc.count = to - from;
  arc.next = -at;
  return readArc(keys, parent, arc, key, start, lowest + bit, from, to - from);
}
