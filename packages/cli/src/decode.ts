import { fail, showPath } from "@trpkit/format";
import { entriesOf, jsonLineBytes, type Ref } from "@trpkit/reader";
import type { Flags } from "./flags.ts";
import type { PackedFile } from "./packed-file.ts";
import { type Output, say } from "./print.ts";

export const OUTPUT_FORMATS = ["json", "jsonl", "lines"] as const;

/** The content, in pieces that must each be written before the next is taken. */
export function decode(file: PackedFile, flags: Flags): Output {
  const { root } = file.store;
  if (flags.outputFormat === "lines") return wordList(file, flags);
  return flags.outputFormat === "jsonl"
    ? jsonLineBytes(root, { keyCodec: file.keyCodec, reuse: true })
    : file.document(root, flags, true);
}

/** The members of the root by name, or its items by position. */
function* itemsOf({ store: { root }, keyCodec }: PackedFile): Generator<[string | number, Ref]> {
  if (root.kind === "scalar") fail("NOT_A_DICTIONARY", "the root is a scalar, so it has no keys");
  if (root.kind === "array") for (let index = 0; index < root.length; index++) yield [index, root.item(index)];
  else
    for (const [key, ref] of entriesOf(root))
      yield [typeof key === "string" ? key : (keyCodec?.print(key) as string), ref];
}

/** The keys, or the items of an array of strings. What a word list would not give back is refused. */
function* wordList(file: PackedFile, flags: Flags): Output {
  file.store.root.unpackedBound();
  let values = 0;
  for (const [key, ref] of itemsOf(file)) {
    const value = ref.kind === "scalar" ? ref.value() : ref;
    const word = typeof key === "string" ? key : value;
    if (typeof word !== "string" || /^$|^[ \t\ufeff]|[ \t]$|[\r\n\0\p{Cs}]/u.test(word))
      fail(
        "LOSSY",
        `a word list cannot hold ${typeof key === "string" ? "the key" : "the item"} ${showPath([key])}: use --output-format jsonl`,
      );
    if (typeof key === "string" && value !== null) values++;
    yield `${word}\n`;
  }
  if (values > 0)
    say(flags, `warning: a word list has no values, so ${values} were left out; --output-format jsonl keeps them`);
}
