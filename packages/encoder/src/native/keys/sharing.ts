// Decides how the arcs that lead to one node get there.
//
// The graph has each subtree once, but the file need not: an address takes two to four bytes, and a subtree such as
// the ending "s" takes one. So a small node is written again behind each arc, as a compiler inlines a small function.
//
//   arcs that lead to it   its bytes   choice
//   3                      2           a copy behind each arc
//   3                      40          at home behind one arc; the other two hold its address
//   900                    2           on its own, with a hot link: the arcs' codes say where it is
//
// Addresses count back from the end of the section, and small ones are shorter. So the nodes that are pointed at most
// for their size are taken out of the tree and put at the end.
import { Mark, MOST_HOT } from "@trpkit/format";
import { Bytes, HOT_FROM } from "./costs.ts";
import type { KeyGraph } from "./key-graph.ts";

/** Where a node is written. */
export enum NodePlacement {
  /** Behind each arc that leads to it. */
  Inline,
  /** Behind one arc that leads to it. The others point there. */
  Home,
  /** Behind no arc. All point to it. */
  Standalone,
}

export interface NodeSharing {
  readonly placements: Uint8Array;
  /** How many arcs of the file lead to each node. Each copy of a parent counts. */
  readonly uses: Int32Array;
  /** The standalone nodes that have a hot link, in the order of the hot row. */
  readonly hot: number[];
  /** The standalone nodes that should have short addresses, the most deserving first. */
  readonly near: number[];
}

/** The bytes at the end of the section that addresses of two and of three bytes reach. */
const REACH_OF_TWO = Mark.Address3 << 8;
const REACH_OF_THREE = (Mark.Address4 - Mark.Address3) << 16;
/** Leaving its home costs a node one more address, of two bytes. From this many uses, shorter addresses pay for that. */
const NEAR_FROM = 4;

/** `bottomUp` has every node after its children. */
export function chooseSharing(graph: KeyGraph, bottomUp: Int32Array, roots: readonly number[]): NodeSharing {
  const { sizes, total } = estimateSizes(graph, bottomUp);
  const addressBytes = total > REACH_OF_THREE ? 4 : total > REACH_OF_TWO ? 3 : 2;
  const placements = new Uint8Array(graph.nodeCount);
  for (const root of roots) placements[root] = NodePlacement.Standalone;
  const { uses, popular } = chooseHomes(graph, bottomUp, sizes, addressBytes, placements);

  const hot = popular
    .filter((node) => uses[node] >= HOT_FROM)
    .sort((a, b) => uses[b] - uses[a])
    .slice(0, MOST_HOT);
  const isHot = new Set(hot);
  const pointedAt = popular.filter((node) => !isHot.has(node));
  const near = addressBytes > 2 ? chooseNear(pointedAt, uses, sizes, addressBytes) : [];
  for (const node of [...hot, ...near]) placements[node] = NodePlacement.Standalone;
  return { placements, uses, hot, near };
}

/** Roughly the bytes of each node with what lies inline below it, and of the whole graph. */
function estimateSizes(graph: KeyGraph, bottomUp: Int32Array): { sizes: Float32Array; total: number } {
  const { nodeCount, arcCount, firstArc, targets, labelLengths } = graph;
  const parents = new Uint8ClampedArray(nodeCount);
  for (let arc = 0; arc < arcCount; arc++) parents[targets[arc] >> 1]++;
  const sizes = new Float32Array(nodeCount);
  let total = 0;
  for (let i = 0; i < bottomUp.length; i++) {
    const node = bottomUp[i];
    let size = 0;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const child = targets[arc] >> 1;
      const own = Bytes.Arc + Bytes.LabelByte * labelLengths[arc];
      size += own;
      total += own;
      if (!child) continue;
      total += Bytes.Head + Bytes.HotLink;
      if (parents[child] === 1) size += Bytes.Head + sizes[child];
      else size += parents[child] >= HOT_FROM ? Bytes.HotLink : Math.min(Bytes.Pointer, sizes[child]);
    }
    sizes[node] = size;
  }
  return { sizes, total };
}

/**
 * Gives a home to each node that is larger than an address. It goes from the roots down, since each copy of a node adds
 * to the uses of its children. Returns the uses, and the shared nodes that have `NEAR_FROM` or more.
 */
function chooseHomes(
  { nodeCount, firstArc, targets }: KeyGraph,
  bottomUp: Int32Array,
  sizes: Float32Array,
  addressBytes: number,
  placements: Uint8Array,
): { uses: Int32Array; popular: number[] } {
  const uses = new Int32Array(nodeCount);
  const popular: number[] = [];
  for (let i = bottomUp.length - 1; i >= 0; i--) {
    const node = bottomUp[i];
    const used = uses[node];
    // A home also needs a head, whose byte is spread over the copies that are saved.
    const address = used >= NEAR_FROM ? 2 : addressBytes;
    if (used >= HOT_FROM || (used > 1 && sizes[node] > address + 1 / (used - 1))) {
      if (placements[node] === NodePlacement.Inline) placements[node] = NodePlacement.Home;
      if (used >= NEAR_FROM) popular.push(node);
    }
    const copies = placements[node] === NodePlacement.Inline ? used : 1;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) uses[targets[arc] >> 1] += copies;
  }
  return { uses, popular };
}

/** Fills the reach of two bytes with the nodes that have the most uses for their size: the greedy rule for a knapsack. */
function chooseNear(nodes: number[], uses: Int32Array, sizes: Float32Array, addressBytes: number): number[] {
  let filled = 0;
  return nodes
    .sort((a, b) => uses[b] / sizes[b] - uses[a] / sizes[a])
    .filter((node) => {
      filled += sizes[node] + 1;
      // In a large file the nodes beyond still gain, by addresses of three bytes, but need one more use for that to pay.
      return filled < REACH_OF_TWO || (addressBytes > 3 && uses[node] > NEAR_FROM);
    });
}
