// The order that an object's members were packed in, both ways. A file stores one way only: the rank of each id. With the
// keys "to", "tea" and "ten" that is 2, 0, 1. The other way, 1, 2, 0, is worked out when it is first asked for.
import { bitWidth, corrupt, rowBytes } from "@trpkit/format";
import type { KeptOrder } from "@trpkit/query";
import { type PackedDictionary, rankAt } from "../layout/dictionary.ts";

/** The order of a dictionary. */
export class PackedOrder implements KeptOrder {
  private readonly dictionary: PackedDictionary;
  /** By rank: the id plus 1. */
  private ids: Int32Array | undefined;

  constructor(dictionary: PackedDictionary) {
    this.dictionary = dictionary;
  }

  idAt(index: number): number {
    this.ids ??= this.inverted();
    return this.ids[index] - 1;
  }

  indexOfId(id: number): number {
    return rankAt(this.dictionary, id);
  }

  private inverted(): Int32Array {
    const { body, order, count } = this.dictionary;
    // This has a paged file fetch the whole row at once. And a damaged count takes no memory that the file has no row for.
    body.source.slice(order, rowBytes(count, bitWidth(count - 1)));
    const ids = new Int32Array(count);
    for (let id = 0; id < count; id++) ids[this.indexOfId(id)] = id + 1;
    return ids.includes(0) ? corrupt("order", order) : ids;
  }
}
