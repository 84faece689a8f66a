// Writes the older TriePack format, bit for bit as its own encoder does; spec/triepack.md has the layout. Its trie is a
// stream of symbols of a few bits each, in depth-first order. For "tea" and "ten":
//
//   t e BRANCH 2   SKIP n   a END   n END
//
// A SKIP tells the size of the child behind it, so that a reader can pass over it. The sizes come from a first pass that
// goes from the leaves up, and a second pass writes from the root down.
import { BitWriter, Control, crc32, fail, readText, TRIEPACK_MAGIC, TriePackField, writeVarInt } from "@trpkit/format";
import type { Content } from "../content/content.ts";
import { checkFlat, type FlatContent, flatten } from "./flatten.ts";
import { lossy, writeScalar } from "./values.ts";

const MOST_SYMBOLS = 255;

/** Writes the bytes that TriePack writes, or refuses with `LOSSY` what it would change. */
export function writeTriePack(content: Content, isDocument: boolean): Uint8Array<ArrayBuffer> {
  const { pool, root, keyCodec } = content;
  if (keyCodec !== "text" && (keyCodec !== "bytes" || isDocument)) lossy(`${keyCodec} keys`);
  if (typeof root !== "number" && (root.weights || root.order)) lossy(root.weights ? "weights" : "the order of keys");
  const flat = isDocument ? flatten(content) : checkFlat(content);
  const { keys, values, marker } = flat;

  const out = new BitWriter();
  const alphabet = alphabetOf(flat);
  const width = 32 - Math.clz32(Control.Count + alphabet.length - 1);
  out.write(width, 4);
  out.write(Control.Count + alphabet.length, 8);
  for (let code = 0; code < Control.Count; code++) out.write(code, width);
  for (const byte of alphabet) writeVarInt(out, byte);
  const trieStart = out.position;
  writeTrie(out, flat, alphabet, width);
  const trieEnd = out.position;
  if (values)
    for (let rank = 0; rank < keys.count; rank++) writeScalar(out, pool, values[rank], isDocument && rank !== marker);
  if (out.position >= 2 ** 32) fail("LIMIT", "a TriePack file has at most 512 MiB: use the native format");

  const data = out.finish();
  const file = new Uint8Array(TriePackField.Data + data.length + 4);
  const view = new DataView(file.buffer);
  view.setUint32(0, TRIEPACK_MAGIC, true);
  file[TriePackField.Version] = 1;
  view.setUint16(TriePackField.Flags, values ? 1 : 0);
  view.setUint32(TriePackField.Keys, keys.count);
  view.setUint32(TriePackField.TrieStart, trieStart);
  view.setUint32(TriePackField.TrieEnd, trieEnd);
  view.setUint32(TriePackField.DataEnd, out.position);
  file.set(data, TriePackField.Data);
  view.setUint32(file.length - 4, crc32(file.subarray(0, -4)));
  return file;
}

function alphabetOf({ keys: { count, bytes, starts, lengths } }: FlatContent): number[] {
  const used = new Set<number>();
  for (let rank = 0; rank < count; rank++) {
    const end = starts[rank] + lengths[rank];
    for (let at = starts[rank]; at < end; at++) used.add(bytes[at]);
    if (Control.Count + used.size > MOST_SYMBOLS)
      lossy(`more than ${MOST_SYMBOLS - Control.Count} distinct bytes in its keys`, [
        readText(bytes, starts[rank], end),
      ]);
  }
  return [...used].sort((a, b) => a - b);
}

/** A run of keys that share `end` bytes, of which its ancestors write `start`. */
interface Subtree {
  rank: number;
  start: number;
  end: number;
  children: number;
  parent: Subtree | undefined;
  isLast: boolean;
  bits: number;
}

function varIntBits(value: number): number {
  return value < 128 ? 8 : 8 + varIntBits(Math.floor(value / 128));
}

function writeTrie(out: BitWriter, { keys, values }: FlatContent, alphabet: number[], width: number): void {
  const { bytes, starts, lengths } = keys;
  const subtrees: Subtree[] = [];
  const pending: [from: number, to: number, parent: Subtree | undefined, isLast: boolean][] = [];
  if (keys.count > 0) pending.push([0, keys.count, undefined, true]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [rank, to, parent, isLast] = next;
    const start = parent?.end ?? 0;
    let end = start;
    while (end < lengths[rank] && bytes[starts[rank] + end] === bytes[starts[to - 1] + end]) end++;
    const subtree = { rank, start, end, children: 0, parent, isLast, bits: 0 };
    subtrees.push(subtree);
    const first = end === lengths[rank] ? rank + 1 : rank;
    for (let from = to - 1, stop = to; from >= first; from--) {
      if (from > first && bytes[starts[from - 1] + end] === bytes[starts[from] + end]) continue;
      pending.push([from, stop, subtree, subtree.children++ === 0]);
      stop = from;
    }
  }

  for (const subtree of subtrees.slice().reverse()) {
    const { rank, start, end, children, parent, isLast } = subtree;
    subtree.bits += (end - start) * width + (children && width + varIntBits(children));
    if (end === lengths[rank]) subtree.bits += width + (values?.[rank] ? varIntBits(rank) : 0);
    if (parent) parent.bits += subtree.bits + (isLast ? 0 : width + varIntBits(subtree.bits));
  }

  const codes = new Uint8Array(256);
  for (const [index, byte] of alphabet.entries()) codes[byte] = Control.Count + index;
  const control = (symbol: Control, number?: number): void => {
    out.write(symbol, width);
    if (number !== undefined) writeVarInt(out, number);
  };
  for (const { rank, start, end, children, isLast, bits } of subtrees) {
    if (!isLast) control(Control.Skip, bits);
    for (let at = start; at < end; at++) out.write(codes[bytes[starts[rank] + at]], width);
    if (end === lengths[rank]) {
      if (values?.[rank]) control(Control.EndValue, rank);
      else control(Control.End);
    }
    if (children) control(Control.Branch, children);
  }
}
