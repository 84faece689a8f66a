// Columns of scalars. They are either numbers, or picks: positions in a table of the distinct ones (dictionary encoding).
//
//   [1.5, 1.75, 2]             numbers   150 175 200 at scale 2
//   ["a", "b", "a", "a"]       picks     0 1 0 0 of ["a", "b"]
//
// The order of the table decides how well the positions pack, so up to three are tried. By first use, a column that
// keeps meeting new values counts upwards. By uses, the common values get small positions. By value, a table of numbers
// packs into small steps itself.
import { Argument, ColumnForm } from "@trpkit/format";
import type { ValuePool } from "../../../content/pool.ts";
import type { Census } from "../census.ts";
import { commonDecimals, type Decimal } from "../decimal.ts";
import { PackedIntegers } from "./integers.ts";
import { better, type ColumnChoice, columnPlan, LEAST_ITEMS, type Plan, type PlanPart } from "./plan.ts";

/** In place, a scalar gets an entry from this many uses, and a one-byte code if it also makes up this part of the items. */
const ENTRY_FROM = 4;
const SHORT_CODE_FROM = 1 / 300;
/** What such an entry adds, and the bytes of a two-byte code and of a repeat. */
const ENTRY_BYTES = 2;
const LONG_CODE_BYTES = 2;
const REPEAT_BYTES = 3;
/** A pick may always count as this much of unpacked size, however small the items are: it is less than most names. */
const SMALL_PICK = 8;
/** Each `detail` of picks takes an entry, so those from here on are rounded up to a multiple of it. */
const COARSE_DETAIL = 256;

/**
 * A reader that decodes all picks reads a table in the order of first use from start to end, and jumps about in any other.
 * So another order is tried only if there are this many picks for each item of the table.
 */
const PICKS_PER_SORTED = 32;

/** Some scalars as a table of the distinct ones, in the order of first use. */
interface Distinct {
  readonly table: Int32Array;
  readonly counts: Int32Array;
  /** By item, its position in the table. */
  readonly positions: Int32Array;
}

export class ScalarColumns {
  private readonly pool: ValuePool;
  private readonly census: Census;
  private readonly planPart: PlanPart;
  private readonly mostGrowth: number;
  /** By id, its position in the table that is being made, plus 1. Zero between uses. */
  private readonly marks: Int32Array;

  /** Picks may count as `mostGrowth` times the unpacked size of their items. */
  constructor(pool: ValuePool, census: Census, planPart: PlanPart, mostGrowth: number) {
    this.pool = pool;
    this.census = census;
    this.planPart = planPart;
    this.mostGrowth = mostGrowth;
    this.marks = new Int32Array(pool.count);
  }

  plan(ids: Int32Array): ColumnChoice {
    const distinct = this.distinctOf(ids);
    const decimals = commonDecimals(this.pool, distinct.table);
    const numbers =
      decimals && this.numbers(decimals, new PackedIntegers(distinct.positions, decimals.digits), ids.length);
    return { inPlace: this.bytesInPlace(distinct), column: better(numbers, this.picks(distinct, decimals?.digits)) };
  }

  /** Whether most items occur nowhere else. Picks cannot pay then, and a table of the distinct ones would only take memory. */
  areMostlyUnique(ids: Int32Array): boolean {
    const { uses } = this.census;
    const { marks } = this;
    let unique = 0;
    // A value with one use still comes many times if the container that holds it does.
    for (let i = 0; i < ids.length; i++) if (uses[ids[i]] === 1 && marks[ids[i]]++ === 0) unique++;
    for (let i = 0; i < ids.length; i++) marks[ids[i]] = 0;
    return 2 * unique > ids.length;
  }

  /** The items as a column of numbers, if they all are. */
  planNumbers(ids: Int32Array): Plan | undefined {
    const decimals = commonDecimals(this.pool, ids);
    return decimals && this.numbers(decimals, new PackedIntegers(decimals.digits), ids.length);
  }

  private numbers({ scale, style }: Pick<Decimal, "scale" | "style">, integers: PackedIntegers, count: number): Plan {
    const detail = scale | (style << (Argument.StyleShift - Argument.ScaleShift));
    return columnPlan(this.pool, { form: ColumnForm.Numbers, count, detail, integers });
  }

  private distinctOf(ids: Int32Array): Distinct {
    const { marks } = this;
    const table = new Int32Array(Math.min(ids.length, marks.length));
    const counts = new Int32Array(table.length);
    const positions = new Int32Array(ids.length);
    let found = 0;
    for (let i = 0; i < ids.length; i++) {
      if (marks[ids[i]] === 0) {
        table[found] = ids[i];
        marks[ids[i]] = ++found;
      }
      positions[i] = marks[ids[i]] - 1;
      counts[positions[i]]++;
    }
    for (let i = 0; i < found; i++) marks[table[i]] = 0;
    return { table: table.subarray(0, found), counts: counts.subarray(0, found), positions };
  }

  private bytesInPlace({ table, counts, positions }: Distinct): number {
    const { uses, bytes } = this.census;
    let total = 0;
    for (let i = 0; i < table.length; i++) {
      const own = bytes[table[i]];
      const count = counts[i];
      // A value that is mostly used elsewhere is written there.
      total += uses[table[i]] > 2 * count ? Math.min(own, LONG_CODE_BYTES) : own;
      if (count < ENTRY_FROM) total += (count - 1) * Math.min(own, REPEAT_BYTES);
      else
        total +=
          ENTRY_BYTES + (count - 1) * (count > SHORT_CODE_FROM * positions.length ? 1 : Math.min(own, LONG_CODE_BYTES));
    }
    return total;
  }

  /** The best picks, unless most items are distinct. `digits` has the table's numbers, if it is all numbers. */
  private picks(distinct: Distinct, digits: Float64Array | undefined): Plan | undefined {
    const { table, counts, positions } = distinct;
    if (2 * table.length > positions.length) return undefined;
    const { unpacked } = this.census;
    let total = 0;
    let largest = 0;
    for (let i = 0; i < table.length; i++) {
      total += counts[i] * unpacked.get(table[i]);
      largest = Math.max(largest, unpacked.get(table[i]));
    }
    const detail = largest < COARSE_DETAIL ? largest : Math.ceil(largest / COARSE_DETAIL) * COARSE_DETAIL;
    if (detail > Math.max(SMALL_PICK, (this.mostGrowth * total) / positions.length)) return undefined;
    const picksFrom = (ordered: Int32Array, moved?: Float64Array): Plan =>
      columnPlan(this.pool, {
        form: ColumnForm.Picks,
        count: positions.length,
        detail,
        integers: new PackedIntegers(positions, moved),
        part: this.planPart(ordered).part,
      });
    const sortedBy = (compare: (a: number, b: number) => number): Plan => {
      const order = Array.from(table.keys()).sort(compare);
      const moved = new Float64Array(order.length);
      for (let i = 0; i < order.length; i++) moved[order[i]] = i;
      return picksFrom(
        Int32Array.from(order, (index) => table[index]),
        moved,
      );
    };
    let best = picksFrom(table);
    if (table.length < LEAST_ITEMS || PICKS_PER_SORTED * table.length > positions.length) return best;
    best = better(
      best,
      sortedBy((a, b) => counts[b] - counts[a]),
    );
    return digits
      ? better(
          best,
          sortedBy((a, b) => digits[a] - digits[b]),
        )
      : best;
  }
}
