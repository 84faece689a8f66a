// Text repeats itself. If the keys at "the cat" were settled by reading "the ", they are the same at "the dog", so `scan`
// remembers each result under the stretch of text that settled it, and looks there before it walks.
import { bitWidth } from "@trpkit/format";
import { endsInHalf } from "../../text/characters.ts";

/** A table has at most 2 to this power slots, of 8 bytes each. Half of them hold the common words of a language. */
const MOST_SLOT_BITS = 15;
/** 2^32 divided by the golden ratio: multiplying by it spreads near numbers over a table. */
const SPREAD = 0x9e37_79b1;

/**
 * Remembers results for the stretches of a text that decide them, where no stretch is the start of another. It is a trie
 * of UTF-16 units in one hash table: a node is a slot, named by its parent's slot and its unit. When full, it forgets all.
 */
export class TextMemo<T> {
  private readonly text: string;
  private readonly bits: number;
  /** For each slot its name, or 0, and then the number of its result, counting from 1. */
  private readonly slots: Int32Array;
  private results: T[] = [];
  private used = 0;

  constructor(text: string) {
    this.text = text;
    this.bits = Math.min(bitWidth(text.length + 1), MOST_SLOT_BITS);
    this.slots = new Int32Array(2 << this.bits);
  }

  /** The result for the text from an index on, if it has one. */
  get(start: number): T | undefined {
    const { slots, text } = this;
    for (let slot = -2; start < text.length; ) {
      slot = this.slotOf(nameOf(slot, text.charCodeAt(start++)));
      if (!slots[slot]) break;
      if (slots[slot + 1]) return this.results[slots[slot + 1] - 1];
    }
    return undefined;
  }

  /** Remembers the result that a stretch decides. */
  set(start: number, end: number, result: T): void {
    const { slots } = this;
    const room = slots.length >> 2;
    // A lone first half of a character would be the start of a stretch with the whole character.
    if (end - start > room || endsInHalf(this.text, end)) return;
    if (this.used + end - start > room) this.clear();
    let slot = -2;
    while (start < end) {
      const name = nameOf(slot, this.text.charCodeAt(start++));
      slot = this.slotOf(name);
      if (!slots[slot]) this.used++;
      slots[slot] = name;
    }
    slots[slot + 1] = this.results.push(result);
  }

  private clear(): void {
    this.slots.fill(0);
    this.results = [];
    this.used = 0;
  }

  /** Where a name is, or else the free slot for it. */
  private slotOf(name: number): number {
    const { slots } = this;
    let slot = (Math.imul(name, SPREAD) >>> (32 - this.bits)) << 1;
    while (slots[slot] && slots[slot] !== name) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }
}

/** Never 0. Slots are at even places, and the root's is -2. */
function nameOf(parent: number, unit: number): number {
  return (((parent >> 1) + 2) << 16) | unit;
}
