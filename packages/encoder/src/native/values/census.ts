// Counts and measures the values that a file will hold. Every later choice goes by these numbers.
//
// The pool holds each value once, so the values form a graph without cycles, and one depth-first walk from the roots meets
// each of them once. It never meets a value that the input overwrote.
//
//   [["a"], ["a"], "a"]      order: "a", ["a"], the root      uses: 2 (by ["a"] and by the root), 2, 1
import { Argument, ColumnForm, Unpacked } from "@trpkit/format";
import { ColumnItem, DictionaryItem, Id, Kind, type ValuePool } from "../../content/pool.ts";
import { decimalOf, digitBytes } from "./decimal.ts";
import { SmallNumbers } from "./small-numbers.ts";

/** About the bytes of a code: most take one, and some two. */
export const CODE_BYTES = 1.25;
/** About what a byte of text takes once it is split into phrases. */
const TEXT_BYTE = 0.4;
/** The most that an item adds to each copy of its container, since an item that takes more is shared itself. */
const ITEM_BYTES = 2;
/** A container above this unpacked size is never copied, however few its items: copies within copies would grow exponentially. */
const ALWAYS_REFERRED_FROM = 64;
const WORTH_A_REFERENCE = 5;

/** The arrays have room for this part more values, so that they can serve again after columns have been added. */
const ROOM_TO_SPARE = 0.25;

interface CensusOptions {
  readonly inOrder?: boolean;
  readonly spent?: Census;
}

/** The numbers lie in arrays by id, and never in an object for each value or shape: there may be millions of either. */
export class Census {
  /** By id: how many roots and places in distinct containers hold the value. */
  readonly uses: Int32Array;
  /** By id: the unpacked size, as the spec defines it, and the levels of containers. */
  readonly unpacked: SmallNumbers;
  readonly heights: Uint16Array;
  /** By id: about the bytes that each copy of the value takes. */
  readonly bytes: Float32Array;
  /** By the id of a shape, which is an array of names: how many distinct objects have it. */
  readonly objects: SmallNumbers;
  /** The shapes that name the columns of some records. */
  readonly columnShapes = new Set<number>();
  /** The values and the names of objects, each after those it holds. Unlike the ids, this depends on the content alone. */
  readonly order: Int32Array;
  /** The shapes, in the order they were met. */
  readonly shapes: Int32Array;
  private count = 0;
  private shapeCount = 0;
  /** The shape of the last object, which the next one in a table has too, and what it adds to the unpacked size. */
  private lastShape = 0;
  private lastShapeUnpacked = 0;
  private readonly pool: ValuePool;

  /**
   * Each list of roots has the ids of values that are written once each. Without `inOrder`, `order` and `shapes` stay empty.
   * The arrays of a `spent` census, which is no longer needed, are used again: that is sooner than a garbage collection frees them.
   */
  constructor(pool: ValuePool, roots: readonly Int32Array[], { inOrder = true, spent }: CensusOptions = {}) {
    const old = spent && spent.uses.length >= pool.count ? spent : undefined;
    const room = pool.count + Math.ceil(ROOM_TO_SPARE * pool.count);
    this.pool = pool;
    this.uses = old?.uses.fill(0, 0, pool.count) ?? new Int32Array(room);
    this.unpacked = old?.unpacked.clear(pool.count) ?? new SmallNumbers(room);
    this.objects = old?.objects.clear(pool.count) ?? new SmallNumbers(room);
    this.heights = old?.heights.fill(0, 0, pool.count) ?? new Uint16Array(room);
    this.bytes = old?.bytes.fill(0, 0, pool.count) ?? new Float32Array(room);
    this.order = new Int32Array(inOrder ? pool.count : 0);
    this.shapes = new Int32Array(this.order.length);
    for (const ids of roots) this.useAll(ids);
    this.order = this.order.subarray(0, this.count);
    this.shapes = this.shapes.subarray(0, this.shapeCount);
  }

  private useAll(ids: Int32Array): void {
    for (let i = 0; i < ids.length; i++) this.use(ids[i]);
  }

  private use(id: number): void {
    this.uses[id]++;
    if (this.unpacked.get(id) === 0) this.measure(id);
  }

  private measure(id: number): void {
    const kind = this.pool.kinds[id];
    if (kind < Kind.Array) this.measureScalar(id, kind);
    else if (kind === Kind.Array) this.measureItems(id, 0, 0);
    else if (kind === Kind.Object) this.measureObject(id);
    else if (kind === Kind.Column) this.measureColumn(id);
    else this.measureDictionary(id);
    if (this.count < this.order.length) this.order[this.count++] = id;
  }

  private measureScalar(id: number, kind: Kind): void {
    const decimal = decimalOf(this.pool, id);
    const length = kind > Kind.Number && !decimal ? this.pool.lengths[id] : 0;
    this.unpacked.set(id, Unpacked.Scalar + length);
    if (decimal) this.bytes[id] = 1 + digitBytes(decimal.digits);
    else if (kind === Kind.Constant) this.bytes[id] = 1;
    else if (kind === Kind.Number) this.bytes[id] = 1 + Float64Array.BYTES_PER_ELEMENT;
    else this.bytes[id] = CODE_BYTES + (kind === Kind.String ? TEXT_BYTE * length : 1 + length);
  }

  /** Measures a container by its items from `first` on. `own` is what else it adds to the unpacked size. */
  private measureItems(id: number, first: number, own: number): void {
    const { pool, unpacked, heights } = this;
    let total = Unpacked.Container + own;
    let bytes = CODE_BYTES;
    let height = 0;
    for (let at = pool.starts[id] + first, end = pool.starts[id] + pool.lengths[id]; at < end; at++) {
      const item = pool.items[at];
      this.use(item);
      total += unpacked.get(item);
      bytes += Math.min(this.bytes[item], ITEM_BYTES);
      height = Math.max(height, heights[item]);
    }
    unpacked.set(id, Math.min(total, Number.MAX_SAFE_INTEGER));
    this.bytes[id] = total > ALWAYS_REFERRED_FROM ? Math.max(bytes, WORTH_A_REFERENCE) : bytes;
    heights[id] = height + 1;
  }

  private measureObject(id: number): void {
    const { pool } = this;
    const shape = pool.items[pool.starts[id]];
    const objects = this.objects.get(shape);
    this.objects.set(shape, objects + 1);
    if (objects === 0) {
      if (this.shapeCount < this.shapes.length) this.shapes[this.shapeCount++] = shape;
      for (let at = pool.starts[shape], end = at + pool.lengths[shape]; at < end; at++)
        if (this.unpacked.get(pool.items[at]) === 0) this.measure(pool.items[at]);
    }
    if (shape !== this.lastShape) this.lastShapeUnpacked = namesUnpacked(pool, shape);
    this.lastShape = shape;
    this.measureItems(id, 1, this.lastShapeUnpacked);
  }

  private measureDictionary(id: number): void {
    const { pool } = this;
    const items = pool.itemsOf(id);
    const count = pool.lengths[items[DictionaryItem.Names]];
    const hasColumn = items[DictionaryItem.Column] !== Id.Null;
    const nulls = !hasColumn && items.length === DictionaryItem.Values ? count : 0;
    const own = namesUnpacked(pool, items[DictionaryItem.Names]) + nulls * Unpacked.Scalar;
    this.measureItems(id, hasColumn ? DictionaryItem.Column : DictionaryItem.Values, own);
    this.bytes[id] += WORTH_A_REFERENCE;
  }

  private measureColumn(id: number): void {
    const { pool } = this;
    const items = pool.itemsOf(id);
    const argument = pool.numberOf(items[ColumnItem.Argument]);
    const part = items[ColumnItem.Part];
    const form = argument & Argument.FormMask;
    this.measureItems(id, part === Id.Null ? items.length : ColumnItem.Part, 0);
    let each = form === ColumnForm.Lists || form === ColumnForm.Records ? Unpacked.Container : Unpacked.Scalar;
    if (form === ColumnForm.Picks) each = argument >> Argument.DetailShift;
    if (pool.kinds[part] === Kind.Object) {
      const shape = pool.items[pool.starts[part]];
      this.columnShapes.add(shape);
      each += namesUnpacked(pool, shape);
    }
    this.unpacked.set(id, this.unpacked.get(id) + each * pool.numberOf(items[ColumnItem.Count]));
    this.bytes[id] = WORTH_A_REFERENCE + pool.lengths[items[ColumnItem.Integers]];
  }
}

/** What an array of names adds to the unpacked size of an object. */
export function namesUnpacked(pool: ValuePool, names: number): number {
  let size = 0;
  for (let at = pool.starts[names], end = at + pool.lengths[names]; at < end; at++)
    size += Unpacked.Scalar + pool.lengths[pool.items[at]];
  return size;
}
