// Where the parts of a dictionary lie: the root of its trie, the order of its members, and its values.
import { Argument, bitWidth, corrupt, rowBytes, Section } from "@trpkit/format";
import type { Body } from "../body.ts";
import { sectionOf } from "../header.ts";
import type { KeySection } from "../keys/key-section.ts";
import { TrieLookup } from "../keys/lookup.ts";
import type { TrieRoot } from "../keys/trie-root.ts";
import { fieldAt } from "../scanner.ts";
import { argumentOf } from "../values/entry.ts";
import { ValueReader } from "../values/reader.ts";
import { type Items, openArray } from "./items.ts";
import { ValueRun } from "./run.ts";

/** An object that is stored as a trie of keys, and values in rank order. */
export class PackedDictionary implements TrieRoot {
  readonly body: Body;
  /** What its values are read in, and how many containers they lie inside. */
  readonly context: number;
  readonly depth: number;
  readonly count: number;
  readonly emptyKey: number;
  /** Where the trie's root, the order and the values are, or 0 for each that is left out. */
  readonly node: number;
  readonly order: number;
  readonly valuesAt: number;
  /** Whether the values are one array, and no run. */
  readonly hasArray: boolean;
  readonly lookup: TrieLookup;
  /** The values, once `valuesOf` has opened them. */
  items: Items | undefined = undefined;

  /** Reads the rest of a dictionary whose code was just read, up to its values. */
  constructor(reader: ValueReader, entry: number, context: number, depth: number) {
    const flags = argumentOf(entry);
    this.body = reader.body;
    this.context = context;
    this.depth = reader.inside(depth);
    this.emptyKey = flags & Argument.EmptyKey;
    this.count = reader.count(entry);
    const address = reader.varint();
    const { start, end } = address ? sectionOf(this.body.header, Section.Keys) : { start: 0, end: 0 };
    this.node = end - address;
    this.hasArray = flags >= Argument.HasColumn;
    if (
      flags >= 2 * Argument.HasColumn ||
      (flags & Argument.HasValues && this.hasArray) ||
      this.node < start ||
      (address ? this.count <= this.emptyKey : this.count !== this.emptyKey)
    )
      corrupt("dictionary", reader.at);
    this.order = flags & Argument.HasOrder && reader.at;
    if (this.order) reader.at += rowBytes(this.count, bitWidth(this.count - 1));
    this.valuesAt = flags & (Argument.HasValues | Argument.HasColumn) && reader.at;
    this.lookup = new TrieLookup(this);
  }

  get keys(): KeySection {
    return this.body.keys;
  }
}

/** The values of a dictionary in rank order, or undefined if all are null. */
export function valuesOf(dictionary: PackedDictionary): Items | undefined {
  if (!dictionary.items && dictionary.valuesAt) {
    const { body, context, depth, count } = dictionary;
    const reader = new ValueReader(body, dictionary.valuesAt);
    dictionary.items = dictionary.hasArray
      ? openArray(reader, context, depth, count)
      : new ValueRun(reader, count, context, depth);
  }
  return dictionary.items;
}

/** The rank of the member that comes `index`th. */
export function rankAt({ body, order, count }: PackedDictionary, index: number): number {
  const rank = order ? fieldAt(body.source, order, index, bitWidth(count - 1)) : index;
  return rank < count ? rank : corrupt("order", order);
}
