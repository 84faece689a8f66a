// Word lists with a lookup table, beside fst, dawgdic and a `Set`. It also draws the README's chart of both ways of reading.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { accelerate, open } from "trpkit";
import { chartOf } from "../chart.mjs";
import { WORD_LISTS } from "../inputs.mjs";
import { inTurns, memory, nanoseconds, pack } from "../measure.mjs";
import { startPeer } from "../peers/start.mjs";
import { withMean } from "../tables.mjs";
import { inAsyncTurns, queriesFor } from "../word-queries.mjs";

/** A pass takes only some milliseconds, so a neighbour on the machine can spoil a whole round. */
const ROUNDS = 6;

/** The result of `make`, and the bytes of the buffers that it holds. Tables, jumps and caches all are buffers. */
async function withBytes(make) {
  const bufferBytes = async () => {
    await memory();
    return process.memoryUsage().arrayBuffers;
  };
  const before = await bufferBytes();
  const made = make();
  return [made, (await bufferBytes()) - before];
}

function firstTime(path) {
  const script = fileURLToPath(new URL("../first-table.mjs", import.meta.url));
  return Number(execFileSync(process.execPath, [script, path]));
}

async function measureWordList(name) {
  const { input, output, bytes } = await pack(name);
  const { hits, misses, hitFile, missFile } = queriesFor(input, open(bytes));
  const [plain, plainBytes] = await withBytes(() => {
    const dictionary = open(bytes);
    for (const key of hits) dictionary.has(key);
    return dictionary;
  });
  const [quick, tableBytes] = await withBytes(() => accelerate(open(bytes)));
  if (hits.some((key) => quick.indexOf(key) !== plain.indexOf(key))) throw new Error(`the table of ${name} is wrong`);
  const set = new Set(readFileSync(input, "utf8").split("\n"));
  const [fst, dawgdic, marisa] = await Promise.all(["fst", "dawgdic", "marisa"].map((peer) => startPeer(peer, input)));
  // The collector would else still be at work on the last list's `Set`.
  await memory();
  const ns = {
    ...(await inAsyncTurns(
      {
        hit: () => nanoseconds(hits, (key) => quick.has(key)),
        dawgdic: () => dawgdic.nanoseconds(hitFile, hits.length),
        fst: () => fst.nanoseconds(hitFile, hits.length),
        miss: () => nanoseconds(misses, (key) => !quick.has(key)),
        fstMiss: () => fst.nanoseconds(missFile, 0),
        indexOf: () => nanoseconds(hits, (key) => quick.indexOf(key) >= 0),
        set: () => nanoseconds(hits, (key) => set.has(key)),
      },
      ROUNDS,
    )),
    plain: nanoseconds(hits, (key) => plain.has(key)),
    marisa: await marisa.nanoseconds(hitFile, hits.length),
  };
  for (const peer of [fst, dawgdic, marisa]) peer.stop();
  const ms = inTurns({ table: () => firstTime(output), set: () => firstTime(input) }, 2);
  return {
    lookups: {
      "word list": name,
      "hit, ns": ns.hit,
      "indexOf, ns": ns.indexOf,
      "hit ÷ fst": ns.hit / ns.fst,
      "miss ÷ fst": ns.miss / ns.fstMiss,
      "hit ÷ dawgdic": ns.hit / ns.dawgdic,
      "hit ÷ Set": ns.hit / ns.set,
    },
    costs: {
      "word list": name,
      "file, MB": bytes.length / 1e6,
      "table, MB": tableBytes / 1e6,
      "table ÷ dawgdic": tableBytes / dawgdic.bytes,
      "accelerate, ms": ms.table,
      "÷ making a Set": ms.table / ms.set,
    },
    panel: {
      name,
      points: {
        trpkit: [bytes.length + plainBytes, ns.plain],
        accelerated: [bytes.length + tableBytes, ns.hit],
        fst: [fst.bytes, ns.fst],
        marisa: [marisa.bytes, ns.marisa],
        dawgdic: [dawgdic.bytes, ns.dawgdic],
      },
    },
  };
}

export async function measure(wanted) {
  const results = [];
  for (const name of Object.keys(WORD_LISTS).filter(wanted)) results.push(await measureWordList(name));
  const all = (part) => results.map((result) => result[part]);
  if (Object.keys(WORD_LISTS).every(wanted))
    writeFileSync(new URL("../../docs/chart.svg", import.meta.url), chartOf(all("panel")));
  return { "accelerated-lookups": withMean(all("lookups")), "accelerated-costs": withMean(all("costs")) };
}
