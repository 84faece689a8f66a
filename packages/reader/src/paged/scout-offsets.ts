// Reading an item of a long array takes two round trips: one for its offset, and one for the item. If some items are
// going to be read, but it is not yet known which, the first can be made early by fetching all offsets. For ten items
// that costs nothing, as long as the offsets fill about ten pages or fewer.
import { ColumnForm, PAGE_BYTES } from "@trpkit/format";
import { valuesOf } from "../native/layout/dictionary.ts";
import { type Items, memberOf } from "../native/layout/items.ts";
import { offsetBytes } from "../native/layout/skip.ts";
import { StoredRef } from "../native/paths/ref.ts";
import { ValueReader } from "../native/values/reader.ts";
import type { Ref, Scouting } from "../store.ts";

/** A round trip less is worth this many pages for each item. */
const PAGES_PER_ITEM = 1.5;
/** More than a record has. */
const MOST_COLUMNS = 256;

/** Reads the offsets of a container's items, and those of each column that they are made of. */
export function scoutOffsets(container: Ref, count: number, succeeds: Scouting["succeeds"]): void {
  if (!(container instanceof StoredRef)) return;
  const { body } = container.layouts;
  const row = (start: number, end: number): void => {
    if (end - start > count * PAGES_PER_ITEM * PAGE_BYTES) return;
    for (let at = start; at < end; at += PAGE_BYTES) succeeds(() => body.source.byte(at));
    succeeds(() => body.source.byte(end));
  };
  // Sharing lets a small file describe any number of columns.
  let left = MOST_COLUMNS;
  const visit = (items: Items | undefined): void => {
    if (!items || left-- <= 0) return;
    if (items.form === undefined) row(items.first - offsetBytes(items.count, items.length), items.first);
    else if (items.form === ColumnForm.Records)
      for (let i = 0; i < items.part.count && left > 0; i++) visit(memberOf(new ValueReader(body), items, i).items);
    else {
      row(items.integers.offsets, items.integers.blocks);
      if (items.form !== ColumnForm.Numbers) visit(items.part);
    }
  };
  visit(container.dictionary ? valuesOf(container.dictionary) : container.items);
}
