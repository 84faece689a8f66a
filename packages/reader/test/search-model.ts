// Search by brute force, written from the docs alone, and records to try it on.
import { folder } from "@trpkit/query";
import { distances } from "../../query/test/brute-force.ts";

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Thai}]/u;
const loose = folder("loose");

const runsOf = (text) =>
  loose(String(text))
    .replace(/'/g, "")
    .split(/[^\p{L}\p{N}\p{M}]/u)
    .filter(Boolean);

function wordsOf(text) {
  return runsOf(text).flatMap((run) => {
    const letters = [...run];
    const starts = (at) => at === 0 || UNSPACED.test(letters[at]) || UNSPACED.test(letters[at - 1]);
    return letters.flatMap((_, at) => (starts(at) ? [letters.slice(at).join("")] : []));
  });
}

/** All hits among records of `{ key, value, texts, weight }`, which come in the order of their positions. */
export function allHits(records, query, most) {
  const hits = records.flatMap(({ key, value, texts, weight }) => {
    const words = texts.flatMap(wordsOf);
    const edits = runsOf(query).map((typed) =>
      Math.min(...words.flatMap((word) => distances([...word], [...typed], true))),
    );
    return edits.every((each) => each <= most)
      ? [{ key, value, distance: edits.reduce((a, b) => a + b, 0), weight }]
      : [];
  });
  return hits.sort((a, b) => a.distance - b.distance || b.weight - a.weight).map(({ weight: _, ...hit }) => hit);
}

/** Few letters of each script, so that words repeat and start one another. */
export const SCRIPTS = {
  Latin: [..."aabcEéß  -’1"],
  "Greek and Cyrillic": [..."σςΣάдДйи  "],
  "Chinese and Japanese": [..."東京都𠮷かカがＡa、 "],
  Korean: [..."한하나ㅎ닭 "],
  Arabic: [..."اأإلمـَ  "],
  Thai: [..."กานำี "],
};

export function textOf(random, letters, most) {
  return Array.from({ length: random(most + 1) }, () => letters[random(letters.length)]).join("");
}

/** Records with a name and some tags. Many weigh the same. */
export function sampleOf(random, letters, count) {
  return Array.from({ length: count }, () => ({
    name: textOf(random, letters, 9),
    tags: Array.from({ length: random(3) }, () => textOf(random, letters, 4)),
    uses: random(40) - 5,
  }));
}

export const SAMPLE_SEARCH = { fields: ["name", "tags"], weight: (record) => record.uses };

export const modelOf = (entries) =>
  [...entries].map(([key, value]) => ({ key, value, texts: [value.name, ...value.tags], weight: value.uses }));
