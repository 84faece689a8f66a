// A JavaScript object for each node would take several times the memory of the keys. So nodes are blocks of 32-bit words in
// one typed array, the arena, and are named by their position. A freed block waits in a list for its size until a node of
// that size is needed. A value is one word too: 5 and null are held in it, and { a: 1 } in a slot of a plain array.
import { fail } from "@trpkit/format";

/**
 * The low two bits of a value's word say what the rest is. A slot is owned while only one map can reach it.
 * Null and small integers need no slot.
 */
export enum ValueWord {
  Absent = 0,
  Null = 4,
  Integer = 1,
  SharedSlot = 2,
  OwnedSlot = 3,
}

/** Blocks are whole multiples of this many words, so that a node often has room to grow. */
const GRAIN = 4;
/** A link is twice a node's position, within a small integer. */
const MOST_WORDS = 2 ** 29;

export function blockWords(words: number): number {
  return (words + GRAIN - 1) & -GRAIN;
}

/** The nodes and values of a map and of its clones. */
export class Arena {
  words: Int32Array;
  bytes: Uint8Array;
  /** Position 0 is no node. */
  top: number = GRAIN;
  values: unknown[] = [];
  /** A measure of garbage: the words of shared nodes that were replaced by copies. Such a node is never freed, as another map may still reach it. */
  copied = 0;
  /** By size, the first free block. Each holds the position of the next. */
  private readonly freeBlocks = new Map<number, number>();
  private readonly smallFreeBlocks = new Int32Array(128);
  private readonly freeSlots: number[] = [];

  constructor(words: number) {
    this.words = new Int32Array(GRAIN + words);
    this.bytes = new Uint8Array(this.words.buffer);
  }

  /** The position of a new block. It may replace `words` and `bytes`. */
  allocate(size: number): number {
    const free = this.firstFree(size);
    if (free) {
      this.setFirstFree(size, this.words[free]);
      return free;
    }
    if (this.top + size > this.words.length) {
      if (this.top + size > MOST_WORDS) fail("LIMIT", "a TrieMap holds at most 2 GiB of keys");
      const grown = new Int32Array(Math.min(MOST_WORDS, this.top + size + (this.top >> 2) + 64));
      grown.set(this.words);
      this.words = grown;
      this.bytes = new Uint8Array(grown.buffer);
    }
    this.top += size;
    return this.top - size;
  }

  free(at: number, size: number): void {
    this.words[at] = this.firstFree(size);
    this.setFirstFree(size, at);
  }

  /** The word for a value. */
  hold(value: unknown): number {
    if (value === null) return ValueWord.Null;
    if (typeof value === "number" && Object.is(value, (value << 3) >> 3)) return (value << 2) | ValueWord.Integer;
    const slot = this.freeSlots.pop() ?? this.values.length;
    this.values[slot] = value;
    return (slot << 2) | ValueWord.OwnedSlot;
  }

  /** Lets go of a value. A shared slot may be another map's too, so it only counts as garbage. */
  release(word: number): void {
    if ((word & 3) === ValueWord.SharedSlot) this.copied += 2;
    if ((word & 3) !== ValueWord.OwnedSlot) return;
    this.values[word >> 2] = undefined;
    this.freeSlots.push(word >> 2);
  }

  valueFor(word: number): unknown {
    if (word & ValueWord.SharedSlot) return this.values[word >> 2];
    return word & ValueWord.Integer ? word >> 2 : word ? null : undefined;
  }

  private firstFree(size: number): number {
    return size < GRAIN * this.smallFreeBlocks.length
      ? this.smallFreeBlocks[size / GRAIN]
      : (this.freeBlocks.get(size) ?? 0);
  }

  private setFirstFree(size: number, at: number): void {
    if (size < GRAIN * this.smallFreeBlocks.length) this.smallFreeBlocks[size / GRAIN] = at;
    else this.freeBlocks.set(size, at);
  }
}
