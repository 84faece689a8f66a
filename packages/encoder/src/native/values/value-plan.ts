import { Argument, ColumnForm, Unpacked } from "@trpkit/format";
import type { SortedKeys } from "../../content/content.ts";
import { Kind, type ValuePool } from "../../content/pool.ts";
import { sortNames } from "../../content/sort-keys.ts";
import { ColumnItem } from "./columns.ts";
import { decimalOf } from "./decimal.ts";

/** An object that is stored as a trie and a run of values. */
export interface PlannedDictionary {
  readonly keys: SortedKeys;
  readonly values: Int32Array | undefined;
  readonly order: Int32Array | undefined;
  /** The id of an array that takes the place of `values`. */
  readonly column?: number;
}

/** How a value is stored. */
export enum Form {
  /** Written at each use. */
  Copied,
  /** Written once for each field it occurs in, and pointed at from its other uses there. */
  Repeated,
  /** Written once, and named by an entry. */
  Shared,
  /** An integer that an entry holds. */
  Literal,
}

/** Codes have room for 65,000 entries less the phrases. These are each kind's share. */
export const MOST = { shared: 20_000, shapes: 6000, literals: 4000 };
/** Objects with more members get a trie: sooner if no other object has their names. */
const TRIE_FROM = { lone: 128, any: 1024 };
/** Entries hold addresses of 28 bits, so what they name has to stay well below that size. */
const MOST_SHARED_BYTES = 2 ** 24;
/** The members of one name get codes of their own from this many uses. */
const FIELD_FROM = 24;

/** Decides what is shared. Every tie goes by the order of first visit, since ids depend on the order of the input. */
export class ValuePlan {
  readonly forms: Uint8Array;
  readonly unpacked: Float64Array;
  readonly dictionaries = new Map<number, PlannedDictionary>();
  /** The shared values, and as negative ids the shared shapes, each after those it holds. */
  readonly shared: number[] = [];
  readonly sharedShapes: Set<number>;
  /** The field of each name that has one. */
  readonly fields = new Map<number, number>();
  /** The levels of containers in each value. */
  readonly heights: Uint16Array;

  private readonly pool: ValuePool;
  private readonly uses: Int32Array;
  private readonly sizes: Float32Array;
  private readonly shapeUses = new Map<number, number>();
  /** By shape, the records that columns make of it. */
  private readonly rows = new Map<number, number>();
  private readonly visited: Int32Array;
  private visitedCount = 0;

  /** Each root is the ids of values that are written once each. */
  constructor(pool: ValuePool, roots: readonly ArrayLike<number>[]) {
    this.pool = pool;
    this.forms = new Uint8Array(pool.count);
    this.unpacked = new Float64Array(pool.count);
    this.heights = new Uint16Array(pool.count);
    this.uses = new Int32Array(pool.count);
    this.sizes = new Float32Array(pool.count);
    this.visited = new Int32Array(pool.count);
    for (const ids of roots) for (let i = 0; i < ids.length; i++) this.visit(ids[i]);
    const visited = this.visited.subarray(0, this.visitedCount);

    const { uses, sizes, forms } = this;
    const nameUses = new Map<number, number>();
    const shapes: number[] = [];
    const lexical = (count: number, shape: number): boolean =>
      pool.lengths[shape] > (count > 1 ? TRIE_FROM.any : TRIE_FROM.lone);
    for (const [shape, count] of this.shapeUses) {
      if (lexical(count, shape)) continue;
      if (count > 1) shapes.push(shape);
      for (const name of pool.itemsOf(shape)) {
        uses[name]++;
        const members = count + (this.rows.get(shape) ?? 0);
        if (members > 1) nameUses.set(name, (nameUses.get(name) ?? 0) + members);
      }
    }
    for (const [name, count] of [...nameUses].sort((a, b) => b[1] - a[1]).slice(0, 254))
      if (count >= FIELD_FROM) this.fields.set(name, 2 + this.fields.size);

    const literals: number[] = [];
    const sharing: number[] = [];
    for (const id of visited) {
      const kind = pool.kinds[id];
      if (kind === Kind.Object) {
        const shape = pool.items[pool.starts[id]];
        if (lexical(this.shapeUses.get(shape) as number, shape)) this.dictionaries.set(id, sortMembers(pool, id));
      }
      if (uses[id] < 2 || kind === Kind.Constant) continue;
      const value = kind === Kind.Number ? pool.numberOf(id) : Number.NaN;
      if (Object.is(value, (value << 8) >> 8)) {
        if (uses[id] >= 4) literals.push(id);
        continue;
      }
      if (sizes[id] > 4) forms[id] = Form.Repeated;
      if (uses[id] > 2 && (uses[id] - 1) * sizes[id] > uses[id] * 1.4 + 4) sharing.push(id);
    }
    const byUses = (a: number, b: number): number => uses[b] - uses[a];
    for (const id of literals.sort(byUses).slice(0, MOST.literals)) forms[id] = Form.Literal;
    let room = MOST_SHARED_BYTES;
    const fits = (id: number): boolean => {
      if (this.unpacked[id] > Math.min(room, 1 << 16)) return false;
      room -= this.unpacked[id];
      return true;
    };
    const byShapeUses = (a: number, b: number): number =>
      (this.shapeUses.get(b) as number) - (this.shapeUses.get(a) as number);
    this.sharedShapes = new Set(shapes.sort(byShapeUses).slice(0, MOST.shapes).filter(fits));
    for (const id of sharing.sort(byUses).slice(0, MOST.shared).filter(fits)) forms[id] = Form.Shared;
    for (const id of visited) if (forms[id] === Form.Shared && pool.kinds[id] < Kind.Array) this.shared.push(id);
    for (const shape of this.sharedShapes) this.shared.push(-shape);
    for (const id of visited) if (forms[id] === Form.Shared && pool.kinds[id] >= Kind.Array) this.shared.push(id);
  }

  private visit(id: number): void {
    this.uses[id]++;
    if (!this.unpacked[id]) this.measure(id);
  }

  private measure(id: number): void {
    const { pool, unpacked, sizes, heights } = this;
    const kind = pool.kinds[id];
    if (kind < Kind.Array) {
      const hasBytes = kind > Kind.Number && !decimalOf(pool, id);
      unpacked[id] = Unpacked.Scalar + (hasBytes ? pool.lengths[id] : 0);
      if (kind === Kind.Constant) sizes[id] = 1;
      else if (kind === Kind.Number) sizes[id] = 1.5 + String(pool.numberOf(id)).length * 0.4;
      else sizes[id] = 1.2 + pool.lengths[id] * (kind === Kind.String ? 0.35 : 1);
    } else if (kind === Kind.Column) this.measureColumn(id);
    else {
      let at = pool.starts[id];
      const end = at + pool.lengths[id];
      let total = Unpacked.Container;
      let size = 1.3;
      let height = 0;
      if (kind === Kind.Object) {
        const shape = pool.items[at++];
        const count = this.shapeUses.get(shape) ?? 0;
        this.shapeUses.set(shape, count + 1);
        if (!unpacked[shape]) this.measureShape(shape);
        for (let i = pool.starts[shape], left = end - at; left > 0; left--)
          total += Unpacked.Scalar + pool.lengths[pool.items[i++]];
      }
      for (; at < end; at++) {
        const item = pool.items[at];
        this.visit(item);
        total += unpacked[item];
        size += Math.min(sizes[item], 2);
        height = Math.max(height, heights[item]);
      }
      unpacked[id] = Math.min(total, Number.MAX_SAFE_INTEGER);
      // Large values are always worth a pointer, however few their items: else sharing could multiply them.
      sizes[id] = total > 64 ? size + 3 : size;
      heights[id] = height + 1;
    }
    this.visited[this.visitedCount++] = id;
  }

  private measureColumn(id: number): void {
    const { pool, unpacked, heights } = this;
    const items = pool.itemsOf(id);
    const argument = pool.numberOf(items[ColumnItem.Argument]);
    const count = pool.numberOf(items[ColumnItem.Count]);
    const part = items[ColumnItem.Part];
    const form = argument & Argument.FormMask;
    if (part) this.visit(part);
    let each = form === ColumnForm.Lists || form === ColumnForm.Records ? Unpacked.Container : Unpacked.Scalar;
    if (form === ColumnForm.Picks) each = argument >> Argument.DetailShift;
    if (pool.kinds[part] === Kind.Object) {
      const shape = pool.items[pool.starts[part]];
      for (const name of pool.itemsOf(shape)) each += Unpacked.Scalar + pool.lengths[name];
      this.rows.set(shape, (this.rows.get(shape) ?? 0) + count);
    }
    unpacked[id] = Unpacked.Container + count * each + (part && unpacked[part]);
    this.sizes[id] = 6 + count / 4;
    heights[id] = heights[part] + 1;
  }

  /** Measures a list of names as the array it may also be, without counting a use of the names. */
  private measureShape(shape: number): void {
    this.measure(shape);
    for (const name of this.pool.itemsOf(shape)) this.uses[name]--;
  }
}

function sortMembers(pool: ValuePool, id: number): PlannedDictionary {
  const members = pool.itemsOf(id);
  const names = pool.itemsOf(members[0]);
  const byRank = sortNames(pool, names);
  const order = new Int32Array(names.length);
  byRank.forEach((index, rank) => {
    order[index] = rank;
  });
  const values = byRank.map((index) => members[index + 1]);
  return {
    keys: {
      count: names.length,
      bytes: pool.bytes,
      starts: byRank.map((index) => pool.starts[names[index]]),
      lengths: new Uint16Array(byRank.map((index) => pool.lengths[names[index]])),
    },
    values: values.some(Boolean) ? values : undefined,
    order: order.some((rank, index) => rank !== index) ? order : undefined,
  };
}
