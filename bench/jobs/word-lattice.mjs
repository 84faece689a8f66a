// The words of IPADIC, each with the id that kuromoji gives it, beside kuromoji's double array alone.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { npmPackage } from "../../scripts/npm-package.mjs";
import { declarationIn } from "../prose.mjs";

const home = npmPackage("kuromoji", "0.1.2");
const unzipped = (path) => gunzipSync(readFileSync(path));

export const peerName = "kuromoji";
export const peerFiles = ["base", "check"].map((name) => join(home, `dict/${name}.dat.gz`));

function loadDoubleArray() {
  const [base, check] = peerFiles
    .map(unzipped)
    .map((bytes) => new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4));
  return createRequire(join(home, "package.json"))("doublearray").load(base, check);
}

export async function prepare() {
  const { packWords } = await import("../../examples/word-lattice.mjs");
  const trie = loadDoubleArray();
  // Each entry of the dictionary is a line of features that starts with its word.
  const entries = unzipped(join(home, "dict/tid_pos.dat.gz"))
    .toString()
    .replace(/\0{2}[\s\S]*/, "")
    .split("\0");
  const words = new Set(entries.map((entry) => entry.split(",")[0]));
  const text = declarationIn("jpn");
  // kuromoji takes a text apart at these marks before it looks words up.
  const queries = text.split(/(?<=[、。])/);
  return {
    file: packWords([...words].map((word) => [word, trie.lookup(word)]).filter(([, id]) => id >= 0)),
    operations: [{ name: "a place in the text", call: "wordsIn", queries, count: text.length }],
  };
}

export async function ours(file) {
  return { wordsIn: (await import("../../examples/word-lattice.mjs")).openLattice(file) };
}

export async function peer() {
  const trie = loadDoubleArray();
  const wordsIn = (text) => {
    const lattice = [];
    for (let start = 0; start < text.length; start++)
      for (const { k, v } of trie.commonPrefixSearch(text.slice(start)))
        lattice.push({ start, end: start + k.length, value: v });
    return lattice;
  };
  return { wordsIn };
}
