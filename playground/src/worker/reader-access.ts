// The only file that uses more of the reader than its public interface: the playground needs values that are not yet
// decoded, exact numbers, the sections of a file, and keys of whatever kind the file has.
import { FRAME_BYTES, type KeyCodec, PAGE_BYTES, readFrame } from "@trpkit/format";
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
  pageOf,
  queryOf,
  type Ref,
  type Source,
  type StandIn,
  type Store,
  type TriePackStore,
} from "@trpkit/reader";
import type { BrowsedFile, Item, Keys } from "./item.ts";
import { markWordList } from "./word-list.ts";

type Codec = KeyCodec<unknown> | undefined;

/** Runs a reading of an object's members. Over a URL it also runs it on stand-ins, to learn which pages to fetch. */
type Gather = <T>(members: Members, reading: (members: Members) => T) => Promise<T>;

/** An open file, and how to read it. */
interface Access {
  store: Store;
  source: Source;
  run: BrowsedFile["run"];
  gather<T>(reading: (standIn: StandIn) => T): Promise<T>;
}

/** A file that is read by ranges. */
export interface Remote {
  file: BrowsedFile;
  /** Reads the pages that lie within some bytes of the file, and so rejects if one is damaged. Each is read only once. */
  checkPages(start: number, end: number): Promise<void>;
}

/** Opens a file in memory, and checks its checksum. */
export function openBytes(bytes: Uint8Array): Promise<BrowsedFile> {
  return packedFile({
    store: openAsWritten(bytes, {}),
    source: new BufferSource(bytes),
    run: async (reading) => reading(),
    gather: async (reading) => reading((dictionary) => dictionary),
  });
}

export async function openRemote(url: string, request: typeof fetch): Promise<Remote> {
  const remote = await openRemoteUrl(url, { fetch: request });
  const { store, source, run } = remote;
  // A TriePack file has come whole and was checked. It may turn out to have bytes as keys.
  if (store.format === "triepack")
    return { file: await openBytes(source.slice(0, source.size)), checkPages: async () => {} };
  const { bodyStart, bodyEnd } = readFrame(source.slice(0, FRAME_BYTES), source.size);
  const checked = new Set<number>();
  async function checkPages(start: number, end: number): Promise<void> {
    const first = bodyStart + PAGE_BYTES * Math.max(0, Math.ceil((start - bodyStart) / PAGE_BYTES));
    for (let at = first; at < bodyEnd && Math.min(at + PAGE_BYTES, bodyEnd) <= end; at += PAGE_BYTES) {
      if (checked.has(at)) continue;
      checked.add(at);
      await run(() => source.slice(at, 1));
    }
  }
  return { file: await packedFile(remote), checkPages };
}

function packedFile({ store, source, run, gather: gatherAny }: Access): Promise<BrowsedFile> {
  const gather: Gather = (members, reading) =>
    gatherAny((standIn) => reading(standIn(dictionaryOf({ ...store, members }, {})).space.trie));
  const findRecords: BrowsedFile["findRecords"] = (text, options) =>
    gatherAny((standIn) =>
      pageOf(standIn(dictionaryOf(store, {})).space.store, queryOf(text, options), (rank, distance) => ({
        rank,
        distance,
      })),
    );
  return run(() => {
    const { format, keyCodec, members } = store;
    const { sections, weighted, flavour, searchFields } =
      format === "native"
        ? inspectNative(source)
        : inspectTriePack(source.slice(0, source.size), store as TriePackStore);
    // The keys of a TriePack document are whole paths, and `root` nests them.
    const root =
      members && flavour !== "document" ? objectOf(members, codecNamed(keyCodec), gather) : itemOf(store.root, gather);
    return {
      root: markWordList(root),
      run,
      findRecords,
      facts: { format, keyCodec, sections, searchFields, isWeighted: weighted === true, packedBytes: source.size },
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
