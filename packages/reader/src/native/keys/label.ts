// Spells the label of an arc from its codes.
//
// Each code names a phrase of the key book, or is followed by raw bytes, and the last one says how the arc ends. The label
// "eapot" may be the phrase "ea", and then the phrase "pot" with the ending "final, leaf". The last byte so far is the
// context of the next code.
import { corrupt } from "@trpkit/format";
import type { KeySection } from "./key-section.ts";
import { rawLength, rawStart } from "./node.ts";
import { endingOf, firstByte, isRaw, lastByte, textLength } from "./summary.ts";

/** Where a label is read from in the file, and written to in the key. */
export interface LabelCursor {
  at: number;
  end: number;
}

/** Reads the codes of an arc, the first of them in `context`, into `key`. It moves the cursor past them, and returns the ending. */
export function readLabel(keys: KeySection, cursor: LabelCursor, context: number, key: Uint8Array): number {
  let { at, end } = cursor;
  const { book, summaries, source } = keys;
  const { view } = source;
  for (;;) {
    if (at >= keys.end) corrupt("arc", at);
    const word = view.getInt32(at, true);
    const index = book.indexIn(word, context);
    let summary = summaries[index];
    if (summary === 0) summary = keys.summarize(index) | 0;
    const ending = endingOf(summary);
    let stop = end + textLength(summary);
    at += book.codeBytes(word);
    if (stop > end) {
      key[end] = firstByte(summary);
      key[stop - 1] = context = lastByte(summary);
      if (stop > end + 2) for (let text = keys.textOf(index), to = end; ++to < stop; ) key[to] = book.bytes[++text];
    } else if (isRaw(summary)) {
      stop += Math.min(rawLength(source, at, summary), keys.longestKey + 1) | 0;
      at = rawStart(source, at, summary) | 0;
      for (let to = end; to < stop; to++) key[to] = context = source.byte(at++);
    }
    // Only the code that ends an arc may spell nothing.
    if (stop > keys.longestKey || (stop === end && !ending)) corrupt("label", at);
    end = stop;
    if (!ending) continue;
    cursor.at = at;
    cursor.end = end;
    return ending;
  }
}
