// The queries that the release has too. Both are asked the same of the same file, and nothing else.
import { open } from "trpkit";
import { importRelease } from "../../scripts/release.mjs";
import { countOf, inTurns, nanoseconds, pack, random } from "../measure.mjs";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

export async function measure(wanted) {
  const release = await importRelease();
  const rows = [];
  for (const [name, ...flags] of [["en-663k"], ["subtlex", "--weighted"]]) {
    if (!wanted(name)) continue;
    const { bytes } = await pack(name, ...flags);
    const [today, released] = [open(bytes), release.open(bytes)];
    const ranks = Array.from({ length: 30_000 }, () => random(today.size));
    const keys = ranks.map((rank) => today.keyAt(rank));
    const prefixes = keys.map((key) => [...key].slice(0, 1 + random(key.length)).join(""));
    const letters = Array(100).fill(LETTERS).flat();
    const queries = {
      "en-663k": [
        ["indexOf", keys, (words, key) => words.indexOf(key) >= 0],
        ["keyAt", ranks, (words, rank) => words.keyAt(rank)],
        ["count of a prefix", prefixes, (words, prefix) => words.count({ prefix })],
        ["first ten keys of a letter", letters, (words, prefix) => countOf(words.keys({ prefix, limit: 10 }))],
        ["longestPrefix", keys, (words, key) => words.longestPrefix(key)],
        [
          "match of a word with one `?`",
          keys.slice(0, 5000),
          (words, key) => countOf(words.match(`${key.slice(0, -1)}?`)),
        ],
      ],
      subtlex: [["ten heaviest of a letter", letters, (words, prefix) => words.complete(prefix).length]],
    };
    for (const [query, operands, ask] of queries[name]) {
      const times = inTurns({
        today: () => nanoseconds(operands, (operand) => ask(today, operand)),
        released: () => nanoseconds(operands, (operand) => ask(released, operand)),
        has: () => nanoseconds(keys, (key) => today.has(key)),
      });
      const ratios = { "÷ has": times.today / times.has, "÷ release": times.today / times.released };
      rows.push({ query: `${query}, ${name}`, ns: times.today, ...ratios });
    }
  }
  return { "other-queries": rows };
}
