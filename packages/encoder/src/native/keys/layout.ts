// Lists the arcs of the file in the order in which they are written: from the end of the section to its start.
//
// Every address must lead towards the end, so a node is written before whatever points to it. Each standalone node is
// laid out with all that lies inline below it, depth first (a preorder, read backwards). In the file that gives:
//
//   start │ root and top nodes │ the subtrees below the top nodes │ hot nodes │ near nodes │ end
//
// A reader over HTTP fetches both ends when it opens the file, and then needs about one request for a lookup.
import { Context, Ending, Link } from "@trpkit/format";
import { grow } from "../../content/grow.ts";
import { Sequences } from "../phrases/sequences.ts";
import type { KeyGraph } from "./key-graph.ts";
import { NodePlacement, type NodeSharing } from "./sharing.ts";

/** What is complete once an arc has been written. */
export enum Completes {
  Nothing,
  /** The arc is the first of its node. */
  Node,
  NodeWithHead,
}

export interface ArcLayout {
  /** For each arc: the bytes that its codes spell, its ending, and the context of its first code. */
  readonly labels: Sequences;
  /** For each arc, a `Completes`. */
  readonly completes: Uint8Array;
  /** The nodes that the arcs name, in turn: the one that a pointer leads to, and then the one that is complete. */
  readonly nodes: Int32Array;
}

/** A trie of fewer keys is fetched in a few requests anyway, and is spared the addresses that a top costs. */
const TOP_FROM = 250_000;
/** A top node has more than one in this many of its trie's keys. All top nodes together then fit the first request. */
const TOP_PARTS = 200;
/** A subtree with no more keys than this stays among the top nodes: it is little larger than its address would be. */
const SMALL_SUBTREE = 16;

/** `bottomUp` has every node after its children. */
export function layOut(
  graph: KeyGraph,
  bottomUp: Int32Array,
  roots: readonly number[],
  sharing: NodeSharing,
  tables: Uint8Array,
): ArcLayout {
  const placements = sharing.placements.slice();
  for (const root of roots) if (graph.counts[root] >= TOP_FROM) detachBelowTop(graph, root, placements);
  const arcs = new ArcList(graph, placements, sharing.hot, tables);
  const atEnd = withStandaloneDescendants(graph, placements, [...sharing.near, ...sharing.hot]);
  for (const node of [...atEnd, ...otherStandalone(bottomUp, placements, atEnd)]) arcs.addTree(node);
  return arcs;
}

/** Makes the subtrees below the top nodes standalone, which leaves the top nodes side by side. */
function detachBelowTop({ firstArc, targets, counts }: KeyGraph, root: number, placements: Uint8Array): void {
  const top = new Set([root]);
  for (const node of top) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const child = targets[arc] >> 1;
      if (counts[child] * TOP_PARTS > counts[root]) top.add(child);
      else if (counts[child] > SMALL_SUBTREE) placements[child] = NodePlacement.Standalone;
    }
  }
}

/** The nodes in their order, but each after the standalone nodes that it leads to: a topological sort. */
function withStandaloneDescendants(graph: KeyGraph, placements: Uint8Array, nodes: number[]): Set<number> {
  const { nodeCount, firstArc, targets } = graph;
  const sorted = new Set<number>();
  const visited = new Uint8Array(nodeCount);
  // A negative node is one whose descendants are done.
  const pending = nodes.reverse();
  while (pending.length > 0) {
    const node = pending.pop() as number;
    if (node < 0) sorted.add(-node);
    else if (node > 0 && !visited[node]) {
      visited[node] = 1;
      if (placements[node] === NodePlacement.Standalone) pending.push(-node);
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) pending.push(targets[arc] >> 1);
    }
  }
  return sorted;
}

function otherStandalone(bottomUp: Int32Array, placements: Uint8Array, taken: Set<number>): number[] {
  const nodes: number[] = [];
  for (let i = 0; i < bottomUp.length; i++)
    if (placements[bottomUp[i]] === NodePlacement.Standalone && !taken.has(bottomUp[i])) nodes.push(bottomUp[i]);
  return nodes;
}

class ArcList implements ArcLayout {
  readonly labels: Sequences;
  completes: Uint8Array;
  nodes: Int32Array;
  private nodeCount = 0;
  private readonly graph: KeyGraph;
  private readonly tables: Uint8Array;
  /** The link of the next arc that leads to each node. */
  private readonly links: Uint16Array;

  constructor(graph: KeyGraph, placements: Uint8Array, hot: readonly number[], tables: Uint8Array) {
    // Copies add arcs. Room that stays empty takes no memory, whereas growing does.
    const room = 2 * graph.arcCount;
    this.labels = new Sequences(graph.bytes, room);
    this.completes = new Uint8Array(room);
    this.nodes = new Int32Array(room);
    this.graph = graph;
    this.tables = tables;
    this.links = new Uint16Array(graph.nodeCount);
    for (let node = 1; node < graph.nodeCount; node++)
      this.links[node] =
        placements[node] === NodePlacement.Inline
          ? Link.Inline
          : placements[node] === NodePlacement.Home
            ? Link.Home
            : Link.Pointer;
    this.links[0] = Link.Leaf;
    for (const [index, node] of hot.entries()) this.links[node] = Link.Hot + index;
  }

  /** Adds a standalone node and all that lies behind its arcs. A trie can be too deep for recursion. */
  addTree(root: number): void {
    const { links } = this;
    const { firstArc, targets } = this.graph;
    // Pairs of a node and its arc, for the path down to `node`.
    const path: number[] = [];
    let node = root;
    let arc = firstArc[root + 1] - 1;
    for (;;) {
      const child = targets[arc] >> 1;
      if (links[child] === Link.Inline || links[child] === Link.Home) {
        path.push(node, arc);
        node = child;
        arc = firstArc[child + 1] - 1;
        continue;
      }
      for (; arc === firstArc[node]; node = path.pop() as number) {
        if (path.length === 0) {
          this.addArc(node, arc, Context.Start, Completes.NodeWithHead);
          return;
        }
        const parentArc = path.pop() as number;
        this.addFirstArc(node, path[path.length - 1], parentArc);
        arc = parentArc;
      }
      const before = this.graph.bytes[this.graph.labelStarts[arc - 1]];
      this.addArc(node, arc--, Context.AfterSibling + before, Completes.Nothing);
    }
  }

  /** Adds the first arc of a node that lies behind an arc of its parent. */
  private addFirstArc(node: number, parent: number, parentArc: number): void {
    const { firstArc, bytes, labelStarts, labelLengths } = this.graph;
    const isInline = this.links[node] === Link.Inline;
    const context = isInline ? bytes[labelStarts[parentArc] + labelLengths[parentArc] - 1] : Context.Start;
    const hasHead = !isInline || !this.isLast(parent, parentArc);
    this.addArc(node, firstArc[node], context, hasHead ? Completes.NodeWithHead : Completes.Node);
  }

  /** `context` is the one that the arc has if its node is a list. */
  private addArc(node: number, arc: number, context: number, completes: Completes): void {
    const { bytes, labelStarts, labelLengths, targets } = this.graph;
    const { labels, links } = this;
    if (labels.count === this.completes.length) this.completes = grow(this.completes, 0);
    if (this.nodeCount + 2 > this.nodes.length) this.nodes = grow(this.nodes, 0);
    const child = targets[arc] >> 1;
    const link = links[child];
    // The arc that is written first is the node's home, and later ones point to it.
    if (link === Link.Home) links[child] = Link.Pointer;
    if (link === Link.Pointer) this.nodes[this.nodeCount++] = child;
    if (completes !== Completes.Nothing) this.nodes[this.nodeCount++] = node;
    this.completes[labels.count] = completes;
    const ending =
      (link << Ending.LinkShift) | ((targets[arc] & 1) * Ending.Final) | (this.isLast(node, arc) ? Ending.Last : 0);
    // A table holds the first byte of each label itself.
    const inTable = this.tables[node];
    const start = labelStarts[arc];
    labels.add(start + inTable, labelLengths[arc] - inTable, ending, inTable ? bytes[start] : context);
  }

  private isLast(node: number, arc: number): boolean {
    return this.tables[node] === 1 || arc === this.graph.firstArc[node + 1] - 1;
  }
}
