import { Argument, ColumnForm, DECLARED_FROM, Unpacked } from "@trpkit/format";
import { Id, Kind, type ValuePool } from "../../content/pool.ts";
import { commonDecimals, decimalOf } from "./decimal.ts";
import { PackedIntegers } from "./integers.ts";

/** The items of a column in the pool: two numbers, a blob, and a value. The last two may be null. */
export enum ColumnItem {
  Argument,
  Count,
  Integers,
  Part,
}

/** A way to store some items as an array. */
interface Plan {
  /** About its bytes. */
  bytes: number;
  /** About the bytes of the items if each lies in its record or array. */
  inPlace: number;
  build(): number;
}

/** Shorter arrays are left as they are. */
const LEAST_ITEMS = 20;
/** An item of a column takes longer to reach, so columns have to save this share: more for the values of keys. */
const GAIN = { array: 0.1, dictionary: 0.25 };
/** Each level may become four, and the file's depth is limited. */
const MOST_HEIGHT = 200;
/** How deep columns go below the array that is recast. */
const MOST_LEVELS = 12;
const MOST_MEMBERS = 64;
const MOST_TUPLE = 24;
/** What the offsets of a run add to an item, and what a column adds to a file. */
const OFFSET_BYTES = 0.28;
const COLUMN_BYTES = 7;

/** Recasts long arrays as columns where that is smaller: like values then lie together, and can take less than a byte. */
export class Columns {
  private readonly pool: ValuePool;
  private readonly uses: Int32Array;
  private readonly unpacked: Float32Array;
  /** The id of each recast value, or -1 for one that has no long array in it. */
  private readonly recast: Int32Array;
  /** Zero between uses. */
  private readonly marks: Int32Array;
  private readonly isTooDeep: boolean;
  private level = 0;

  constructor(pool: ValuePool, roots: ArrayLike<number>) {
    const { count, kinds, starts, lengths, items } = pool;
    const uses = new Int32Array(count);
    const unpacked = new Float32Array(count);
    const recast = new Int32Array(count).fill(-1);
    const heights = new Uint16Array(count);
    for (let i = 0; i < roots.length; i++) uses[roots[i]]++;
    // Values that the input overwrote are in the pool too, and must not sway the result.
    for (let id = count - 1; id > 0; id--)
      if (uses[id] && kinds[id] >= Kind.Array)
        for (let at = starts[id], end = at + lengths[id]; at < end; at++) uses[items[at]]++;
    let highest = 0;
    for (let id = 0; id < count; id++) {
      if (kinds[id] < Kind.Array) unpacked[id] = Unpacked.Scalar + (kinds[id] > Kind.Number ? lengths[id] : 0);
      if (kinds[id] < Kind.Array || !uses[id]) continue;
      let size: number = Unpacked.Container;
      if (kinds[id] === Kind.Array && lengths[id] >= LEAST_ITEMS) recast[id] = 0;
      for (let at = starts[id], end = at + lengths[id]; at < end; at++) {
        size += unpacked[items[at]];
        heights[id] = Math.max(heights[id], heights[items[at]] + 1);
        if (recast[items[at]] === 0 && (at > starts[id] || kinds[id] === Kind.Array)) recast[id] = 0;
      }
      unpacked[id] = size;
      highest = Math.max(highest, heights[id]);
    }
    this.pool = pool;
    this.uses = uses;
    this.unpacked = unpacked;
    this.recast = recast;
    this.marks = new Int32Array(count);
    this.isTooDeep = highest > MOST_HEIGHT;
  }

  /** The same value with its long arrays recast. */
  value(id: number): number {
    const { pool, recast } = this;
    if (recast[id] < 0 || this.isTooDeep) return id;
    if (!recast[id]) {
      const items = pool.itemsOf(id).slice();
      const isArray = pool.kinds[id] === Kind.Array;
      recast[id] = (isArray && this.column(items, GAIN.array)) || this.plain(pool.kinds[id], items);
    }
    return recast[id];
  }

  /** The values of a dictionary as a column, if that pays. */
  ofDictionary(values: Int32Array): number | undefined {
    return this.isTooDeep ? undefined : this.column(values, GAIN.dictionary);
  }

  private column(ids: Int32Array, gain: number): number | undefined {
    if (ids.length < LEAST_ITEMS || ids.some((id) => this.unpacked[id] >= DECLARED_FROM)) return undefined;
    const { bytes, inPlace, build } = this.plan(ids);
    return bytes < (1 - gain) * (inPlace + OFFSET_BYTES * ids.length) ? build() : undefined;
  }

  private plain(kind: Kind, ids: Int32Array): number {
    const items = ids.map((id, index) => (index === 0 && kind === Kind.Object ? id : this.value(id)));
    return this.pool.addItems(kind, items, 0, items.length);
  }

  /** The smallest way to store one or more items. */
  private plan(ids: Int32Array): Plan {
    const { kinds } = this.pool;
    let seen = 0;
    let nulls = 0;
    // How many of the items are no copy of a value that is written anyway.
    let own = 0;
    for (let i = 0; i < ids.length; i++) {
      if (ids[i] === Id.Null) nulls++;
      else seen |= 1 << kinds[ids[i]];
      own += 1 / this.uses[ids[i]];
    }
    const plans: (Plan | undefined)[] = [];
    let inPlace = 3 * ids.length;
    if (seen < 1 << Kind.Array) {
      const picks = this.picks(ids);
      inPlace = picks.inPlace;
      plans.push(picks, this.numbers(ids));
    } else if (nulls === 0 && this.level < MOST_LEVELS && (seen === 1 << Kind.Array || seen === 1 << Kind.Object)) {
      this.level++;
      const plan = seen === 1 << Kind.Array ? this.arrays(ids) : this.objects(ids);
      this.level--;
      if (plan) inPlace = (own / ids.length) * plan.inPlace + (ids.length - own) * (own < 200 ? 1.1 : 1.8);
      plans.push(plan);
    }
    if (nulls > 0 && nulls < ids.length && ids.length >= LEAST_ITEMS) {
      const plan = this.sparse(ids, Id.Null);
      inPlace = plan.inPlace;
      plans.push(plan);
    }
    let best: Plan = {
      bytes: 2 + inPlace + OFFSET_BYTES * ids.length,
      inPlace,
      build: () => this.plain(Kind.Array, ids),
    };
    for (const plan of plans) if (plan && plan.bytes < 0.97 * best.bytes) best = plan;
    return { ...best, inPlace };
  }

  private make(form: ColumnForm, detail: number, count: number, values?: Float64Array, part?: Plan): Plan {
    const { pool } = this;
    const integers = values && new PackedIntegers(values);
    const build = (): number => {
      const packed = integers?.write();
      const items = Int32Array.of(
        pool.addNumber(form | (detail << Argument.DetailShift)),
        pool.addNumber(count),
        packed ? pool.addBytes(Kind.Blob, packed, 0, packed.length) : Id.Null,
        part?.build() ?? Id.Null,
      );
      return pool.addItems(Kind.Column, items, 0, items.length);
    };
    return {
      bytes: COLUMN_BYTES + (integers?.bytes ?? 0) + (part?.bytes ?? 0),
      inPlace: count + (part?.inPlace ?? 0),
      build,
    };
  }

  private numbers(ids: Int32Array): Plan | undefined {
    const decimals = commonDecimals(this.pool, ids);
    const detail = decimals ? decimals.scale | (decimals.style << (Argument.StyleShift - Argument.ScaleShift)) : 0;
    return decimals && this.make(ColumnForm.Numbers, detail, ids.length, decimals.digits);
  }

  /** Scalars as positions in a table of the distinct ones, which come in the order of first use. */
  private picks(ids: Int32Array): Plan {
    const { marks, uses, unpacked } = this;
    const firsts = new Int32Array(Math.min(ids.length, marks.length));
    const counts = new Int32Array(firsts.length);
    let found = 0;
    const positions = new Float64Array(ids.length);
    let total = 0;
    for (let i = 0; i < ids.length; i++) {
      if (!marks[ids[i]]) {
        firsts[found] = ids[i];
        marks[ids[i]] = ++found;
      }
      positions[i] = marks[ids[i]] - 1;
      counts[marks[ids[i]] - 1]++;
      total += unpacked[ids[i]];
    }
    const distinct = firsts.subarray(0, found);
    let inPlace = 0;
    let largest = 0;
    distinct.forEach((id, index) => {
      const count = counts[index];
      const literal = this.literalBytes(id);
      const again = count > 3 && count * 300 > ids.length ? 1 : Math.min(literal, count > 3 ? 2 : 3);
      inPlace += (uses[id] > 2 * count ? Math.min(literal, 2) : literal) + (count - 1) * again + (count > 3 ? 2 : 0);
      largest = Math.max(largest, unpacked[id]);
      marks[id] = 0;
    });
    // Each item counts as the largest, which must not swell the unpacked size.
    if (2 * distinct.length > ids.length || largest > Math.min(255, 8 + (2 * total) / ids.length))
      return { bytes: Infinity, inPlace, build: () => Id.Null };
    return {
      ...this.make(ColumnForm.Picks, largest, ids.length, positions, this.plan(distinct)),
      inPlace,
    };
  }

  private literalBytes(id: number): number {
    const { pool } = this;
    if (pool.kinds[id] === Kind.Constant) return 1;
    const decimal = decimalOf(pool, id);
    if (!decimal)
      return pool.kinds[id] === Kind.Number ? 9 : 1.2 + pool.lengths[id] * (pool.kinds[id] === Kind.String ? 0.4 : 1);
    let bytes = 1;
    for (let limit = 0.5; Math.abs(decimal.digits) >= limit; limit *= 256) bytes++;
    return bytes;
  }

  /** Items with gaps: nulls, or -1 for members that are left out. */
  private sparse(ids: Int32Array, gap: number): Plan {
    const ends = new Float64Array(ids.length);
    const present = new Int32Array(ids.length);
    let count = 0;
    for (let i = 0; i < ids.length; i++) {
      if (ids[i] !== gap) present[count++] = ids[i];
      ends[i] = count;
    }
    const part = this.plan(present.subarray(0, count));
    const inPlace = part.inPlace + (gap === Id.Null ? ids.length - count : 0);
    return { ...this.make(ColumnForm.Sparse, gap === Id.Null ? 0 : 1, ids.length, ends, part), inPlace };
  }

  /** Arrays as tuples if they are short and of one length, and else as lists. */
  private arrays(ids: Int32Array): Plan | undefined {
    const { starts, lengths, items } = this.pool;
    const width = lengths[ids[0]];
    if (width > 0 && width <= Math.min(MOST_TUPLE, ids.length) && ids.every((id) => lengths[id] === width)) {
      const columns = Array.from({ length: width }, (_, index) =>
        this.plan(ids.map((id) => items[starts[id] + index])),
      );
      return this.records(ids.length, [], columns);
    }
    const ends = new Float64Array(ids.length);
    let total = 0;
    let distinct = 0;
    for (let i = 0; i < ids.length; i++) {
      total += lengths[ids[i]];
      distinct += lengths[ids[i]] / this.uses[ids[i]];
      ends[i] = total;
    }
    // Copies of shared arrays would multiply the work.
    if (total === 0 || total > 4 * distinct + 2 * ids.length) return undefined;
    const all = new Int32Array(total);
    for (let i = 0, to = 0; i < ids.length; i++) for (let at = starts[ids[i]]; to < ends[i]; ) all[to++] = items[at++];
    return this.make(ColumnForm.Lists, 0, ids.length, ends, this.plan(all));
  }

  /** Objects as a column for each name, if one order of the names fits them all. */
  private objects(ids: Int32Array): Plan | undefined {
    const { starts, lengths, items } = this.pool;
    const shapes = new Set<number>();
    let members = 0;
    for (const id of ids) {
      shapes.add(items[starts[id]]);
      members += lengths[id] - 1;
    }
    const names = commonOrder(Array.from(shapes, (shape) => this.pool.itemsOf(shape)));
    if (!names?.length || names.length * ids.length > 3 * members || names.length > ids.length) return undefined;
    const columns = names.map(() => new Int32Array(ids.length).fill(-1));
    for (let row = 0; row < ids.length; row++) {
      const start = starts[ids[row]];
      const own = starts[items[start]];
      for (let i = 1, column = 0; i < lengths[ids[row]]; i++, column++) {
        while (names[column] !== items[own + i - 1]) column++;
        columns[column][row] = items[start + i];
      }
    }
    return this.records(
      ids.length,
      names,
      columns.map((column) => (column.includes(-1) ? this.sparse(column, -1) : this.plan(column))),
    );
  }

  private records(count: number, names: number[], columns: Plan[]): Plan {
    const { pool } = this;
    const build = (): number => {
      const shape = names.length > 0 ? [pool.addItems(Kind.Array, Int32Array.from(names), 0, names.length)] : [];
      const items = Int32Array.from([...shape, ...columns.map((column) => column.build())]);
      return pool.addItems(names.length > 0 ? Kind.Object : Kind.Array, items, 0, items.length);
    };
    const sum = (of: "bytes" | "inPlace"): number => columns.reduce((total, column) => total + column[of], 0);
    return this.make(ColumnForm.Records, 0, count, undefined, {
      bytes: sum("bytes") + 2 * names.length,
      inPlace: sum("inPlace"),
      build,
    });
  }
}

/** An order of all names that agrees with each list of them, if there is one and they are few. */
function commonOrder(lists: Int32Array[]): number[] | undefined {
  const before = new Map<number, Set<number>>();
  for (const list of lists) {
    for (const [index, name] of list.entries()) {
      if (!before.has(name) && before.set(name, new Set()).size > MOST_MEMBERS) return undefined;
      if (index > 0) before.get(name)?.add(list[index - 1]);
    }
  }
  const order = new Set<number>();
  for (let placed = -1; placed < order.size; ) {
    placed = order.size;
    for (const [name, earlier] of before) if ([...earlier].every((other) => order.has(other))) order.add(name);
  }
  return order.size === before.size ? [...order] : undefined;
}
