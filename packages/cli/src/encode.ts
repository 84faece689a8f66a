import { extname } from "node:path";
import type { Progress } from "@trpkit/encoder";
import type { KeyCodecName } from "@trpkit/format";
import { codecNamed } from "@trpkit/keys";
import { type EncodeFileOptions, encodeFile } from "@trpkit/node";
import { Exit, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";

export interface EncodeFlags extends Flags, Omit<EncodeFileOptions, "keyCodec"> {
  keyCodec?: KeyCodecName;
  weighted?: boolean;
  weightField?: string;
}

/** Work shorter than this shows no progress bar. */
const PATIENCE_MS = 300;

export async function encode(input: string, named: string | undefined, flags: EncodeFlags): Promise<void> {
  const beside = input === "-" ? "-" : `${input.slice(0, input.length - extname(input).length)}.trp`;
  const output = outputOf(named, flags) ?? beside;
  if (output === "-" && process.stdout.isTTY)
    throw new Stop(Exit.Usage, "packed bytes are not written to a terminal: name an output");
  const showsProgress = process.stderr.isTTY && !flags.quiet;
  const clear = showsProgress ? "\r\x1b[K" : "";
  const say = (text: string): boolean => !flags.quiet && process.stderr.write(`${clear}${text}\n`);
  const onProgress = ({ phase, fraction }: Progress): void => {
    if (showsProgress && performance.now() > PATIENCE_MS)
      process.stderr.write(`${clear}${phase.padEnd(6)}${"█".repeat(Math.round(30 * fraction)).padEnd(30, "░")}`);
  };
  const { weighted, weightField } = flags;
  const weight = (value: unknown): number => {
    const number = weightField === undefined ? value : (value as Record<string, unknown> | null)?.[weightField];
    return typeof number === "bigint" ? Number(number) : (number as number);
  };
  try {
    const { keys, inputBytes, outputBytes } = await encodeFile<unknown>(input, output, {
      ...flags,
      keyCodec: codecNamed(flags.keyCodec ?? "text"),
      weight: weighted || weightField !== undefined ? weight : undefined,
      onProgress,
      onWarning: (message) => say(`warning: ${message}`),
    });
    say(
      `${output === "-" ? "" : `${output}: `}${keys} ${keys === 1 ? "key" : "keys"}, ${inputBytes} bytes → ${outputBytes} bytes`,
    );
  } finally {
    process.stderr.write(clear);
  }
}

/** The output, named by an argument or by `-o`. */
export function outputOf(named: string | undefined, flags: Flags): string | undefined {
  if (named !== undefined && flags.output !== undefined)
    throw new Stop(Exit.Usage, "name the output once: with -o or without");
  return named ?? flags.output;
}
