// All the words of a dictionary that start at each place of a Japanese text. A morphological analyser takes this step first,
// and then chooses the best path through them. Try: node examples/word-lattice.mjs 東京都に住む
import { fileURLToPath } from "node:url";
import { accelerate, encode, open } from "trpkit";

/** Packs `[word, value]` pairs. The value may be the word's costs, or its id in a table of them. */
export const packWords = (words) => encode(new Map(words));

/** Gives a function from a text to its words, each as `{ start, end, value }`, by start and then by end. */
export function openLattice(file) {
  const words = accelerate(open(file));
  return (text) => {
    const lattice = [];
    let start = 0;
    const add = (end, index) => lattice.push({ start, end, value: words.valueAt(index) });
    for (; start < text.length; start++) words.forEachPrefix(text, start, add);
    return lattice;
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const words = { 東: "east", 東京: "Tokyo", 京都: "Kyoto", 都: "capital", に: "in", 住む: "live" };
  const text = process.argv[2] ?? "東京都に住む";
  const lattice = openLattice(packWords(Object.entries(words)))(text);
  console.log(lattice.map(({ start, end, value }) => `${text.slice(start, end)}=${value}`).join(" "));
}
