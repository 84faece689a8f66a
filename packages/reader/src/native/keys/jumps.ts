// Remembers where the first three letters of a key lead, so that the lookup need not walk the top of a trie each time. It is a
// direct-mapped cache: "tea…" and "ten…" each hash to one slot, which holds the last node that those letters reach.
//
// Letters are the string's own UTF-16 units. So the slot and its node can be on their way from memory while the string is
// still being turned into bytes.
import { bitWidth } from "@trpkit/format";

/** When jumps are made, and for what. */
export enum JumpPolicy {
  /** The letters of a slot. With four, too many different starts compete for the slots. */
  Letters = 3,
  /** Of the lookups that find no jump, one in this many takes over a slot. That is slow, and common letters get their turn soon enough. */
  LearnEvery = 8,
  /** A trie gets its jumps after this many lookups, so that one that is asked little takes no memory. */
  LearnFrom = 2000,
  /** 256 KB, which stays in a processor's cache. */
  MostSlots = 1 << 14,
  /** From here up a UTF-16 unit may be half of a letter. Its bytes then depend on the next, so no slot ends with one. */
  Surrogates = 0xd800,
}

/** The words of a slot. `Letters` holds its first two letters, and `At` where the node's table or first arc is. */
export enum Jump {
  Letters,
  State,
  At,
  Rank,
  Words,
}

/** The fields of `Jump.State`. The lowest holds the third letter. A slot in use has a context or matched bytes, so it is not 0. */
export enum JumpState {
  LetterMask = 0xffff,
  ContextShift = 16,
  ContextMask = 1023,
  MatchedShift = 26,
}

/** Empty slots for a trie of `count` keys: about one for every eight. */
export function jumpsFor(count: number): Int32Array {
  return new Int32Array(Jump.Words * Math.min(JumpPolicy.MostSlots, 1 << bitWidth(count >> 3)));
}

/** Where the slot for three letters starts. The factors are arbitrary odd numbers that spread the bits. */
export function slotOf(jumps: Int32Array, two: number, third: number): number {
  return (Math.imul(two + Math.imul(third, 0x2545), 0x9e37_79b1) >>> 16) & (jumps.length - Jump.Words);
}
