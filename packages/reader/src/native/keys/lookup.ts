// The tuned lookup: turns a key into its rank, for `has`, `get` and `indexOf`.
//
// At each node it takes the arc that starts with the key's next byte, and adds to the rank the keys below the arcs that
// it passes. With the keys "tea", "ten" and "to", a lookup of "to" follows "t", passes "e" with its 2 keys, and ends on
// "o": rank 2.
//
// Unlike the walker of arcs.ts it copies no label, and unless a rank is wanted it visits no shared node just for its
// count. It trusts the structure. A damaged file is still safe, since the walk takes at most one step down for each byte
// of the key, only moves forward between them, and reads through a view that throws outside the file.
//
// Most of the time goes to branches that the processor guesses wrongly, so the code chooses by masks where it can. A name
// that ends in `Mask` is -1 for yes and 0 for no. `| 0` and comparisons with 0 let the engine keep plain integers, with
// no checks for overflow or type.
import { Context, corrupt, Ending, Head, Link, MAX_KEY_BYTES, Mark, Table, TrpError, writeText } from "@trpkit/format";
import type { Lookup } from "../../lookup.ts";
import { Jump, JumpPolicy, JumpState, jumpsFor, slotOf } from "./jumps.ts";
import type { KeySection } from "./key-section.ts";
import { belowMask, equalMask, nodeFollowsMask } from "./masks.ts";
import { afterArc, afterHead, keysBelow, rawLength, rawStart, targetOf } from "./node.ts";
import { endingOf, finalBit, firstByte, isLast, isRaw, lastByte, linkOf, textLength } from "./summary.ts";
import {
  afterRow,
  arcIndex,
  fieldOfArc,
  groupAt,
  groupsOf,
  isTable,
  lastArcBefore,
  offsetBitsOf,
  rankBitsOf,
} from "./table.ts";
import type { TrieRoot } from "./trie-root.ts";

/** The lookup of one dictionary, with what it keeps between keys. */
export class TrieLookup implements Lookup {
  readonly first = 0;
  readonly count: number;
  readonly root: TrieRoot;
  /** How many lookups found no jump. */
  misses = 0;
  jumps: Int32Array | undefined = undefined;

  constructor(root: TrieRoot) {
    this.count = root.count;
    this.root = root;
  }

  rankOf(text: string | Uint8Array, start: number, end: number, ranked: boolean): number {
    const { root } = this;
    if (start === end) return root.emptyKey - 1;
    if (!root.node) return -1;
    const { keys } = root;
    if (end - start > keys.longestKey) return -1;
    if (!this.jumps && ++this.misses > JumpPolicy.LearnFrom) this.jumps = jumpsFor(root.count);
    try {
      const rank = walk(keys, this, text, start, end, ranked ? 1 : 0);
      if (rank === -1) return rank;
      if (!ranked || (rank >= 0 && rank + root.emptyKey < root.count)) return rank + root.emptyKey;
    } catch (error) {
      // Any other error is that of a read outside the file.
      if (error instanceof TrpError) throw error;
    }
    return corrupt("trie", root.node);
  }
}

/** Gives the rank among the keys that are not empty, or -1. `ranked` is 1 or 0. */
type RankWalk = (
  keys: KeySection,
  lookup: TrieLookup,
  text: string | Uint8Array,
  start: number,
  end: number,
  ranked: number,
) => number;

/** A UTF-16 unit takes up to three bytes, and the walk compares a code's text before it checks for the key's end. */
const walk = /* @__PURE__ */ walkWith(/* @__PURE__ */ new Uint8Array(4 * MAX_KEY_BYTES));

/**
 * Makes the walk, which holds each key's bytes in `scratch`. To the engine, what the only closure of a function captures is
 * a constant. The numbered steps, and the reading of a code, are not functions of their own: the engine inlines only so
 * much, and the calls would add a quarter to a lookup.
 */
function walkWith(scratch: Uint8Array): RankWalk {
  return (keys, lookup, text, start, end, ranked) => {
    const { book, summaries, hotNodes, source } = keys;
    const { jumps } = lookup;
    const key = scratch;
    const { tables } = book;
    const file = source.view;
    const short = book.short | 0;
    ranked |= 0;

    // 1. Start as far down as the jumps know. Reading that node now lets it arrive while the key's bytes are written.
    let at = 0;
    let context: number = Context.Start;
    let matched = 0;
    let rank = 0;
    // While a jump is being learned, the nodes up to `noted` bytes down are noted in its slot.
    let noted = -1;
    let slot = 0;
    let third = 0;
    if (jumps && typeof text === "string" && end - start > JumpPolicy.Letters) {
      const two = text.charCodeAt(start) | (text.charCodeAt(start + 1) << 16);
      third = text.charCodeAt(start + 2);
      slot = slotOf(jumps, two, third);
      const state = jumps[slot | Jump.State];
      if (jumps[slot] === two && (state & JumpState.LetterMask) === third && state !== 0) {
        at = jumps[slot | Jump.At];
        context = (state >> JumpState.ContextShift) & JumpState.ContextMask;
        matched = state >> JumpState.MatchedShift;
        rank = jumps[slot | Jump.Rank];
      } else if (++lookup.misses % JumpPolicy.LearnEvery === 0 && third < JumpPolicy.Surrogates) {
        jumps[slot] = two;
        jumps[slot | Jump.State] = 0;
        noted = writeText(text, key, 0, start, start + JumpPolicy.Letters) | 0;
        ranked = 1;
      }
    }
    if (at === 0) at = afterHead(file, lookup.root.node, -1) | 0;
    let word = file.getInt32(at, true);
    let length = 0;
    if (typeof text === "string") length = writeText(text, key, 0, start, end) | 0;
    else for (; start + length < end; length++) key[length] = text[start + length];

    for (let steps = length; steps > 0; steps = (steps - 1) | 0) {
      if (matched <= noted && jumps) {
        jumps[slot | Jump.State] = third | (context << JumpState.ContextShift) | (matched << JumpState.MatchedShift);
        jumps[slot | Jump.At] = at;
        jumps[slot | Jump.Rank] = rank;
      }

      // 2. Find the arc for the next byte. A list has to read the arc's first code for that, and leaves it in `summary`.
      const wanted = key[matched];
      let index = 0;
      let summary = 0;
      if (isTable(word)) {
        const groups = groupsOf(word);
        const groupBit = 1 << (wanted >> Table.GroupShift);
        if ((groups & groupBit) === 0) return -1;
        const group = groupAt(at, groups & (groupBit - 1));
        const fromWanted = (file.getInt32(group, true) >>> (wanted & 31)) | 0;
        if ((fromWanted & 1) === 0) return -1;
        const arc = arcIndex(file, group, fromWanted);
        const offsets = groupAt(at, groups);
        const lastArc = lastArcBefore(file, offsets);
        const offsetBits = offsetBitsOf(word);
        const rankBits = rankBitsOf(word);
        const ranks = afterRow(offsets, lastArc, offsetBits);
        if (ranked !== 0) rank = (rank + fieldOfArc(source, file, ranks, arc, rankBits)) | 0;
        at = (afterRow(ranks, lastArc, rankBits) + fieldOfArc(source, file, offsets, arc, offsetBits)) | 0;
        matched = (matched + 1) | 0;
        context = wanted;
      } else {
        // `passing` is the first byte of the arc that is being passed over, or -1 at the start of an arc.
        for (let passing = -1; ; word = file.getInt32(at, true)) {
          const high = (word & 255) - short;
          const shortMask = high >> 31;
          index = ((tables[context] + (word & 255)) & shortMask) | (((high << 8) | ((word >> 8) & 255)) & ~shortMask);
          at = (at + 2 + shortMask) | 0;
          summary = summaries[index];
          if (summary === 0) summary = keys.summarize(index) | 0;
          let first = firstByte(summary);
          let codeEnd = at;
          context = lastByte(summary);
          if (isRaw(summary)) {
            const raw = rawStart(source, at, summary) | 0;
            codeEnd = (raw + rawLength(source, at, summary)) | 0;
            first = file.getUint8(raw);
            context = file.getUint8(codeEnd - 1);
          }
          if (passing < 0) {
            if (first >= wanted) break;
            passing = first;
          }
          at = codeEnd;
          const ending = endingOf(summary);
          if (ending === 0) continue;
          if (isLast(ending)) return -1;
          const link = linkOf(ending);
          if (ranked !== 0) rank = (rank + finalBit(ending) + keysBelow(keys, at, link)) | 0;
          // This is `afterArc` without branches, for the short forms. Heads and addresses grow at the same first byte.
          const nodeMask = nodeFollowsMask(link);
          const followsMask = nodeMask | equalMask(link, Link.Pointer);
          word = file.getInt32(at, true);
          if ((word & followsMask & 255) < Mark.Address4) {
            const wideMask = (Mark.Head2 - 1 - (word & 255)) >> 31;
            const size = ((word >> 8) & Head.WideSizeMask & wideMask) | (word & Head.SizeMask & ~wideMask);
            at = (at + (size & nodeMask) + ((2 - wideMask) & followsMask)) | 0;
          } else at = afterArc(source, at, link) | 0;
          context = Context.AfterSibling | passing;
          passing = -1;
        }
      }

      // 3. Compare the arc's label with the key, code by code. A list's arc that starts beyond the byte fails here too.
      for (; ; summary = 0) {
        if (summary === 0) {
          word = file.getInt32(at, true);
          const high = (word & 255) - short;
          const shortMask = high >> 31;
          index = ((tables[context] + (word & 255)) & shortMask) | (((high << 8) | ((word >> 8) & 255)) & ~shortMask);
          at = (at + 2 + shortMask) | 0;
          summary = summaries[index];
          if (summary === 0) summary = keys.summarize(index) | 0;
        }
        let count = textLength(summary);
        context = lastByte(summary);
        if (isRaw(summary)) {
          count = rawLength(source, at, summary) | 0;
          at = rawStart(source, at, summary) | 0;
          for (let i = 0; i < count; i++) if (file.getUint8(at++) !== key[matched + i]) return -1;
          context = file.getUint8(at - 1);
        } else {
          const endsDiffer = (key[matched] ^ firstByte(summary)) | (key[(matched + count - 1) | 0] ^ context);
          const spellsMask = belowMask(0, count);
          if ((endsDiffer & spellsMask & 255) !== 0) return -1;
          if (count > 2) {
            const phrase = keys.textOf(index) | 0;
            for (let i = 1; i < count - 1; i++) if (book.bytes[phrase + i] !== key[matched + i]) return -1;
          }
        }
        matched = (matched + count) | 0;
        if (endingOf(summary) !== 0 || matched > length) break;
      }

      // 4. End with the key, or follow the arc's link.
      const ending = endingOf(summary);
      const link = linkOf(ending);
      const final = finalBit(ending);
      if (matched >= length) return matched === length && final !== 0 ? rank : -1;
      if (link <= Link.Leaf) return -1;
      rank = (rank + final) | 0;
      const inlineMask = equalMask(link, Link.Inline);
      context = (key[(matched - 1) | 0] & inlineMask) | (Context.Start & ~inlineMask);
      if (link >= Link.Hot) {
        hotNodes[link] ||= afterHead(file, keys.hotHead(link, at), -1);
        at = hotNodes[link];
      } else {
        const lastMask = 0 - (ending & Ending.Last);
        if (link === Link.Pointer) at = targetOf(keys, at, link) | 0;
        at = afterHead(file, at, ~(inlineMask & lastMask)) | 0;
      }
      word = file.getInt32(at, true);
    }
    return -1;
  };
}
