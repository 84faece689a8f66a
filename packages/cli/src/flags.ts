import { InvalidArgumentError } from "commander";

/** Every flag that a command may have been given. */
export interface Flags {
  quiet?: boolean;
  output?: string;
  maxUnpackedBytes?: number;
  pretty?: boolean;
  raw?: boolean;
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
