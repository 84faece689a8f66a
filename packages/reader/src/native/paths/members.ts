import type { Value } from "@trpkit/format";
import type { Arc, Weights } from "@trpkit/query";
import type { Lookup } from "../../lookup.ts";
import type { Members, Ref } from "../../store.ts";
import { advance, enter, rootArc } from "../keys/arcs.ts";
import { type PackedDictionary, rankAt } from "../layout/dictionary.ts";
import { buildRanked } from "../unpack/build.ts";
import { PackedOrder } from "./kept-order.ts";
import type { StoredRef } from "./ref.ts";
import { weightsOf } from "./weights.ts";

/** A dictionary of a native file as the trie that queries walk. */
export class NativeMembers implements Members {
  readonly longestKey: number;
  readonly weights: Weights | undefined;
  readonly sharesNodes = true;
  readonly lookup: Lookup;
  readonly keptOrder: PackedOrder | undefined;
  private readonly dictionary: PackedDictionary;
  private readonly object: StoredRef;

  /** `object` is the ref to the same dictionary. */
  constructor(dictionary: PackedDictionary, object: StoredRef) {
    this.longestKey = dictionary.body.header.longestKey;
    this.weights = object.depth ? undefined : weightsOf(dictionary);
    this.lookup = dictionary.lookup;
    this.keptOrder = dictionary.order ? new PackedOrder(dictionary) : undefined;
    this.dictionary = dictionary;
    this.object = object;
  }

  root(arc: Arc): void {
    rootArc(this.dictionary, arc);
  }

  enter(parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): void {
    enter(this.dictionary.keys, parent, arc, key, byte, rank);
  }

  advance(parent: Arc, arc: Arc, key: Uint8Array): void {
    advance(this.dictionary.keys, parent, arc, key);
  }

  rankOf(index: number): number {
    return rankAt(this.dictionary, index);
  }

  valueAt(rank: number): Value {
    return buildRanked(this.dictionary, rank);
  }

  refAt(rank: number): Ref {
    return this.object.item(rank);
  }
}
