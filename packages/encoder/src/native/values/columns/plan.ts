// A plan is a way to store some items as an array, with its estimated bytes. Nothing is added to the pool until it is built,
// so plans are cheap to compare and to drop.
import { Argument, type ColumnForm, Run } from "@trpkit/format";
import { Id, Kind, type ValuePool } from "../../../content/pool.ts";
import type { PackedIntegers } from "./integers.ts";

/** Fewer items than this hardly ever pay for a column. */
export const LEAST_ITEMS = 8;
/** What the offsets of a long run add to each item: about two bytes for every eight. */
const OFFSET_BYTES = 0.28;
/** A column's code and count, and its share of an entry. */
const COLUMN_BYTES = 5;

/** About the bytes of the offsets in a run of `count` values. */
export function offsetBytes(count: number): number {
  return count > Run.Plain ? OFFSET_BYTES * count : 0;
}

export interface Plan {
  readonly bytes: number;
  /** Adds the array to the pool, and returns its id. */
  build(): number;
}

/** What was found for some items. */
export interface ColumnChoice {
  /** About the bytes of the items if each lies where it is, in its record or array. */
  readonly inPlace: number;
  /** The best column, if any fits them. */
  readonly column: Plan | undefined;
}

/** The smallest array for some items, which may be a column, and their bytes in place. */
export interface PlannedPart {
  readonly inPlace: number;
  readonly part: Plan;
}

/** Plans the items that become the part of a column. */
export type PlanPart = (ids: Int32Array) => PlannedPart;

export interface ColumnFields {
  readonly form: ColumnForm;
  readonly count: number;
  readonly detail?: number;
  readonly integers?: PackedIntegers;
  readonly part?: Plan;
}

export function columnPlan(pool: ValuePool, { form, count, detail = 0, integers, part }: ColumnFields): Plan {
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
  return { bytes: COLUMN_BYTES + (integers?.bytes ?? 0) + (part?.bytes ?? 0), build };
}

/** A plan takes the place of a simpler one only if it has less than this part of its bytes. */
const CLEARLY_LESS = 0.97;

/** The smaller of two plans. The first is simpler or quicker to read, so it wins a near tie. */
export function better<First extends Plan | undefined>(first: First, second: Plan | undefined): First | Plan {
  return second && (!first || second.bytes < CLEARLY_LESS * first.bytes) ? second : first;
}
