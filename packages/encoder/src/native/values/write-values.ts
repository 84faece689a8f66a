// Writes the values section and its book, in two walks. The first gathers the strings and all other tokens. Once those
// have their phrases and codes, the second writes them. Only the second needs to know where the tries are.
import { Argument, Context, Tag } from "@trpkit/format";
import type { WriteOptions } from "../../content/content.ts";
import { grow } from "../../content/grow.ts";
import { BackwardWriter } from "../backward-writer.ts";
import { BookBuilder } from "../book.ts";
import { CodedText } from "../phrases/coded-text.ts";
import { Sequences } from "../phrases/sequences.ts";
import { splitInThreads } from "../threads/split-in-threads.ts";
import { MOST_ENTRIES } from "./sharing.ts";
import type { ValueLayout } from "./value-layout.ts";
import { type Coder, ValueWalk } from "./value-walk.ts";

/** The symbols that phrases are learned from. More find the rarer phrases of a large text, and take longer. */
const SAMPLE = { speed: 1e6, size: 16e6 };
/** A huge text gets a larger sample, of this part of it, which takes a small part of its time. */
const SAMPLE_PART = 1 / 8;
/** The one ending that a string has. */
const END_OF_STRING = 1;

export interface CodedValues {
  readonly layout: ValueLayout;
  readonly text: CodedText;
  readonly others: OtherTokens;
  /** Its tokens are those of the text, and then the others. */
  readonly book: BookBuilder;
  /** Nearly always more than the bytes of the section. */
  readonly room: number;
}

export interface WrittenValues {
  readonly book: Uint8Array;
  readonly values: Uint8Array;
  /** 0 if there are no weights. */
  readonly weightsAddress: number;
}

/** Gathers the tokens, and gives them codes. This is the slow step. */
export function codeValues(layout: ValueLayout, { optimize, threads, onProgress }: WriteOptions): CodedValues {
  const { bytes, starts, lengths } = layout.pool;
  const strings = new Sequences(bytes, layout.pool.count);
  const others = new OtherTokens();
  const gathering = new ValueWalk(layout, {
    code: (_, tag, argument, context) => others.add(entryOf(tag, argument), context),
    text: (_, id, context) => strings.add(starts[id], lengths[id], END_OF_STRING, context),
    addressOf: () => 0,
  });
  gathering.run();
  const room = gathering.out.length + strings.symbols + 2 * others.count;
  const onRound = (fraction: number): void => onProgress({ phase: "learn", fraction });
  const sample = sampleFor(strings.symbols, optimize);
  const learning = { most: MOST_ENTRIES.phrases, longest: Argument.TextLengthMask, sample, onRound };
  const text = new CodedText(strings, { ...learning, split: splitInThreads(threads) }, 0);
  const book = new BookBuilder(text.tokenCount + others.entries.length);
  text.countInto(book);
  for (let i = 0; i < others.count; i++)
    book.count(text.tokenCount + others.tokens[i], Context.Field + others.fields[i]);
  book.assign();
  onProgress({ phase: "write", fraction: 0.5 });
  return { layout, text, others, book, room };
}

/** A text that fits the sample gets one twice as large, so that the last two rounds both read all of it. */
function sampleFor(symbols: number, optimize: WriteOptions["optimize"]): number {
  if (symbols <= SAMPLE.speed) return Math.max(2 * SAMPLE.speed, SAMPLE[optimize]);
  return Math.min(SAMPLE.size, Math.max(SAMPLE[optimize], SAMPLE_PART * symbols));
}

/** Writes the values and their book. `roots` has the address of each of the layout's tries. */
export function writeValues(coded: CodedValues, roots: readonly number[]): WrittenValues {
  const { layout, text, others, book } = coded;
  const addresses = new Map(layout.tries.map((keys, index) => [keys, roots[index]]));
  let next = 0;
  const coder: Coder = {
    code: (out, _tag, _argument, context) => book.writeCode(out, text.tokenCount + others.tokens[next++], context),
    text: (out) => text.writeNext(book, out),
    addressOf: (keys) => addresses.get(keys) as number,
  };
  const walk = new ValueWalk(layout, coder, coded.room);
  walk.run();
  return { book: writeBook(coded, walk), values: walk.out.finish(), weightsAddress: walk.weightsAddress };
}

function writeBook({ text, others, book }: CodedValues, { addresses, shapeAddresses }: ValueWalk): Uint8Array {
  const out = new BackwardWriter();
  const packed = text.packText(book.entries);
  book.write(out, packed.text, (token) => {
    if (token < text.tokenCount) {
      const { raw, length, ending } = text.describe(token);
      if (raw) return entryOf(Tag.Raw, ending);
      return entryOf(ending ? Tag.TextEnd : Tag.Text, (packed.starts[token] << Argument.TextStartShift) | length);
    }
    const entry = others.entries[token - text.tokenCount];
    const tag = entry & Argument.TagMask;
    const id = Math.floor(entry / 2 ** Argument.Shift);
    if (tag === Tag.Shared) return entryOf(tag, addresses.get(id) as number);
    return tag === Tag.Object && id ? entryOf(tag, shapeAddresses.get(id) as number) : entry;
  });
  return out.finish();
}

function entryOf(tag: Tag, argument: number): number {
  return tag + argument * 2 ** Argument.Shift;
}

/** The codes that are no text, in the order of the walk. */
class OtherTokens {
  /** By token, its entry. That of a shared value or shape has an id where its address will be. */
  readonly entries: number[] = [];
  /** By code, its token and its field. */
  tokens = new Uint16Array(256);
  fields = new Uint8Array(256);
  count = 0;
  private readonly known = new Map<number, number>();

  add(entry: number, context: number): void {
    let token = this.known.get(entry);
    if (token === undefined) {
      token = this.entries.push(entry) - 1;
      this.known.set(entry, token);
    }
    if (this.count === this.tokens.length) {
      this.tokens = grow(this.tokens, this.count + 1);
      this.fields = grow(this.fields, this.count + 1);
    }
    this.tokens[this.count] = token;
    this.fields[this.count++] = context - Context.Field;
  }
}
