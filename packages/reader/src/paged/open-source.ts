import { fail, readFrame, Section, TRIEPACK_MAGIC, TrpError, uint32, type Value } from "@trpkit/format";
import { Dictionary } from "../dictionary.ts";
import { readHeader, sectionOf } from "../native/header.ts";
import { BufferSource, type Source } from "../native/source.ts";
import { openNative } from "../native/store.ts";
import { type Bytes, checkKeyCodec, openStore, toBytes } from "../open.ts";
import { limitOf } from "../options.ts";
import type { Store } from "../store.ts";
import { AsyncDictionary } from "./async-dictionary.ts";
import { capacityOf, changed, type PagedOptions } from "./pages.ts";
import { type Read, RemotePages, type Run } from "./remote-pages.ts";

/** Storage that gives ranges of one file. */
export interface RangeSource {
  /** The length of the file in bytes. */
  readonly size: number;
  read(offset: number, length: number): Bytes | Promise<Bytes>;
}

/** An open file whose store works only inside `run`. */
export interface RemoteFile {
  store: Store;
  source: Source;
  run: Run;
}

/** The first read: enough for a small file, or for the page checksums of one of 30 MB. */
export const FIRST_BYTES = 0x8000;
/** The top nodes that come with the books. */
const TOP_BYTES = 0x8000;
/** The most shared nodes, which end the keys section, come with the root value that follows them. */
const SHARED_BYTES = 0x2_0000;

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
        : new TrpError("IO", `cannot read at byte ${offset}: ${error}`, { cause: error });
    }
    if (bytes.length !== length) fail("IO", `asked for ${length} bytes at byte ${offset}, but got ${bytes.length}`);
    return bytes;
  };

  head ??= size ? (await read(0, Math.min(size, FIRST_BYTES))).slice() : new Uint8Array();
  // A TriePack file has no page checksums, so it is read whole.
  const frame = uint32(head, 0) === TRIEPACK_MAGIC || head.length === size ? undefined : readFrame(head, size);
  if (!frame?.pages) {
    const bytes = head.length === size ? head : await read(0, size);
    return {
      store: openStore(bytes, { ...options, verify: true }),
      source: new BufferSource(bytes),
      run: async (query) => query(),
    };
  }
  if (head.length < frame.bodyStart) {
    const longer = await read(0, Math.min(size, frame.bodyStart + FIRST_BYTES));
    if (head.some((byte, at) => byte !== longer[at])) changed();
    head = longer.slice();
  }
  const pages = new RemotePages(head, size, capacity, read);
  const header = await pages.run(() => readHeader(pages));
  const values = sectionOf(header, Section.Values).start;
  const keys = header.sections.get(Section.Keys)?.start ?? values;
  await Promise.all([
    pages.prefetch(frame.bodyStart, keys + TOP_BYTES),
    pages.prefetch(Math.max(keys, values - Math.min(SHARED_BYTES, size >> 7)), values + 64),
  ]);
  return { store: await pages.run(() => openNative(pages, limit)), source: pages, run: pages.run };
}

export function asyncDictionary<K, V>({ store, run }: RemoteFile, options: PagedOptions<K, V>): AsyncDictionary<K, V> {
  return new AsyncDictionary(new Dictionary(checkKeyCodec(store, options), options), run);
}

/** Opens a file in any storage that reads ranges. Pages are read as queries need them. */
export function openSource<V = Value>(
  source: RangeSource,
  options?: PagedOptions<string, V>,
): Promise<AsyncDictionary<string, V>>;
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
