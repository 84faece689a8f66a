// The members of an object. These are functions, and no methods of `Ref`, since they bring the queries' walk into a bundle.
import { compareBytes, corrupt, readText, textToBytes } from "@trpkit/format";
import { Cursor, SortedKeysTrie } from "@trpkit/query";
import { rankAt } from "./native/layout/dictionary.ts";
import { NativeMembers } from "./native/paths/members.ts";
import { hasCodec, StoredRef } from "./native/paths/ref.ts";
import type { Members, Ref } from "./store.ts";

/** The members of an object as a trie. If it is not stored as one, its names are sorted. */
export function membersOf(object: Ref): Members {
  const stored = object instanceof StoredRef ? object : undefined;
  if (stored?.dictionary) return new NativeMembers(stored.dictionary, stored);
  const at = stored?.start ?? 0;
  const names = object.keys();
  const keys = names.map(textToBytes);
  const order = keys.map((_, index) => index).sort((a, b) => compareBytes(keys[a], keys[b]));
  const sorted = order.map((index) => keys[index]);
  if (sorted.some((key, rank) => rank && !compareBytes(key, sorted[rank - 1]))) corrupt("shape", at);
  const refAt = (rank: number): Ref => object.member(names[order[rank]]) ?? corrupt("shape", at);
  const keptOrder = stored && { idAt: (rank: number) => order[rank], indexOfId: (id: number) => order.indexOf(id) };
  return Object.assign(new SortedKeysTrie(sorted), {
    refAt,
    valueAt: (rank: number) => refAt(rank).value(),
    keptOrder,
  });
}

/** The members of an object, lazily and in their stored order. Keys of a codec come as their bytes. */
export function* entriesOf(object: Ref): Generator<[name: string | Uint8Array, value: Ref]> {
  if (!(object instanceof StoredRef)) {
    for (const name of object.keys()) yield [name, object.member(name) ?? corrupt("shape", 0)];
    return;
  }
  const { dictionary, names = [] } = object;
  for (const [index, name] of names.entries()) yield [name, object.item(index)];
  if (!dictionary) return;
  const cursor = new Cursor(membersOf(object), new Uint8Array());
  for (let index = 0; index < dictionary.count; index++) {
    const rank = rankAt(dictionary, index);
    cursor.seek(rank);
    const { key, arc } = cursor;
    yield [hasCodec(object) ? key.slice(0, arc.end) : readText(key, 0, arc.end), object.item(rank)];
  }
}
