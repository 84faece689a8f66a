// Nests the flat keys of a TriePack document. Each key is a path, so "a.b[0]" and "a.c" make {a: {b: [_], c: _}}.
import { corrupt, fail, MAX_DEPTH, readText, showPath, TriePackField, Unpacked, type Value } from "@trpkit/format";
import { Cursor, type Trie } from "@trpkit/query";
import { checkUnpacked } from "../options.ts";
import { setMember } from "../set-member.ts";
import type { Ref } from "../store.ts";
import { TriePackRef } from "./ref.ts";

/** The keys of a TriePack file as they are stored, with their scalars. */
export type FlatKeys = Trie & { refAt(rank: number): TriePackRef };

/** An object or an array of a TriePack file. A scalar in it is known by its rank. */
export class TreeRef extends TriePackRef {
  private readonly children = new Map<string, TreeRef | number>();
  private readonly flat: FlatKeys;

  constructor(kind: Ref["kind"], flat: FlatKeys, limit: number) {
    super(kind, Unpacked.Container, limit);
    this.flat = flat;
  }

  /** Fills the root with all keys. Those of a document are paths. */
  grow(isDocument: boolean, print?: (key: Uint8Array) => string): this {
    const cursor = new Cursor(this.flat, new Uint8Array());
    const { count } = cursor.arc;
    for (let rank = 0; rank < count; rank++) {
      cursor.seek(rank);
      const { end } = cursor.arc;
      const key = print ? print(cursor.key.subarray(0, end)) : readText(cursor.key, 0, end);
      const path = this.kind === "array" ? key : `.${key}`;
      const steps = isDocument ? path.split(/(?=\.|\[\d+](?:$|[.[]))/) : [path];
      let size = this.flat.refAt(rank).unpackedBound();
      let node: TreeRef | number = this;
      const parents: TreeRef[] = [];
      for (const [index, step] of steps.entries()) {
        const isItem = step[0] === "[";
        const name = isItem ? String(Number(step.slice(1, -1))) : step.slice(1);
        const next = steps[index + 1];
        if (!(node instanceof TreeRef) || isItem !== (node.kind === "array") || (!next && node.children.has(name)))
          return fail("LOSSY", `the key ${showPath([key])} clashes with another, so the document cannot be nested`, {
            path: [key],
          });
        if (isItem) node.length = Math.max(node.length, Number(name) + 1);
        if (index >= MAX_DEPTH || !(node.length < count + 2 ** 16)) corrupt(`path of key ${rank}`, TriePackField.Data);
        parents.push(node);
        if (!node.children.has(name)) {
          size += Unpacked.Container + step.length;
          node.children.set(
            name,
            next ? new TreeRef(next[0] === "[" ? "array" : "object", this.flat, this.limit) : rank,
          );
        }
        node = node.children.get(name) as TreeRef | number;
      }
      for (const parent of parents) parent.size += size;
      // Shared prefixes let the keys be far longer than the file. The index may take what one result may by default.
      checkUnpacked(this.size, Math.max(this.limit, 2 ** 30), TriePackField.Data);
    }
    return this;
  }

  override unpackedBound(): number {
    let size = this.size;
    const gaps = (node: TreeRef | number): void => {
      if (!(node instanceof TreeRef)) return;
      size += node.length * Unpacked.Scalar;
      node.children.forEach(gaps);
    };
    gaps(this);
    return checkUnpacked(size, this.limit, TriePackField.Data);
  }

  build(): Value {
    if (this.kind === "array") return Array.from({ length: this.length }, (_, index) => this.item(index).build());
    const object: Record<string, Value> = {};
    for (const name of this.children.keys()) setMember(object, name, this.item(name).build());
    return object;
  }

  override keys(): string[] {
    return [...this.children.keys()];
  }

  protected override child(name: string): TriePackRef | undefined {
    const child = this.children.get(name);
    return typeof child === "number" ? this.flat.refAt(child) : child;
  }
}
