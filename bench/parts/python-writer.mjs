// The Python writer's sizes beside fst and minified JSON, and its time beside the command's.
import { execFile } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual, promisify } from "node:util";
import { decode, open } from "trpkit";
import { cache } from "../../scripts/npm-package.mjs";
import { DOCUMENTS, inputFile, WORD_LISTS } from "../inputs.mjs";
import { pack, runTrp } from "../measure.mjs";
import { startPeer } from "../peers/start.mjs";
import { withMean } from "../tables.mjs";

const TIMED = "en-663k";
const SCRIPT = fileURLToPath(new URL("../../readers/python/bench.py", import.meta.url));

/** Packs a file in a Python process of its own, and gives the packed file's path. */
async function packInPython(input) {
  const output = join(cache, `python-${basename(input)}.trp`);
  await promisify(execFile)("python3", [SCRIPT, input, output]);
  return output;
}

/** The packed file of each input. Sizes do not suffer from load, so two are packed at a time, the largest first. */
async function packAll(names) {
  const waiting = [];
  for (const name of names) waiting.push({ name, input: await inputFile(name) });
  waiting.sort((a, b) => statSync(a.input).size - statSync(b.input).size);
  const packed = {};
  const work = async () => {
    for (let job = waiting.pop(); job; job = waiting.pop())
      packed[job.name] = readFileSync(await packInPython(job.input));
  };
  await Promise.all([work(), work()]);
  return packed;
}

async function wordList(name, bytes) {
  const ours = await pack(name);
  if (open(bytes).size !== open(ours.bytes).size) throw new Error(`Python's ${name} has other keys`);
  const fst = await startPeer("fst", ours.input);
  fst.stop();
  return {
    "word list": name,
    bytes: bytes.length,
    "÷ fst": bytes.length / fst.bytes,
    "÷ trp encode": bytes.length / ours.bytes.length,
  };
}

async function document(name, bytes) {
  const ours = await pack(name);
  if (!isDeepStrictEqual(decode(bytes), decode(ours.bytes))) throw new Error(`Python's ${name} has another value`);
  return {
    document: name,
    bytes: bytes.length,
    "÷ minified JSON": bytes.length / statSync(ours.input).size,
    "÷ trp encode": bytes.length / ours.bytes.length,
  };
}

/** Starts of one list. Where the time is linear, that for each key stays the same. */
async function times() {
  const keys = readFileSync(await inputFile(TIMED), "utf8").match(/.+/g);
  const input = join(cache, "python-list.txt");
  const command = () => runTrp("encode", input, join(cache, "python-list.trp")).seconds;
  const rows = [];
  for (const count of [keys.length >> 2, keys.length >> 1, keys.length]) {
    writeFileSync(input, `${keys.slice(0, count).join("\n")}\n`);
    const [before, start] = [command(), performance.now()];
    await packInPython(input);
    const seconds = (performance.now() - start) / 1000;
    rows.push({
      [`keys of ${TIMED}`]: count,
      seconds,
      "µs a key": (1e6 * seconds) / count,
      "÷ trp encode": seconds / Math.min(before, command()),
    });
  }
  return rows;
}

export async function measure(wanted) {
  const packed = await packAll([WORD_LISTS, DOCUMENTS].flatMap(Object.keys).filter(wanted));
  const [lists, documents] = [[], []];
  for (const name of Object.keys(WORD_LISTS).filter(wanted)) lists.push(await wordList(name, packed[name]));
  for (const name of Object.keys(DOCUMENTS).filter(wanted)) documents.push(await document(name, packed[name]));
  return {
    "python-word-lists": withMean(lists),
    "python-documents": withMean(documents),
    "python-packing": wanted(TIMED) ? await times() : [],
  };
}
