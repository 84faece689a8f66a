// The keys as a graph with one symbol on each arc, which is what a double array needs. A symbol is a code point of a text
// key, or a byte of any other.
//
// A file's labels have many symbols, and it keeps copies of a node where those are smaller than a pointer. Here each label
// becomes a chain of nodes, and equal nodes are merged again, from the leaves up, so "walking" and "talking" share all but
// their first arc. A smaller table stays in the processor's cache, and so is quicker.
//
// A long label is mostly the unshared end of one key. It becomes a tail: one arc, and a list of symbols at a byte each.
import { fail } from "@trpkit/format";
import { mix, PairMap, withRoom } from "./integers.ts";

/** The words of an arc. */
export enum ArcField {
  /** The number of its symbol. */
  Symbol,
  /** Twice the node that it leads to, plus 1 if a key ends with it. */
  Link,
  /** The keys at or below the arcs before it in its node, plus 1 if a key ends with it. For a tail, where its symbols start. */
  Share,
  Words,
}

/** The numbers, and later the codes, that stand for no symbol of a key. */
export enum Reserved {
  /** For a symbol that no key has. It also ends each tail. */
  None,
  /** On the only arc of a node that is a tail. */
  Tail,
  Count,
}

/** The node without arcs. */
export const LEAF = 0;

/** The bytes that an arc takes in a table, at least. */
const ARC_BYTES = 8;

/**
 * From how many symbols a label becomes a tail. A tail is slower than its arcs while those stay in the cache, and merging
 * often makes the arcs as small. So shorter labels become tails only once the graph is large.
 */
enum TailFrom {
  Small = 32,
  Large = 8,
  LargeNodeCount = 1 << 19,
}

/** The symbols of all tails, as narrow as the alphabet allows. */
export type Tails = Uint8Array | Uint16Array | Uint32Array;

/** Refuses a table of more than `maxBytes`. */
export function checkSize(bytes: number, maxBytes: number): void {
  if (bytes > maxBytes)
    fail("LIMIT", `the lookup table needs more than ${maxBytes} bytes: raise maxBytes, or read the file without one`);
}

/** A graph that is built from its leaves up, so that each arc leads to a node with a lower number. */
export class Graph {
  /** The arcs of all nodes. Those of node `n` lie from `starts[n]` up to `starts[n + 1]`. */
  arcs: Int32Array = new Int32Array(256);
  starts: Int32Array = new Int32Array(64);
  /** By node: how many keys lie below it. */
  counts: Int32Array = new Int32Array(64);
  nodeCount = 1;
  tails: Tails = new Uint8Array(64);
  /** No tail starts at 0, which can then stand for none. */
  tailsEnd = 1;
  /** By number: the code point or the byte. */
  readonly symbols: number[] = Array(Reserved.Count).fill(-1);
  /** The other way round. */
  private numbers: Int32Array = new Int32Array(256);
  /** The nodes by a hash of their arcs and their key count. */
  private readonly registry = new PairMap();
  private readonly single = new Int32Array(ArcField.Words);
  private readonly maxBytes: number;

  constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }

  get arcCount(): number {
    return this.starts[this.nodeCount] / ArcField.Words;
  }

  /** The number of a code point or a byte. They are given out as they are met. */
  numberOf(symbol: number): number {
    if (symbol >= this.numbers.length) this.numbers = withRoom(this.numbers, symbol + 1);
    this.numbers[symbol] ||= this.symbols.push(symbol) - 1;
    return this.numbers[symbol];
  }

  /** The node with the arcs that lie in `list` from `start` up to `end`, and with `count` keys below it. */
  node(list: Int32Array, start: number, end: number, count: number): number {
    let hash = 0;
    for (let at = start; at < end; at += ArcField.Words)
      hash = mix(mix(hash, list[at + ArcField.Symbol]), list[at + ArcField.Link]);
    const known = this.registry.get(hash, count);
    if (known !== 0 && this.hasArcs(known, list, start, end)) return known;
    const node = this.add(list, start, end, count);
    this.registry.set(hash, count, node);
    return node;
  }

  /** The link to a path that spells the numbers in `label` from `start` up to `end`, and then goes on as `link` does. */
  path(label: Int32Array, start: number, end: number, link: number): number {
    const { single } = this;
    const count = this.counts[link >> 1] + (link & 1);
    if (end - start >= (this.nodeCount < TailFrom.LargeNodeCount ? TailFrom.Small : TailFrom.Large)) {
      single[ArcField.Symbol] = Reserved.Tail;
      single[ArcField.Link] = link;
      single[ArcField.Share] = this.addTail(label, start, end);
      return this.add(single, 0, ArcField.Words, count) << 1;
    }
    for (let at = end - 1; at >= start; at--) {
      single[ArcField.Symbol] = label[at];
      single[ArcField.Link] = link;
      single[ArcField.Share] = link & 1;
      link = this.node(single, 0, ArcField.Words, count) << 1;
    }
    return link;
  }

  private hasArcs(node: number, list: Int32Array, start: number, end: number): boolean {
    const { arcs, starts } = this;
    let own = starts[node];
    if (starts[node + 1] - own !== end - start) return false;
    for (let at = start; at < end; at++) if (arcs[own++] !== list[at]) return false;
    return true;
  }

  private add(list: Int32Array, start: number, end: number, count: number): number {
    const node = this.nodeCount++;
    let to = this.starts[node];
    checkSize((ARC_BYTES / ArcField.Words) * to + this.tailsEnd, this.maxBytes);
    if (to + end - start > this.arcs.length) this.arcs = withRoom(this.arcs, to + end - start);
    if (node + 2 > this.starts.length) {
      this.starts = withRoom(this.starts, node + 2);
      this.counts = withRoom(this.counts, node + 2);
    }
    const { arcs } = this;
    for (let at = start; at < end; at++) arcs[to++] = list[at];
    this.starts[node + 1] = to;
    this.counts[node] = count;
    return node;
  }

  private addTail(label: Int32Array, start: number, end: number): number {
    const first = this.tailsEnd;
    this.tailsEnd += end - start + 1;
    const isFull = this.tailsEnd > this.tails.length;
    if (isFull || this.symbols.length > 256 ** this.tails.BYTES_PER_ELEMENT) {
      const longer = tailsFor(this.symbols.length, isFull ? 2 * this.tailsEnd : this.tails.length);
      longer.set(this.tails);
      this.tails = longer;
    }
    const { tails } = this;
    for (let at = start, to = first; at < end; at++) tails[to++] = label[at];
    return first;
  }
}

/** Room for `length` symbols of an alphabet. */
export function tailsFor(alphabetSize: number, length: number): Tails {
  return new (alphabetSize <= 0x100 ? Uint8Array : alphabetSize <= 0x1_0000 ? Uint16Array : Uint32Array)(length);
}
