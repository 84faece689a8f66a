import { Context, Ending, Link, MOST_HOT } from "@trpkit/format";
import { grow } from "../../content/grow.ts";
import { Sequences } from "../phrases/sequences.ts";
import type { KeyGraph } from "./key-graph.ts";

/** How a node is stored. */
enum Place {
  /** Behind each arc that leads to it. */
  Copied,
  /** Behind one arc, to which the others point. */
  Hosted,
  /** On its own. */
  Apart,
}

/** The uses that pay for a link of a node's own. */
const HOT_FROM = 24;
/** The estimated bytes that two-byte addresses reach. */
const NEAR_BYTES = 48_000;
/** In a trie of this many keys, the nodes over 1/`TOP_PARTS` of them lie together, which spares a paged reader requests. */
const TOP_FROM = 250_000;
const TOP_PARTS = 200;

/** The time of a step through a table, in arcs of a list, and about the bytes that it adds in all and for each arc. */
const TABLE_STEP = 0.7;
const TABLE_BYTES = 9;
const TABLE_ARC_BYTES = 0.7;

/** Decides what is shared and where each node goes, and lists the arcs in the order they are written: last first. */
export class KeyPlan {
  readonly sequences: Sequences;
  /** For each sequence its arc, and for a node's first arc that node, else 0. The node is negative if it has a head. */
  arcs: Int32Array;
  closes: Int32Array;
  /** The nodes with a link of their own. */
  readonly hot: number[];

  private readonly graph: KeyGraph;
  private readonly tables: Uint8Array;
  private readonly places: Uint8Array;
  private readonly links: Uint16Array;
  private readonly placed: Uint8Array;

  /** A node becomes a table if, when every key is looked up once, that saves passing `tableFrom` arcs for each byte it adds. */
  constructor(graph: KeyGraph, roots: readonly number[], tableFrom: number) {
    const { nodeCount, firstArc, targets, counts } = graph;
    const room = Math.ceil(firstArc[nodeCount] * 1.25) + 16;
    this.graph = graph;
    this.tables = new Uint8Array(nodeCount);
    this.sequences = new Sequences(graph.bytes, room);
    this.arcs = new Int32Array(room);
    this.closes = new Int32Array(room);
    this.places = new Uint8Array(nodeCount);
    this.links = new Uint16Array(nodeCount).fill(Link.Pointer);
    this.placed = new Uint8Array(nodeCount);

    const { sizes, total } = estimateSizes(graph);
    const pointerBytes = total > 4e6 ? 4 : total > NEAR_BYTES ? 3 : 2;
    const uses = new Int32Array(nodeCount);
    const popular: number[] = [];
    // The ways from a root to each node. A shared ending has few keys, but is on the way of many.
    const ways = new Float32Array(nodeCount);
    for (const root of roots) {
      this.places[root] = Place.Apart;
      ways[root] = 1;
    }
    for (let node = nodeCount - 1; node > 0; node--) {
      const used = uses[node];
      const pays = used >= HOT_FROM || (used > 1 && sizes[node] > (used > 3 ? 2 : pointerBytes) + 1 / (used - 1));
      if (pays && this.places[node] === Place.Copied) this.places[node] = Place.Hosted;
      if (pays && used > 3) popular.push(node);
      const copies = this.places[node] === Place.Copied ? used : 1;
      let passed = 0;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const child = targets[arc] >> 1;
        uses[child] += copies;
        ways[child] += ways[node];
        passed += (arc - firstArc[node] - TABLE_STEP) * (counts[child] + (targets[arc] & 1));
      }
      const added = TABLE_BYTES + (firstArc[node + 1] - firstArc[node]) * TABLE_ARC_BYTES;
      if (ways[node] * passed > tableFrom * copies * added) this.tables[node] = 1;
    }

    this.hot = popular
      .filter((node) => uses[node] >= HOT_FROM)
      .sort((a, b) => uses[b] - uses[a])
      .slice(0, MOST_HOT);
    this.hot.forEach((node, index) => {
      this.links[node] = Link.Hot + index;
      this.places[node] = Place.Apart;
    });
    let nearBytes = 0;
    const near = popular
      .filter((node) => this.links[node] === Link.Pointer)
      .sort((a, b) => uses[b] / sizes[b] - uses[a] / sizes[a])
      .filter((node) => {
        nearBytes += sizes[node] + 1;
        return pointerBytes > 2 && (nearBytes < NEAR_BYTES || (pointerBytes > 3 && uses[node] > 4));
      });
    for (const node of near) this.places[node] = Place.Apart;

    // The children of the top nodes are written before any top node, so that those end up side by side.
    const belowTop: number[] = [];
    for (const root of roots) {
      if (counts[root] < TOP_FROM) continue;
      const top = new Set([root]);
      for (const node of top) {
        for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
          const child = targets[arc] >> 1;
          if (counts[child] * TOP_PARTS > counts[root]) top.add(child);
          else if (counts[child] > 16) belowTop.push(child);
        }
      }
    }
    for (const node of belowTop) this.places[node] = Place.Apart;
    for (const node of [...near, ...this.hot, ...belowTop, ...roots]) if (node) this.placeApart(node);
  }

  isTable(node: number): boolean {
    return this.tables[node] === 1;
  }

  /** Places a node after the nodes apart that it leads to, since every address must lead towards the end of the file. */
  private placeApart(root: number): void {
    const { firstArc, targets } = this.graph;
    const stack = [root];
    while (stack.length > 0) {
      const node = stack.pop() as number;
      if (node < 0) this.placeTree(-node);
      else if (!this.placed[node]) {
        this.placed[node] = 1;
        if (this.places[node] === Place.Apart) stack.push(-node);
        for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++)
          if (targets[arc] > 1) stack.push(targets[arc] >> 1);
      }
    }
  }

  /** Lists the arcs of a node apart and of all that lies inline below it. */
  private placeTree(root: number): void {
    const { firstArc, targets, labelStarts, labelLengths, bytes } = this.graph;
    // Five numbers for each node above: it, the arc being placed, its context, whether it has a head, and the arc's link.
    const stack: number[] = [];
    let node = root;
    let arc = firstArc[root + 1] - 1;
    let context: number = Context.Start;
    let headed = 1;
    let link = 0;
    for (;;) {
      const child = targets[arc] >> 1;
      const table = this.isTable(node);
      const last = table || arc === firstArc[node + 1] - 1;
      if (!link) {
        if (child && this.places[child] !== Place.Apart) {
          const hosts = this.places[child] === Place.Hosted;
          if (hosts) this.places[child] = Place.Apart;
          stack.push(node, arc, context, headed, hosts ? Link.Home : Link.Inline);
          context = hosts ? Context.Start : bytes[labelStarts[arc] + labelLengths[arc] - 1];
          headed = hosts || !last ? 1 : 0;
          node = child;
          arc = firstArc[child + 1] - 1;
          continue;
        }
        link = child ? this.links[child] : Link.Leaf;
      }
      const first = arc === firstArc[node];
      const index = this.sequences.count;
      if (index === this.arcs.length) {
        this.arcs = grow(this.arcs, index + 1);
        this.closes = grow(this.closes, index + 1);
      }
      this.arcs[index] = arc;
      this.closes[index] = first ? (headed ? -node : node) : 0;
      const ending = (link << Ending.LinkShift) | (targets[arc] & 1 ? Ending.Final : 0) | (last ? Ending.Last : 0);
      const start = labelStarts[arc];
      if (table) this.sequences.add(start + 1, labelLengths[arc] - 1, ending, bytes[start]);
      else
        this.sequences.add(
          start,
          labelLengths[arc],
          ending,
          first ? context : Context.AfterSibling + bytes[labelStarts[arc - 1]],
        );
      if (!first) {
        arc--;
        link = 0;
      } else if (stack.length === 0) return;
      else {
        link = stack.pop() as number;
        headed = stack.pop() as number;
        context = stack.pop() as number;
        arc = stack.pop() as number;
        node = stack.pop() as number;
      }
    }
  }
}

/** Roughly the bytes of each node with what lies inline below it, and of the whole graph. */
function estimateSizes({ nodeCount, firstArc, targets, labelLengths }: KeyGraph): {
  sizes: Float32Array;
  total: number;
} {
  const parents = new Int32Array(nodeCount);
  for (let arc = 0; arc < firstArc[nodeCount]; arc++) parents[targets[arc] >> 1]++;
  const sizes = new Float32Array(nodeCount);
  let total = 0;
  for (let node = 1; node < nodeCount; node++) {
    let size = 0;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const child = targets[arc] >> 1;
      const own = 1 + 0.25 * labelLengths[arc];
      const below =
        parents[child] >= HOT_FROM ? 0.5 : parents[child] > 1 ? Math.min(3, sizes[child]) : sizes[child] + 0.5;
      size += child ? own + below : own;
      total += child ? own + 1 : own;
    }
    sizes[node] = size;
  }
  return { sizes, total };
}
