import { corrupt, fail, MAX_DEPTH, readText, showPath, Unpacked } from "@trpkit/format";
import { Cursor } from "@trpkit/query";
import { ComposedRef, checkUnpacked, type Members, NULL_REF, type Ref } from "../store.ts";

/** An object or an array of a TriePack file. A scalar in it is known by its rank. */
export class TreeRef extends ComposedRef {
  private size: number = Unpacked.Container;
  private readonly children = new Map<string, TreeRef | number>();
  private readonly flat: Members;
  private readonly limit: number;

  constructor(kind: Ref["kind"], flat: Members, limit: number) {
    super(kind, 0);
    this.flat = flat;
    this.limit = limit;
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
          return fail("LOSSY", `the key ${showPath([key])} clashes with another, so the document cannot be nested`);
        // TriePack drops empty containers, which leaves gaps in an array. They read as null.
        if (isItem) node.length = Math.max(node.length, Number(name) + 1);
        if (index >= MAX_DEPTH || !(node.length < count + 2 ** 16)) corrupt(`path of key ${rank}`, 32);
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
      checkUnpacked(this.size, Math.max(this.limit, 2 ** 30), 32);
    }
    return this;
  }

  unpackedBound(): number {
    let size = this.size;
    const gaps = (node: TreeRef | number): void => {
      if (!(node instanceof TreeRef)) return;
      size += node.length * Unpacked.Scalar;
      node.children.forEach(gaps);
    };
    gaps(this);
    return checkUnpacked(size, this.limit, 32);
  }

  item(index: number): Ref {
    return this.member(String(index)) ?? NULL_REF;
  }

  member(name: string): Ref | undefined {
    const child = this.children.get(name);
    return typeof child === "number" ? this.flat.refAt(child) : child;
  }

  *entries(): Generator<[string, Ref]> {
    for (const name of this.children.keys()) yield [name, this.member(name) as Ref];
  }

  protected charge(within?: boolean): void {
    if (!within) this.unpackedBound();
  }
}
