// How an input is packed. Each setting is a flag of `trp encode`, so that the flags which warnings name can be found in
// the form. One table gives the form, the options of the encoder, the command to copy, and the parameters of a link.
import { KEY_CODEC_NAMES } from "@trpkit/format";
// These two files alone, so that the page does not load the encoder.
import { CHOICES, NORMAL_FORMS } from "../../packages/encoder/src/options.ts";
import { type EncodeFileOptions, INPUT_CHOICES } from "../../packages/input/src/options.ts";

/** The text of each flag that is given. That of a switch is `yes` or `no`. */
export type Settings = Record<string, string>;

export interface SettingField {
  flag: string;
  label: string;
  /** What holds when the flag is not given. */
  otherwise: string;
  /** Without these, any text can be given. */
  choices?: readonly string[];
}

const orFirst = ([otherwise, ...choices]: readonly string[]) => ({ otherwise, choices });

export const FIELD_GROUPS: Record<string, SettingField[]> = {
  "Keys and values": [
    { flag: "key", label: "Key field", otherwise: "name or number" },
    { flag: "value", label: "Value field", otherwise: "all others" },
    { flag: "weight-field", label: "Weight field", otherwise: "none" },
    { flag: "weighted", label: "Values are weights", otherwise: "no", choices: ["yes"] },
    { flag: "search", label: "Fields to search by word", otherwise: "none; or name,tags or @key" },
    { flag: "rows", label: "A record for each row", otherwise: "no", choices: ["yes"] },
    { flag: "skip-keyless", label: "Skip rows without a key", otherwise: "no", choices: ["yes"] },
    { flag: "as-keys", label: "Strings become keys", otherwise: "no", choices: ["yes"] },
    { flag: "on-duplicate", label: "A repeated key", ...orFirst(CHOICES.onDuplicate) },
    { flag: "normalize", label: "Unicode form", otherwise: "as it is", choices: NORMAL_FORMS },
    { flag: "key-codec", label: "Kind of key", ...orFirst(KEY_CODEC_NAMES) },
  ],
  "Reading the input": [
    { flag: "input-format", label: "Kind of input", otherwise: "guess", choices: INPUT_CHOICES.inputFormat },
    { flag: "encoding", label: "Encoding", otherwise: "UTF-8 or UTF-16" },
    { flag: "delimiter", label: "Delimiter", otherwise: "guess; \\t is a tab" },
    { flag: "header", label: "Header row", otherwise: "guess", choices: ["yes", "no"] },
    { flag: "header-line", label: "Line of the header", otherwise: "guess" },
    { flag: "quotes", label: "Quoted cells", otherwise: "guess", choices: ["yes", "no"] },
    { flag: "split", label: "Split only at", otherwise: "every delimiter", choices: INPUT_CHOICES.split },
    { flag: "comment", label: "Comment mark", otherwise: "guess; or no" },
    { flag: "decimal", label: "Decimal mark", otherwise: "guess", choices: INPUT_CHOICES.decimal },
    { flag: "type", label: "Column types", otherwise: "zip=text, age=number" },
  ],
  "The packed file": [
    { flag: "format", label: "Format", ...orFirst(CHOICES.format) },
    { flag: "optimize", label: "Optimize for", ...orFirst(CHOICES.optimize) },
    { flag: "keep-order", label: "Keep member order", ...orFirst(CHOICES.keepOrder) },
  ],
};

const FIELDS = Object.values(FIELD_GROUPS).flat();

/** The settings among the entries of a form or the parameters of a link. */
export function settingsIn(entries: FormData | URLSearchParams): Settings {
  const settings: Settings = {};
  for (const { flag, choices } of FIELDS) {
    const text = entries.get(flag);
    if (text && typeof text === "string" && (choices?.includes(text) ?? true)) settings[flag] = text;
  }
  return settings;
}

function optionValue(flag: string, text: string): string | number | boolean | string[] {
  if (flag === "header-line" && /^\d+$/.test(text)) return Number(text);
  if (flag === "type") return text.split(/(?<==text|=number)\s*,\s*/).filter(Boolean);
  if (flag === "delimiter" && /^(\\t|tab)$/i.test(text)) return "\t";
  if (flag === "comment" && text === "no") return false;
  return FIELDS.find((field) => field.flag === flag)?.choices?.includes("yes") ? text === "yes" : text;
}

export function optionsOf(settings: Settings): EncodeFileOptions {
  const camelCase = (flag: string): string => flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(settings).map(([flag, text]) => [camelCase(flag), optionValue(flag, text)]));
}

/** The arguments of `trp encode`, not yet quoted for a shell. */
export function argumentsOf(settings: Settings): string[] {
  return Object.entries(settings).flatMap(([flag, text]) => {
    const value = optionValue(flag, text);
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${flag}`;
    return [value].flat().flatMap((each) => [`--${flag}`, each === "\t" ? "\\t" : String(each)]);
  });
}
