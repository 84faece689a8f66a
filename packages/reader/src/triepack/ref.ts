// The refs of a TriePack file. It stores only scalars, and tree.ts puts containers together from their keys.
import { TriePackField, Unpacked, type Value } from "@trpkit/format";
import { checkUnpacked } from "../options.ts";
import { positionOf, type Ref, type RunningSize } from "../store.ts";

/** What scalars and containers share. By itself it has no children. */
export abstract class TriePackRef implements Ref {
  readonly kind: Ref["kind"];
  length = 0;
  /** Its unpacked size, without the gaps of its arrays. */
  size: number;
  protected readonly limit: number;

  constructor(kind: Ref["kind"], size: number, limit: number) {
    this.kind = kind;
    this.size = size;
    this.limit = limit;
  }

  /** The whole value, once it has been held to the limit. */
  abstract build(): Value;

  /** The child with a name, or with a position in digits. */
  protected child(_name: string): TriePackRef | undefined {
    return undefined;
  }

  value(total: RunningSize = { size: 0 }): Value {
    total.size += this.unpackedBound();
    return this.build();
  }

  unpackedBound(): number {
    return checkUnpacked(this.size, this.limit, TriePackField.Data);
  }

  numeral(): string | undefined {
    return undefined;
  }

  /** TriePack drops empty containers, which leaves gaps in an array. They read as null. */
  item(index: number | string): TriePackRef {
    return this.child(String(index)) ?? new ScalarRef(() => null, 0, Infinity);
  }

  member(name: string): Ref | undefined {
    if (this.kind === "object") return this.child(name);
    return positionOf(name, this.length) < 0 ? undefined : this.item(name);
  }

  at(path: readonly unknown[], from: number): Ref | undefined {
    return from < path.length ? this.member(String(path[from]))?.at(path, from + 1) : this;
  }

  keys(): string[] {
    return [];
  }
}

/** A scalar of `length` bytes. */
export class ScalarRef extends TriePackRef {
  readonly build: () => Value;
  private readonly text: string | undefined;

  constructor(build: () => Value, length: number, limit: number, numeral?: string) {
    super("scalar", Unpacked.Scalar + length, limit);
    this.build = build;
    this.text = numeral;
  }

  override numeral(): string | undefined {
    return this.text;
  }
}
