// From the keys as they came to the dictionary that is written: sorted, each key once, with one value and one weight.
// The sort is stable, so equal keys end up as neighbours in the order of the input, and one pass settles each such run:
//
//   came    tea 5, ten 7, tea 4      sorted   tea 5, tea 4, ten 7      with "sum"   tea 9, ten 7
import { type AddedKeys, Selection } from "./added-keys.ts";
import type { RootDictionary, SortedKeys } from "./content.ts";
import type { Duplicates } from "./duplicates.ts";
import type { Mention } from "./places.ts";
import { Id, Kind, type ValuePool } from "./pool.ts";
import { gathered, sortKeys } from "./sort-keys.ts";

/** What the builder knows beside the keys. */
export interface RootSettings {
  pool: ValuePool;
  duplicates: Duplicates;
  /** Whether the keys keep the order in which they first came. */
  keepsOrder: boolean;
  isWeighted: boolean;
  /** Whether a key needs `Selection.Keep` to stay. */
  needsKeep: boolean;
  /** The weight of a key whose value is a sum, if a callback makes the weights. */
  weigh: ((index: number, value: number) => number) | undefined;
  mention(index: number): Mention;
}

/** A dictionary, and the counts that deserve a warning. */
export interface Settled {
  root: RootDictionary;
  /** How many keys came with no weight, though others did. */
  unweighted: number;
  /** How many keys had `Selection.Remove`. */
  removed: number;
}

/** Sorts the keys, and settles those that are repeated or marked. */
export function settleKeys(added: AddedKeys, settings: RootSettings): Settled {
  const order = sortKeys(added.bytes, added.starts, added.count);
  const keys = inOrder(added, order);
  const { starts, lengths, count: total } = keys;
  const { duplicates, needsKeep } = settings;
  const collects = duplicates.rule === "collect";
  const hasValues = added.values.length > 0 || collects;
  const values = new Int32Array(hasValues ? total : 0);
  // In a loop of their own, the processor waits for many of these scattered reads at once.
  for (let i = 0; i < values.length; i++) values[i] = added.valueAt(order[i]);
  const weights = settings.isWeighted ? new Float64Array(total) : undefined;
  // For each key as it was added: its rank plus 1, where it first came.
  const ranks = settings.keepsOrder ? new Int32Array(total) : undefined;
  let count = 0;
  let unweighted = 0;
  let removed = 0;
  let isAllNull = true;
  for (let from = 0, next = 1; from < total; from = next++) {
    while (next < total && isSameKey(keys, from, next)) next++;
    let to = next;
    let marks = 0;
    for (; hasValues && to > from && values[to - 1] < 0; to--) marks |= -values[to - 1];
    if (to === from) continue;
    if (marks & -Selection.Remove) removed++;
    if (marks & -Selection.Remove || (needsKeep && !marks)) continue;

    const first = order[from];
    const run = to - from > 1 || collects ? order.subarray(from, to) : undefined;
    const value = run ? valueOfRun(added, run, settings) : hasValues ? values[from] : Id.Null;
    if (hasValues) values[count] = value;
    if (value !== Id.Null) isAllNull = false;
    if (weights) {
      const weight = run ? weightOfRun(added, run, value, settings) : added.weightAt(first);
      if (Number.isNaN(weight)) unweighted++;
      else weights[count] = weight;
    }
    starts[count] = starts[from];
    lengths[count++] = lengths[from];
    if (ranks) ranks[first] = count;
  }
  const cameAs = ranks?.filter(Boolean).map((rank) => rank - 1);
  const root = {
    keys: { ...keys, count },
    values: isAllNull ? undefined : values.subarray(0, count),
    order: cameAs?.some((rank, index) => rank !== index) ? cameAs : undefined,
    weights: weights?.subarray(0, count),
  };
  return { root, unweighted, removed };
}

/** The keys in that order, still with their repeats. */
function inOrder({ bytes, starts: added, count }: AddedKeys, order: Int32Array): SortedKeys {
  const starts = new Int32Array(count);
  const lengths = new Uint16Array(count);
  for (let i = 0; i < count; i++) {
    starts[i] = added[order[i]];
    lengths[i] = added[order[i] + 1] - starts[i];
  }
  return gathered({ count, bytes, starts, lengths });
}

/** Sorted neighbours start alike, so the comparison runs from the end. */
function isSameKey({ bytes, starts, lengths }: SortedKeys, a: number, b: number): boolean {
  if (lengths[a] !== lengths[b]) return false;
  for (let i = lengths[a] - 1; i >= 0; i--) if (bytes[starts[a] + i] !== bytes[starts[b] + i]) return false;
  return true;
}

function valueOfRun(added: AddedKeys, run: Int32Array, { pool, duplicates, mention }: RootSettings): number {
  if (duplicates.rule === "collect") {
    const values = run.map((index) => added.valueAt(index));
    return pool.addItems(Kind.Array, values, 0, values.length);
  }
  if (duplicates.rule === "heaviest") return added.valueAt(heaviestOf(added, run));
  let value = added.valueAt(run[0]);
  for (let i = 1; i < run.length; i++) value = duplicates.settle(value, added.valueAt(run[i]), () => mention(run[i]));
  return value;
}

/** The entry with the largest weight, and the first among equals. One without a weight is lighter than any with one. */
function heaviestOf(added: AddedKeys, run: Int32Array): number {
  let heaviest = run[0];
  let most = -Infinity;
  for (const index of run) {
    if (added.weightAt(index) > most) {
      heaviest = index;
      most = added.weightAt(index);
    }
  }
  return heaviest;
}

/** The weight goes with the value that is kept. Entries without one do not count, and NaN means that none had one. */
function weightOfRun(added: AddedKeys, run: Int32Array, value: number, { duplicates, weigh }: RootSettings): number {
  const { rule } = duplicates;
  if (rule === "sum" && weigh) return weigh(run[0], value);
  const weights = Array.from(run, (index) => added.weightAt(index)).filter((weight) => !Number.isNaN(weight));
  if (weights.length === 0) return Number.NaN;
  if (rule === "collect" || rule === "heaviest") return weights.reduce((a, b) => Math.max(a, b));
  // Sorted, since a sum of doubles depends on the order of its terms, and the file must not.
  if (rule === "sum")
    return Math.max(
      -Number.MAX_VALUE,
      Math.min(
        Number.MAX_VALUE,
        weights.sort((a, b) => a - b).reduce((a, b) => a + b),
      ),
    );
  return weights[rule === "first" ? 0 : weights.length - 1];
}
