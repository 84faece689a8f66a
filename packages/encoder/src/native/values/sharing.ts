// Decides how a value that occurs more than once is stored: the same trade as between a dictionary coder and LZ77.
//
//   copied      "open"  ...  "open"             nothing is added, so it suits small values
//   repeated    ↓ 17    ...  "open"             a code and a distance at each other use, within one context
//   shared      #5      ...  #5      "open"     an entry in the book, and one code at each use
//
// Each value gets the cheapest, by the estimates of the census. The book has room for only so many entries, which go to the
// values that gain most. The others are repeated, which costs a byte or two more at each use.
import { Context } from "@trpkit/format";
import { ColumnItem, DictionaryItem, Kind, type ValuePool } from "../../content/pool.ts";
import { type Census, namesUnpacked } from "./census.ts";
import type { Fields } from "./fields.ts";
import { TopScores } from "./top-scores.ts";

export enum Storage {
  /** Written at each use. */
  Copied,
  /** Written once for each context that it occurs in, and pointed at from its other uses there. */
  Repeated,
  /** Written once, and named by an entry. */
  Shared,
  /** An integer that an entry holds. */
  InEntry,
}

/** Codes can name 65,000 entries. This is each kind's part of them. */
export const MOST_ENTRIES = { phrases: 24_000, shared: 22_000, shapes: 8000, integers: 4000 };
/** An entry's address has 28 bits. A value takes at most 6 bytes for each of its unpacked size, so this much is in reach. */
const MOST_SHARED_UNPACKED = 2 ** 25;
/** An entry, with the one-byte codes that it takes from others. */
const ENTRY_BYTES = 4;
/** The code of a shared value: one byte for the frequent ones, and two for the rest. */
const SHARED_BYTES = 1.4;
/** The code and the distance of a repeat. */
const REPEAT_BYTES = 3.9;
/** The uses from which an integer's entry saves more than it takes. */
const IN_ENTRY_FROM = 4;

export interface ValueSharing {
  /** By id, a `Storage`. */
  readonly storage: Uint8Array;
  /** What entries name, in the order it is written. A shape holds scalars, and containers hold all three. */
  readonly scalars: number[];
  readonly shapes: number[];
  readonly containers: number[];
}

/** Adds the uses of names to the census. Every tie goes by its order. */
export function chooseSharing(pool: ValuePool, census: Census, fields: Fields): ValueSharing {
  const { order, uses, bytes, unpacked } = census;
  let room = MOST_SHARED_UNPACKED;
  const fits = (size: number): boolean => {
    if (size > room) return false;
    room -= size;
    return true;
  };
  const shapes = chooseShapes(pool, census, fits);
  const strays = usesInOtherContexts(pool, census, fields);
  const storage = new Uint8Array(pool.count);
  const integers = new TopScores(MOST_ENTRIES.integers);
  const gainers = new TopScores(MOST_ENTRIES.shared);
  for (let index = 0; index < order.length; index++) {
    const id = order[index];
    if (uses[id] < 2 || pool.kinds[id] === Kind.Constant) continue;
    if (fitsAnEntry(pool, id)) {
      if (uses[id] >= IN_ENTRY_FROM) integers.add(id, uses[id]);
      continue;
    }
    const again = Math.min(bytes[id], REPEAT_BYTES);
    if (bytes[id] > REPEAT_BYTES) storage[id] = Storage.Repeated;
    const unshared = (uses[id] - 1) * again + strays[id] * (bytes[id] - again);
    const gain = unshared - uses[id] * SHARED_BYTES - ENTRY_BYTES;
    if (gain > 0) gainers.add(id, gain);
  }
  for (const id of integers.ids()) storage[id] = Storage.InEntry;
  for (const id of gainers.ids()) if (fits(unpacked.get(id))) storage[id] = Storage.Shared;
  const shared: number[] = [];
  for (let index = 0; index < order.length; index++)
    if (storage[order[index]] === Storage.Shared) shared.push(order[index]);
  const isScalar = (id: number): boolean => pool.kinds[id] < Kind.Array;
  return { storage, scalars: shared.filter(isScalar), shapes, containers: shared.filter((id) => !isScalar(id)) };
}

/** Whether a value is an integer of up to 24 bits. A wider one could make every entry of the book wider than it has to be. */
function fitsAnEntry(pool: ValuePool, id: number): boolean {
  const value = pool.kinds[id] === Kind.Number ? pool.numberOf(id) : Number.NaN;
  return Object.is(value, (value << 8) >> 8);
}

/** The shapes that get an entry. That of some columns gets one even for one use, since readers keep a shared shape's names. */
function chooseShapes(pool: ValuePool, census: Census, fits: (size: number) => boolean): number[] {
  const { starts, lengths, items } = pool;
  const { shapes, objects, columnShapes, uses } = census;
  const commonest = new TopScores(MOST_ENTRIES.shapes);
  for (const shape of shapes)
    if (objects.get(shape) > 1 || columnShapes.has(shape)) commonest.add(shape, objects.get(shape));
  const chosen = commonest.ids().filter((shape) => fits(namesUnpacked(pool, shape)));
  const isChosen = new Set(chosen);
  for (const shape of shapes) {
    const copies = isChosen.has(shape) ? 1 : objects.get(shape);
    for (let at = starts[shape], end = at + lengths[shape]; at < end; at++) uses[items[at]] += copies;
  }
  return chosen;
}

/** By id, 1 if the value is used in more than one context, where a repeat cannot serve. Containers count as written in place. */
function usesInOtherContexts(pool: ValuePool, { order, shapes }: Census, fields: Fields): Uint8Array {
  const { kinds, starts, lengths, items } = pool;
  const contexts = new Uint16Array(pool.count);
  const strays = new Uint8Array(pool.count);
  const use = (id: number, context: number): void => {
    if (contexts[id] === 0) contexts[id] = context;
    else if (contexts[id] !== context) strays[id] = 1;
  };
  // Backwards, a container comes before all that it holds.
  for (let index = order.length - 1; index >= 0; index--) {
    const id = order[index];
    const start = starts[id];
    if (kinds[id] === Kind.Object) {
      const shape = items[start];
      for (let i = 0; i < lengths[shape]; i++) {
        const field = fields.areListed[shape] && fields.ofName[items[starts[shape] + i]];
        use(items[start + 1 + i], Context.Field + field);
      }
    } else if (kinds[id] >= Kind.Array) {
      const first = kinds[id] === Kind.Array ? 0 : kinds[id] === Kind.Column ? ColumnItem.Part : DictionaryItem.Column;
      for (let i = first; i < lengths[id]; i++) use(items[start + i], contexts[id] || Context.Field);
    }
  }
  for (const shape of shapes)
    for (let at = starts[shape], end = at + lengths[shape]; at < end; at++) use(items[at], Context.Name);
  return strays;
}
