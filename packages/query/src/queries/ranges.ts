// A key's rank is its position in the whole trie. The keys below an arc have consecutive ranks, so a range of keys is a
// "span" of ranks, found without visiting them. A folded prefix gives one span for each spelling. Lists of spans are
// flat: [2, 5, 9, 10] stands for the ranks 2, 3, 4 and 9.
import { optionsOf, whole } from "../arguments.ts";
import { NO_POINT } from "../text/characters.ts";
import { type Fold, type FoldOptions, foldingOf } from "../text/fold.ts";
import {
  bytesOf,
  cursorFor,
  type KeySpace,
  needOrder,
  needPrefixes,
  needText,
  pathOf,
  whileFrozen,
} from "../trie/key-space.ts";
import { TextMachine } from "../walk/machines/text-machine.ts";
import { Walk } from "../walk/walk.ts";

/** Some of the keys. Each field narrows them, and all may be left out. */
export interface Range<K> {
  /** Only keys that start so. */
  prefix?: K;
  /** What to ignore when comparing keys with `prefix`. It has no effect on `from`, `to` or the order. */
  fold?: Fold;
  /** Only this key and later ones. */
  from?: K;
  /** Only keys before this one. */
  to?: K;
  /** Whether to go from the last key to the first. */
  reverse?: boolean;
  /** How many keys to skip, counted after `reverse`. */
  offset?: number;
  /** The most keys. */
  limit?: number;
}

/** How many keys lie in a range. It visits none of them. */
export function count<K, V>(space: KeySpace<K, V>, range?: Range<K>): number {
  const callsUser = typeof range?.fold === "function";
  const spans = callsUser ? whileFrozen(space, (frozen) => spansOf(frozen, range)) : spansOf(space, range);
  let sum = 0;
  for (let i = 0; i < spans.length; i += 2) sum += spans[i + 1] - spans[i];
  return sum;
}

/** Whether some key starts with `prefix`. */
export function hasPrefix<K, V>(space: KeySpace<K, V>, prefix: K, options?: FoldOptions): boolean {
  // Here an index is let through even without its array, as `Array.from` passes it: programs may rely on that.
  const { fold } = optionsOf(typeof options === "number" ? undefined : options, "fold: true");
  return count(space, { prefix, fold }) > 0;
}

/** The spans of a range in the order of its listing, among the ranks from `low` up to `high`. None is empty. */
export function spansOf<K, V>(space: KeySpace<K, V>, range: Range<K> | undefined, low = 0, high = Infinity): number[] {
  const { prefix, fold, from, to, reverse, offset = 0, limit = Infinity } = optionsOf(range, 'prefix: "a"');
  const all = prefixSpans(space, prefix, fold);
  if ((from ?? to) !== undefined) needOrder(space);
  if (from !== undefined) low = Math.max(low, pathOf(space).locate(bytesOf(space, from)));
  if (to !== undefined) high = Math.min(high, pathOf(space).locate(bytesOf(space, to)));
  let toSkip = whole(offset, "offset");
  let toTake = whole(limit, "limit");
  const spans: number[] = [];
  for (let i = 0; i < all.length; i += 2) {
    const at = reverse ? all.length - 2 - i : i;
    const start = Math.max(all[at], low);
    const end = Math.max(start, Math.min(all[at + 1], high));
    const skipped = Math.min(toSkip, end - start);
    const taken = Math.min(toTake, end - start - skipped);
    const first = reverse ? end - skipped - taken : start + skipped;
    if (taken > 0) spans.push(first, first + taken);
    toSkip -= skipped;
    toTake -= taken;
  }
  return spans;
}

/** The spans of the keys that start with `prefix`, ascending. */
export function prefixSpans<K, V>(space: KeySpace<K, V>, prefix: K | undefined, fold: Fold | undefined): number[] {
  const path = pathOf(space);
  let [arc] = path.arcs;
  if (prefix !== undefined) {
    if (fold) return foldedPrefixSpans(space, prefix, fold);
    needPrefixes(space);
    path.locate(bytesOf(space, prefix));
    if (!path.found) return [];
    arc = path.arc;
  }
  return [arc.rank, arc.rank + arc.count];
}

function foldedPrefixSpans<K, V>(space: KeySpace<K, V>, prefix: K, fold: Fold): number[] {
  needText(space, prefix);
  const machine = new TextMachine(prefix, foldingOf(fold), true);
  const walk = new Walk(cursorFor(space, machine.folding), machine);
  const spans: number[] = [];
  for (let state = walk.first(0); state !== undefined; ) {
    const { rank, count } = walk.cursor.arc;
    const isWhole = machine.pointAt(state) === NO_POINT;
    if (isWhole) spans.push(rank, rank + count);
    state = walk.next(!isWhole);
  }
  return spans;
}
