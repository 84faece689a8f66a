// Writes text from trigrams: each key is three word numbers, and its value has an item for each time it was seen.
import { Encoder, open } from "trpkit";
import { sequenceKeys } from "trpkit/keys";

const words =
  "the cat sat on the mat and the dog ran to the cat and the cat ran to the mat and the dog sat on the cat".split(" ");
const vocabulary = [...new Set(words)];
const ids = words.map((word) => vocabulary.indexOf(word));

const encoder = new Encoder({ keyCodec: sequenceKeys, onDuplicate: "collect" });
for (let at = 0; at + 3 <= ids.length; at++) encoder.add(ids.slice(at, at + 3));
const trigrams = open(encoder.finish(), { keyCodec: sequenceKeys });

const text = ids.slice(0, 2);
while (text.length < 12) {
  const choices = [...trigrams.entries({ prefix: text.slice(-2) })].flatMap(([key, seen]) => seen.map(() => key[2]));
  text.push(choices[Math.floor(Math.random() * choices.length)]);
}
console.log(text.map((id) => vocabulary[id]).join(" "));
