import type { Cursor } from "./cursor.ts";

/** What a `KeyCursor` needs of its dictionary. */
export interface CursorHost<K, V> {
  newCursor(): Cursor;
  /** The bytes of a prefix, or of one element of it. */
  encode(step: K | number): Uint8Array;
  decode(bytes: Uint8Array, start: number, end: number): K;
  elementLength(byte: number): number;
  value(cursor: Cursor): V;
}

/** A place in a trie that moves by whole characters, or by the elements of other kinds of key. */
export class KeyCursor<K, V> {
  private readonly host: CursorHost<K, V>;
  private readonly path: Cursor;
  private length: number;
  /** The depth and the length before each walk. */
  private history: [number, number][] = [];

  constructor(host: CursorHost<K, V>) {
    this.host = host;
    this.path = host.newCursor();
    this.length = this.path.start;
  }

  /** Moves on and returns true if some key goes on so. Else it stays. */
  walk(step: K | (K extends string ? never : number)): boolean {
    const { path } = this;
    const { depth } = path;
    const bytes = this.host.encode(step);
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

  clone(): KeyCursor<K, V> {
    const clone = new KeyCursor(this.host);
    clone.path.copy(this.path);
    clone.length = this.length;
    clone.history = [...this.history];
    return clone;
  }

  /** All that has been walked. */
  get key(): K {
    return this.host.decode(this.path.key, this.path.start, this.length);
  }

  get value(): V | undefined {
    return this.isKey ? this.host.value(this.path) : undefined;
  }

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
    const { path, length, host } = this;
    const { depth, key } = path;
    const steps: K[] = [];
    if (this.isLeaf) return steps;
    do {
      const end = path.arc.end > length ? length + host.elementLength(key[length]) : Infinity;
      if (end <= path.arc.end) steps.push(host.decode(key, length, end));
      if (end <= path.arc.end || !path.down()) while (path.depth > depth && !path.next()) path.depth--;
    } while (path.depth > depth);
    return steps;
  }
}
