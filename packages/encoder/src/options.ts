// The encoder's options. The command reads this file at start-up for its flags, so it must not import the encoder.
import { fail, type KeyCodec, type ValueCodec } from "@trpkit/format";
import type { Progress } from "./content/content.ts";
import { checkSearchOptions, type SearchIndexOptions } from "./search/options.ts";

/** The values of each option that is a choice. The first is the default. */
export const CHOICES = {
  format: ["native", "triepack"],
  optimize: ["speed", "size"],
  keepOrder: ["nested", "all", "none"],
  onDuplicate: ["last", "first", "error", "collect", "sum", "heaviest"],
} as const;

/** The forms of Unicode normalisation that keys can be stored in. */
export const NORMAL_FORMS = ["nfc", "nfd", "nfkc", "nfkd"] as const;

/** One value for each choice. */
export type Choices = { -readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** How to encode. */
export interface EncodeOptions<K = string, V = unknown> {
  /** The format to write. By default `native`. */
  format?: Choices["format"];
  /** `size` gives a smaller file that is slower to encode and to query. By default `speed`. */
  optimize?: Choices["optimize"];
  /** Which objects keep the order of their members. By default `nested`: top-level keys are sorted. */
  keepOrder?: Choices["keepOrder"];
  /** What a repeated key gets. By default the `last` value, with a warning if the values differ. `heaviest` needs weights. */
  onDuplicate?: Choices["onDuplicate"];
  /** Stores top-level text keys in this Unicode normal form. By default they stay as they are. */
  normalize?: (typeof NORMAL_FORMS)[number];
  /** The kind of key, from `trpkit/keys`. Text by default. */
  keyCodec?: KeyCodec<K>;
  /** Converts each top-level value before it is stored. */
  valueCodec?: ValueCodec<V>;
  /** A finite weight for each key, by which `complete` ranks it. */
  weight?(value: V, key: K): number;
  /** Adds an index, by which `search` of `trpkit/search` finds records by the words in some of their fields. */
  search?: SearchIndexOptions<K, V>;
  /** The most threads that may work, the calling one included. By default one for each processor, up to four. */
  threads?: number;
  /** Told how far the work has come. */
  onProgress?(progress: Progress): void;
  /** Told of whatever was guessed or left out. The library prints nothing itself. */
  onWarning?(message: string): void;
}

/** Checks the options, and gives the choices with their defaults. */
export function choicesOf(options: EncodeOptions<unknown>): Choices {
  const { keyCodec, valueCodec, weight, onProgress, onWarning } = options;
  const callbacks = {
    weight,
    onProgress,
    onWarning,
    keyCodec: keyCodec && (keyCodec.encode ?? 0),
    valueCodec: valueCodec && (valueCodec.encode ?? 0),
  };
  for (const [name, callback] of Object.entries(callbacks)) {
    if (callback !== undefined && typeof callback !== "function")
      fail("BAD_INPUT", `the option ${name} must be ${name.endsWith("Codec") ? "a codec" : "a function"}`);
  }
  if (options.normalize !== undefined && !NORMAL_FORMS.includes(options.normalize))
    fail("BAD_INPUT", `the option normalize is one of ${NORMAL_FORMS.join(", ")}, not ${String(options.normalize)}`);
  if (options.threads !== undefined && !(Number.isInteger(options.threads) && options.threads >= 1))
    fail("BAD_INPUT", `the option threads is a whole number from 1 up, not ${String(options.threads)}`);
  if (options.search !== undefined) checkSearchOptions(options.search, options.format);
  const chosen = Object.entries(CHOICES).map(([name, values]) => {
    const value = options[name as keyof Choices] ?? values[0];
    if (!(values as readonly string[]).includes(value))
      fail("BAD_INPUT", `the option ${name} is one of ${values.join(", ")}, not ${String(value)}`);
    return [name, value];
  });
  return Object.fromEntries(chosen);
}
