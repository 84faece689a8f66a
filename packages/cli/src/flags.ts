import type { Fold } from "@trpkit/query";
import { InvalidArgumentError } from "commander";
import { Exit, Stop } from "./exit.ts";

/** Every flag that a command may have been given. */
export interface Flags {
  quiet?: boolean;
  output?: string;
  force?: boolean;
  at?: string;
  maxUnpackedBytes?: number;
  pretty?: boolean;
  outputFormat?: string;
  name?: string;
  raw?: boolean;
  exact?: boolean;
  json?: boolean;
  values?: boolean;
  prefix?: string;
  from?: string;
  to?: string;
  reverse?: boolean;
  offset?: number;
  limit?: number;
  count?: boolean;
  distance?: number;
  partial?: boolean;
  longest?: boolean;
  dot?: boolean;
  fold?: boolean;
  loose?: boolean;
  ignoreCase?: boolean;
  regex?: boolean;
  overlapping?: boolean;
  wholeWords?: boolean;
  encoding?: string;
}

/** A parser of a flag's value, which is a whole number up to `most`. */
export function wholeNumber(most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `Give a whole number from 0 ${most < Number.MAX_SAFE_INTEGER ? `to ${most}` : "up"}.`,
    );
  };
}

/** The output, named by an argument or by `-o`. */
export function outputOf(named: string | undefined, flags: Flags): string | undefined {
  if (named !== undefined && flags.output !== undefined)
    throw new Stop(Exit.Usage, "name the output once: with -o or without");
  return named ?? flags.output;
}

/** Refuses `-` as more than one of a command's inputs. */
export function checkStandardInput(inputs: (string | undefined)[]): void {
  if (inputs.filter((path) => path === "-").length > 1)
    throw new Stop(Exit.Usage, "standard input can be read only once");
}

/** The `fold` option that `--loose`, `--fold` and `--ignore-case` stand for. */
export function foldOf({ loose, fold, ignoreCase }: Flags): Fold | undefined {
  return loose ? "loose" : fold || (ignoreCase ? "case" : undefined);
}
