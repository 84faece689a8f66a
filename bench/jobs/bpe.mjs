// The o200k vocabulary, beside gpt-tokenizer. Neither side keeps the results of merges.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npmPackage } from "../../scripts/npm-package.mjs";
import { declarationIn } from "../prose.mjs";

const home = npmPackage("gpt-tokenizer", "4.1.2");
const importPeer = (path) => import(pathToFileURL(join(home, "esm", path)));
const LANGUAGES = ["eng", "deu_1996", "fra", "spa", "pol", "rus", "arb", "hin", "cmn_hans", "jpn"];

export const peerName = "gpt-tokenizer";
export const peerFiles = [join(home, "esm/bpeRanks/o200k_base.js")];

export async function prepare() {
  const { packTokens } = await import("../../examples/bpe.mjs");
  const lines = readFileSync(join(home, "data/o200k_base.tiktoken"), "utf8").trim().split("\n");
  const { O200K_TOKEN_SPLIT_REGEX: pattern } = await importPeer("encodingParams/constants.js");
  const { encode } = await peer();
  const english = [declarationIn("eng"), readFileSync(join(home, "README.md"), "utf8").replaceAll("<|", "")];
  const texts = LANGUAGES.map(declarationIn);
  const tokensOf = (all) => all.reduce((count, text) => count + encode(text).length, 0);
  return {
    file: packTokens(lines.map((line) => Buffer.from(line.split(" ")[0], "base64"))),
    // The package has a second spelling of its pattern, with the letters of one Unicode version written out.
    settings: (pattern.nativeRegex ?? pattern).source,
    operations: [
      { name: "encode English, a token", call: "encode", queries: english, count: tokensOf(english) },
      { name: "encode ten languages, a token", call: "encode", queries: texts, count: tokensOf(texts) },
      {
        name: "decode English, a token",
        call: "decode",
        queries: english.map((text) => encode(text)),
        count: tokensOf(english),
      },
      {
        name: "decode ten languages, a token",
        call: "decode",
        queries: texts.map((text) => encode(text)),
        count: tokensOf(texts),
      },
    ],
  };
}

export async function ours(file, pattern) {
  return (await import("../../examples/bpe.mjs")).openTokenizer(file, pattern);
}

export async function peer() {
  const { encode, decode, setMergeCacheSize } = await importPeer("encoding/o200k_base.js");
  setMergeCacheSize(0);
  return { encode, decode };
}
