// A packed file as an input, for `trp convert` and `trp merge`.
import { addNumeral, Builder, Id, Kind, NO_LINE } from "@trpkit/encoder";
import { fail, MAX_DEPTH, textToBytes } from "@trpkit/format";
import { Cursor } from "@trpkit/query";
import {
  entriesOf,
  type Members,
  membersOf,
  type Ref,
  readIndex,
  type Store,
  type TriePackStore,
} from "@trpkit/reader";
import type { InputOptions } from "./options.ts";
import { KeyWeights, wantsWeights } from "./weights.ts";

/** Packs the content of a file anew. */
export function repack(store: Store, options: InputOptions): { bytes: Uint8Array; keys: number } {
  const builder = new Builder(options);
  addPacked(builder, store, options);
  return { bytes: builder.finish(), keys: builder.keyCount };
}

/** Adds all of a packed file, with its weights and its order. Values go as they are stored, so no number changes. */
export function addPacked(builder: Builder, store: Store, options: InputOptions): void {
  const { root } = store;
  const first = builder.keys.count;
  root.unpackedBound();
  if (root.kind !== "object" || (store.format === "triepack" && !isFlatTriePack(store))) builder.isDocument = true;
  if (root.kind !== "object") builder.root = addValue(builder, root, MAX_DEPTH);
  else {
    addKeys(builder, store, (members, rank) => {
      const index = builder.keys.count - 1;
      const ref = members.refAt(rank);
      if (ref.kind !== "scalar") builder.isDocument = true;
      builder.setValue(index, addValue(builder, ref, builder.valueDepth));
      if (members.weights && !options.weight) builder.setWeight(index, members.weights.at(0, rank));
    });
  }
  warnOfIndex(store, options);
  if (!wantsWeights(options)) return;
  const weights = new KeyWeights(builder, options);
  weights.setAll(first);
  weights.needSome();
  weights.report();
}

/** An index is never copied, since records may change or move. Nor does it keep the weights that it was ranked by. */
function warnOfIndex({ body, members }: Store, options: InputOptions): void {
  const index = body && readIndex(body.source, body.header);
  if (!index) return;
  const { search, weight, onWarning } = options;
  const lacksWeights = index.order > 0 && !(members?.weights || weight || search?.weight || wantsWeights(options));
  if (!search) {
    const flags = `--search ${index.fields.join(",")}${lacksWeights ? " and --weight-field" : ""}`;
    onWarning?.(`dropped the search index: to make it anew, add ${flags}`);
  } else if (lacksWeights)
    onWarning?.("the old search index was ranked by weights, but the new one is not: add --weight-field");
}

/** A builder with only the keys of a packed file. */
export function packedKeys(store: Store, options: InputOptions): Builder {
  if (store.root.kind !== "object") fail("NOT_A_DICTIONARY", "it is an array or a scalar, so it has no keys");
  store.root.unpackedBound();
  const builder = new Builder(options);
  addKeys(builder, store, () => {});
  return builder;
}

function isFlatTriePack(store: Store): boolean {
  return store.format === "triepack" && !(store as TriePackStore).isDocument;
}

/** Adds each key in the file's order, and calls `onKey` after each. */
function addKeys(builder: Builder, store: Store, onKey: (members: Members, rank: number) => void): void {
  const wanted = builder.options.keyCodec?.name ?? "text";
  if (store.keyCodec !== wanted && store.keyCodec !== "text")
    fail("KEY_CODEC", `only text keys can take another codec, but it has ${store.keyCodec} keys, not ${wanted} keys`);
  const members = isFlatTriePack(store) ? (store.members as Members) : membersOf(store.root);
  const cursor = new Cursor(members, new Uint8Array());
  for (let index = 0, { count } = cursor.arc; index < count; index++) {
    const rank = members.rankOf?.(index) ?? index;
    cursor.seek(rank);
    if (store.keyCodec === "text") builder.addParsedKey(cursor.key, 0, cursor.arc.end, 0, NO_LINE);
    else builder.addKey(cursor.key, 0, cursor.arc.end, Id.Null);
    onKey(members, rank);
  }
}

function addValue(builder: Builder, ref: Ref, levels: number): number {
  if (ref.kind === "scalar") return addScalar(builder, ref);
  if (levels < 1) fail("LIMIT", `more than ${MAX_DEPTH} levels of nesting`);
  const ids: number[] = [];
  if (ref.kind === "array") {
    for (let i = 0; i < ref.length; i++) ids.push(addValue(builder, ref.item(i), levels - 1));
    return builder.pool.addItems(Kind.Array, Int32Array.from(ids), 0, ids.length);
  }
  for (const [name, member] of entriesOf(ref))
    ids.push(builder.addText(Kind.String, name as string), addValue(builder, member, levels - 1));
  return builder.addObject(Int32Array.from(ids), 0, ids.length, () => ({}));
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
