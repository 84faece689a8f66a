// Finds what an option such as `--key` or `search` names in a record of the pool.
import { parsePath } from "@trpkit/format";
import { Kind, type ValuePool } from "./pool.ts";
import { toValue } from "./to-value.ts";

/** In place of an id: the record has no such field. */
export const ABSENT = -1;

/** The position of a name as it is written, else in any letter case, else -1. */
export function indexOfName(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
}

/** One name or position. Records mostly have the same names, so it remembers where it is among them. */
class Step {
  private readonly pool: ValuePool;
  private readonly name: string;
  private readonly index: number;
  private readonly positions = new Map<number, number>();

  constructor(pool: ValuePool, name: string) {
    this.pool = pool;
    this.name = name;
    this.index = /^(0|[1-9]\d*)$/.test(name) ? Number(name) : Infinity;
  }

  /** The member of an object, or the item of an array whose first item has the number `first`. */
  in(container: number, first: number): number {
    const { pool } = this;
    const start = pool.starts[container];
    if (pool.kinds[container] === Kind.Array) {
      const index = this.index - first;
      return index >= 0 && index < pool.lengths[container] ? pool.items[start + index] : ABSENT;
    }
    if (pool.kinds[container] !== Kind.Object) return ABSENT;
    const shape = pool.items[start];
    let position = this.positions.get(shape);
    if (position === undefined) {
      position = indexOfName(toValue(pool, shape) as string[], this.name);
      this.positions.set(shape, position);
    }
    return position < 0 ? ABSENT : pool.items[start + 1 + position];
  }
}

/** A field: the member of that name if there is one, and else what the name leads to as a path. */
export class Field {
  readonly name: string;
  private readonly pool: ValuePool;
  private readonly whole: Step;
  private readonly path: Step[];

  constructor(pool: ValuePool, field: string | number) {
    this.pool = pool;
    this.name = String(field);
    this.whole = new Step(pool, this.name);
    const names = /[.[]/.test(this.name) ? parsePath(this.name) : undefined;
    this.path = names?.map((name) => new Step(pool, name)) ?? [];
  }

  /** The id of the field, or `ABSENT`. A record that is an array is a row, so a bare number counts from 1. */
  in(record: number, first = 1): number {
    const member = this.whole.in(record, first);
    if (member !== ABSENT || this.path.length === 0) return member;
    return this.path.reduce((id, step) => (id === ABSENT ? id : step.in(id, 0)), record);
  }

  /** The same as JavaScript's `value[name]` has it: an array counts from 0, and it and a string have a `length`. */
  asProperty(value: number): number {
    const { pool } = this;
    const kind = pool.kinds[value];
    if (this.name !== "length" || (kind !== Kind.Array && kind !== Kind.String)) return this.in(value, 0);
    return pool.addNumber(kind === Kind.Array ? pool.lengths[value] : String(toValue(pool, value)).length);
  }
}
