// Finds all the pages that a query can already tell it needs, without a second copy of the query's code.
//
// A query stops at the first page that is missing. It is then run once more over a "scout": a stand-in for the file that
// does not stop there. A branch whose page is missing seems to have nothing below it, and a missing value seems to be
// null. The scout's answer is therefore wrong, and is thrown away. What counts is the pages that it tried to read.
//
// `fuzzy("cat")` has to look at "aat", "bat", "cat" and so on, each in another part of the file. The query stops below
// "a". The scout goes on to "b" and "c", so one round trip fetches them all. A search then takes about as many trips as
// its deepest branch has pages, however many branches it has.
import type { Value } from "@trpkit/format";
import { type Arc, Cursor, type Moved, type Range, spansOf, type Trie, type Weights } from "@trpkit/query";
import { fileOf } from "../core/from-store.ts";
import { Dictionary } from "../dictionary.ts";
import type { Members, Ref, Scouting, Store } from "../store.ts";
import { type HasEnough, MISSING } from "./remote-pages.ts";
import { scoutOffsets } from "./scout-offsets.ts";

/** The `context` of an arc of which only the first byte and the ranks are known. No arc of a file has it. */
const UNREAD = -1;
/** More than a record has. The items of a longer container lie side by side, and the decoder announces their extent. */
const MOST_CHILDREN = 256;
/** A scout looks at this many results of a new iterator, as a page of results is often all that is wanted. */
const FIRST_RESULTS = 16;
/** It looks further ahead as more are taken, up to what costs a few milliseconds for each round trip. */
const MOST_RESULTS = 4096;

/** The scout for one run of one query. It passes over the keys below rank `from`, which an iterator has given. */
export function scoutOf<K, V>(dictionary: Dictionary<K, V>, hasEnough: HasEnough, from = 0): Dictionary<K, V> {
  const { store, keyCodec, prefix } = dictionary.space;
  const members = store.members && new ScoutMembers(store.members, hasEnough, from);
  const scouting = scoutingOf(store, hasEnough);
  // The user's `valueCodec` is left out, so it never sees a value that is made up.
  return new Dictionary(fileOf({ ...store, members, scouting }, { keyCodec }, prefix));
}

function scoutingOf({ root, members, body }: Store, hasEnough: HasEnough): Scouting {
  const refAt = (position: number): Ref => members?.refAt(position) ?? root.item(position);
  return {
    succeeds,
    trie: (real) => new ScoutTrie(real, hasEnough, 0),
    record(position) {
      const hasKey = !members || succeeds(() => new Cursor(members, new Uint8Array()).seek(position));
      if (succeeds(() => refAt(position).value())) return hasKey;
      scoutValue(() => refAt(position), hasEnough);
      return false;
    },
    offsets: (count) => succeeds(() => scoutOffsets(root, count, succeeds)),
    readAhead: (pages) => body?.source.readAhead?.(pages),
  };
}

/** How many results to look at for an iterator that has given some. */
function resultsAhead(given: number): number {
  return Math.min(MOST_RESULTS, FIRST_RESULTS + 2 * given);
}

/** Takes steps with a scout's search, for a real one that has given some results. */
export function scoutSearch(search: Iterator<unknown>, given: number, hasEnough: HasEnough): void {
  for (let left = resultsAhead(given); left > 0 && !hasEnough(); left--) if (search.next().done) return;
}

/** Reads the keys of a range that follow those already given, and perhaps their values. */
export function scoutListing<K, V>(
  dictionary: Dictionary<K, V>,
  range: Range<K> | undefined,
  given: number,
  withValues: boolean,
  hasEnough: HasEnough,
): void {
  const { space } = scoutOf(dictionary, hasEnough);
  const { offset = 0, limit = Infinity, reverse } = range ?? {};
  // Who sets a limit means to take that many.
  const ahead = Math.min(limit - given, limit < Infinity ? MOST_RESULTS : resultsAhead(given));
  const spans = spansOf(space, { ...range, offset: offset + given, limit: ahead });
  const ranks: number[] = [];
  for (let i = 0; i < spans.length; i += 2)
    for (let n = 0; n < spans[i + 1] - spans[i]; n++) ranks.push(reverse ? spans[i + 1] - 1 - n : spans[i] + n);
  if (space.trie instanceof ScoutMembers) space.trie.expect(ranks, withValues);
}

/** Makes some reads, and says whether all their pages were there. */
function succeeds(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error !== MISSING) throw error;
    return false;
  }
}

/** Reads a value. Where that fails it reads each child on its own, since the fields of a record may lie far apart. */
export function scoutValue(find: () => Ref | undefined, hasEnough: HasEnough): void {
  succeeds(() => {
    const ref = hasEnough() ? undefined : find();
    if (!ref || succeeds(() => ref.value()) || ref.kind === "scalar") return;
    if (ref.kind === "array") {
      for (let i = 0; i < Math.min(ref.length, MOST_CHILDREN); i++) scoutValue(() => ref.item(i), hasEnough);
    } else for (const name of ref.names?.slice(0, MOST_CHILDREN) ?? []) scoutValue(() => ref.member(name), hasEnough);
  });
}

/** Stands in for a trie. It passes over the keys below rank `from`. */
class ScoutTrie<Real extends Trie> implements Trie {
  readonly longestKey: number;
  protected readonly real: Real;
  protected readonly hasEnough: HasEnough;
  protected readonly from: number;

  constructor(real: Real, hasEnough: HasEnough, from: number) {
    this.real = real;
    this.hasEnough = hasEnough;
    this.from = from;
    this.longestKey = real.longestKey;
  }

  get sharesNodes(): boolean | undefined {
    return this.real.sharesNodes;
  }

  root(arc: Arc, key: Uint8Array): void {
    this.real.root(arc, key);
  }

  enter(parent: Arc, arc: Arc, key: Uint8Array, byte: number, rank: number): Moved {
    if (parent.context === UNREAD || parent.rank + parent.count <= this.from || this.hasEnough()) return false;
    arc.rank = -1;
    return this.move(parent, arc, () => this.real.enter(parent, arc, key, byte, rank));
  }

  advance(parent: Arc, arc: Arc, key: Uint8Array): Moved {
    return this.move(parent, arc, () => this.real.advance(parent, arc, key));
  }

  /**
   * A wide node has a table, which gives each child's first byte and ranks before the child's own page is read. With
   * those a walk can step over the child to its siblings. In a plain list of arcs, a missing one hides all that follow.
   */
  private move(parent: Arc, arc: Arc, read: () => Moved): Moved {
    const { rank } = arc;
    if (succeeds(read)) return;
    if (arc.rank === rank) return false;
    arc.end = parent.end + 1;
    arc.final = 0;
    arc.node = 0;
    arc.context = UNREAD;
  }
}

/** Stands in for the members of an object. */
class ScoutMembers extends ScoutTrie<Members> implements Members {
  readonly weights: Weights | undefined;
  readonly rankOf: Members["rankOf"];

  constructor(real: Members, hasEnough: HasEnough, from: number) {
    super(real, hasEnough, from);
    this.rankOf = real.rankOf?.bind(real);
    const { weights } = real;
    // A search for the heaviest keys puts an unknown weight last, and goes on with those that it knows.
    const at = (level: number, index: number): number => {
      let weight = -Infinity;
      succeeds(() => (weight = weights?.at(level, index) ?? weight));
      return weight;
    };
    this.weights = weights && { levels: weights.levels, at };
  }

  expect(ranks: readonly number[], withValues = true): void {
    const cursor = new Cursor(this.real, new Uint8Array());
    for (const rank of ranks) {
      if (this.hasEnough()) return;
      succeeds(() => cursor.seek(rank));
      if (withValues) this.valueAt(rank);
    }
  }

  valueAt(rank: number): Value {
    if (rank >= this.from) scoutValue(() => this.real.refAt(rank), this.hasEnough);
    return null;
  }

  refAt(rank: number): Ref {
    return this.real.refAt(rank);
  }
}
