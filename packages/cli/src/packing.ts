// The commands that write a packed file.
import { extname } from "node:path";
import { type MergeOptions, mergeFiles, packFile, repack } from "@trpkit/input";
import { checkOutput, destinationOf, isUrl, writeOutput } from "@trpkit/node";
import { Exit, Stop } from "./exit.ts";
import { checkStandardInput, type Flags, outputOf } from "./flags.ts";
import { type InputFlags, optionsOf } from "./input-flags.ts";
import { withWholeFile } from "./packed-file.ts";
import { say } from "./print.ts";
import { withProgressBar } from "./progress.ts";
import { showBytes, showCount, showShare } from "./units.ts";

export type PackingFlags = Flags & InputFlags;

interface PackingResult {
  bytes: Uint8Array;
  keys: number;
  /** Left out where there are several inputs. */
  inputBytes?: number;
}

/** Checks the output, runs `pack` with the options that the flags stand for, writes the result and prints a summary. */
async function packTo(
  output: string,
  from: { inputs: string[]; inPlace?: boolean },
  flags: PackingFlags,
  pack: (options: MergeOptions) => Promise<PackingResult>,
): Promise<void> {
  if ((await destinationOf(output)) === 1 && process.stdout.isTTY)
    throw new Stop(Exit.Usage, "packed bytes are not written to a terminal: name an output");
  const options = await optionsOf(flags);
  await checkOutput(output, { ...from, kind: "packed", force: flags.force });
  const onWarning = (message: string): void => say(flags, `warning: ${message}`);
  const packed = await withProgressBar(flags, (onProgress) => pack({ ...options, onProgress, onWarning }));
  await writeOutput(output, [packed.bytes]);
  say(flags, (output === "-" ? "" : `${output}: `) + summary(packed));
}

function summary({ bytes: { length }, keys, inputBytes }: PackingResult): string {
  const { isTTY } = process.stderr;
  const count = keys ? `${isTTY ? showCount(keys) : keys} ${keys === 1 ? "key" : "keys"}, ` : "";
  if (!isTTY) return `${count}${inputBytes === undefined ? "" : `${inputBytes} bytes → `}${length} bytes`;
  const sizes = inputBytes
    ? `${showBytes(inputBytes)} → ${showBytes(length)} (${showShare(length, inputBytes)})`
    : showBytes(length);
  return `${count}${sizes} in ${(performance.now() / 1000).toFixed(1)} s`;
}

/** `heaviest` needs weights, from a flag or from a packed input. */
function checkHeaviest({ onDuplicate, weighted, weightField }: PackingFlags, hasWeights = false): void {
  if (onDuplicate === "heaviest" && !(hasWeights || weighted || weightField !== undefined))
    throw new Stop(Exit.Usage, "--on-duplicate heaviest needs weights: add --weighted or --weight-field");
}

export function encode(input: string, named: string | undefined, flags: PackingFlags): Promise<void> {
  checkHeaviest(flags);
  const plain = input.replace(/\.gz$/i, "");
  const beside = input === "-" || isUrl(input) ? "-" : `${plain.slice(0, plain.length - extname(plain).length)}.trp`;
  return packTo(outputOf(named, flags) ?? beside, { inputs: [input] }, flags, (options) => packFile(input, options));
}

export function merge(paths: string[], output: string, flags: PackingFlags): Promise<void> {
  const inputs = [paths, flags.remove ?? [], flags.keep ?? []].flat();
  checkStandardInput(inputs);
  return packTo(output, { inputs, inPlace: true }, flags, async (options) => {
    const builder = await mergeFiles(paths, options, flags.keyCodec !== undefined);
    checkHeaviest(flags, builder.isWeighted);
    return { bytes: builder.finish(), keys: builder.keyCount };
  });
}

export function convert(input: string, named: string | undefined, flags: PackingFlags): Promise<void> {
  const output = outputOf(named, flags);
  if (output === undefined) throw new Stop(Exit.Usage, "name an output");
  return packTo(output, { inputs: [input], inPlace: true }, flags, (options) =>
    withWholeFile(input, flags, ({ store, source, keyCodec }) => {
      checkHeaviest(flags, store.members?.weights !== undefined);
      const packed = repack(store, {
        ...options,
        // A file that keeps the order of its keys goes on keeping it, unless the format cannot.
        keepOrder: flags.keepOrder ?? (flags.format === "triepack" ? "nested" : "all"),
        keyCodec: flags.keyCodec ? options.keyCodec : keyCodec,
      });
      return { ...packed, inputBytes: source.size };
    }),
  );
}
