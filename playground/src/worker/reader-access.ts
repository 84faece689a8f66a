// The only file that uses more of the reader than its public interface: the playground needs values that are not yet
// decoded, exact numbers, the sections of a file, and keys of whatever kind the file has.
import type { KeyCodec } from "@trpkit/format";
import { bytesKeys, codecNamed } from "@trpkit/keys";
import { QueryMethods } from "@trpkit/query";
import {
  BufferSource,
  dictionaryOf,
  inspectNative,
  inspectTriePack,
  type Members,
  membersOf,
  openAsWritten,
  openRemoteUrl,
  type Ref,
  type Source,
  type Store,
  type TriePackStore,
} from "@trpkit/reader";
import type { Item, Keys, PackedFile } from "./item.ts";

type Codec = KeyCodec<unknown> | undefined;

/** Runs a reading of an object's members. Over a URL it also runs it on stand-ins, to learn which pages to fetch. */
type Gather = <T>(members: Members, reading: (members: Members) => T) => Promise<T>;

/** Opens a file in memory, and checks its checksum. */
export function openBytes(bytes: Uint8Array): Promise<PackedFile> {
  const gather: Gather = async (members, reading) => reading(members);
  return packedFile(openAsWritten(bytes, {}), new BufferSource(bytes), async (reading) => reading(), gather);
}

/** Opens a file that is read by ranges. */
export async function openByRanges(url: string, request: typeof fetch): Promise<PackedFile> {
  const remote = await openRemoteUrl(url, { fetch: request });
  const { store, source, run } = remote;
  // A TriePack file has come whole, and may turn out to have bytes as keys.
  if (store.format === "triepack") return openBytes(source.slice(0, source.size));
  const gather: Gather = (members, reading) =>
    remote.gather((standIn) => reading(standIn(dictionaryOf({ ...store, members }, {})).space.trie));
  return packedFile(store, source, run, gather);
}

function packedFile(store: Store, source: Source, run: PackedFile["run"], gather: Gather): Promise<PackedFile> {
  return run(() => {
    const { format, keyCodec, members } = store;
    const { sections, weighted, flavour } =
      format === "native"
        ? inspectNative(source)
        : inspectTriePack(source.slice(0, source.size), store as TriePackStore);
    // The keys of a TriePack document are whole paths, and `root` nests them.
    const root =
      members && flavour !== "document" ? objectOf(members, codecNamed(keyCodec), gather) : itemOf(store.root, gather);
    return {
      root,
      run,
      facts: { format, keyCodec, sections, isWeighted: weighted === true, packedBytes: source.size },
    };
  });
}

function itemOf(ref: Ref, gather: Gather): Item {
  if (ref.kind === "object") {
    const members = membersOf(ref);
    // Members that do not know their own order are those of a small object, which can be listed.
    const names = members.rankOf ? undefined : ref.keys();
    return objectOf(members, undefined, gather, names);
  }
  const count = ref.kind === "array" ? ref.length : 0;
  return {
    kind: ref.kind,
    count,
    scalar: () => ref.value(),
    numeral: () => ref.numeral(),
    child: (index) => [index, itemOf(ref.item(index), gather)],
    find: (name) => (/^\d+$/.test(name) && Number(name) < count ? Number(name) : -1),
  };
}

/** An object whose children come in the order of `names`, or else in the order that `members` gives. */
function objectOf(members: Members, codec: Codec, gather: Gather, names?: string[]): Item {
  const queries = queriesOf(members, codec);
  const rankAt = (index: number): number =>
    names ? queries.indexOf(names[index]) : (members.rankOf?.(index) ?? index);
  const keys: Keys = {
    codec,
    queries,
    parse: (text) => (codec?.parse ? codec.parse(text) : text),
    print: (key) => (codec?.parse ? codec.print(codec.encode(key)) : String(key)),
    rankOf(text) {
      const rank = queries.indexOf(keys.parse(text));
      // A hashed key is listed as its digest, so that should find it too.
      const mayBeDigest = rank < 0 && codec?.unordered && /^([\da-f]{2})+$/i.test(text);
      return mayBeDigest ? queriesOf(members, bytesKeys).indexOf(bytesKeys.parse?.(text)) : rank;
    },
    indexAt(rank) {
      if (names) return names.indexOf(String(queries.keyAt(rank)));
      if (rankAt(rank) === rank) return rank;
      // A file holds the order one way round only.
      for (let index = 0, { size } = queries; index < size; index++) if (rankAt(index) === rank) return index;
      return -1;
    },
    gather: (reading) => gather(members, (trie) => reading({ ...keys, queries: queriesOf(trie, codec) })),
    weightAt: (rank) => members.weights?.at(0, rank),
  };
  return {
    kind: "object",
    count: queries.size,
    keys,
    scalar: () => null,
    numeral: () => undefined,
    child(index) {
      const rank = rankAt(index);
      return [keys.print(queries.keyAt(rank)), itemOf(members.refAt(rank), gather)];
    },
    find(name) {
      const rank = keys.rankOf(name);
      return rank < 0 ? -1 : keys.indexAt(rank);
    },
  };
}

function queriesOf(trie: Members, keyCodec: Codec): Keys["queries"] {
  return new QueryMethods({
    trie,
    keyCodec,
    prefix: new Uint8Array(),
    valueAt: (cursor) => cursor.arc.rank,
    reused: undefined,
  });
}
