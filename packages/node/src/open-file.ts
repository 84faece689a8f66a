import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { fail, readFrame, TRIEPACK_MAGIC, uint32, type Value } from "@trpkit/format";
import {
  capacityOf,
  changed,
  checkKeyCodec,
  type Dictionary,
  dictionaryOf,
  FIRST_BYTES,
  limitOf,
  openNative,
  openStore,
  type PagedOptions,
  Pages,
} from "@trpkit/reader";
import { asIoError } from "./errors.ts";

/** A dictionary that reads from a file until it is closed. */
export type FileDictionary<K = string, V = Value> = Dictionary<K, V> & { close(): void } & Closes;

/** Disposable where the user's TypeScript library knows of that. */
type Closes = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : unknown;

/** The pages of a file on disk. */
export class FilePages extends Pages {
  private descriptor: number;
  private readonly path: string;

  constructor(path: string, descriptor: number, head: Uint8Array, size: number, capacity: number) {
    super(head, size, capacity);
    this.path = path;
    this.descriptor = descriptor;
  }

  close(): void {
    if (this.descriptor >= 0) closeSync(this.descriptor);
    this.descriptor = -1;
    this.places.fill(0);
  }

  protected load(page: number): Uint8Array {
    const { descriptor } = this;
    if (descriptor < 0) fail("IO", `cannot read ${this.path}: it has been closed`);
    try {
      const offset = this.offsetOf(page);
      const bytes = readAt(descriptor, offset, this.offsetOf(page + 1) - offset);
      if (this.matches(page, bytes)) return bytes;
      return fstatSync(descriptor).size === this.size
        ? this.refuse(page, readAt(descriptor, this.entryOf(page), 4))
        : changed();
    } catch (error) {
      throw asIoError(error, "read", this.path);
    }
  }
}

function readAt(descriptor: number, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let done = 0; done < length; )
    done += readSync(descriptor, bytes, done, length - done, offset + done) || changed();
  return bytes;
}

/** A native file of more than `wholeUpTo` bytes as pages. Any other, and a pipe, is read whole. */
export function openPaged(
  path: string | { href: string },
  capacity: number,
  wholeUpTo: number,
): FilePages | Uint8Array {
  let descriptor = -1;
  let pages: FilePages | undefined;
  const isUrl = typeof path === "object" && typeof path?.href === "string";
  const name = isUrl ? path.href : String(path);
  try {
    descriptor = openSync(isUrl ? new URL(name) : (path as string), "r");
    const { size } = fstatSync(descriptor);
    const start = size > wholeUpTo ? readAt(descriptor, 0, FIRST_BYTES) : undefined;
    if (!start || uint32(start, 0) === TRIEPACK_MAGIC) return readFileSync(descriptor);
    pages = new FilePages(name, descriptor, readAt(descriptor, 0, readFrame(start, size).bodyStart), size, capacity);
    return pages;
  } catch (error) {
    throw asIoError(error, "read", name);
  } finally {
    if (descriptor >= 0 && !pages) closeSync(descriptor);
  }
}

/** Opens a file on disk. Pages are read as queries need them, synchronously, and each is checked before use. */
export function openFile<V = Value>(
  path: string | { href: string },
  options?: PagedOptions<string, V>,
): FileDictionary<string, V>;
export function openFile<V = Value, K = string>(
  path: string | { href: string },
  options: PagedOptions<K, V>,
): FileDictionary<K, V>;
export function openFile<V, K>(
  path: string | { href: string },
  options: PagedOptions<K, V> = {},
): FileDictionary<K, V> {
  const file = openPaged(path, capacityOf(options), FIRST_BYTES);
  const close = (): void => (file instanceof FilePages ? file.close() : undefined);
  try {
    const store =
      file instanceof FilePages ? openNative(file, limitOf(options)) : openStore(file, { ...options, verify: true });
    return Object.assign(dictionaryOf(checkKeyCodec(store, options), options), { close, [Symbol.dispose]: close });
  } catch (error) {
    close();
    throw error;
  }
}
