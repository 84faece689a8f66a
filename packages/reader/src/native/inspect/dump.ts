import { Argument, Block, ColumnForm, Context, corrupt, Ending, KeyEntry, Link, Section, Tag } from "@trpkit/format";
import { Arc } from "@trpkit/query";
import { type DumpLine, dumpLine, quote } from "../../file-info.ts";
import { readHeader, sectionOf } from "../header.ts";
import { Brief, type KeySection } from "../keys/key-section.ts";
import { Scanner } from "../scanner.ts";
import { BufferSource } from "../source.ts";
import { Decoder } from "../values/decoder.ts";
import { Integers } from "../values/integers.ts";
import { PackedDictionary } from "../values/packed-dictionary.ts";
import { inspectNative } from "./inspect.ts";
import { TrieCheck } from "./trie-check.ts";

const TAG_NAMES = [
  ...["text", "text end", "raw", "constant", "integer", "decimal", "double", "numeral", "blob"],
  ...["shared", "repeat", "sized", "array", "object", "dictionary", "column"],
];
const FORM_NAMES = ["numbers", "picks", "lists", "sparse items", "records"];
const LINK_NAMES = ["none", "leaf", "inline", "home", "pointer"];

/** Explains a file line by line, in the words of the spec: the position, the first bytes there, and what they mean. */
export function* dumpNative(bytes: Uint8Array): Generator<string> {
  const source = new BufferSource(bytes);
  const header = readHeader(source);
  const line = dumpLine(bytes);
  const decoder = new Decoder(source, header, Infinity);
  const dictionaries: PackedDictionary[] = [];
  const values = [...dumpValue(decoder, Context.Field, 0, dictionaries, line)];
  let at = 0;
  for (const { name, bytes: length } of inspectNative(source).sections) {
    yield `${name}, ${length} bytes`;
    const end = at + length;
    if (name === "frame") {
      yield line(0, 4, "magic");
      yield line(4, 5, `version ${bytes[4]}`);
      yield line(5, 6, `feature flags ${bytes[5]}`);
      yield line(6, 10, `length ${bytes.length}`);
    } else if (name === "header") {
      const fields = ["keys", "longest key", "depth", "unpacked size", "key codec", "section count"];
      for (const scanner = new Scanner(source, at); scanner.at < end; at = scanner.at) {
        const field = fields.shift();
        const meaning = field
          ? `${field} ${scanner.varint()}`
          : `section ${scanner.varint()}, length ${scanner.varint()}`;
        yield line(at, scanner.at, meaning);
      }
    } else if (name.endsWith("book")) yield* dumpBook(decoder, name === "key book" ? decoder.keys : undefined, line);
    else if (name === "keys") yield* dumpTries(decoder.keys, dictionaries, line);
    else if (name === "values") yield* values;
    else yield line(at, end, name);
    at = end;
  }
}

function* dumpBook(decoder: Decoder, keys: KeySection | undefined, line: DumpLine): Generator<string> {
  const { book } = keys ?? decoder;
  const { start, end } = sectionOf(decoder.header, keys ? Section.KeyBook : Section.ValueBook);
  const first = book.start;
  const own = [...book.tables].flatMap((base, context) => (base ? [`, context ${context} from entry ${base}`] : []));
  yield line(start, first, `short ${book.short}, entry bytes ${book.width}${own.join("")}`);
  for (let at = 0; at < book.text; at += book.width) {
    const entry = new Scanner(decoder.source, first + at).integer(book.width);
    const text = (from: number, length: number): string => quote(book.bytes.subarray(from, from + length));
    const tag = entry & Argument.TagMask;
    const argument = entry >>> Argument.Shift;
    let meaning = `${TAG_NAMES[tag]} ${argument}`;
    if (keys) {
      const length = entry & KeyEntry.LengthMask;
      const ending = keys.brief(at / book.width) >>> Brief.EndingShift;
      const link = ending >> Ending.LinkShift;
      meaning = entry & KeyEntry.Raw ? `raw ${length}` : text(keys.textOf(at / book.width), length);
      meaning += `${ending & Ending.Last ? " last" : ""}${ending & Ending.Final ? " final" : ""}`;
      meaning += ` link ${LINK_NAMES[link] ?? `hot ${link - Link.Hot}`}`;
    } else if (tag < Tag.Raw)
      meaning = `${TAG_NAMES[tag]} ${text(book.text + (argument >> Argument.TextStartShift), argument & Argument.TextLengthMask)}`;
    yield line(first + at, first + at + book.width, `entry ${at / book.width}: ${meaning}`);
  }
  if (first + book.text < end) yield line(first + book.text, end, "text");
}

function* dumpTries(keys: KeySection, dictionaries: PackedDictionary[], line: DumpLine): Generator<string> {
  const check = new TrieCheck(keys);
  for (const dictionary of dictionaries) {
    const root = new Arc();
    dictionary.root(root);
    if (root.count === root.final) continue;
    keys.at = -root.node;
    const count = keys.head();
    const lines = [line(-root.node, keys.at, `root node: count ${count}, size ${keys.size}`)];
    check.measure(root, (arc, label, depth) => {
      const child =
        arc.count > arc.final ? `, ${arc.count - arc.final} below in the node at ${Math.abs(arc.node)}` : "";
      const meaning = `${arc.next ? "arc" : "table arc"} ${quote(label)}${arc.final ? `, final, rank ${arc.rank}` : ""}${child}`;
      lines.push(line(keys.arcStart, keys.codesEnd, "  ".repeat(Math.min(depth, 32)) + meaning));
    });
    yield* lines;
  }
}

function blockKinds(integers: Integers, count: number): string {
  const kinds = new Set<string>();
  for (let index = 0; index < count; index += 8) {
    integers.get(index);
    kinds.add((integers.head & Block.Varints ? "varints" : "rows") + (integers.head & Block.Steps ? " of steps" : ""));
  }
  return [...kinds].join("; ");
}

/** A line for the value at the decoder's position and for each inside it. A reference is shown, and not followed. */
function* dumpValue(
  decoder: Decoder,
  context: number,
  depth: number,
  dictionaries: PackedDictionary[],
  line: DumpLine,
): Generator<string> {
  const start = decoder.at;
  const first = decoder.code(context);
  const say = (meaning: string): string =>
    line(start, decoder.at, `${"  ".repeat(Math.min(depth, 32))}${first === Tag.Sized ? "sized " : ""}${meaning}`);
  decoder.at = start;
  const tag = decoder.resolve(context);
  const target = decoder.at;
  if (first === Tag.Shared || first === Tag.Repeat) {
    decoder.at = start;
    decoder.skip(context, depth);
    yield say(`${TAG_NAMES[first]}: the ${TAG_NAMES[tag]} whose code ends at ${target}`);
    return;
  }
  if (tag < Tag.Array) {
    decoder.begin();
    const value = decoder.body(tag, context, depth);
    const shown =
      typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : tag === Tag.Blob ? "" : String(value);
    yield say(`${TAG_NAMES[tag]} ${shown}`.trimEnd());
    return;
  }
  if (depth >= decoder.header.depth) corrupt("nesting", start);
  if (tag === Tag.Column) {
    const form = decoder.argument & Argument.FormMask;
    const count = decoder.count(tag);
    const blocks = form < ColumnForm.Records ? ` (${blockKinds(new Integers(decoder, count), count)})` : "";
    yield say(`column of ${count} ${FORM_NAMES[form]}${blocks}`);
    if (form) yield* dumpValue(decoder, context, depth + 1, dictionaries, line);
    return;
  }
  const shape = tag === Tag.Object ? decoder.shape() : undefined;
  const dictionary = tag === Tag.Dictionary ? new PackedDictionary(decoder, context, depth + 1) : undefined;
  const count = shape?.names.length ?? dictionary?.count ?? decoder.count(tag);
  const stored = dictionary && !dictionary.values ? 0 : dictionary?.hasColumn ? 1 : count;
  const base = shape ? Context.Field : context;
  if (dictionary) dictionaries.push(dictionary);
  decoder.seek(stored, 0, base, 0, depth + 1);
  yield say(`${TAG_NAMES[tag]} of ${shape ? JSON.stringify(shape.names) : count}`);
  for (let i = 0; i < stored; i++)
    yield* dumpValue(decoder, decoder.contextOf(base, shape?.fields ?? 0, i), depth + 1, dictionaries, line);
}
