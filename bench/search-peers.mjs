// The two ways to search records that users have without an index in the file. Both get trpkit's words and ranking.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npmPackage } from "../scripts/npm-package.mjs";

const PAGE = 10;

export async function importMiniSearch() {
  return (await import(pathToFileURL(join(npmPackage("minisearch", "7.2.0"), "dist/es/index.js")))).default;
}

/** A function from a text to its words, for text with spaces. */
export const wordsBy = (fold) => (text) =>
  fold(text)
    .replaceAll("'", "")
    .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];

const textOf = (record, field) => [record[field] ?? []].flat().join(" ");

/** MiniSearch's index of some records, and a function that gives the positions of the best ten. */
export function miniSearchOf(MiniSearch, records, { fields, weight }, wordsOf) {
  const extractField = (position, field) => (field === "id" ? position : textOf(records[position], field));
  const index = new MiniSearch({ fields, extractField, tokenize: wordsOf, processTerm: (word) => word });
  index.addAll([...records.keys()]);
  const weights = records.map((record) => (weight ? record[weight] : 0));
  const ask = (query, fuzzy) =>
    index
      .search(query, { prefix: true, combineWith: "AND", fuzzy })
      .map(({ id }) => id)
      .sort((a, b) => weights[b] - weights[a] || a - b)
      .slice(0, PAGE);
  return { index, ask };
}

/** The same function over an array of folded texts that is sorted by weight. It stops at the tenth hit. */
export function foldedArrayOf(records, { fields, weight }, wordsOf) {
  const positions = [...records.keys()].sort((a, b) => (weight ? records[b][weight] - records[a][weight] : 0));
  const texts = positions.map((at) =>
    ["", ...fields.flatMap((field) => wordsOf(textOf(records[at], field)))].join(" "),
  );
  return (query) => {
    const starts = wordsOf(query).map((word) => ` ${word}`);
    const hits = [];
    for (let i = 0; i < texts.length && hits.length < PAGE; i++)
      if (starts.every((start) => texts[i].includes(start))) hits.push(positions[i]);
    return hits;
  };
}
