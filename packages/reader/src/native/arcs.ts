import { Context, corrupt, Ending, KeyEntry, Link, Mark, rowBytes } from "@trpkit/format";
import type { Arc } from "@trpkit/query";
import { countBits, type KeySection } from "./key-section.ts";

// In an `Arc`, `node` is where its child starts, and negative if a head comes first. `context` is that of the child's
// first code. `next` is where the next sibling starts, or 0 in a table. `index` is the arc's first byte.

/** `Trie.enter` over the keys section. */
export function enter(keys: KeySection, parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): void {
  keys.at = Math.abs(parent.node);
  if (parent.node < 0 && keys.head() !== parent.count - parent.final) corrupt("key count", -parent.node);
  if (keys.source.byte(keys.at) === Mark.Table) enterTable(keys, parent, arc, key, byte, rank);
  else readArc(keys, parent, arc, key, parent.context, parent.rank + parent.final, 0);
}

/** `Trie.advance` over the keys section. */
export function advance(keys: KeySection, parent: Arc, arc: Arc, key: Uint8Array): void {
  const { index, next } = arc;
  const rank = arc.rank + arc.count;
  keys.at = next;
  if (next) readArc(keys, parent, arc, key, Context.AfterSibling + index, rank, 0);
  else enter(keys, parent, arc, key, index + 1, 0);
  if (arc.index <= index || arc.rank !== rank) corrupt("order of arcs", keys.at);
}

function enterTable(keys: KeySection, parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): void {
  keys.at++;
  const groups = keys.byte();
  const offsetBits = keys.byte();
  const rankBits = keys.byte();
  const masks = keys.at;
  const offsets = masks + 5 * countBits(groups);
  const rows = keys.source.byte(offsets - 1);
  const ranks = offsets + rowBytes(rows, offsetBits);
  const base = parent.rank + parent.final;
  let index = 0;
  for (let high = rank > base ? rows : 0; index < high; ) {
    const middle = (index + high) >> 1;
    if (base + keys.field(ranks, middle, rankBits) <= rank) index = middle + 1;
    else high = middle;
  }

  // Finds the first arc from `index` on that starts with `byte` or more, or else the last.
  let first = -1;
  let seen = 0;
  for (let group = 0; group < 8 && first < 0; group++) {
    if (!((groups >> group) & 1)) continue;
    let mask = keys.byte() | (keys.byte() << 8) | (keys.byte() << 16) | (keys.byte() << 24);
    if (keys.byte() !== seen + countBits(mask) - 1) corrupt("table", masks);
    for (; mask && first < 0; mask &= mask - 1, seen++) {
      const found = 32 * group + 31 - Math.clz32(mask & -mask);
      if (seen === rows || (seen >= index && found >= byte)) first = found;
    }
  }
  index = seen - 1;
  const from = index > 0 ? base + keys.field(ranks, index - 1, rankBits) : base;
  const to = index < rows ? base + keys.field(ranks, index, rankBits) : parent.rank + parent.count;
  if (first < 0 || to <= from) corrupt("table", masks);
  keys.at = ranks + rowBytes(rows, rankBits) + (index > 0 ? keys.field(offsets, index - 1, offsetBits) : 0);
  key[parent.end] = first;
  readArc(keys, parent, arc, key, first, from, to - from);
}

/** Reads the arc at the section's position. A table gives its `count`, and has written its first byte. */
function readArc(
  keys: KeySection,
  parent: Arc,
  arc: Arc,
  key: Uint8Array,
  context: number,
  rank: number,
  count: number,
): void {
  const { book, entries, lowMask } = keys;
  const { bytes } = book;
  const inTable = count > 0;
  keys.arcStart = keys.at;
  let end = inTable ? parent.end + 1 : parent.end;
  let ending = 0;
  while (!ending) {
    const entry = book.entry(keys, context);
    const low = entries.getInt32(entry, true) & lowMask;
    const raw = low & KeyEntry.Raw;
    const stop = end + (low & KeyEntry.LengthMask || (raw ? keys.varint() : 0));
    ending = low >> KeyEntry.EndingShift;
    if (stop > keys.longestKey || (stop === end && (!ending || end === parent.end))) corrupt("label", keys.at);
    if (raw) while (end < stop) key[end++] = keys.byte();
    else for (let at = keys.textOf(entry); end < stop; ) key[end++] = bytes[at++];
    context = key[end - 1];
  }

  keys.codesEnd = keys.at;
  const link = ending >> Ending.LinkShift;
  const final = ending & Ending.Final ? 1 : 0;
  const last = ending & Ending.Last;
  const left = parent.rank + parent.count - rank;
  let node = link >= Link.Pointer ? keys.target(link) : keys.at;
  let next = keys.at;
  if (link > Link.Leaf && (node < next || node >= keys.end)) corrupt("address", next);
  if (last) count ||= left;
  else if (link === Link.Leaf) count = 1;
  else {
    keys.at = node;
    count = final + keys.head();
    if (link < Link.Pointer) next = keys.at + keys.size;
  }
  const fits = last ? count <= left : !inTable && count < left && next < keys.end;
  if (!fits || !link || (link === Link.Leaf ? count !== 1 || !final : count <= final)) corrupt("arc", keys.at);
  if (link !== Link.Inline || !last) node = -node;
  arc.end = end;
  arc.final = final;
  arc.rank = rank;
  arc.count = count;
  arc.node = node;
  arc.next = inTable ? 0 : next;
  arc.index = key[parent.end];
  arc.context = link === Link.Inline ? context : Context.Start;
}
