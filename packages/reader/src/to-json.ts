import { fail, type KeyCodec, type Path, showPath, Unpacked } from "@trpkit/format";
import { type Bytes, checkKeyCodec, openStore } from "./open.ts";
import type { OpenOptions } from "./options.ts";
import type { Ref } from "./store.ts";

export interface JsonOptions<K> {
  /** As in `JSON.stringify`: a number of spaces, or the text of one level. */
  indent?: number | string;
  keyCodec?: KeyCodec<K>;
}

const CHUNK = 1 << 16;
/** The longest string that every engine can make. */
const LONGEST_STRING = 2 ** 29 - 24;

/** A value as JSON text, in pieces. Numbers are exactly as they were stored, and a blob is base64. */
export function* jsonChunks<K>(
  root: Ref,
  { indent = 0, keyCodec }: JsonOptions<K> = {},
  above: Path = [],
): Generator<string> {
  const unit = typeof indent === "string" ? indent.slice(0, 10) : " ".repeat(Math.max(0, Math.min(10, indent)));
  // A file may declare less than it holds, so the size is counted again: never more than it truly is.
  let budget = root.unpackedBound();
  const open: { items: Iterator<[unknown, Ref]>; close: string; count: number }[] = [];
  const path = [...above];
  let text = "";
  for (let ref: Ref | undefined = root; ref || open.length > 0; ) {
    if (ref?.kind === "scalar") {
      const value = ref.value();
      const json = scalarJson(ref, value, path);
      const length = typeof value === "string" || value instanceof Uint8Array ? value.length : 0;
      // A short string may be stored as a decimal, whose text does not count.
      budget -= Unpacked.Scalar + (length > 18 ? length : 0);
      text += json;
    } else if (ref) {
      const isArray = ref.kind === "array";
      budget -= Unpacked.Container;
      text += isArray ? "[" : "{";
      open.push({
        items: isArray ? itemsOf(ref) : ref.entries()[Symbol.iterator](),
        close: isArray ? "]" : "}",
        count: 0,
      });
    }
    ref = undefined;
    const container = open.at(-1);
    if (container) {
      const next = container.items.next();
      if (next.done) open.pop();
      else if (container.count++ > 0) text += ",";
      if (unit && container.count > 0) text += `\n${unit.repeat(open.length)}`;
      if (next.done) text += container.close;
      else {
        const [key, item] = next.value;
        const name = key instanceof Uint8Array ? (keyCodec as KeyCodec<K>).print(key) : (key as string | number);
        if (typeof name === "string") text += `${JSON.stringify(name)}:${unit && " "}`;
        if (typeof key === "string") budget -= key.length;
        path.length = above.length + open.length - 1;
        path.push(name);
        ref = item;
      }
    }
    if (budget < 0) fail("CORRUPT", `damaged file: at ${showPath(path)} it holds more than it declares`);
    if (text.length >= CHUNK) {
      yield text;
      text = "";
    }
  }
  yield text;
}

function* itemsOf(array: Ref): Generator<[number, Ref]> {
  for (let index = 0; index < array.length; index++) yield [index, array.item(index)];
}

function scalarJson(ref: Ref, value: unknown, path: (string | number)[]): string {
  if (value instanceof Uint8Array) {
    let text = "";
    for (let at = 0; at < value.length; at += 3072) text += btoa(String.fromCharCode(...value.subarray(at, at + 3072)));
    return `"${text}"`;
  }
  if (typeof value !== "number") return typeof value === "string" ? JSON.stringify(value) : String(value);
  const numeral = ref.numeral();
  if (!numeral && !Number.isFinite(value)) fail("LOSSY", `JSON cannot hold the ${value} at ${showPath(path)}`);
  return numeral ?? (Object.is(value, -0) ? "-0" : String(value));
}

/** Decodes a whole file as JSON text, in which every number is exact. */
export function decodeJson<K = string>(bytes: Bytes, options: JsonOptions<K> & OpenOptions<K, unknown> = {}): string {
  const store = checkKeyCodec(openStore(bytes, options), options);
  let json = "";
  for (const chunk of jsonChunks(store.root, options)) {
    if (json.length + chunk.length > LONGEST_STRING)
      fail("LIMIT", "the JSON is longer than a string can be: use trp decode");
    json += chunk;
  }
  return json;
}
