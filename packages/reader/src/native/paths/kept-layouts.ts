// Keeps the layouts that paths have met, so that a second query down the same path parses none of them again.
import { Tag } from "@trpkit/format";
import type { Body } from "../body.ts";
import { PackedDictionary } from "../layout/dictionary.ts";
import { type Items, openColumn, openRun } from "../layout/items.ts";
import { LAYOUT_COST, MOST_LAYOUT_COST, OBJECT_COST } from "../tuning.ts";
import { argumentOf, tagOf } from "../values/entry.ts";
import type { ValueReader } from "../values/reader.ts";

/** Where the children of a container lie. */
export type Layout = PackedDictionary | Items;

/** A layout holds the context and the depth of its items, and a shared value may be met again with others. */
interface KeptLayout {
  readonly layout: Layout;
  readonly entry: number;
  readonly context: number;
  readonly depth: number;
}

/** The layouts of one body. All refs that come from one root share them. */
export class KeptLayouts {
  readonly body: Body;
  private readonly byPosition = new Map<number, KeptLayout>();
  private cost = 0;

  constructor(body: Body) {
    this.body = body;
  }

  /** The layout of the container whose code was just read, and which lies inside `depth` others. */
  open(reader: ValueReader, entry: number, context: number, depth: number): Layout {
    const tag = tagOf(entry);
    // An array, or an object with a shared shape, opens more quickly than it is looked up.
    if (tag === Tag.Array || (tag === Tag.Object && argumentOf(entry))) return openRun(reader, entry, context, depth);
    const { at } = reader;
    const kept = this.byPosition.get(at);
    if (kept?.entry === entry && kept.context === context && kept.depth === depth) return kept.layout;
    const run = tag === Tag.Object ? openRun(reader, entry, context, depth) : undefined;
    const layout =
      run ??
      (tag === Tag.Column
        ? openColumn(reader, entry, context, depth)
        : new PackedDictionary(reader, entry, context, depth));
    this.cost += run?.shape ? OBJECT_COST + run.shape.size : LAYOUT_COST;
    this.byPosition.set(at, { layout, entry, context, depth });
    if (this.cost > MOST_LAYOUT_COST) {
      this.byPosition.clear();
      this.cost = 0;
    }
    return layout;
  }
}
