// Finds the best column for some items, by their kinds.
//
//   scalars               numbers, or picks from a table of the distinct ones        scalars.ts
//   arrays                lists, or records if all have one length                   containers.ts
//   objects               records, with a column for each name                       containers.ts
//   any of those, nulls   sparse, over the items that are not null                   containers.ts
//
// The part of a column is an array again, and is planned in the same way. So the five forms nest into any layout.
import { Unpacked } from "@trpkit/format";
import { Id, Kind, type ValuePool } from "../../../content/pool.ts";
import { type Census, CODE_BYTES } from "../census.ts";
import { ContainerColumns } from "./containers.ts";
import {
  better,
  type ColumnChoice,
  LEAST_ITEMS,
  offsetBytes,
  type Plan,
  type PlannedPart,
  type PlanPart,
} from "./plan.ts";
import { ScalarColumns } from "./scalars.ts";

/** Columns go this many levels down. Items that get none are planned again from the next level, so this bounds the time. */
const MOST_LEVELS = 32;
/** An array's code and count. */
const ARRAY_BYTES = 2;
/** A reference to a shared container: nearly always one byte if there are few of them, and else mostly two. */
const FEW_SHARED = 200;
const REFERENCE_TO_FEW = 1.1;
const REFERENCE_TO_MANY = 1.8;
/**
 * The format counts each pick as the largest, and each record as having all names, so a column can raise the unpacked size,
 * on which readers set a limit. That size may grow by the larger factor only while it stays far below the default limit.
 */
const GROWTH_OF_LARGE = 3;
const GROWTH_OF_SMALL = 12;
const SAFE_UNPACKED = 2 ** 27;

export class ColumnPlanner {
  private readonly pool: ValuePool;
  private readonly census: Census;
  private readonly scalars: ScalarColumns;
  private readonly containers: ContainerColumns;
  private readonly addArray: (ids: Int32Array) => number;
  /** By the id of a container, about its bytes with its share of all it holds. Zero until it is needed. */
  private readonly deepBytes: Float32Array;
  private level = 0;

  /** `addArray` adds items to the pool as a plain array. */
  constructor(pool: ValuePool, census: Census, roots: Int32Array, addArray: (ids: Int32Array) => number) {
    let unpacked = Unpacked.Container;
    for (let i = 0; i < roots.length; i++) unpacked += census.unpacked.get(roots[i]);
    const mostGrowth = Math.max(GROWTH_OF_LARGE, Math.min(GROWTH_OF_SMALL, SAFE_UNPACKED / unpacked));
    const planPart: PlanPart = (ids) => this.planPart(ids);
    this.pool = pool;
    this.census = census;
    this.addArray = addArray;
    this.scalars = new ScalarColumns(pool, census, planPart, mostGrowth);
    this.containers = new ContainerColumns(pool, census, planPart, mostGrowth);
    this.deepBytes = new Float32Array(pool.count);
  }

  /** The best column for one or more items. */
  plan(ids: Int32Array): ColumnChoice {
    const { kinds } = this.pool;
    let kindsSeen = 0;
    let nulls = 0;
    for (let i = 0; i < ids.length; i++) {
      if (ids[i] === Id.Null) nulls++;
      else kindsSeen |= 1 << kinds[ids[i]];
    }
    const hasGaps = nulls > 0 && nulls < ids.length && ids.length >= LEAST_ITEMS;
    const sparse = hasGaps ? this.containers.withoutNulls(ids) : undefined;
    if (kindsSeen < 1 << Kind.Array) {
      const { inPlace, column } = this.scalars.areMostlyUnique(ids)
        ? { inPlace: this.bytesInPlace(ids), column: this.scalars.planNumbers(ids) }
        : this.scalars.plan(ids);
      return { inPlace, column: better(column, sparse?.column) };
    }
    const areAlike = nulls === 0 && (kindsSeen === 1 << Kind.Array || kindsSeen === 1 << Kind.Object);
    return sparse ?? ((areAlike && this.planContainers(ids)) || { inPlace: this.bytesInPlace(ids), column: undefined });
  }

  private planContainers(ids: Int32Array): ColumnChoice | undefined {
    if (this.level === MOST_LEVELS) return undefined;
    // A column holds every item in full, while in place a container that is used several times is written once.
    let written = 0;
    for (let i = 0; i < ids.length; i++) written += 1 / this.census.uses[ids[i]];
    this.level++;
    const choice = this.containers.plan(ids);
    this.level--;
    const references = (ids.length - written) * (written < FEW_SHARED ? REFERENCE_TO_FEW : REFERENCE_TO_MANY);
    return choice && { column: choice.column, inPlace: (written / ids.length) * choice.inPlace + references };
  }

  private planPart(ids: Int32Array): PlannedPart {
    const { inPlace, column } = this.plan(ids);
    const plain: Plan = { bytes: ARRAY_BYTES + inPlace + offsetBytes(ids.length), build: () => this.addArray(ids) };
    return { inPlace, part: better(plain, column) };
  }

  /** About the bytes of any values with no column. The bytes of a value that is written once are divided among its uses. */
  bytesInPlace(ids: Int32Array, from = 0, to: number = ids.length): number {
    const { uses, bytes, heights } = this.census;
    let total = 0;
    for (let i = from; i < to; i++) {
      const id = ids[i];
      const own = heights[id] > 0 ? this.containerBytes(id) : bytes[id];
      total += Math.min(own, CODE_BYTES + own / uses[id]);
    }
    return total;
  }

  private containerBytes(id: number): number {
    const { pool, deepBytes, census } = this;
    if (deepBytes[id]) return deepBytes[id];
    const first = pool.starts[id] + (pool.kinds[id] === Kind.Object ? 1 : 0);
    const bytes = Math.fround(CODE_BYTES + this.bytesInPlace(pool.items, first, pool.starts[id] + pool.lengths[id]));
    // The rows of a plain table are quick to add up again, and remembering them all would take memory.
    if (census.heights[id] > 1 || census.uses[id] > 1) deepBytes[id] = bytes;
    return bytes;
  }
}
