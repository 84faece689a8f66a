import { Context } from "@trpkit/format";
import type { Phrase } from "./sequences.ts";

/** Costs count sixteenths of a byte. */
export const BYTE = 16;
/** Longer texts are parsed piece by piece, which keeps the parser's arrays in cache. */
export const PIECE = 2048;
/** Stands in a parse for bytes that are written as they are. */
export const RAW = -1;
/** A raw run's code and length. */
const RAW_COST = 2.25 * BYTE;
/** A match this long is taken without trying the places inside it, so that repetitive text takes linear time. */
const SURE_MATCH = 32;

/** Splits texts into the cheapest run of phrases. */
export class PhraseParser {
  /** The result of `parse`, last token first: each token's phrase or `RAW`, and where in the text it starts. */
  readonly tokens = new Int32Array(PIECE + 2);
  readonly offsets = new Int32Array(PIECE + 2);
  count = 0;
  /** What each byte of a raw run costs. */
  rawByte = BYTE;
  /** What each phrase costs, unless `shortIn` has it. */
  readonly costs: Uint8Array;
  /** For each context, a bit for each phrase that takes one byte there. */
  shortIn: Uint8Array[];

  /** A hashed trie of the phrases. A slot holds an edge (its node and symbol) and a phrase; its position is its node. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  private readonly symbolBits: number;
  private readonly best = new Int32Array(PIECE + 2);
  private readonly from = new Int32Array(PIECE + 2);
  private readonly via = new Int32Array(PIECE + 2);
  private readonly bytes: Uint8Array;

  /** A phrase that repeats an earlier one gives it its uses, and is never chosen. */
  constructor(bytes: Uint8Array, phrases: readonly Phrase[]) {
    this.bytes = bytes;
    this.costs = new Uint8Array(phrases.length).fill(2 * BYTE);
    this.shortIn = Array(Context.Count).fill(new Uint8Array((phrases.length >> 3) + 1));
    let symbols = 256;
    let lastEnding = 0;
    for (const phrase of phrases) {
      symbols += phrase.length + 1;
      lastEnding = Math.max(lastEnding, phrase.ending);
    }
    this.symbolBits = 32 - Math.clz32(256 + lastEnding);
    this.shift = Math.clz32(symbols * 1.2);
    this.slots = new Int32Array(2 << (32 - this.shift)).fill(-1);
    phrases.forEach((phrase, index) => {
      let node = 1;
      for (let i = 0; i < phrase.length; i++) node = this.insert(node, bytes[phrase.start + i]);
      if (phrase.ending) node = this.insert(node, 256 + phrase.ending);
      if (this.slots[node + 1] < 0) this.slots[node + 1] = index;
      else {
        phrases[this.slots[node + 1]].uses += phrase.uses;
        phrase.uses = 0;
      }
    });
  }

  /** Parses up to `PIECE` bytes and an ending or 0, without the phrase `banned`. Returns the cost. */
  parse(start: number, length: number, ending: number, context: number, banned: number): number {
    const { bytes, slots, costs, best, from, via, shortIn } = this;
    const end = ending ? length + 1 : length;
    for (let i = 1; i <= end; i++) best[i] = 0x3fff_0000;
    let rawCost = 0x3fff_0000;
    let rawFrom = 0;
    let furthest = 0;
    for (let i = 0; i < end; i++) {
      const before = best[i];
      if (before + RAW_COST < rawCost) {
        rawCost = before + RAW_COST;
        rawFrom = i;
      }
      rawCost += this.rawByte;
      if (i < length && rawCost < best[i + 1]) {
        best[i + 1] = rawCost;
        from[i + 1] = rawFrom;
        via[i + 1] = RAW;
      }
      // A place that costs more than one further on seldom starts a phrase of the best split. Passing it saves a third of the time.
      if (i < furthest && before > best[furthest]) continue;
      const short = shortIn[i ? bytes[start + i - 1] : context];
      let reached = i;
      for (let to = i, node = 1; to < end; ) {
        node = this.slotOf(node, to < length ? bytes[start + to] : 256 + ending);
        if (slots[node] === -1) break;
        to++;
        const phrase = slots[node + 1];
        if (phrase < 0 || phrase === banned) continue;
        reached = to;
        const cost = before + ((short[phrase >> 3] >> (phrase & 7)) & 1 ? BYTE + 1 : costs[phrase]);
        if (cost < best[to]) {
          best[to] = cost;
          from[to] = i;
          via[to] = phrase;
        }
      }
      if (reached > furthest) furthest = reached;
      if (reached - i >= SURE_MATCH) {
        i = reached - 1;
        rawCost = 0x3fff_0000;
      }
    }
    let count = 0;
    if (banned < 0) {
      for (let at = end; at > 0; count++) {
        this.tokens[count] = via[at];
        at = from[at];
        this.offsets[count] = at;
      }
    }
    this.count = count;
    return best[end];
  }

  /** The slot of an edge, or the empty one where it belongs. Slots are even, so the root can be node 1. */
  private slotOf(node: number, symbol: number): number {
    const { slots } = this;
    const edge = ((node === 1 ? 0 : (node >> 1) + 1) << this.symbolBits) | symbol;
    let slot = (Math.imul(edge, 0x9e37_79b1) >>> this.shift) << 1;
    while (slots[slot] !== edge && slots[slot] !== -1) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  private insert(node: number, symbol: number): number {
    const slot = this.slotOf(node, symbol);
    this.slots[slot] = ((node === 1 ? 0 : (node >> 1) + 1) << this.symbolBits) | symbol;
    return slot;
  }
}
