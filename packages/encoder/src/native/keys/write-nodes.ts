// Writes the bytes of the keys section, in the forms that spec/format.md gives under "Keys".
//
// A head holds the size of its node, and a table the offsets of its arcs, yet both come before what they describe. Writing
// from the end to the start settles that in one pass, with no backpatching. For the keys "tea" and "ten":
//
//   written   1st   2nd   3rd    4th
//   part      "n"   "a"   "te"   head: 2 keys, and the size of those three
import { bitWidth, Ending, Head, Link, Mark, Table } from "@trpkit/format";
import { BackwardWriter } from "../backward-writer.ts";
import type { KeyGraph } from "./key-graph.ts";
import { type ArcLayout, Completes } from "./layout.ts";

export interface WrittenNodes {
  readonly bytes: Uint8Array;
  /** The address of each node that has a head. */
  readonly addresses: Int32Array;
}

/** `writeLabel` writes the codes of the layout's next arc. */
export function writeNodes(
  graph: KeyGraph,
  tables: Uint8Array,
  { labels, completes, nodes }: ArcLayout,
  writeLabel: (out: BackwardWriter) => void,
): WrittenNodes {
  const { firstArc, counts } = graph;
  const { endings, count } = labels;
  const out = new BackwardWriter(labels.symbols);
  const addresses = new Int32Array(graph.nodeCount);
  // For each arc of the nodes that are not complete, the address where it ends, with the node behind it.
  const ends: number[] = [];
  let top = 0;
  let nodeEnd = 0;
  for (let i = 0, named = 0; i < count; i++) {
    const link = endings[i] >> Ending.LinkShift;
    ends[top++] = link === Link.Inline || link === Link.Home ? nodeEnd : out.length;
    if (link === Link.Pointer) writeAddress(out, addresses[nodes[named++]]);
    writeLabel(out);
    if (completes[i] === Completes.Nothing) continue;
    const node = nodes[named++];
    if (tables[node]) writeTable(out, graph, node, ends, top);
    top -= firstArc[node + 1] - firstArc[node];
    nodeEnd = ends[top];
    if (completes[i] === Completes.Node) continue;
    writeHead(out, out.length - nodeEnd, counts[node]);
    addresses[node] = out.length;
  }
  return { bytes: out.finish(), addresses };
}

/** Writes a pointer's address in its shortest form. */
export function writeAddress(out: BackwardWriter, address: number): void {
  if (address < Mark.Address3 << 8) {
    out.byte(address & 255);
    out.byte(address >> 8);
  } else if (address < (Mark.Address4 - Mark.Address3) << 16) {
    out.integer(address & 0xffff, 2);
    out.byte(Mark.Address3 + (address >> 16));
  } else if (address < (Mark.Address5 - Mark.Address4) << 24) {
    out.integer(address & 0xff_ffff, 3);
    out.byte(Mark.Address4 + (address >> 24));
  } else {
    out.integer(address, 4);
    out.byte(Mark.Address5);
  }
}

/** Writes a head in its shortest form. */
export function writeHead(out: BackwardWriter, size: number, count: number): void {
  if (size - 1 <= Head.SizeMask && count <= Mark.Head2 >> Head.CountShift)
    out.byte(((count - 1) << Head.CountShift) | (size - 1));
  else if (size - 1 <= Head.WideSizeMask && count <= ((Mark.HeadVarints - Mark.Head2) << 8) >> Head.WideCountShift) {
    const both = ((count - 1) << Head.WideCountShift) | (size - 1);
    out.byte(both & 255);
    out.byte(Mark.Head2 + (both >> 8));
  } else {
    out.varint(count);
    out.varint(size);
    out.byte(Mark.HeadVarints);
  }
}

/** The rows of the table that is being written. */
const offsets = new Int32Array(256);
const ranks = new Int32Array(256);

/** Below `top`, `ends` has the addresses where the node's arcs end, the first arc's uppermost. */
function writeTable(out: BackwardWriter, graph: KeyGraph, node: number, ends: readonly number[], top: number): void {
  const first = graph.firstArc[node];
  const rows = graph.firstArc[node + 1] - first - 1;
  for (let i = 0, rank = 0; i < rows; i++) {
    rank += graph.keysThrough(first + i);
    ranks[i] = rank;
    offsets[i] = out.length - ends[top - 1 - i];
  }
  const offsetBits = bitWidth(offsets[rows - 1]);
  const rankBits = bitWidth(ranks[rows - 1]);
  out.row(ranks, rows, rankBits);
  out.row(offsets, rows, offsetBits);
  const groups = writeGroups(out, graph, first, rows);
  out.byte(rankBits);
  out.byte(offsetBits);
  out.byte(groups);
  out.byte(Mark.Table);
}

/** Writes a mask for each group of 32 bytes with which some arc starts. Returns a bit for each such group. */
function writeGroups(out: BackwardWriter, { bytes, labelStarts }: KeyGraph, first: number, last: number): number {
  let groups = 0;
  for (let i = last; i >= 0; ) {
    const group = bytes[labelStarts[first + i]] >> Table.GroupShift;
    out.byte(i);
    let mask = 0;
    for (; i >= 0 && bytes[labelStarts[first + i]] >> Table.GroupShift === group; i--)
      mask |= 1 << (bytes[labelStarts[first + i]] & 31);
    out.integer(mask >>> 0, 4);
    groups |= 1 << group;
  }
  return groups;
}
