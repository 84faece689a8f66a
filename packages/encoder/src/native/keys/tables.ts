// Decides which nodes are tables.
//
// In a list, a lookup reads every arc before the one that it wants. A table finds that arc at once, but takes more
// bytes. So tables go where lookups would pass the most arcs, supposing that each key is looked up equally often. This is
// profile-guided optimisation, with the keys themselves as the profile.
//
//   a node's arcs           a     e     s
//   lookups that take each  10    20    500      as a list they pass 0 × 10 + 1 × 20 + 2 × 500 arcs
//
// The lookups that take an arc are the keys through it times the paths from a root to its node. So a shared ending
// with three keys can be busier than a node near the root.
import { Table } from "@trpkit/format";
import type { WriteOptions } from "../../content/content.ts";
import type { KeyGraph } from "./key-graph.ts";
import { NodePlacement, type NodeSharing } from "./sharing.ts";

/** The rate of exchange between time and size: how many passed arcs each byte of a table has to save. */
const ARCS_FOR_A_BYTE = { speed: 6, size: 400 };
/** The time of a step through a table, in the time that passing a plain arc takes. */
const TABLE_STEP = 0.7;
/** In the same unit, what each byte of a label past its second adds to passing the arc, by bringing more codes. */
const LABEL_BYTE_STEP = 0.15;
/** What a head of varints adds, which the node behind an arc has from about `LONG_HEAD_FROM` keys. */
const LONG_HEAD_STEP = 2;
const LONG_HEAD_FROM = 100;
/** What a table adds: its start, a mask for each group of first bytes, and an offset and a rank less a label's first byte. */
const TABLE_BYTES = 4;
const GROUP_BYTES = 5;
const TABLE_ARC_BYTES = 0.7;

/** Returns 1 for each node that is to be a table. `bottomUp` has every node after its children. */
export function chooseTables(
  graph: KeyGraph,
  bottomUp: Int32Array,
  roots: readonly number[],
  { placements, uses }: NodeSharing,
  optimize: WriteOptions["optimize"],
): Uint8Array {
  const { nodeCount, firstArc, targets, labelLengths, labelStarts, bytes } = graph;
  const rate = ARCS_FOR_A_BYTE[optimize];
  const tables = new Uint8Array(nodeCount);
  const paths = new Float32Array(nodeCount);
  for (const root of roots) paths[root] = 1;
  for (let i = bottomUp.length - 1; i >= 0; i--) {
    const node = bottomUp[i];
    const first = firstArc[node];
    const arcs = firstArc[node + 1] - first;
    let saved = 0;
    let groups = 0;
    for (let arc = first, passing = 0; arc < first + arcs; arc++) {
      const child = targets[arc] >> 1;
      const keys = graph.keysThrough(arc);
      groups |= 1 << (bytes[labelStarts[arc]] >> Table.GroupShift);
      paths[child] += paths[node];
      saved += (passing - TABLE_STEP) * keys;
      passing += 1 + Math.max(0, labelLengths[arc] - 2) * LABEL_BYTE_STEP;
      if (keys > LONG_HEAD_FROM && placements[child] !== NodePlacement.Standalone) passing += LONG_HEAD_STEP;
    }
    const copies = placements[node] === NodePlacement.Inline ? uses[node] : 1;
    let added = TABLE_BYTES + arcs * TABLE_ARC_BYTES;
    for (; groups > 0; groups &= groups - 1) added += GROUP_BYTES;
    if (paths[node] * saved > rate * copies * added) tables[node] = 1;
  }
  return tables;
}
