import { addNumeral, Builder, Id, Kind } from "@trpkit/encoder";
import { fail, MAX_DEPTH, textToBytes } from "@trpkit/format";
import { Cursor } from "@trpkit/query";
import type { Members, Ref, Store, TriePackStore } from "@trpkit/reader";
import type { InputOptions } from "./options.ts";

/** Packs the content of a file anew. */
export function repack(store: Store, options: InputOptions): { bytes: Uint8Array; keys: number } {
  const builder = new Builder(options);
  addPacked(builder, store);
  return { bytes: builder.finish(), keys: builder.keyCount };
}

/** Adds all of a packed file, with its weights and its order. Values go as they are stored, so no number changes. */
export function addPacked(builder: Builder, store: Store): void {
  const { root } = store;
  root.unpackedBound();
  const add = (ref: Ref, levels: number): number => {
    if (ref.kind === "scalar") return addScalar(builder, ref);
    if (levels < 1) fail("LIMIT", `more than ${MAX_DEPTH} levels of nesting`);
    const ids: number[] = [];
    if (ref.kind === "array") {
      for (let i = 0; i < ref.length; i++) ids.push(add(ref.item(i), levels - 1));
      return builder.pool.addItems(Kind.Array, Int32Array.from(ids), 0, ids.length);
    }
    for (const [name, member] of ref.entries())
      ids.push(builder.addText(Kind.String, name as string), add(member, levels - 1));
    return builder.addObject(Int32Array.from(ids), 0, ids.length, () => "in the file");
  };
  const isFlatTriePack = store.format === "triepack" && !(store as TriePackStore).isDocument;
  if (store.format === "triepack" && !isFlatTriePack) builder.isDocument = true;
  if (root.kind !== "object") {
    builder.root = add(root, MAX_DEPTH);
    builder.isDocument = true;
    return;
  }
  const recodes = (builder.options.keyCodec?.name ?? "text") !== store.keyCodec;
  if (recodes && store.keyCodec !== "text")
    fail("KEY_CODEC", `only text keys can take another codec, but it has ${store.keyCodec} keys`);
  const members = isFlatTriePack ? (store.members as Members) : root.members();
  const cursor = new Cursor(members, new Uint8Array());
  for (let index = 0, { count } = cursor.arc; index < count; index++) {
    const rank = members.rankOf?.(index) ?? index;
    const ref = members.refAt(rank);
    const id = add(ref, builder.valueDepth);
    if (ref.kind !== "scalar") builder.isDocument = true;
    cursor.seek(rank);
    if (recodes) builder.addParsedKey(cursor.key, 0, cursor.arc.end, 0, -1);
    else builder.addKey(cursor.key, 0, cursor.arc.end, Id.Null);
    builder.setValue(builder.count - 1, id);
    if (members.weights && !builder.options.weight) builder.setWeight(builder.count - 1, members.weights.at(0, rank));
  }
}

function addScalar(builder: Builder, ref: Ref): number {
  const value = ref.value();
  if (value === null || typeof value === "boolean") return value === null ? Id.Null : value ? Id.True : Id.False;
  if (value instanceof Uint8Array) return builder.pool.addBytes(Kind.Blob, value, 0, value.length);
  if (typeof value !== "number")
    return builder.addText(typeof value === "string" ? Kind.String : Kind.BigInt, String(value));
  const numeral = ref.numeral();
  return numeral ? addNumeral(builder.pool, textToBytes(numeral), 0, numeral.length) : builder.pool.addNumber(value);
}
