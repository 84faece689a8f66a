// Turns records into postings, each of which says that one record has one word.
//
// A posting names its record by its standing: 0 for the heaviest, 1 for the next. The postings are sorted by word and
// then by standing, and each gets a key of its own in a trie. So the rank of a key is the number of its posting, and the
// postings of all words with some prefix lie side by side, with no table in between to say where.
//
//   standing   0 "New York"   1 "Newark"   2 "York"
//   keys       new  newark  york  york\0
//   postings   0    1       0     2
//
// A word's further keys end in byte 0 and a counter. Words with equally many postings then have equal subtrees, which
// the trie stores once.
import { textToBytes } from "@trpkit/format";
import { fieldWords } from "@trpkit/query";
import { AddedKeys } from "../content/added-keys.ts";
import type { SortedKeys } from "../content/content.ts";
import { grow } from "../content/grow.ts";
import { sortKeys } from "../content/sort-keys.ts";

/** A counter is written in digits of this many bits, one to a byte. No such byte is part of a word. */
const DIGIT_BITS = 4;
const DIGIT_MASK = 15;

/** The postings in order: the key of each, and the standing of its record. */
export interface SortedPostings {
  readonly keys: SortedKeys;
  readonly standings: Int32Array;
}

/** The postings of `count` records. `textsAt` gives the texts of the record with a standing. */
export function postingsOf(count: number, textsAt: (standing: number) => string[]): SortedPostings {
  const words = new AddedKeys();
  let owners = new Int32Array(count);
  for (let standing = 0; standing < count; standing++) {
    for (const word of new Set(textsAt(standing).flatMap(fieldWords))) {
      if (words.count === owners.length) owners = grow(owners, words.count + 1);
      owners[words.count] = standing;
      const bytes = textToBytes(word);
      words.add(bytes, 0, bytes.length);
    }
  }
  // Equal words keep their order, which is that of their standings.
  const order = sortKeys(words.bytes, words.starts, words.count);
  return { keys: distinctKeys(words, order), standings: order.map((posting) => owners[posting]) };
}

/** A key for each of some words, in the given order. */
function distinctKeys(words: AddedKeys, order: Int32Array): SortedKeys {
  const keys = new AddedKeys();
  for (let first = 0, end = 0; first < order.length; first = end) {
    const word = words.bytesOf(order[first]);
    for (end++; end < order.length && isWord(words, order[end], word); ) end++;
    keys.add(word, 0, word.length);
    const further = end - first - 1;
    if (further === 0) continue;
    const digits = Math.ceil((32 - Math.clz32(further - 1)) / DIGIT_BITS);
    const key = new Uint8Array(word.length + 1 + digits);
    key.set(word);
    for (let counter = 0; counter < further; counter++) {
      for (let digit = 0; digit < digits; digit++)
        key[key.length - 1 - digit] = (counter >> (digit * DIGIT_BITS)) & DIGIT_MASK;
      keys.add(key, 0, key.length);
    }
  }
  const { count, bytes, starts } = keys;
  return { count, bytes, starts, lengths: new Uint16Array(count).map((_, key) => starts[key + 1] - starts[key]) };
}

function isWord({ bytes, starts }: AddedKeys, index: number, word: Uint8Array): boolean {
  const start = starts[index];
  return starts[index + 1] - start === word.length && word.every((byte, at) => byte === bytes[start + at]);
}
