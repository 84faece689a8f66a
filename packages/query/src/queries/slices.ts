// Finds keys in a part of a text without copying or decoding anything, for inner loops such as a tokenizer's. The text is
// turned into bytes one character at a time while the cursor follows it. In "a teapot" from index 2, the cursor passes
// the ends of "tea" and "teapot", and `forEachPrefix` visits 5 and 8, each with the position of its key.
import { fail } from "@trpkit/format";
import { whole } from "../arguments.ts";
import { byteOf, characterLength } from "../text/characters.ts";
import type { Cursor } from "../trie/cursor.ts";
import { type KeySpace, type PrefixVisitor, pathOf } from "../trie/key-space.ts";

/**
 * The end and the position of each key that has been found and is still to be visited, up to `pendingCount`. Keys are
 * visited only after the walk, so a visitor may move the cursor. If it looks for prefixes itself, its keys go on top.
 */
const pending: number[] = [];
let pendingCount = 0;

/** `indexOf` of the part of a string or of bytes from `start` up to `end`. */
export function indexOfSlice<K, V>(
  space: KeySpace<K, V>,
  text: string | Uint8Array,
  start = 0,
  end = Infinity,
): number {
  checkText(space, text);
  const to = Math.min(whole(end, "end"), text.length) | 0;
  const from = Math.min(whole(start, "start"), to) | 0;
  const { finder } = space;
  return finder ? finder.indexOfSlice(text, from, to) : follow(pathOf(space), text, from, to, false);
}

/** Calls `visit(end, index)` for each key that a string or bytes have at `start`, shortest first. */
export function forEachPrefix<K, V>(
  space: KeySpace<K, V>,
  text: string | Uint8Array,
  start: number,
  visit: PrefixVisitor,
): void {
  checkText(space, text);
  if (typeof visit !== "function") fail("BAD_INPUT", "expected forEachPrefix(text, start, (end, index) => {})");
  const from = Math.min(whole(start, "start"), text.length) | 0;
  const { finder } = space;
  if (finder?.forEachPrefix) finder.forEachPrefix(text, from, visit);
  else visitPrefixes(pathOf(space), text, from, visit);
}

function visitPrefixes(path: Cursor, text: string | Uint8Array, start: number, visit: PrefixVisitor): void {
  const first = pendingCount;
  try {
    follow(path, text, start, text.length, true);
    for (let at = first; at < pendingCount; at += 2) visit(pending[at], pending[at + 1]);
  } finally {
    pendingCount = first;
  }
}

function checkText<K, V>({ keyCodec }: KeySpace<K, V>, text: unknown): void {
  if (keyCodec && keyCodec.name !== "bytes")
    fail("KEY_CODEC", `this query needs text keys or bytes keys, not ${keyCodec.name} keys`);
  // `instanceof` would refuse the bytes of another realm, such as a frame's.
  if (typeof text !== "string" && (text as Uint8Array | undefined)?.[Symbol.toStringTag] !== "Uint8Array")
    fail("BAD_INPUT", `expected a string or a Uint8Array, not ${typeof text}`);
}

/** Gives the position of the key from `at` up to `end`, or -1. With `notes`, it adds all keys on the way to `pending`. */
function follow(path: Cursor, text: string | Uint8Array, at: number, end: number, notes: boolean): number {
  const { key } = path;
  path.depth = 0;
  let { arc, start: length } = path;
  const { rank: first, count } = arc;
  if (count === 0) return -1;
  for (;;) {
    const index = arc.final && arc.end === length ? arc.rank - first : -1;
    if (notes && index >= 0) {
      pending[pendingCount++] = at;
      pending[pendingCount++] = index;
    }
    if (at === end) return index;
    let point: number;
    let byte: number;
    // How many bytes of the character come after `byte`.
    let left = 0;
    if (typeof text === "string") {
      // The last unit stands alone, even if the text has its other half after `end`.
      point = at + 1 < end ? (text.codePointAt(at) as number) : text.charCodeAt(at);
      byte = byteOf(point, 0);
      left = characterLength(byte) - 1;
    } else point = byte = text[at];
    at += point > 0xffff ? 2 : 1;
    for (; left >= 0; byte = 0x80 | ((point >> (6 * --left)) & 63)) {
      if (length === arc.end) {
        if (!path.down(byte)) return -1;
        arc = path.arc;
      }
      if (key[length++] !== byte) return -1;
    }
  }
}
