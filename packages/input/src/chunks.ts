import { MAX_KEY_BYTES } from "@trpkit/format";

/** The bytes of an input, in pieces of any size. */
export type Chunks = AsyncIterable<Uint8Array>;

/** Input is read in pieces of this size: large enough to make the cost of each `await` vanish. */
export const CHUNK_BYTES = 1 << 20;

/** A text of more bytes is too long for a key in any normal form of Unicode. */
export const LONG_LINE = 4 * MAX_KEY_BYTES;

/** The bytes that have a meaning in lists and tables. */
export enum Byte {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Comma = 44,
}

/** Whether a byte is a space or a tab, which is what gets trimmed from a key. */
export function isBlank(byte: number): boolean {
  return byte === Byte.Space || byte === Byte.Tab;
}

export function isLineEnd(byte: number): boolean {
  return byte === Byte.LineFeed || byte === Byte.Return;
}

/** Where the line ends that `at` lies in. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && !isLineEnd(bytes[at])) at++;
  return at;
}

/** Where the line starts that follows the line end at `end`. */
export function nextLine(bytes: Uint8Array, end: number): number {
  if (end + 1 >= bytes.length) return bytes.length;
  return bytes[end] === Byte.Return && bytes[end + 1] === Byte.LineFeed ? end + 2 : end + 1;
}

/** Whether `start` stands in `bytes` at `at`. */
export function startsWith(bytes: Uint8Array, at: number, start: Uint8Array): boolean {
  for (let i = 0; i < start.length; i++) if (bytes[at + i] !== start[i]) return false;
  return true;
}

/** The pieces side by side in a new array. */
export function concat(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** Bytes in memory as a stream. */
export async function* inOnePiece(bytes: Uint8Array): Chunks {
  yield bytes;
}

/** All that is left of a stream. */
export async function readAll(chunks: Chunks): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array[] = [];
  for await (const chunk of chunks) pieces.push(chunk);
  return concat(pieces);
}

/** At least the first `length` bytes of a stream if it has them, and the whole stream again. */
export async function peek(chunks: Chunks, length: number): Promise<[head: Uint8Array, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  for (let size = 0; size < length; ) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }
  // As a plain view, since hot loops are quicker with one kind of array, and a `Buffer` is another.
  const head =
    taken.length === 1 ? new Uint8Array(taken[0].buffer, taken[0].byteOffset, taken[0].length) : concat(taken);
  async function* all(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, all()];
}

/** The same bytes in pieces that end with a line. `onLong` sees what has come of a long one, each time that has doubled. */
export async function* wholeLines(chunks: Chunks, onLong?: (start: Uint8Array) => void): Chunks {
  let shown = 0;
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    // A CR at the very end may be half of a CRLF.
    let end = chunk.length;
    while (end > 0 && chunk[end - 1] !== Byte.LineFeed && (chunk[end - 1] !== Byte.Return || end === chunk.length))
      end--;
    if (end > 0) {
      // Only the line that spans two chunks is copied.
      const first = nextLine(chunk, lineEnd(chunk, 0));
      yield concat([...held, chunk.subarray(0, first)]);
      yield chunk.subarray(first, end);
      held = [];
      size = 0;
      shown = 0;
    }
    held.push(chunk.subarray(end));
    size += chunk.length - end;
    if (onLong && size > Math.max(LONG_LINE, 2 * shown)) {
      held = [concat(held)];
      shown = size;
      onLong(held[0]);
    }
  }
  yield concat(held);
}
