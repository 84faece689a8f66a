import { fail, PAGE_BYTES, readFrame, Section, TRIEPACK_MAGIC, TrpError, uint32, type Value } from "@trpkit/format";
import { dictionaryOf } from "../dictionary.ts";
import { readHeader, sectionOf } from "../native/header.ts";
import { BufferSource } from "../native/source.ts";
import { openNative } from "../native/store.ts";
import { openStore } from "../open.ts";
import { type Bytes, checkKeyCodec, limitOf, toBytes } from "../options.ts";
import { AsyncDictionary } from "./async-dictionary.ts";
import { capacityOf, changed, type PagedOptions } from "./pages.ts";
import { RemoteFile } from "./remote-file.ts";
import { type Read, RemotePages } from "./remote-pages.ts";

/** Storage that gives ranges of one file. */
export interface RangeSource {
  /** The length of the file in bytes. */
  readonly size: number;
  /** Gives exactly `length` bytes from `offset` on. It is never asked past the end, but for several ranges at once. */
  read(offset: number, length: number): Bytes | Promise<Bytes>;
}

/** The first read: enough for a small file, or for the page checksums of one of 30 MB. */
export const FIRST_BYTES = 0x8000;
/** The nodes that most keys pass start the keys section. This much of it is fetched with the code books before it. */
const TOP_BYTES = 0x8000;
/** The most shared nodes end the keys section, and the most shared values the values section. At most this much. */
const SHARED_BYTES = 0x2_0000;
/** The much-used nodes take about one part in so many of a file, and the much-used values of its values. */
const SHARED_NODES_PARTS = 128;
const SHARED_VALUES_PARTS = 16;
/** Enough for the head of the root value, which starts the values section. */
const ROOT_BYTES = 64;

/** Opens a file of which `head` has been read, if any. */
export async function openRemote(
  storage: RangeSource,
  options: PagedOptions<unknown>,
  head?: Uint8Array,
): Promise<RemoteFile> {
  const size = storage?.size;
  if (!Number.isSafeInteger(size) || size < 0 || typeof storage.read !== "function")
    fail("BAD_INPUT", "a source has a size in bytes and a function read(offset, length)");
  const limit = limitOf(options);
  const capacity = capacityOf(options);
  const read: Read = async (offset, length) => {
    let bytes: Uint8Array;
    try {
      bytes = toBytes(await storage.read(offset, length));
    } catch (error) {
      throw error instanceof TrpError
        ? error
        : new TrpError("IO", `cannot read at byte ${offset}: ${error}`, { cause: error, offset });
    }
    if (bytes.length !== length)
      fail("IO", `asked for ${length} bytes at byte ${offset}, but got ${bytes.length}`, { offset });
    return bytes;
  };

  head ??= size ? (await read(0, Math.min(size, FIRST_BYTES))).slice() : new Uint8Array();
  // A TriePack file has no page checksums, so it is read whole.
  const frame = uint32(head, 0) === TRIEPACK_MAGIC || head.length === size ? undefined : readFrame(head, size);
  if (!frame?.pages) {
    const bytes = head.length === size ? head : await read(0, size);
    const store = openStore(bytes, { ...options, verify: true });
    return new RemoteFile(store, new BufferSource(bytes), async (query) => query());
  }
  if (head.length < frame.bodyStart) {
    const longer = await read(0, Math.min(size, frame.bodyStart + FIRST_BYTES));
    if (head.some((byte, at) => byte !== longer[at])) changed();
    head = longer.slice();
  }
  const pages = new RemotePages(head, size, capacity, read);
  await prefetchCommonPages(pages, frame.bodyStart);
  return new RemoteFile(await pages.run(() => openNative(pages, limit)), pages, pages.run);
}

/** Fetches what nearly every query reads, in one round trip. */
async function prefetchCommonPages(pages: RemotePages, bodyStart: number): Promise<void> {
  const header = await pages.run(() => readHeader(pages));
  const values = sectionOf(header, Section.Values);
  const keys = header.sections.get(Section.Keys)?.start ?? values.start;
  const sharedNodes = Math.min(SHARED_BYTES, Math.floor(pages.size / SHARED_NODES_PARTS));
  const sharedValues = Math.min(SHARED_BYTES, Math.ceil((values.end - values.start) / SHARED_VALUES_PARTS));
  const search = header.sections.get(Section.Search);
  await Promise.all([
    // A search starts with the head and the book of its index. Just before lie the shapes that records share.
    search &&
      pages.prefetch(Math.max(values.start, values.end - PAGE_BYTES), Math.min(search.end, search.start + TOP_BYTES)),
    pages.prefetch(bodyStart, keys + TOP_BYTES),
    pages.prefetch(Math.max(keys, values.start - sharedNodes), values.start + ROOT_BYTES),
  ]);
  // A program that only asks about keys never needs these. A search of an array finds the few that it needs.
  if (header.keys > 0 || !search) pages.fetchAlong(values.start, values.end - sharedValues, values.end);
}

/** The face of a file that users get. */
export function asyncDictionary<K, V>(file: RemoteFile, options: PagedOptions<K, V>): AsyncDictionary<K, V> {
  return new AsyncDictionary(dictionaryOf(checkKeyCodec(file.store, options), options), file);
}

/** Opens a file in any storage that reads ranges. Pages are read as queries need them. */
export function openSource<V = Value>(
  source: RangeSource,
  options?: PagedOptions<string, V>,
): Promise<AsyncDictionary<string, V>>;
/** Opens a file in any storage that reads ranges, with the `keyCodec` that it was written with. */
export function openSource<V = Value, K = string>(
  source: RangeSource,
  options: PagedOptions<K, V>,
): Promise<AsyncDictionary<K, V>>;
export async function openSource<V, K>(
  source: RangeSource,
  options: PagedOptions<K, V> = {},
): Promise<AsyncDictionary<K, V>> {
  return asyncDictionary(await openRemote(source, options), options);
}
