// Writes a value as JSON text in chunks, so that the memory it takes does not grow with the value.
//
// A large container is gone through here, a child at a time, with a pause whenever a chunk is full. Any other value of a
// native file is written in one go by native-writer.ts, which is far quicker.
import { DECLARED_FROM, fail, type KeyCodec, type Path, readText, showPath, TrpError, Unpacked } from "@trpkit/format";
import type { Items } from "../native/layout/items.ts";
import { hasCodec, NativeRef } from "../native/paths/ref.ts";
import { unpackItem } from "../native/unpack/unpack.ts";
import { spent } from "../native/values/budget.ts";
import { isIndirect } from "../native/values/entry.ts";
import { ValueReader } from "../native/values/reader.ts";
import type { Ref } from "../store.ts";
import { type Children, childrenOf } from "./children.ts";
import { NativeWriter } from "./native-writer.ts";
import { Punctuation } from "./output.ts";
import { Printer } from "./printer.ts";

/** How to write JSON text. */
export interface JsonOptions<K> {
  /** As in `JSON.stringify`: a number of spaces, or the text of one level. */
  indent?: number | string;
  /** The codec that the file was written with. Text keys need none. */
  keyCodec?: KeyCodec<K>;
}

interface ChunkOptions<K> extends JsonOptions<K> {
  /** Each chunk overwrites the one before. For a caller that is done with one before it asks for the next, this saves a fifth. */
  reuse?: boolean;
}

/** A chunk ends with the value that takes it to this size. It takes few writes, and still stays in a processor's cache. */
const CHUNK_BYTES = 1 << 18;
/** The most characters in one level of indentation, as in `JSON.stringify`. */
const MOST_INDENT = 10;

/** A printer that is not in use. Making one costs more than writing a small value. */
let spare: Printer | undefined;

/** One value on its way out. Its chunks are views that hold only until the next is asked for. */
class ChunkWriter<K> {
  private readonly out = spare ?? new Printer();
  private readonly keyCodec: KeyCodec<unknown> | undefined;
  private readonly path: (string | number)[];
  private readonly writer: NativeWriter | undefined;
  private reader: ValueReader | undefined = undefined;
  /** A file may declare less than it holds, so the unpacked size is counted again: never more than it truly is. */
  private left: number;

  constructor(root: Ref, { indent = 0, keyCodec }: JsonOptions<K>, above: Path) {
    const bound = root.unpackedBound();
    this.left = root.size ? bound : Infinity;
    this.keyCodec = keyCodec;
    this.path = [...above];
    this.writer = root instanceof NativeRef ? new NativeWriter(root.layouts.body, this.out) : undefined;
    this.out.unit =
      typeof indent === "string"
        ? indent.slice(0, MOST_INDENT)
        : " ".repeat(Math.max(0, Math.min(MOST_INDENT, indent)));
    spare = undefined;
  }

  *whole(root: Ref): Generator<Uint8Array> {
    yield* this.value(root);
    yield* this.end();
  }

  *lines(root: Ref): Generator<Uint8Array> {
    const { out } = this;
    const children = childrenOf(root, this.keyCodec);
    for (let index = 0; index < children.count; index++) {
      const position = children.moveTo(index);
      if (children.writeName) {
        out.text('{"key":');
        this.spend(children.writeName(out));
        out.text(',"value":');
      }
      if (!this.wrote(children.items, position)) yield* this.child(children);
      if (children.writeName) out.byte(Punctuation.CloseObject);
      out.byte(Punctuation.Newline);
      if (out.length >= CHUNK_BYTES) yield this.take();
    }
    yield* this.end();
  }

  private *value(ref: Ref): Generator<Uint8Array> {
    const { out } = this;
    if (
      ref instanceof NativeRef &&
      (ref.kind === "scalar" || (ref.size < DECLARED_FROM && !hasCodec(ref))) &&
      this.wrote(ref, 0)
    )
      return;
    // Any value counts this much at least.
    this.spend(Unpacked.Scalar);
    if (ref.kind === "scalar") {
      const numeral = ref.numeral();
      if (numeral) out.text(numeral);
      else out.scalar(ref.value(), this.path);
      return;
    }
    const children = childrenOf(ref, this.keyCodec);
    out.open(children.writeName ? Punctuation.OpenObject : Punctuation.OpenArray);
    for (let index = 0; index < children.count; index++) {
      const position = children.moveTo(index);
      out.separate(index);
      if (children.writeName) {
        this.spend(children.writeName(out));
        out.colon();
      }
      if (!this.wrote(children.items, position)) yield* this.child(children);
      if (out.length >= CHUNK_BYTES) yield this.take();
    }
    out.close(children.writeName ? Punctuation.CloseObject : Punctuation.CloseArray, children.count);
  }

  private *child(children: Children): Generator<Uint8Array> {
    this.path.push(children.step());
    yield* this.value(children.ref());
    this.path.pop();
  }

  /** Writes a value, or item `index` of some, in one go. Returns false, having written nothing, if that cannot be done. */
  private wrote(from: NativeRef | Children["items"], index: number): boolean {
    const { out, writer } = this;
    if (from === undefined || !writer) return false;
    const { length, level } = out;
    // One reader serves for all values, each of which has a budget of its own.
    this.reader ??= new ValueReader(writer.body);
    const { reader } = this;
    reader.budget = writer.body.budget;
    try {
      if (from instanceof NativeRef) from.unpack(reader, writer);
      else if (from && isLarge(reader, from, index)) return false;
      else unpackItem(reader, writer, from ?? undefined, index);
    } catch (error) {
      if (!(error instanceof TrpError && error.code === "LOSSY")) throw error;
      // The quick writer keeps no path. Going a child at a time meets the same number again, and can say where it is.
      out.length = length;
      out.level = level;
      return false;
    }
    this.spend(spent(reader));
    return true;
  }

  private spend(size: number): void {
    this.left -= size;
    if (this.left < 0)
      fail("CORRUPT", `damaged file: at ${showPath(this.path)} it holds more than it declares`, { path: this.path });
  }

  private take(): Uint8Array {
    const { out } = this;
    const chunk = out.bytes.subarray(0, out.length);
    out.length = 0;
    return chunk;
  }

  private *end(): Generator<Uint8Array> {
    if (this.out.length) yield this.take();
    if (this.out.bytes.length <= 4 * CHUNK_BYTES) spare = this.out;
  }
}

/** Whether an item is too large to be written without a pause. The format keeps the items of a column small. */
function isLarge(reader: ValueReader, items: Items, index: number): boolean {
  if (items.form !== undefined) return false;
  const context = items.seek(reader, index);
  const entry = reader.entry(context);
  return isIndirect(entry) && reader.follow(entry, context).declared > 0;
}

/**
 * A value as JSON text, in chunks of UTF-8 that each end with a whole character. Numbers are exactly as they were stored,
 * and a blob is base64. An error names its path from `above`.
 */
export function* jsonBytes<K>(root: Ref, options: ChunkOptions<K> = {}, above: Path = []): Generator<Uint8Array> {
  for (const chunk of new ChunkWriter(root, options, above).whole(root)) yield options.reuse ? chunk : chunk.slice();
}

/** The same as JSON Lines: a line for each item of an array, `{"key":…,"value":…}` for each member, or the one scalar. */
export function* jsonLineBytes<K>(root: Ref, { keyCodec, reuse }: ChunkOptions<K> = {}): Generator<Uint8Array> {
  if (root.kind === "scalar") {
    yield* jsonBytes(root);
    yield Uint8Array.of(Punctuation.Newline);
  } else for (const chunk of new ChunkWriter(root, { keyCodec }, []).lines(root)) yield reuse ? chunk : chunk.slice();
}

let decoder: TextDecoder | undefined;

/** `jsonBytes` as strings. */
export function* jsonChunks<K>(root: Ref, options: JsonOptions<K> = {}, above: Path = []): Generator<string> {
  // The runtime's decoder keeps the text valid JSON even where a damaged file holds malformed bytes.
  if (globalThis.TextDecoder) decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  for (const chunk of new ChunkWriter(root, options, above).whole(root))
    yield decoder ? decoder.decode(chunk) : readText(chunk, 0, chunk.length);
}
