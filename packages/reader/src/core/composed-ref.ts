// An object that lies nowhere in the file as such. A subtrie is one, whose names are its keys without the prefix. So is a
// root with keys of a codec, whose names are the text that stands for each key: the integer -2 is the name "-2".
import { readText, Unpacked, type Value } from "@trpkit/format";
import { checkUnpacked, limitOf } from "../options.ts";
import { setMember } from "../set-member.ts";
import type { Ref } from "../store.ts";
import { type AnyFile, rankOf } from "./loaded-file.ts";

/** What such an object is made of. */
export interface Composition {
  /** The object that the keys are stored in. */
  stored(): Ref;
  /** Shows `visit` the bytes of each key, in key order, with its rank. */
  eachKey(visit: (key: Uint8Array, rank: number) => void): void;
  refAt(rank: number): Ref;
}

/** The keys of a file with their values, as one object. */
export class ComposedRef implements Ref {
  readonly kind = "object";
  readonly length = 0;
  private readonly file: AnyFile;
  private readonly parts: Composition;
  /** For keys of a codec, which may be hashes that no name leads back to: the rank of each name. */
  private ranks: Map<string, number> | undefined;

  constructor(file: AnyFile, parts: Composition) {
    this.file = file;
    this.parts = parts;
  }

  /** That of the stored object, of which a subtrie takes only a part. */
  get size(): number {
    return this.parts.stored().size;
  }

  value(): Value {
    const object: Record<string, Value> = {};
    const total = { size: 0 };
    const limit = limitOf(this.file.options);
    if (!this.file.space?.prefix.length) this.unpackedBound();
    this.parts.eachKey((key, rank) => {
      setMember(object, this.nameOf(key), this.item(rank).value(total));
      total.size = checkUnpacked(total.size + Unpacked.Scalar + key.length, limit, 0);
    });
    return object;
  }

  unpackedBound(): number {
    return checkUnpacked(this.size, limitOf(this.file.options), 0);
  }

  numeral(): undefined {}

  /** The value at a rank. */
  item(rank: number): Ref {
    return this.parts.refAt(rank);
  }

  member(name: string): Ref | undefined {
    if (!this.file.keyCodec) return this.at([name], 0);
    this.ranks ??= this.listRanks();
    const rank = this.ranks.get(name);
    return rank === undefined ? undefined : this.item(rank);
  }

  /** With a codec, the first step is a key, and not the name that stands for it. */
  at(path: readonly unknown[], from: number): Ref | undefined {
    if (from === path.length) return this;
    const rank = rankOf(this.file, this.file.keyCodec ? path[from] : String(path[from]), true);
    return rank < 0 ? undefined : this.item(rank).at(path, from + 1);
  }

  keys(): string[] {
    return [...this.listRanks().keys()];
  }

  private nameOf(key: Uint8Array): string {
    return this.file.keyCodec?.print(key) ?? readText(key, 0, key.length);
  }

  private listRanks(): Map<string, number> {
    const ranks = new Map<string, number>();
    this.parts.eachKey((key, rank) => ranks.set(this.nameOf(key), rank));
    return ranks;
  }
}
