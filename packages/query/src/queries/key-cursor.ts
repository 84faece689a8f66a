import { characterLength } from "../text/characters.ts";
import type { Cursor } from "../trie/cursor.ts";
import { bytesOf, decodeKey, type KeySpace, needPrefixes, newCursor } from "../trie/key-space.ts";

/** A cursor at the root. */
export function cursor<K, V>(space: KeySpace<K, V>): KeyCursor<K, V> {
  needPrefixes(space);
  return new KeyCursor(space);
}

/** A place in a trie that moves by whole characters, or by the elements of other kinds of key. */
export class KeyCursor<K, V> {
  private readonly space: KeySpace<K, V>;
  private readonly path: Cursor;
  private length: number;
  /** The depth and the length before each walk. */
  private history: [number, number][] = [];

  /** Use `cursor()` to get one. */
  constructor(space: KeySpace<K, V>) {
    this.space = space;
    this.path = newCursor(space);
    this.length = this.path.start;
  }

  /** Moves on and returns true if some key goes on so. Else it stays. */
  walk(step: K | (K extends string ? never : number)): boolean {
    const { path } = this;
    const { depth } = path;
    const { keyCodec } = this.space;
    const isElement = keyCodec && typeof step === "number";
    const bytes = bytesOf(
      this.space,
      (isElement ? (keyCodec.name === "bytes" ? Uint8Array.of(step) : [step]) : step) as K,
    );
    path.descend(bytes, this.length);
    if (path.found) {
      this.history.push([depth, this.length]);
      this.length += bytes.length;
    } else path.depth = depth;
    return path.found;
  }

  /** Undoes one walk. Returns false if there is none. */
  back(): boolean {
    const last = this.history.pop();
    if (last) [this.path.depth, this.length] = last;
    return last !== undefined;
  }

  /** A second cursor at the same place, which moves on its own. */
  clone(): KeyCursor<K, V> {
    const clone = new KeyCursor(this.space);
    clone.path.copy(this.path);
    clone.length = this.length;
    clone.history = [...this.history];
    return clone;
  }

  /** All that has been walked. */
  get key(): K {
    return decodeKey(this.space, this.path.key, this.path.start, this.length);
  }

  /** The value of `key`, or `undefined` if that is no key. */
  get value(): V | undefined {
    return this.isKey ? this.space.valueAt(this.path) : undefined;
  }

  /** Whether all that has been walked is a key. */
  get isKey(): boolean {
    return this.path.arc.final === 1 && this.path.arc.end === this.length;
  }

  /** Whether no key goes on from here. */
  get isLeaf(): boolean {
    return this.count === (this.isKey ? 1 : 0);
  }

  /** How many keys start with `key`. */
  get count(): number {
    return this.path.arc.count;
  }

  /** Each step of one character or element that `walk` can take, in order. */
  children(): K[] {
    const { path, length, space } = this;
    const { depth, key } = path;
    const elementLength = space.keyCodec?.elementLength ?? characterLength;
    const steps: K[] = [];
    if (this.isLeaf) return steps;
    do {
      const end = path.arc.end > length ? length + elementLength(key[length]) : Infinity;
      if (end <= path.arc.end) steps.push(decodeKey(space, key, length, end));
      if (end <= path.arc.end || !path.down()) while (path.depth > depth && !path.next()) path.depth--;
    } while (path.depth > depth);
    return steps;
  }
}
