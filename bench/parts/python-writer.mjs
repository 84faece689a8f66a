// The Python writer's sizes beside fst and minified JSON, and its time beside the command's.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { decode, open } from "trpkit";
import { cache } from "../../scripts/npm-package.mjs";
import { DOCUMENTS, inputFile, WORD_LISTS } from "../inputs.mjs";
import { pack, runTrp } from "../measure.mjs";
import { startPeer } from "../peers/start.mjs";
import { withMean } from "../tables.mjs";

const TIMED = "en-663k";
const SCRIPT = fileURLToPath(new URL("../../readers/python/bench.py", import.meta.url));

/** Packs a file in a Python process of its own. */
function packInPython(input) {
  const output = join(cache, "python.trp");
  const start = performance.now();
  execFileSync("python3", [SCRIPT, input, output], { stdio: ["ignore", 2, 2] });
  return { seconds: (performance.now() - start) / 1000, bytes: readFileSync(output) };
}

async function wordList(name) {
  const ours = await pack(name);
  const { bytes } = packInPython(ours.input);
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

async function document(name) {
  const ours = await pack(name);
  const { bytes } = packInPython(ours.input);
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
  return [4, 2, 1].map((divisor) => {
    const count = Math.floor(keys.length / divisor);
    writeFileSync(input, `${keys.slice(0, count).join("\n")}\n`);
    const command = () => runTrp("encode", input, join(cache, "python-list.trp")).seconds;
    const [before, { seconds }, after] = [command(), packInPython(input), command()];
    return {
      [`keys of ${TIMED}`]: count,
      seconds,
      "µs a key": (1e6 * seconds) / count,
      "÷ trp encode": seconds / Math.min(before, after),
    };
  });
}

export async function measure(wanted) {
  const [lists, documents] = [[], []];
  for (const name of Object.keys(WORD_LISTS).filter(wanted)) lists.push(await wordList(name));
  for (const name of Object.keys(DOCUMENTS).filter(wanted)) documents.push(await document(name));
  return {
    "python-word-lists": withMean(lists),
    "python-documents": withMean(documents),
    "python-packing": wanted(TIMED) ? await times() : [],
  };
}
