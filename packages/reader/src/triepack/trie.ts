import { BitReader, Control, corrupt, MAX_KEY_BYTES, readVarInt, TriePackField } from "@trpkit/format";
import { type Arc, characterLength, type Trie } from "@trpkit/query";
import type { TriePackHeader } from "./header.ts";

/** A TriePack trie, which stores no key counts. One pass checks it, and numbers and counts its subtrees in file order. */
export class TriePackTrie implements Trie {
  longestKey = 0;
  /** Whether every key has the form of UTF-8. */
  isText = true;
  /** By subtree, and for the end of the last: the rank of its first key. */
  private readonly ranks: number[] = [];
  /** By subtree: the bit where it starts, twice its depth after its label plus 1 if a key ends there, and the next one that is not inside it. */
  private readonly places: number[] = [];
  private readonly endings: number[] = [];
  private readonly afters: number[] = [];
  /** By code: the byte, or the complement of a control symbol. */
  private readonly symbols: number[] = [];
  private readonly reader: BitReader;
  private readonly width: number;

  constructor(bytes: Uint8Array, { keyCount, trieStart, trieEnd }: TriePackHeader) {
    const reader = new BitReader(bytes, 8 * TriePackField.Data);
    const { ranks, symbols } = this;
    const check = (holds: boolean): unknown => holds || corrupt("trie", reader.position >>> 3);
    const number = (): number => Number(readVarInt(reader));
    this.reader = reader;
    this.width = reader.read(4);
    const count = reader.read(8);
    for (let i = 0; i < Control.Count; i++) symbols[reader.read(this.width)] = ~i;
    for (let i = Control.Count; i < count; i++) {
      symbols[i] = number();
      check(symbols[i] < 256);
    }
    check(reader.position === trieStart);

    // For each open subtree: its number, its end, its depth, the children left, the first byte of the last child,
    // and how many bytes its last character still needs.
    const path = keyCount ? [[-1, trieEnd, 0, 1, -1, 0]] : [];
    let rank = 0;
    for (let parent = path[0]; parent; parent = path[path.length - 1]) {
      let [node, end, depth, , , needed] = parent;
      if (!parent[3]--) {
        check(reader.position === end);
        if (node >= 0) this.afters[node] = ranks.length;
        path.pop();
        continue;
      }
      if (parent[3]) {
        check(this.symbol() === ~Control.Skip);
        end = number() + reader.position;
      }
      node = ranks.push(rank) - 1;
      this.places.push(reader.position);
      this.afters.push(0);
      let symbol = this.symbol();
      check(!node || symbol > parent[4]);
      parent[4] = symbol;
      for (; symbol >= 0; depth++, symbol = this.symbol()) {
        if ((symbol >> 6 === 2) !== needed > 0 || symbol > 0xf4 || symbol >> 1 === 0x60) this.isText = false;
        needed = (needed || characterLength(symbol)) - 1;
      }
      const final = symbol >= ~Control.EndValue ? 1 : 0;
      check(depth <= MAX_KEY_BYTES && (symbol !== ~Control.EndValue || number() === rank));
      if (final && needed) this.isText = false;
      rank += final;
      this.longestKey = Math.max(this.longestKey, depth);
      this.endings.push(2 * depth + final);
      const isLeaf = final && reader.position >= end;
      const children = isLeaf || (final ? this.symbol() : symbol) !== ~Control.Branch ? 0 : number();
      check(!!isLeaf || children > 0);
      path.push([node, end, depth, children, -1, needed]);
    }
    check(rank === keyCount && reader.position === trieEnd);
    ranks.push(rank);
  }

  /** Takes the key that ends with an arc out of the trie. */
  hide(arc: Arc): void {
    this.endings[arc.node]--;
    for (let node = arc.node + 1; node < this.ranks.length; node++) this.ranks[node]--;
  }

  root(arc: Arc, key: Uint8Array): void {
    if (this.ranks[this.ranks.length - 1]) this.fill(0, 0, arc, key);
  }

  enter(parent: Arc, arc: Arc, key: Uint8Array): void {
    this.fill(parent.node + 1, parent.end, arc, key);
  }

  advance(parent: Arc, arc: Arc, key: Uint8Array): void {
    this.fill(this.afters[arc.node], parent.end, arc, key);
  }

  private fill(node: number, at: number, arc: Arc, key: Uint8Array): void {
    const { ranks, afters } = this;
    // A subtree whose only key is hidden is passed over.
    while (ranks[afters[node]] === ranks[node]) node = afters[node];
    arc.node = node;
    arc.rank = ranks[node];
    arc.count = ranks[afters[node]] - arc.rank;
    arc.end = this.endings[node] >> 1;
    arc.final = this.endings[node] & 1;
    this.reader.position = this.places[node];
    while (at < arc.end) key[at++] = this.symbol();
  }

  private symbol(): number {
    return this.symbols[this.reader.read(this.width)] ?? corrupt("trie", this.reader.position >>> 3);
  }
}
