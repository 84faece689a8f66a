// Finds runs of phrases that recur in a parsed sample, and makes new phrases of those that pay.
//
// The places of the sample are sorted by the phrases that start there, as far as a repeat may reach: a suffix
// array of limited depth. Each range of it that starts with the same run is a repeat, of any length, found at once:
//
//   uses    0 to | 1 be | 2 or | 3 not | 4 to | 5 be       sorted    1 5 (be) | 0 4 (to be) | 2 | 3
//
// Repeats overlap, and a place can serve only one. So the best is taken first and replaces its uses, and each later one
// is judged again by the places that are left. This is off-line greedy textual substitution (Apostolico and Lonardi), with
// the order of the greedy set cover: by what the new phrase costs, for each byte that its places cost now.
import { grow } from "../../content/grow.ts";
import type { BookText } from "./book-text.ts";
import { BYTE } from "./phrase-parser.ts";
import { MOST_PHRASES, type Phrases, SINGLE_BYTES } from "./phrases.ts";
import { bookCost, type Costs, estimatedUses } from "./prices.ts";
import { NO_PHRASE, NO_USE, UseField, useOf } from "./sample.ts";

/** Repeats are taken in this many classes of cost, and within a class from left to right, so that they tile a long passage. */
const CLASSES = 48;

/** A new phrase is charged this part of its cost in the book. It may find more uses in the next parse, and is pruned if not. */
const NEW_BOOK_SHARE = 0.8;
/** A guess at the cost of a one-byte code for the later pieces of a long repeat. Each has one context only. */
const LATER_SHORT_CODE = 8;

/** The fields of a repeat: its range of the sorted places, its first place, its phrases and bytes, and the bytes that are new to the book. */
enum Repeat {
  From,
  To,
  First,
  Phrases,
  Bytes,
  NewBytes,
  Fields,
}

export interface RepeatOptions {
  readonly costs: Costs;
  /** If it is known, the text of the book, where a new phrase may stand already. */
  readonly text: BookText | undefined;
  /** How many uses in the whole one in the sample stands for. */
  readonly scale: number;
  /** The most bytes of a phrase, and of a repeat. A repeat that is too long for one phrase is cut into even pieces. */
  readonly longest: number;
  readonly reach: number;
}

/** Adds new phrases to `phrases`, and puts them into `uses`. */
export function findRepeats(uses: Int32Array, phrases: Phrases, options: RepeatOptions): void {
  const finder = new RepeatFinder(uses, phrases, options);
  finder.sortPlaces();
  finder.takeBest();
}

class RepeatFinder {
  private readonly uses: Int32Array;
  private readonly phrases: Phrases;
  private readonly options: RepeatOptions;
  /** The fewest places of a repeat. In a sample, two may well be chance. */
  private readonly least: number;
  private readonly places: Int32Array;
  /** By phrase, its uses before any repeat is taken. */
  private readonly totals: Int32Array;
  private repeats = new Int32Array(64 * Repeat.Fields);
  private repeatsEnd = 0;
  /** The repeats that wait in each class. */
  private readonly classes: number[][] = Array.from({ length: CLASSES }, () => []);
  /** By table of codes, how many of a repeat's places would use it, which is zero between uses; and the tables with any. */
  private readonly perTable: Int32Array;
  private readonly tables: Int32Array;
  private readonly spelled: Uint8Array;

  constructor(uses: Int32Array, phrases: Phrases, options: RepeatOptions) {
    this.uses = uses;
    this.phrases = phrases;
    this.options = options;
    this.least = options.scale > 1 ? 3 : 2;
    this.places = new Int32Array(uses.length);
    this.totals = new Int32Array(phrases.count);
    this.perTable = new Int32Array(options.costs.shortCode.length);
    this.tables = new Int32Array(this.perTable.length);
    this.spelled = new Uint8Array(options.reach);
  }

  /** A radix sort, one phrase at a time, that stops where a range has too few places or its run is too long. */
  sortPlaces(): void {
    const { uses, places, least } = this;
    const { reach } = this.options;
    const { starts, count: phraseCount } = this.phrases;
    const ends = new Int32Array(phraseCount);
    const pending: number[] = [];
    const largest = this.sortByFirstPhrase(ends, pending);
    const spare = new Int32Array(largest);
    const keys = new Uint16Array(largest);
    const distinct = new Uint16Array(phraseCount);
    while (pending.length > 0) {
      const bytes = pending.pop() as number;
      const depth = pending.pop() as number;
      const to = pending.pop() as number;
      const from = pending.pop() as number;
      const first = places[from];
      let found = 0;
      for (let i = from; i < to; i++) {
        const next = uses[places[i] + depth] >>> UseField.PhraseShift;
        keys[i - from] = next;
        if (next !== NO_PHRASE && ends[next]++ === 0) distinct[found++] = next;
      }
      // The ranges that go on come first, and all other places after them.
      let others = from;
      let allGoOn = false;
      for (let i = 0; i < found; i++) {
        const next = distinct[i];
        const size = ends[next];
        const longer = bytes + starts[next + 1] - starts[next];
        const goesOn = size >= least && longer <= reach;
        ends[next] = goesOn ? others + 1 : 0;
        if (!goesOn) continue;
        pending.push(others, others + size, depth + 1, longer);
        others += size;
        allGoOn = size === to - from;
      }
      if (others > from && !allGoOn) {
        for (let i = from; i < to; i++) spare[i - from] = places[i];
        for (let i = 0; i < to - from; i++) {
          const next = keys[i];
          if (next !== NO_PHRASE && ends[next]) places[ends[next]++ - 1] = spare[i];
          else places[others++] = spare[i];
        }
      }
      for (let i = 0; i < found; i++) ends[distinct[i]] = 0;
      // If the same phrase follows at every place, the longer repeat with that phrase is better, so this one is left out.
      if (depth > 1 && !allGoOn) this.addRepeat(from, to, first, depth, bytes);
    }
  }

  /** Lists the range of each phrase in `pending`, and returns the size of the largest. Leaves `ends` zero. */
  private sortByFirstPhrase(ends: Int32Array, pending: number[]): number {
    countUses(this.uses, this.totals, ends);
    let largest = 0;
    for (let phrase = 0, at = 0; phrase < ends.length; phrase++) {
      const size = ends[phrase];
      if (size >= this.least) pending.push(at, at + size, 1, this.phrases.lengthOf(phrase));
      largest = Math.max(largest, size);
      ends[phrase] = at;
      at += size;
    }
    dealPairStarts(this.uses, ends, this.places);
    ends.fill(0);
    return largest;
  }

  /** Queues a repeat by an optimistic estimate, which supposes that every place costs what its first one does. */
  private addRepeat(from: number, to: number, first: number, phrases: number, bytes: number): void {
    const { uses } = this;
    const { costs, scale, text } = this.options;
    let price = 0;
    let newBytes = bytes;
    for (let i = first; i < first + phrases; i++) {
      price += (uses[i] >> UseField.PriceShift) & UseField.PriceMask;
      // A phrase that is used nowhere else would leave the book, and its text is no new cost.
      const phrase = uses[i] >>> UseField.PhraseShift;
      if (phrase >= SINGLE_BYTES && this.totals[phrase] <= to - from) newBytes -= this.phrases.lengthOf(phrase);
    }
    const count = estimatedUses(to - from, scale);
    const codes = count + Math.min(count, costs.shortCode[costs.tableOf[uses[first] & UseField.ContextMask]]);
    const now = (count * price) / BYTE;
    if (this.classOf(codes, count, bytes, 0, now) >= CLASSES) return;
    if (text?.holds(this.spelled, this.spell(first, phrases))) newBytes = 0;
    const rank = this.classOf(codes, count, bytes, newBytes, now);
    if (rank >= CLASSES) return;
    const repeat = this.repeatsEnd;
    if (repeat === this.repeats.length) this.repeats = grow(this.repeats, repeat + Repeat.Fields);
    const { repeats } = this;
    repeats[repeat + Repeat.From] = from;
    repeats[repeat + Repeat.To] = to;
    repeats[repeat + Repeat.First] = first;
    repeats[repeat + Repeat.Phrases] = phrases;
    repeats[repeat + Repeat.Bytes] = bytes;
    repeats[repeat + Repeat.NewBytes] = newBytes;
    this.repeatsEnd += Repeat.Fields;
    this.classes[rank].push(repeat);
  }

  /** The class of a repeat with `count` uses that take `now` bytes, whose first codes would take `codes`. From `CLASSES` on, it does not pay. */
  private classOf(codes: number, count: number, bytes: number, newBytes: number, now: number): number {
    const { costs, longest } = this.options;
    const later = Math.ceil(bytes / longest) - 1;
    const book = bookCost(costs, newBytes) + later * costs.entry;
    const cost = codes + later * (count + Math.min(count, LATER_SHORT_CODE)) + NEW_BOOK_SHARE * book;
    return Math.floor((CLASSES * cost) / now);
  }

  takeBest(): void {
    const { repeats, classes } = this;
    for (let rank = 0; rank < CLASSES; rank++) {
      const waiting = Float64Array.from(classes[rank]);
      for (let i = 0; i < waiting.length; i++) waiting[i] += repeats[waiting[i] + Repeat.First] * this.repeatsEnd;
      waiting.sort();
      for (let i = 0; i < waiting.length && this.phrases.count < MOST_PHRASES; i++) {
        const repeat = waiting[i] % this.repeatsEnd;
        const now = this.judge(repeat);
        if (now <= rank) this.take(repeat);
        else if (now < CLASSES) classes[now].push(repeat);
      }
    }
  }

  /** The class of a repeat, by those of its places that no other has taken. */
  private judge(repeat: number): number {
    const { uses, places, repeats, perTable, tables } = this;
    const { scale, costs } = this.options;
    const length = repeats[repeat + Repeat.Phrases];
    let count = 0;
    let now = 0;
    let found = 0;
    for (let i = repeats[repeat + Repeat.From], to = repeats[repeat + Repeat.To]; i < to; i++) {
      const price = this.priceAt(places[i], length);
      if (!price) continue;
      const table = costs.tableOf[uses[places[i]] & UseField.ContextMask];
      if (perTable[table]++ === 0) tables[found++] = table;
      now += price;
      count++;
    }
    let codes = 0;
    for (let i = 0; i < found; i++) {
      const here = perTable[tables[i]];
      codes += here * (1 + Math.min(1, costs.shortCode[tables[i]] / estimatedUses(here, scale)));
      perTable[tables[i]] = 0;
    }
    if (count < this.least) return CLASSES;
    const each = estimatedUses(count, scale) / count;
    return this.classOf(
      codes * each,
      count * each,
      repeats[repeat + Repeat.Bytes],
      repeats[repeat + Repeat.NewBytes],
      (now * each) / BYTE,
    );
  }

  /** The price of `length` uses from `place`, or 0 if a new phrase has taken any. */
  private priceAt(place: number, length: number): number {
    const { uses } = this;
    let price = 0;
    for (let i = place; i < place + length; i++) {
      const own = (uses[i] >> UseField.PriceShift) & UseField.PriceMask;
      if (own === 0) return 0;
      price += own;
    }
    return price;
  }

  /** Puts a repeat's phrases in those of its places that are left. Their uses have no price, which marks them as taken. */
  private take(repeat: number): void {
    const { uses, places, repeats } = this;
    const length = repeats[repeat + Repeat.Phrases];
    let pieces: number[] | undefined;
    for (let i = repeats[repeat + Repeat.From], to = repeats[repeat + Repeat.To]; i < to; i++) {
      const place = places[i];
      if (!this.priceAt(place, length)) continue;
      pieces ??= this.join(place, length);
      uses[place] = pieces[0] | (uses[place] & UseField.ContextMask);
      for (let at = 1; at < length; at++) uses[place + at] = at < pieces.length ? pieces[at] : NO_USE;
    }
  }

  /** Puts the bytes of `length` uses from `place` into `spelled`, and returns how many they are. */
  private spell(place: number, length: number): number {
    const { bytes, starts } = this.phrases;
    let size = 0;
    for (let i = place; i < place + length; i++) {
      const phrase = this.uses[i] >>> UseField.PhraseShift;
      for (let at = starts[phrase]; at < starts[phrase + 1]; at++) this.spelled[size++] = bytes[at];
    }
    return size;
  }

  /** The uses of the new phrases that spell `length` uses from `place`. */
  private join(place: number, length: number): number[] {
    const { spelled, phrases } = this;
    const { longest } = this.options;
    const size = this.spell(place, length);
    const ending = phrases.endings[this.uses[place + length - 1] >>> UseField.PhraseShift];
    const pieces: number[] = [];
    const step = Math.ceil(size / Math.ceil(size / longest));
    for (let at = 0; at < size; at += step) {
      const piece = phrases.add(spelled, at, Math.min(step, size - at), at + step < size ? 0 : ending);
      pieces.push(useOf(piece, 0, at && spelled[at - 1]));
    }
    return pieces;
  }
}

/** Counts by phrase all uses, and those that another follows. Only those can start a repeat. */
function countUses(uses: Int32Array, totals: Int32Array, pairStarts: Int32Array): void {
  for (let i = 1; i < uses.length; i++) {
    if (uses[i - 1] === NO_USE) continue;
    totals[uses[i - 1] >>> UseField.PhraseShift]++;
    if (uses[i] !== NO_USE) pairStarts[uses[i - 1] >>> UseField.PhraseShift]++;
  }
}

/** Puts the place of each such use at the `ends` of its phrase, which move on. */
function dealPairStarts(uses: Int32Array, ends: Int32Array, places: Int32Array): void {
  for (let i = 1; i < uses.length; i++)
    if (uses[i - 1] !== NO_USE && uses[i] !== NO_USE) places[ends[uses[i - 1] >>> UseField.PhraseShift]++] = i - 1;
}
