import { type KeyCodec, TrpError } from "@trpkit/format";
import { FilePages, isUrl, naming, openPaged, readInput, streamInput } from "@trpkit/node";
import {
  BufferSource,
  capacityOf,
  type Dictionary,
  dictionaryOf,
  jsonBytes,
  jsonChunks,
  limitOf,
  openAsWritten,
  openNative,
  openRemoteUrl,
  type Ref,
  type Source,
  type StandIn,
  type Store,
} from "@trpkit/reader";
import { fromArguments } from "./exit.ts";
import type { Flags } from "./flags.ts";
import { batches, type Output, printOutput } from "./print.ts";

/** Up to this size, checking all of a file costs no time that one would notice. */
const WHOLE_UP_TO = 4 << 20;

/** A file that a command reads, with the key codec that it names. */
export class PackedFile {
  readonly source: Source;
  readonly store: Store;
  readonly keyCodec: KeyCodec<unknown> | undefined;
  readonly dictionary: Dictionary<unknown>;
  /** Over a URL, it lets searches ask for many pages at once. */
  readonly standIn: StandIn;

  constructor(
    source: Source,
    store: Store,
    keyCodec?: KeyCodec<unknown>,
    standIn: StandIn = (dictionary) => dictionary,
  ) {
    this.standIn = standIn;
    this.source = source;
    this.store = store;
    this.keyCodec = keyCodec;
    this.dictionary = dictionaryOf(store, { keyCodec });
  }

  /** The dictionary, for a search. */
  get searched(): Dictionary<unknown> {
    return this.standIn(this.dictionary);
  }

  /** All of a file that was read whole. */
  get bytes(): Uint8Array {
    return this.source.slice(0, this.source.size);
  }

  /** The key that an argument stands for. */
  parseKey(text: string | undefined): unknown {
    const { keyCodec } = this;
    if (text === undefined || !keyCodec?.parse) return text;
    return fromArguments(() => {
      const key = keyCodec.parse?.(text);
      keyCodec.encode(key);
      return key;
    });
  }

  /** The text that stands for a key from a listing. */
  printKey(key: unknown): string {
    return this.keyCodec?.parse ? this.keyCodec.print(this.keyCodec.encode(key)) : (key as string);
  }

  /** A value as JSON, to be part of a line. An error names its path from `key`. */
  json(ref: Ref, key?: string): string {
    return [...jsonChunks(ref, { keyCodec: this.keyCodec }, key === undefined ? [] : [key])].join("");
  }

  /** A value of any size as JSON, with a line end. With `reuse`, each piece overwrites the one before. */
  *document(ref: Ref, { pretty }: Flags, reuse = false): Output {
    yield* jsonBytes(ref, { indent: pretty ? 2 : 0, keyCodec: this.keyCodec, reuse });
    yield "\n";
  }
}

/** The codecs bring the hash functions, whose loading would add a sixth to a short command. So text keys go without. */
async function codecOf({ keyCodec }: Store): Promise<KeyCodec<unknown> | undefined> {
  return keyCodec === "text" ? undefined : (await import("@trpkit/keys")).codecNamed(keyCodec);
}

async function packedFile(source: Source, store: Store): Promise<PackedFile> {
  return new PackedFile(source, store, await codecOf(store));
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Opens the bytes of a packed file, which may be gzipped. */
export async function inMemory(saved: Uint8Array, flags: Flags): Promise<PackedFile> {
  const bytes = isGzip(saved) ? await (await import("@trpkit/input")).gunzipPacked(saved) : saved;
  return packedFile(new BufferSource(bytes), openAsWritten(bytes, flags));
}

/** A gzip stream cannot be read in parts. Gives all of it if `error` came of trying that, and else throws that again. */
async function wholeIfGzip(path: string, error: unknown): Promise<Uint8Array> {
  if (!(error instanceof TrpError && error.code === "NOT_TRP")) throw error;
  for await (const start of streamInput(path)) {
    if (!isGzip(start)) break;
    return readInput(path);
  }
  throw error;
}

/** Runs `work`, names the file in any error about it, and says what to do with a file that is not packed. */
async function reading<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await naming(path, work);
  } catch (error) {
    // Where the reader names what came in place of the file, packing that would not help.
    if (
      error instanceof TrpError &&
      error.code === "NOT_TRP" &&
      !/gzip|web page|Git LFS/.test(error.message.replace(path, ""))
    )
      error.message += `. If it is JSON, a table or a word list, pack it first: trp encode ${shellWord(path)}`;
    throw error;
  }
}

function shellWord(text: string): string {
  return /^[\p{L}\p{N}_./:@+-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Reads and checks all of a file for `use`, and names it in any error about it. */
export function withWholeFile<T>(path: string, flags: Flags, use: (file: PackedFile) => T | Promise<T>): Promise<T> {
  return reading(path, async () => use(await inMemory(await readInput(path), flags)));
}

/** The same, but of a large file on disk it reads only the pages that `use` needs. */
export function withFile<T>(path: string, flags: Flags, use: (file: PackedFile) => Promise<T>): Promise<T> {
  if (path === "-" || isUrl(path)) return withWholeFile(path, flags, use);
  return reading(path, async () => {
    let file: FilePages | Uint8Array;
    try {
      file = openPaged(path, capacityOf({}), WHOLE_UP_TO);
    } catch (error) {
      file = await wholeIfGzip(path, error);
    }
    return use(
      await (file instanceof FilePages ? packedFile(file, openNative(file, limitOf(flags))) : inMemory(file, flags)),
    );
  });
}

/** Prints what a query gives. Of a large file or a URL it reads only the pages that the query needs. */
export function printQuery(path: string, flags: Flags, query: (file: PackedFile) => Output): Promise<void> {
  if (!isUrl(path)) return withFile(path, flags, (file) => printOutput(query(file)));
  return reading(path, async () => {
    const file = await openRemoteUrl(path, { maxUnpackedBytes: flags.maxUnpackedBytes }).catch((error) =>
      wholeIfGzip(path, error),
    );
    if (file instanceof Uint8Array) return printOutput(query(await inMemory(file, flags)));
    const { source, store, gather } = file;
    const keyCodec = await codecOf(store);
    // A query is run again after each fetch, so nothing is printed until it is through.
    return printOutput(
      await gather((standIn) => [...batches(query(new PackedFile(source, store, keyCodec, standIn)))]),
    );
  });
}
