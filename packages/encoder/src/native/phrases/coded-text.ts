// Turns sequences into tokens, and is how the writers use this folder. It learns phrases, splits every sequence into them, and writes the codes.
//
//   "tea" + end, "team" + end      phrases "tea", end, "m" + end      tokens: tea, end | tea, m + end
import type { BackwardWriter } from "../backward-writer.ts";
import type { BookBuilder } from "../book.ts";
import { type LearnOptions, learnPhrases } from "./learn-phrases.ts";
import { type PackedText, packText } from "./pack-text.ts";
import type { PhraseTable } from "./phrase-parser.ts";
import type { Phrases } from "./phrases.ts";
import type { Sequences } from "./sequences.ts";
import { RAW_TOKENS, splitSequences } from "./split-sequences.ts";

/** What a token stands for. A raw one has no text, and a length of 0 if the length is written with the run. */
export interface TextToken {
  raw: boolean;
  length: number;
  ending: number;
}

/** Gives what `splitSequences` gives for consecutive ranges that cover all sequences. None of the ranges is empty. */
export type Split = (sequences: Sequences, table: PhraseTable) => Uint16Array[];

const splitAtOnce: Split = (sequences, table) => [splitSequences(sequences, table, 0, sequences.count)];

/** Count the tokens into a book, and once it has its codes, write the sequences one by one in their order. */
export class CodedText {
  /** Tokens are numbered below this. */
  readonly tokenCount: number;
  private readonly sequences: Sequences;
  private readonly phrases: Phrases;
  /** By token, the length of its phrase. */
  private readonly lengths: Uint8Array;
  private readonly streams: Uint16Array[];
  /** The next sequence to write, its stream, and where its tokens start there. */
  private next = 0;
  private stream = 0;
  private at = 0;

  /** Raw runs of up to `longestRawEntry` bytes have their length in their entry. */
  constructor(sequences: Sequences, options: LearnOptions & { split?: Split }, longestRawEntry: number) {
    const { phrases, table } = learnPhrases(sequences, options, longestRawEntry);
    this.sequences = sequences;
    this.phrases = phrases;
    this.tokenCount = RAW_TOKENS + phrases.count;
    this.lengths = new Uint8Array(this.tokenCount);
    for (let phrase = 0; phrase < phrases.count; phrase++) this.lengths[RAW_TOKENS + phrase] = phrases.lengthOf(phrase);
    this.streams = (options.split ?? splitAtOnce)(sequences, table);
  }

  describe(token: number): TextToken {
    if (token < RAW_TOKENS) return { raw: true, length: token & 15, ending: token >> 4 };
    return { raw: false, length: this.lengths[token], ending: this.phrases.endings[token - RAW_TOKENS] };
  }

  countInto(book: BookBuilder): void {
    const { bytes, starts, lengths, contexts } = this.sequences;
    let index = 0;
    for (const stream of this.streams) {
      for (let at = 0; at < stream.length; index++) {
        let left = lengths[index];
        do {
          const token = stream[at++];
          left -= token < RAW_TOKENS ? stream[at++] : this.lengths[token];
          book.count(token, left ? bytes[starts[index] + left - 1] : contexts[index]);
        } while (left > 0);
      }
    }
  }

  /** Writes the next sequence. Returns the number of its codes. */
  writeNext(book: BookBuilder, out: BackwardWriter): number {
    const { bytes, starts, lengths, contexts } = this.sequences;
    if (this.at === this.streams[this.stream].length) {
      this.stream++;
      this.at = 0;
    }
    const stream = this.streams[this.stream];
    const index = this.next++;
    let { at } = this;
    let left = lengths[index];
    let codes = 0;
    do {
      const token = stream[at++];
      const length = token < RAW_TOKENS ? stream[at++] : this.lengths[token];
      left -= length;
      if (token < RAW_TOKENS) {
        out.copy(bytes, starts[index] + left, length);
        if (!(token & 15)) out.varint(length);
      }
      book.writeCode(out, token, left ? bytes[starts[index] + left - 1] : contexts[index]);
      codes++;
    } while (left > 0);
    this.at = at;
    return codes;
  }

  /** The text of the phrases among `tokens`, and by token, where each starts. */
  packText(tokens: readonly number[]): PackedText {
    const wanted = tokens.filter((token) => token >= RAW_TOKENS && token < this.tokenCount);
    const packed = packText(
      this.phrases,
      wanted.map((token) => token - RAW_TOKENS),
    );
    const starts = new Int32Array(this.tokenCount);
    starts.set(packed.starts, RAW_TOKENS);
    return { text: packed.text, starts };
  }
}
