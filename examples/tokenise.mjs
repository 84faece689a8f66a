// Splits text that has no spaces by taking the longest known word at each place.
import { encode, open } from "trpkit";

const vocabulary = open(encode(new Set(["東", "東京", "東京都", "京都", "に", "住む"])));
const text = process.argv[2] ?? "東京都に住む!";

const tokens = [];
for (let at = 0; at < text.length; at += tokens.at(-1).length)
  tokens.push(vocabulary.longestPrefix(text, at)?.[0] ?? String.fromCodePoint(text.codePointAt(at)));
console.log(tokens.join(" | "));
