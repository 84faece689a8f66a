// `trp decode` of a large generated document, beside the release.
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { cache } from "../../scripts/npm-package.mjs";
import { generate, wordSource } from "../generate.mjs";
import { inTurns, random, runReleasedTrp, runTrp } from "../measure.mjs";

const RECORDS = 6e6;

/** The row for an array of `count` records. */
async function measureRecords(count) {
  const word = await wordSource();
  const input = generate("records.json", count, (id) => {
    const title = `${word()} ${word()} ${word()}`;
    const record = { id, title, score: random(1e5) / 100, open: id % 3 > 0, tags: [word(), word()] };
    return `${id ? "," : "["}${JSON.stringify(record)}${id === count - 1 ? "]\n" : ""}`;
  });
  const [packed, output] = ["records.trp", "records.out"].map((name) => join(cache, name));
  runTrp("encode", input, packed);
  let peakMB = 0;
  const timed = (run) => () => {
    const measured = run("decode", packed, output);
    if (statSync(output).size !== statSync(input).size) throw new Error("the records do not come back");
    rmSync(output);
    if (run === runTrp) peakMB = Math.max(peakMB, measured.peakMB);
    return measured.seconds;
  };
  const seconds = inTurns({ today: timed(runTrp), release: timed(runReleasedTrp) });
  const row = {
    "JSON, MB": statSync(input).size / 1e6,
    "trp decode, s": seconds.today,
    "÷ release": seconds.today / seconds.release,
    "peak memory less the packed file, MB": peakMB - statSync(packed).size / 1e6,
  };
  for (const path of [input, packed]) rmSync(path);
  return row;
}

export const byNameOnly = true;

export async function measure() {
  return { "large-decode": [await measureRecords(RECORDS / 10), await measureRecords(RECORDS)] };
}
