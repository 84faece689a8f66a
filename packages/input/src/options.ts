import type { EncodeOptions } from "@trpkit/encoder";

export const INPUT_FORMATS = ["json", "jsonl", "lines", "csv", "tsv"] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

/** How to read an input file, and how to encode it. */
export interface EncodeFileOptions<K = string, V = unknown> extends EncodeOptions<K, V> {
  /** The kind of input. By default it comes from the extension, else from the content. */
  inputFormat?: InputFormat;
  /** The field or column of the keys. A column goes by its name in any letter case, or by its number from 1. */
  key?: string | number;
  /** The field or column of the values. By default a value is the whole record, or all other columns. */
  value?: string | number;
  /** What separates columns. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  /** Whether a table's first row names its columns. By default that is guessed, with a warning. */
  header?: boolean;
  /** The character encoding, such as `windows-1252`. UTF-8 and UTF-16 are recognised without it. */
  encoding?: string;
}

export type InputOptions = EncodeFileOptions<unknown>;
