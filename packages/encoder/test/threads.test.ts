import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { encode } from "@trpkit/encoder";
import { buildSync } from "esbuild";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { seeded } from "../../../conformance/samples.mjs";
import { helperSource } from "../../../scripts/helper-source.mjs";
import { learnPhrases } from "../src/native/phrases/learn-phrases.ts";
import { Sequences } from "../src/native/phrases/sequences.ts";
import { splitSequences } from "../src/native/phrases/split-sequences.ts";
import { startHelpers } from "../src/native/threads/helpers.ts";
import { splitWithHelpers } from "../src/native/threads/split-in-threads.ts";

/** Before Node 20.16 the encoder has no way to reach threads. */
const lacksThreads = !process.getBuiltinModule;
const source = helperSource();

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test.each([0, 1.5, "2"])("the option threads refuses %j", (threads) => {
  expect(() => encode({}, { threads })).toThrow("threads is a whole number from 1 up");
});

describe.skipIf(lacksThreads)("the last parse", () => {
  const random = seeded(1);
  const bytes = Uint8Array.from({ length: 5000 }, () => 97 + random(4));
  const sequences = new Sequences(bytes);
  while (sequences.symbols < 1_200_000) sequences.add(random(4900), random(100), 1 + random(20), random(513));
  const { table } = learnPhrases(sequences, { most: 500, longest: 15, sample: 20_000, onRound() {} }, 15);
  const joined = (streams) =>
    Buffer.concat(streams.map((tokens) => new Uint8Array(tokens.buffer, 0, tokens.byteLength)));
  const alone = joined([splitSequences(sequences, table, 0, sequences.count)]);

  /** The same helper, but its `poll` waits for all that was sent, so that its answers are sure to be used. */
  function awaited(helper, answers) {
    let open = 0;
    return {
      ...helper,
      send(...message) {
        open++;
        helper.send(...message);
      },
      poll() {
        for (const end = Date.now() + 60_000; open > 0 && Date.now() < end; ) {
          const answer = helper.poll();
          if (!answer) continue;
          open--;
          answers.push(answer.tokens);
          return answer;
        }
      },
    };
  }

  test.each([2, 3])("gives the same tokens with %i threads as with one", (threads) => {
    vi.stubGlobal("HELPER_SOURCE", source);
    const answers = [];
    const helpers = startHelpers(table, threads).map((helper) => awaited(helper, answers));
    const streams = splitWithHelpers(sequences, table, helpers);
    expect(helpers.length).toBe(threads - 1);
    expect(streams.filter((tokens) => answers.includes(tokens)).length).toBeGreaterThanOrEqual(3 * helpers.length);
    expect(joined(streams).equals(alone)).toBe(true);
  });

  test.each([
    ["does not start", "a syntax error ("],
    ["ends at its first batch", 'require("worker_threads").workerData.port.on("message", () => process.exit(1))'],
    ["never answers", 'require("worker_threads").workerData.port.on("message", () => {})'],
  ])("is finished by this thread if the helper %s", (_, program) => {
    vi.stubGlobal("HELPER_SOURCE", program);
    const helpers = startHelpers(table, 2);
    expect([helpers.length, joined(splitWithHelpers(sequences, table, helpers)).equals(alone)]).toEqual([1, true]);
  });

  test("has no helpers where the runtime refuses threads", () => {
    vi.stubGlobal("HELPER_SOURCE", source);
    vi.spyOn(process, "getBuiltinModule").mockImplementation(() => {
      throw new Error("access denied");
    });
    expect(startHelpers(table, 2)).toEqual([]);
  });
});

/** Bundles a program that has `encode`, and `keys` that are enough for helpers. Gives its path. */
function bundled(program) {
  const contents = `
    import { encode } from "@trpkit/encoder";
    const keys = new Set(Array.from({ length: 2600 }, (_, i) => (i + " of the long keys, ").repeat(150) + i));
    ${program}`;
  const folder = mkdtempSync(join(tmpdir(), "trpkit-threads-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "program.cjs");
  buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    alias: { "@trpkit/encoder": fileURLToPath(new URL("../src/index.ts", import.meta.url)) },
    define: { HELPER_SOURCE: JSON.stringify(source) },
    bundle: true,
    minify: true,
    platform: "node",
    outfile,
  });
  return outfile;
}

const outputOf = (command, ...operands) =>
  execFileSync(command, operands, { encoding: "utf8", timeout: 100_000, env: { ...process.env, FORCE_COLOR: "0" } });

test.skipIf(lacksThreads)("a bundled program writes the same file with helpers in a worker as alone, and ends", () => {
  const program = bundled(`
    import { Worker, isMainThread, parentPort } from "node:worker_threads";
    let helpers = 0;
    process.on("worker", () => helpers++);
    const file = encode(keys, { threads: isMainThread ? 1 : 3 });
    if (!isMainThread) setTimeout(() => parentPort.postMessage({ helpers, file }));
    else new Worker(__filename).on("message", (other) => console.log(other.helpers, Buffer.compare(file, other.file)));`);
  expect(outputOf(process.execPath, program)).toBe("2 0\n");
});

test.skipIf(lacksThreads || process.platform !== "linux")("under ulimit -v, the calling thread packs alone", () => {
  const program = bundled(`
    let helpers = 0;
    process.on("worker", () => helpers++);
    const file = encode(keys, { threads: 4 });
    setTimeout(() => console.log(helpers, file.length > 0));`);
  expect(outputOf("sh", "-c", 'ulimit -v 1500000 && exec "$@"', "sh", process.execPath, program)).toBe("0 true\n");
});
