// The queries that every reader of a word list is timed on.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cache } from "../scripts/npm-package.mjs";
import { draw, random } from "./measure.mjs";

export const QUERIES = 200_000;

/** Keys drawn at random, and the same with one letter changed so that they are no keys. Each also as a file, for the peers. */
export function queriesFor(input, dictionary) {
  const hits = draw(input, QUERIES);
  const misspell = (key) => [...key].with(random([...key].length), [...hits[random(hits.length)]].at(-1)).join("");
  const misses = hits
    .map(misspell)
    .filter((key) => !dictionary.has(key))
    .map((key) => Buffer.from(key).toString());
  const [hitFile, missFile] = [join(cache, "hits.txt"), join(cache, "misses.txt")];
  writeFileSync(hitFile, `${hits.join("\n")}\n`);
  writeFileSync(missFile, `${misses.join("\n")}\n`);
  return { hits, misses, hitFile, missFile };
}

/** `inTurns` for measures that may give promises, as those of the native peers do. */
export async function inAsyncTurns(measures, rounds) {
  const least = {};
  for (let round = 0; round < rounds; round++)
    for (const [name, measure] of Object.entries(measures))
      least[name] = Math.min(least[name] ?? Infinity, await measure());
  return least;
}
