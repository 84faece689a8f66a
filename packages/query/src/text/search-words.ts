// Splits a text into the words that a search index knows it by. The encoder and the reader both go by this one rule.
//
//   "Saint-Jean-d’Angély"   saint, jean, dangely
//   "東京都"                  東京都, 京都, 都
//
// A script without spaces does not show where its words start, so one may start anywhere. `Intl.Segmenter` could guess
// better, but its answers differ between runtimes, and a file has to be read by the rule that wrote it.
import { folder } from "./fold.ts";
import { isUnspaced } from "./words.ts";

/** A longer word counts by this many code points. Else a long run without spaces would take the square of its length. */
const LONGEST_WORD = 255;
const RUN = /[\p{L}\p{N}\p{M}]+/gu;

/** The runs of letters, digits and marks in a text, after loose folding and without apostrophes. */
function runsOf(text: string): string[] {
  return folder("loose")(text).replaceAll("'", "").match(RUN) ?? [];
}

/** The word that starts at index `start` of a run. */
function wordAt(run: string, start: number): string {
  if (run.length - start <= LONGEST_WORD) return run.slice(start);
  return [...run.slice(start, start + 2 * LONGEST_WORD)].slice(0, LONGEST_WORD).join("");
}

/** The words of a query. Each run is one word, in any script. */
export function queryWords(text: string): string[] {
  return runsOf(text).map((run) => wordAt(run, 0));
}

/** The words of a record's field. They also start at each character of a script without spaces, and after the last. */
export function fieldWords(text: string): string[] {
  const words: string[] = [];
  for (const run of runsOf(text)) {
    for (let at = 0, follows = true; at < run.length; ) {
      const point = run.codePointAt(at) ?? 0;
      const unspaced = isUnspaced(point);
      if (follows || unspaced) words.push(wordAt(run, at));
      follows = unspaced;
      at += point > 0xffff ? 2 : 1;
    }
  }
  return words;
}
