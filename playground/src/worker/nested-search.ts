// Searches the keys of all objects below one, the nearest first.
//
// A document has a trie for each object and none over all of them, so every object is asked in turn. A large one can take
// minutes. So the walk stops after a moment, and goes on from there when the user asks for more.
import type { Path } from "@trpkit/format";
import { printPath } from "../print-path.ts";
import type { Found, Hit, Position, Search } from "../protocol.ts";
import type { BrowsedFile, Item } from "./item.ts";
import { rowOf } from "./print.ts";
import { search } from "./search.ts";

/** The worker answers nothing else meanwhile. */
const MOST_MILLISECONDS = 1500;
/** So many children are read together, and over a URL fetched side by side. */
const BATCH = 64;

interface Nested {
  item: Item;
  position: Position;
  /** From the object where the search began. */
  path: Path;
}

/** Whether a nested search could find anything. Of many children only the walk itself can tell. */
export function mayNest(item: Item): boolean {
  if (item.count > BATCH) return !item.isWordList;
  return Array.from({ length: item.count }, (_, index) => item.child(index)[1]).some(({ count }) => count > 0);
}

export class NestedSearch {
  private readonly run: BrowsedFile["run"];
  private readonly query: Search;
  private readonly steps: AsyncGenerator<Hit[]>;
  private readonly hits: Hit[] = [];
  private objects = 0;
  private milliseconds = 0;

  constructor(file: BrowsedFile, item: Item, position: Position, query: Search) {
    this.run = file.run;
    // Hits come by depth, so near ones with typing errors would push out the right ones.
    this.query = { ...query, distance: 0, limit: Infinity };
    this.steps = this.walk({ item, position, path: [] });
  }

  /** Goes on until there are `limit` hits in all, or time is up. */
  async upTo(limit: number): Promise<Found> {
    const start = performance.now();
    let isDone = false;
    while (!isDone && this.hits.length < limit && performance.now() - start < MOST_MILLISECONDS) {
      const step = await this.steps.next();
      if (step.done) isDone = true;
      else this.hits.push(...step.value);
    }
    this.milliseconds += performance.now() - start;
    const { hits, objects, milliseconds } = this;
    return { hits: hits.slice(0, limit), call: "", milliseconds, objects, hasMore: !isDone };
  }

  /** Yields after each small piece of work, with any hits of that. */
  private async *walk(top: Nested): AsyncGenerator<Hit[]> {
    for (let level = [top]; level.length > 0; ) {
      const below: Nested[] = [];
      for (const parent of level) {
        for (let start = 0; start < parent.item.count; start += BATCH) {
          const length = Math.min(BATCH, parent.item.count - start);
          const reads = Array.from({ length }, (_, i) => this.run(() => childOf(parent, start + i)));
          for (const child of await Promise.all(reads)) {
            if (child.item.count === 0) continue;
            below.push(child);
            yield* this.hitsIn(child);
          }
          yield [];
        }
      }
      level = below;
    }
  }

  private async *hitsIn(object: Nested): AsyncGenerator<Hit[]> {
    const { keys, count } = object.item;
    if (!keys) return;
    this.objects++;
    // An object may have millions of matches, so they are asked for in growing pages.
    for (let given = 0, limit = BATCH; given < count; given = limit, limit *= 4) {
      const { matches } = await keys.gather((asked) => search(asked, { ...this.query, limit }));
      for (const { rank } of matches.slice(given)) {
        const { item, position, path } = await this.run(() => childOf(object, keys.indexAt(rank)));
        yield [{ ...(await this.run(() => rowOf(printPath(path), item))), position }];
      }
      if (matches.length < limit) return;
    }
  }
}

function childOf(parent: Nested, index: number): Nested {
  const [name, item] = parent.item.child(index);
  return { item, position: [...parent.position, index], path: [...parent.path, name] };
}
