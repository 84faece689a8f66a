// Word lists beside marisa-trie and fst, and beside the release.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { open } from "trpkit";
import { cache } from "../../scripts/npm-package.mjs";
import { importRelease } from "../../scripts/release.mjs";
import { inputFile, runC, WORD_LISTS } from "../inputs.mjs";
import { memoryBound, nanoseconds, pack, random, runReleasedTrp } from "../measure.mjs";
import { startPeer } from "../peers/start.mjs";
import { withMean } from "../tables.mjs";
import { inAsyncTurns, QUERIES, queriesFor } from "../word-queries.mjs";

const STRETCHES = 20;
const ROUNDS = 3;
/** A build that is shorter than this is repeated, since one hiccup would be a large part of it. */
const REPEATED_BELOW_SECONDS = 2;
/** In a shorter list, the start of Node is most of the encoding time. */
const LARGE_FROM = 600_000;

/** Packs a list in turns with marisa and the release. Gives the best times, the files, and marisa still running. */
async function build(name) {
  const input = await inputFile(name);
  const releasedFile = join(cache, "released-list.trp");
  const runs = [];
  do {
    runs.at(-1)?.marisa.stop();
    const [marisa, ours] = [await startPeer("marisa", input), await pack(name)];
    runs.push({ marisa, ours, released: runReleasedTrp("encode", input, releasedFile) });
  } while (runs.length < ROUNDS && runs[0].marisa.buildSeconds < REPEATED_BELOW_SECONDS);
  const least = (of) => Math.min(...runs.map(of));
  const seconds = {
    ours: least((run) => run.ours.seconds),
    released: least((run) => run.released.seconds),
    marisa: least((run) => run.marisa.buildSeconds),
  };
  return { ...runs.at(-1), seconds, releasedBytes: readFileSync(releasedFile) };
}

/** The time for each key of listing as many keys as there are queries, in stretches from all over the list. */
function listingNanoseconds(dictionary) {
  const limit = QUERIES / STRETCHES;
  const offsets = Array.from({ length: STRETCHES }, () => random(dictionary.size - limit));
  const list = (offset) => {
    let letters = 0;
    for (const key of dictionary.keys({ offset, limit })) letters += key.length;
    return letters;
  };
  return nanoseconds(offsets, list) / limit;
}

/** The nanoseconds of a lookup, by who made it. */
async function timeLookups({ ours, releasedBytes, marisa }, fst) {
  const [dictionary, released] = [open(ours.bytes), (await importRelease()).open(releasedBytes)];
  const { hits, misses, hitFile, missFile } = queriesFor(ours.input, dictionary);
  const measures = {
    hit: () => nanoseconds(hits, (key) => dictionary.has(key)),
    fstHit: () => fst.nanoseconds(hitFile, hits.length),
    releasedHit: () => nanoseconds(hits, (key) => released.has(key)),
    miss: () => nanoseconds(misses, (key) => !dictionary.has(key)),
    fstMiss: () => fst.nanoseconds(missFile, 0),
    marisaHit: () => marisa.nanoseconds(hitFile, hits.length),
    listing: () => listingNanoseconds(dictionary),
    cHit: () => runC(ours.output, hitFile).ns,
  };
  return inAsyncTurns(measures, ROUNDS);
}

/** A row for each table. */
async function measureWordList(name) {
  const built = await build(name);
  const { ours, marisa, seconds, releasedBytes } = built;
  const fst = await startPeer("fst", ours.input);
  const ns = await timeLookups(built, fst);
  marisa.stop();
  fst.stop();
  const smallerPeer = Math.min(marisa.bytes, fst.bytes);
  const keys = open(ours.bytes).size;
  return {
    size: {
      "word list": name,
      keys,
      "text bytes": statSync(ours.input).size,
      bytes: ours.bytes.length,
      "÷ smaller peer": ours.bytes.length / smallerPeer,
      "optimized for size ÷ smaller peer": (await pack(name, "--optimize", "size")).bytes.length / smallerPeer,
      "÷ release": ours.bytes.length / releasedBytes.length,
    },
    encoding: keys >= LARGE_FROM && {
      "word list": name,
      seconds: seconds.ours,
      "÷ marisa": seconds.ours / seconds.marisa,
      "÷ release": seconds.ours / seconds.released,
      "peak MB": ours.peakMB,
      "peak ÷ bound": ours.peakMB / memoryBound(statSync(ours.input).size),
    },
    lookups: {
      "word list": name,
      "hit, ns": ns.hit,
      "hit ÷ fst": ns.hit / ns.fstHit,
      "miss ÷ fst": ns.miss / ns.fstMiss,
      "hit ÷ marisa": ns.hit / ns.marisaHit,
      "C reader's hit ÷ fst": ns.cHit / ns.fstHit,
      "hit ÷ release": ns.hit / ns.releasedHit,
      "listing ÷ hit": ns.listing / ns.hit,
    },
  };
}

export async function measure(wanted) {
  const results = [];
  for (const name of Object.keys(WORD_LISTS).filter(wanted)) results.push(await measureWordList(name));
  const all = (part) => results.map((result) => result[part]).filter(Boolean);
  return {
    "word-list-sizes": withMean(all("size")),
    "word-list-encoding": withMean(all("encoding")),
    "word-list-lookups": withMean(all("lookups")),
  };
}
