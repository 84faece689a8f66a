// Finds all phrases that start at a place in a text, in one walk.
//
// The phrases form a trie that is stored as a double array (Aoe): a node is a cell, and its child for a symbol is the cell
// at the node's `base` plus that symbol, if that cell names the node as its parent. A step is then one addition and one
// comparison. A chain of nodes with one child each is one cell, which names the `rest` of its label, as in a Patricia trie.
//
//   "the", "then", "they"      root --t, rest "he"--> [the] --n--> [then]
//                                                           --y--> [they]
//
// A symbol is a byte, or `ENDING` plus an ending.
import { grow } from "../../content/grow.ts";
import type { Phrases } from "./phrases.ts";

export const ENDING = 256;

/** The fields of a cell. Cells are named by the index of their first field, and the root is 0. */
export enum Cell {
  Parent,
  /** 0 if the node has no children. */
  Base,
  /** The phrase that ends here, or -1. The parser keeps its prices in the upper half. */
  Phrase,
  /** Where the rest of the label starts in the phrases' bytes, and in the low `REST_BITS` its length. */
  Rest,
  Fields,
}

export const REST_BITS = 6;
export const REST_MASK = (1 << REST_BITS) - 1;

/** The parent of a cell that is not in use. */
const FREE = -1;

/** A node with several children looks this far back for gaps that fit them. Further is denser, but slower to build. */
const GAPS_SEARCHED = 96;

export interface PhraseTrie {
  readonly cells: Int32Array;
  /** The cell of each phrase. */
  readonly places: Int32Array;
}

/** Nodes are placed breadth first, so those that most walks pass lie together. */
export function buildTrie(phrases: Phrases): PhraseTrie {
  const { count, bytes, starts, endings } = phrases;
  let symbolCount = ENDING + 1;
  for (let phrase = 0; phrase < count; phrase++) symbolCount = Math.max(symbolCount, ENDING + endings[phrase] + 1);
  const array = new DoubleArrayBuilder(count, symbolCount);
  const places = new Int32Array(count);
  // The phrases below a node are a linked list, which is dealt out by their next symbol into lists for its children.
  const next = new Int32Array(count);
  for (let phrase = 0; phrase < count; phrase++) next[phrase] = phrase + 1 < count ? phrase + 1 : -1;
  const lists = new Int32Array(symbolCount).fill(-1);
  const symbols = new Int32Array(symbolCount);
  // Three numbers for each node that is yet to get its children: its cell, its depth and its list.
  // A phrase adds at most three nodes: a fork, the end of its text, and its ending.
  const queue = new Int32Array(3 * (3 * count + 1));
  for (let head = 0, tail = 3; head < tail; head += 3) {
    const node = queue[head];
    const depth = queue[head + 1];
    let children = 0;
    for (let phrase = queue[head + 2], following = 0; phrase >= 0; phrase = following) {
      following = next[phrase];
      const left = starts[phrase + 1] - starts[phrase] - depth;
      if (left < 0 || (left === 0 && endings[phrase] === 0)) {
        array.cells[node + Cell.Phrase] = phrase;
        places[phrase] = node;
        continue;
      }
      const symbol = left ? bytes[starts[phrase] + depth] : ENDING + endings[phrase];
      if (lists[symbol] < 0) symbols[children++] = symbol;
      next[phrase] = lists[symbol];
      lists[symbol] = phrase;
    }
    if (children === 0) continue;
    const base = array.place(node, symbols, children);
    for (let i = 0; i < children; i++) {
      const list = lists[symbols[i]];
      const child = base + symbols[i] * Cell.Fields;
      const rest = sharedBytes(phrases, next, list, depth + 1);
      lists[symbols[i]] = -1;
      array.cells[child + Cell.Rest] = ((starts[list] + depth + 1) << REST_BITS) | rest;
      queue[tail++] = child;
      queue[tail++] = depth + 1 + rest;
      queue[tail++] = list;
    }
  }
  return { cells: array.finish(), places };
}

/** How many bytes from `depth` on all phrases of a list have in common. */
function sharedBytes({ bytes, starts }: Phrases, next: Int32Array, list: number, depth: number): number {
  const first = starts[list] + depth;
  let shared = starts[list + 1] - first;
  for (let phrase = next[list]; phrase >= 0 && shared > 0; phrase = next[phrase]) {
    const start = starts[phrase] + depth;
    const most = Math.min(shared, starts[phrase + 1] - start);
    for (shared = 0; shared < most && bytes[first + shared] === bytes[start + shared]; ) shared++;
  }
  return Math.max(0, shared);
}

class DoubleArrayBuilder {
  cells: Int32Array;
  /** By cell number, whether it is in use. */
  private taken: Uint8Array;
  /** Cell numbers: where the searches start for one child and for several, and the highest base so far. */
  private firstGap = 1;
  private frontier = 1;
  private highestBase = 0;
  private readonly symbolCount: number;

  constructor(phraseCount: number, symbolCount: number) {
    this.symbolCount = symbolCount;
    this.taken = new Uint8Array(2 * (phraseCount + symbolCount));
    this.cells = new Int32Array(this.taken.length * Cell.Fields).fill(FREE);
  }

  /** Takes a cell for each of a node's children, and returns the base that leads to them. */
  place(node: number, symbols: Int32Array, count: number): number {
    let lowest = symbols[0];
    for (let i = 1; i < count; i++) lowest = Math.min(lowest, symbols[i]);
    while (this.taken[this.firstGap]) this.firstGap++;
    const from = count === 1 && this.firstGap > lowest ? this.firstGap : this.frontier - GAPS_SEARCHED;
    let base = Math.max(1, from - lowest);
    for (let i = 0; i < count; base++) {
      if (base + this.symbolCount >= this.taken.length) this.makeRoom();
      const { taken } = this;
      for (i = 0; i < count && !taken[base + symbols[i]]; ) i++;
    }
    base--;
    const { cells, taken } = this;
    for (let i = 0; i < count; i++) {
      taken[base + symbols[i]] = 1;
      cells[(base + symbols[i]) * Cell.Fields + Cell.Parent] = node;
      cells[(base + symbols[i]) * Cell.Fields + Cell.Base] = 0;
    }
    this.frontier = Math.max(this.frontier, base + lowest);
    this.highestBase = Math.max(this.highestBase, base);
    cells[node + Cell.Base] = base * Cell.Fields;
    return base * Cell.Fields;
  }

  /** The cells, with room for any symbol after any base. */
  finish(): Int32Array {
    return this.cells.subarray(0, (this.highestBase + this.symbolCount) * Cell.Fields);
  }

  private makeRoom(): void {
    const { length } = this.cells;
    this.taken = grow(this.taken, this.taken.length + 1);
    this.cells = grow(this.cells, length + 1).fill(FREE, length);
  }
}
