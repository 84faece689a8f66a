import { grow } from "../../content/grow.ts";
import type { BackwardWriter } from "../backward-writer.ts";
import type { Book } from "../book.ts";
import { type LearnOptions, learnPhrases } from "./learn-phrases.ts";
import { PIECE, RAW } from "./phrase-parser.ts";
import type { Phrase, Sequences } from "./sequences.ts";

/** Raw runs take tokens of their own: one for each length up to 15 and each ending below 16. */
const RAW_TOKENS = 256;

/** What a token stands for. A raw one has no text, and a length of 0 if the length is written with the run. */
export interface TextToken {
  raw: boolean;
  length: number;
  ending: number;
}

/** Sequences as tokens. Count them into a book, and once it has its codes, write them one by one in their order. */
export class CodedText {
  /** Tokens are numbered below this. */
  readonly tokenCount: number;
  private readonly sequences: Sequences;
  private readonly phrases: Phrase[];
  private readonly lengths: Uint8Array;
  /** Each sequence's tokens, last first. A raw run's length follows its token. */
  private stream: Uint16Array;
  private at = 0;
  private next = 0;

  /** Raw runs of up to `longestRawEntry` bytes have their length in their entry. */
  constructor(sequences: Sequences, options: LearnOptions, longestRawEntry: number) {
    const { phrases, parser } = learnPhrases(sequences, options);
    const { bytes, starts, lengths, endings, contexts } = sequences;
    const { tokens, offsets } = parser;
    this.sequences = sequences;
    this.phrases = phrases;
    this.tokenCount = RAW_TOKENS + phrases.length;
    this.lengths = Uint8Array.from(phrases, (phrase) => phrase.length);
    let stream = new Uint16Array(sequences.count * 2 + 16);
    let size = 0;
    for (let i = 0; i < sequences.count; i++) {
      let ending = endings[i];
      let end = lengths[i];
      do {
        const from = end > PIECE ? end - PIECE : 0;
        const start = starts[i] + from;
        parser.parse(start, end - from, ending, from ? bytes[start - 1] : contexts[i], -1);
        if (size + 2 * parser.count > stream.length) stream = grow(stream, size + 2 * parser.count);
        for (let t = 0; t < parser.count; t++) {
          if (tokens[t] !== RAW) {
            stream[size++] = RAW_TOKENS + tokens[t];
            continue;
          }
          const length = (t ? offsets[t - 1] : end - from) - offsets[t];
          const takesEnding = t === 1 && offsets[0] === end - from && ending < 16;
          if (takesEnding) size--;
          stream[size++] = (length <= longestRawEntry ? length : 0) | (takesEnding ? ending << 4 : 0);
          stream[size++] = length;
        }
        ending = 0;
        end = from;
      } while (end > 0);
    }
    this.stream = stream;
  }

  describe(token: number): TextToken {
    if (token < RAW_TOKENS) return { raw: true, length: token & 15, ending: token >> 4 };
    const { length, ending } = this.phrases[token - RAW_TOKENS];
    return { raw: false, length, ending };
  }

  countInto(book: Book): void {
    while (this.next < this.sequences.count) this.writeNext(book, undefined);
    this.at = 0;
    this.next = 0;
  }

  /** Writes the next sequence, or without `out` counts its tokens. */
  writeNext(book: Book, out: BackwardWriter | undefined): void {
    const { bytes, starts, lengths, contexts } = this.sequences;
    const index = this.next++;
    let left = lengths[index];
    do {
      const token = this.stream[this.at++];
      const length = token < RAW_TOKENS ? this.stream[this.at++] : this.lengths[token - RAW_TOKENS];
      left -= length;
      const context = left ? bytes[starts[index] + left - 1] : contexts[index];
      if (!out) {
        book.count(token, context);
        continue;
      }
      if (token < RAW_TOKENS) {
        out.copy(bytes, starts[index] + left, length);
        if (!(token & 15)) out.varint(length);
      }
      book.writeCode(out, token, context);
    } while (left > 0);
  }

  /** The text of the phrases among `tokens`, and where each starts. One that starts or ends another shares its bytes. */
  packText(tokens: readonly number[]): { text: Uint8Array; starts: Int32Array } {
    const texts = new Map<number, string>();
    for (const token of tokens) {
      const phrase = this.phrases[token - RAW_TOKENS];
      if (!phrase?.length) continue;
      texts.set(
        token,
        String.fromCharCode(...this.sequences.bytes.subarray(phrase.start, phrase.start + phrase.length)),
      );
    }
    const reversed = (text: string): string => [...text].reverse().join("");
    const byStart = longestExtensions(texts.values());
    const byEnd = longestExtensions([...new Set(byStart.values())].map(reversed));
    const ends = new Map<string, number>();
    let text = "";
    const starts = new Int32Array(this.tokenCount);
    for (const [token, own] of texts) {
      const extended = byStart.get(own) as string;
      const host = byEnd.get(reversed(extended)) as string;
      if (!ends.has(host)) {
        text += reversed(host);
        ends.set(host, text.length);
      }
      starts[token] = (ends.get(host) as number) - extended.length;
    }
    return { text: Uint8Array.from(text, (unit) => unit.charCodeAt(0)), starts };
  }
}

/** For each text, one of the texts that starts with it and starts no other. */
function longestExtensions(texts: Iterable<string>): Map<string, string> {
  const hosts = new Map<string, string>();
  let host = "";
  for (const text of [...texts].sort().reverse()) {
    if (!host.startsWith(text)) host = text;
    hosts.set(text, host);
  }
  return hosts;
}
