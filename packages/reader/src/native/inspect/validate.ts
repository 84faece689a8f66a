import {
  ColumnForm,
  Context,
  checkCrc32,
  corrupt,
  FRAME_BYTES,
  PAGE_BYTES,
  Run,
  readFrame,
  Section,
  Tag,
  Unpacked,
  uint32,
  WEIGHT_BLOCK,
} from "@trpkit/format";
import { Arc, type Weights } from "@trpkit/query";
import { readHeader, sectionOf } from "../header.ts";
import { BufferSource } from "../source.ts";
import { openNative } from "../store.ts";
import { Column } from "../values/column.ts";
import { Decoder } from "../values/decoder.ts";
import { Integers } from "../values/integers.ts";
import { PackedDictionary } from "../values/packed-dictionary.ts";
import { verifyNative } from "../verify.ts";
import { TrieCheck } from "./trie-check.ts";

/** Checks every checksum and the whole structure. What is shared is checked once, however large it unpacks. */
export function validateNative(bytes: Uint8Array): void {
  verifyNative(bytes);
  const { bodyStart, bodyEnd, pages } = readFrame(bytes, bytes.length);
  for (let page = 0, at = bodyStart; page < pages; page++, at += PAGE_BYTES) {
    const entry = FRAME_BYTES + 4 * page;
    checkCrc32(bytes.subarray(at, Math.min(bodyEnd, at + PAGE_BYTES)), uint32(bytes, entry), entry);
  }
  const source = new BufferSource(bytes);
  const header = readHeader(source);
  const { members } = openNative(source, Infinity);
  const check = new ValueCheck(new Decoder(source, header, Infinity));
  const { size, height } = check.value(Context.Field, 0);
  if (size !== header.unpackedBytes) corrupt(`header: the unpacked size is ${size}, not as declared`, bodyStart);
  if (height !== header.depth) corrupt(`header: the depth is ${height}, not as declared`, bodyStart);
  if (check.longestKey !== header.longestKey) corrupt("header: no key is as long as declared", bodyStart);
  if (members?.weights) checkWeights(members.weights, header.keys, sectionOf(header, Section.Weights).start);
}

function checkWeights(weights: Weights, count: number, at: number): void {
  for (let level = 0; level < weights.levels; level++, count = Math.ceil(count / WEIGHT_BLOCK)) {
    for (let start = 0; start < count; start += WEIGHT_BLOCK) {
      let largest = -Infinity;
      for (let i = start; i < Math.min(count, start + WEIGHT_BLOCK); i++)
        largest = Math.max(largest, weights.at(level, i));
      if (level + 1 < weights.levels && weights.at(level + 1, start / WEIGHT_BLOCK) !== largest) corrupt("weights", at);
    }
  }
}

interface Measure {
  size: number;
  height: number;
}

/** The measure of a container that adds `size` to what it holds. */
function around(size: number, inside: Measure): Measure {
  return {
    size: Math.min(Unpacked.Container + size + inside.size, Number.MAX_SAFE_INTEGER),
    height: inside.height + 1,
  };
}

class ValueCheck {
  longestKey = 0;
  private readonly decoder: Decoder;
  private tries: TrieCheck | undefined;
  /** By position and context, the values that references lead to. Small ones are quicker to check again. */
  private readonly known = new Map<number, Measure>();

  constructor(decoder: Decoder) {
    this.decoder = decoder;
  }

  /** Checks the value at the decoder's position, and moves past it. */
  value(context: number, depth: number): Measure {
    const { decoder } = this;
    const start = decoder.at;
    const first = decoder.code(context);
    decoder.at = start;
    if (first < Tag.Shared || first > Tag.Sized) return this.body(decoder.resolve(context), depth);
    decoder.skip(context, depth);
    const end = decoder.at;
    decoder.at = start;
    const tag = decoder.resolve(context);
    const { declared } = decoder;
    const key = decoder.at * Context.Count + decoder.context;
    const measure = this.known.get(key) ?? this.body(tag, depth);
    if (first !== Tag.Sized && measure.size > 64) this.known.set(key, measure);
    if ((declared && declared !== measure.size) || (first === Tag.Sized && !this.known.has(key) && decoder.at !== end))
      corrupt("size", start);
    decoder.at = end;
    return measure;
  }

  private body(tag: Tag, depth: number): Measure {
    const { decoder } = this;
    const { context, at } = decoder;
    if (tag < Tag.Array) {
      decoder.begin();
      const before = decoder.budget;
      decoder.body(tag, context, depth);
      if (decoder.at > decoder.end) corrupt("value", at);
      return { size: before - decoder.budget, height: 0 };
    }
    if (depth >= decoder.header.depth) corrupt("nesting", at);
    if (tag === Tag.Array) return this.run(decoder.count(tag), context, 0, depth + 1, 0);
    if (tag === Tag.Object) {
      const { names, fields, size } = decoder.shape();
      if (new Set(names).size < names.length) corrupt("shape: a name is repeated", at);
      return this.run(names.length, Context.Field, fields, depth + 1, size);
    }
    if (tag === Tag.Column) return this.column(context, depth + 1);
    const dictionary = new PackedDictionary(decoder, context, depth + 1);
    const { count } = dictionary;
    const root = new Arc();
    dictionary.root(root);
    let size = count * Unpacked.Scalar;
    if (root.count > root.final) {
      this.tries ??= new TrieCheck(decoder.keys);
      const { bytes, longest } = this.tries.measure(root);
      this.longestKey = Math.max(this.longestKey, longest);
      size += bytes;
    }
    if (dictionary.order) {
      if (decoder.at > decoder.end) corrupt("order", at);
      const seen = new Uint8Array(count);
      for (let i = 0; i < count; i++) if (seen[dictionary.rankOf(i)]++) corrupt("order", at);
    }
    if (dictionary.hasColumn) {
      void dictionary.column;
      decoder.at = dictionary.values;
      return around(size, this.value(context, depth + 1));
    }
    if (dictionary.values) return this.run(count, context, 0, depth + 1, size);
    return { size: Unpacked.Container + size + count * Unpacked.Scalar, height: 1 };
  }

  private column(context: number, depth: number): Measure {
    const { decoder } = this;
    const { at } = decoder;
    const column = new Column(decoder, context, depth);
    const { form, count, part, each } = column;
    decoder.at = at;
    decoder.varint();
    if (form < ColumnForm.Records) new Integers(decoder, count);
    const measure = around(count * each, form ? this.value(context, depth) : { size: 0, height: 0 });
    const end = decoder.at;
    if (form === ColumnForm.Records) for (let i = 0; i < column.width; i++) column.column(i);
    else for (let i = 0; i < count; i++) if (column.item(i).kind === "scalar" && !form) column.item(i).value();
    if (form === ColumnForm.Picks) {
      for (let i = 0; i < part.length; i++) {
        const item = part.item(i);
        if (item.kind !== "scalar") corrupt("column", at);
        decoder.begin();
        const before = decoder.budget;
        item.value(true);
        if (before - decoder.budget > each) corrupt("column: an item is larger than declared", at);
      }
    }
    decoder.at = end;
    return measure;
  }

  /** Checks the items of a container whose names take `size`, and that its offsets say where they are. */
  private run(count: number, context: number, fields: number, depth: number, size: number): Measure {
    const { decoder } = this;
    const start = decoder.at;
    let height = 0;
    decoder.seek(count, 0, context, fields, depth);
    for (let i = 0; i <= count; i++) {
      const { at } = decoder;
      if (count > Run.Plain && (i % Run.Stride === 0 || i === count)) {
        decoder.at = start;
        decoder.seek(count, i, context, fields, depth);
        if (decoder.at !== at) corrupt("offset", start);
      }
      if (i === count) break;
      const item = this.value(decoder.contextOf(context, fields, i), depth);
      size += item.size;
      height = Math.max(height, item.height);
    }
    return around(0, { size, height });
  }
}
