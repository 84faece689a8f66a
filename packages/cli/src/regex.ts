// `trp match --regex`. It is a file of its own so that no other command loads the parser of regular expressions.
import type { Automaton } from "@trpkit/query";
import { regex } from "@trpkit/regex";
import { Exit, fromArguments, Stop } from "./exit.ts";
import type { Flags } from "./flags.ts";

export function automatonOf(pattern: string, { loose, fold, ignoreCase }: Flags): Automaton {
  let regExp: RegExp;
  try {
    regExp = new RegExp(pattern, ignoreCase ? "iu" : "u");
  } catch (error) {
    throw new Stop(Exit.Usage, (error as SyntaxError).message);
  }
  return fromArguments(() => regex(regExp, { fold: loose ? "loose" : fold }), ["BAD_INPUT", "LIMIT"]);
}
