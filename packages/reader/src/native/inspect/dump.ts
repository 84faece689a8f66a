import { Argument, Block, ColumnForm, Context, KeyEntry, Link, Tag } from "@trpkit/format";
import { type DumpLine, dumpLine, quote } from "../../file-info.ts";
import { SearchIndex } from "../../search/search-index.ts";
import { Body } from "../body.ts";
import type { Extent } from "../header.ts";
import type { KeySection } from "../keys/key-section.ts";
import { afterHead, afterNode, countAt } from "../keys/node.ts";
import { endingOf, finalBit, isLast, linkOf } from "../keys/summary.ts";
import type { TrieRoot } from "../keys/trie-root.ts";
import { PackedDictionary } from "../layout/dictionary.ts";
import { blockAt, type Integers, openIntegers } from "../layout/integers.ts";
import { contextOf, enterRun } from "../layout/skip.ts";
import { Scanner } from "../scanner.ts";
import { BufferSource } from "../source.ts";
import { argumentOf, isContainer, isPhrase, phraseLength, phraseStart, tagOf } from "../values/entry.ts";
import { ValueReader } from "../values/reader.ts";
import { readScalar } from "../values/scalar.ts";
import { readShape } from "../values/shape.ts";
import { inspectNative } from "./inspect.ts";
import { dumpIndexHead, dumpIndexRows } from "./search-dump.ts";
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
  const line = dumpLine(bytes);
  const body = new Body(source, Infinity);
  const dictionaries: PackedDictionary[] = [];
  const valueLines = [...dumpValue(new ValueReader(body), Context.Field, 0, dictionaries, line)];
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
    } else if (name.endsWith("book"))
      yield* dumpBook(body, name === "key book" ? body.keys : undefined, { start: at, end }, line);
    else if (name === "keys") yield* dumpTries(body.keys, dictionaries, line);
    else if (name === "values") yield* valueLines;
    else if (name === "search index") yield* dumpIndex(body, new SearchIndex(source, { start: at, end }), line);
    else yield line(at, end, name);
    at = end;
  }
}

function* dumpIndex(body: Body, index: SearchIndex, line: DumpLine): Generator<string> {
  const { trie, book } = index;
  yield* dumpIndexHead(index, line);
  if (trie) {
    yield* dumpBook(body, trie.keys, book, line);
    yield* dumpTries(trie.keys, [trie], line);
  }
  yield* dumpIndexRows(index, line);
}

function* dumpBook(
  body: Body,
  keys: KeySection | undefined,
  { start, end }: Extent,
  line: DumpLine,
): Generator<string> {
  const book = keys?.book ?? body.valueBook;
  const first = book.start;
  const own = [...book.tables].flatMap((base, context) => (base ? [`, context ${context} from entry ${base}`] : []));
  yield line(start, first, `short ${book.short}, entry bytes ${book.width}${own.join("")}`);
  for (let at = 0; at < book.text; at += book.width) {
    const entry = new Scanner(body.source, first + at).integer(book.width);
    const text = (from: number, length: number): string => quote(book.bytes.subarray(from, from + length));
    const tag = tagOf(entry);
    let meaning = `${TAG_NAMES[tag]} ${argumentOf(entry)}`;
    if (keys) {
      const length = entry & KeyEntry.LengthMask;
      const ending = endingOf(keys.summarize(at / book.width));
      const link = linkOf(ending);
      meaning = entry & KeyEntry.Raw ? `raw ${length}` : text(keys.textOf(at / book.width), length);
      meaning += `${isLast(ending) ? " last" : ""}${finalBit(ending) ? " final" : ""}`;
      meaning += ` link ${LINK_NAMES[link] ?? `hot ${link - Link.Hot}`}`;
    } else if (isPhrase(entry))
      meaning = `${TAG_NAMES[tag]} ${text(book.text + phraseStart(entry), phraseLength(entry))}`;
    yield line(first + at, first + at + book.width, `entry ${at / book.width}: ${meaning}`);
  }
  if (first + book.text < end) yield line(first + book.text, end, "text");
}

function* dumpTries(keys: KeySection, dictionaries: TrieRoot[], line: DumpLine): Generator<string> {
  const check = new TrieCheck(keys);
  for (const dictionary of dictionaries) {
    const head = dictionary.node;
    if (!head) continue;
    const count = countAt(keys.source, head);
    const node = afterHead(keys.source.view, head, -1);
    const lines = [line(head, node, `root node: count ${count}, size ${afterNode(keys.source, head) - node}`)];
    check.measure(dictionary, false, (arc, label, depth, codes) => {
      const child =
        arc.count > arc.final ? `, ${arc.count - arc.final} below in the node at ${Math.abs(arc.node)}` : "";
      const meaning = `${arc.next > 0 ? "arc" : "table arc"} ${quote(label)}${arc.final ? `, final, rank ${arc.rank}` : ""}${child}`;
      lines.push(line(codes.start, codes.end, "  ".repeat(Math.min(depth, 32)) + meaning));
    });
    yield* lines;
  }
}

function blockKinds(reader: ValueReader, integers: Integers): string {
  const kinds = new Set<string>();
  for (let index = 0; index < integers.count; index += 1 << integers.shift) {
    const head = reader.source.byte(blockAt(reader, integers, index));
    kinds.add((head & Block.Varints ? "varints" : "rows") + (head & Block.Steps ? " of steps" : ""));
  }
  return [...kinds].join("; ");
}

/** A line for the value at the reader's position and for each inside it. A reference is shown, and not followed. */
function* dumpValue(
  reader: ValueReader,
  context: number,
  depth: number,
  dictionaries: PackedDictionary[],
  line: DumpLine,
): Generator<string> {
  const start = reader.at;
  const leading = reader.entry(context);
  const first = tagOf(leading);
  const say = (meaning: string): string =>
    line(start, reader.at, `${"  ".repeat(Math.min(depth, 32))}${first === Tag.Sized ? "sized " : ""}${meaning}`);
  const { entry, after } = reader.follow(leading, context);
  const tag = tagOf(entry);
  if (first === Tag.Shared || first === Tag.Repeat) {
    const target = reader.at;
    reader.at = after;
    yield say(`${TAG_NAMES[first]}: the ${TAG_NAMES[tag]} whose code ends at ${target}`);
    return;
  }
  if (!isContainer(entry)) {
    // Each scalar has a budget of its own.
    const own = new ValueReader(reader.body, reader.at);
    const value = readScalar(own, entry);
    reader.at = own.at;
    const shown =
      typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : tag === Tag.Blob ? "" : String(value);
    yield say(`${TAG_NAMES[tag]} ${shown}`.trimEnd());
    return;
  }
  const inside = reader.inside(depth);
  if (tag === Tag.Column) {
    const form = argumentOf(entry) & Argument.FormMask;
    const count = reader.count(entry);
    const blocks = form < ColumnForm.Records ? ` (${blockKinds(reader, openIntegers(reader, count))})` : "";
    yield say(`column of ${count} ${FORM_NAMES[form]}${blocks}`);
    if (form) yield* dumpValue(reader, context, inside, dictionaries, line);
    return;
  }
  const shape = tag === Tag.Object ? readShape(reader, entry) : undefined;
  const dictionary = tag === Tag.Dictionary ? new PackedDictionary(reader, entry, context, depth) : undefined;
  const count = shape?.names.length ?? dictionary?.count ?? reader.count(entry);
  const stored = dictionary && !dictionary.valuesAt ? 0 : dictionary?.hasArray ? 1 : count;
  if (dictionary) dictionaries.push(dictionary);
  enterRun(reader, stored);
  yield say(`${TAG_NAMES[tag]} of ${shape ? JSON.stringify(shape.names) : count}`);
  for (let i = 0; i < stored; i++) {
    const own = shape ? contextOf(reader, Context.Field, shape.fields, i) : context;
    yield* dumpValue(reader, own, inside, dictionaries, line);
  }
}
