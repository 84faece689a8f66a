// The options `weighted` and `weightField`: weights that come from the input itself.
import { ABSENT, type Builder, Field, Id, isNumber, Kind, toValue } from "@trpkit/encoder";
import { fail } from "@trpkit/format";
import { fieldsOf } from "./json/fields-of.ts";
import type { InputOptions } from "./options.ts";
import { counted, shown } from "./wording.ts";

/** Whether the input has to give weights. The callback `weight` goes before it. */
export function wantsWeights({ weight, weighted, weightField }: InputOptions): boolean {
  return !weight && (Boolean(weighted) || weightField !== undefined);
}

/** Gives keys their weights, and counts those that lack one. */
export class KeyWeights {
  private readonly builder: Builder;
  private readonly options: InputOptions;
  private readonly field: Field | undefined;
  private given = 0;
  private missing = 0;
  private firstMissing = 0;
  /** The record of the first key without a weight, to tell what it has in place of one. */
  private firstRecord: number = Id.Null;

  constructor(builder: Builder, options: InputOptions) {
    this.builder = builder;
    this.options = options;
    this.field = options.weightField === undefined ? undefined : new Field(builder.pool, options.weightField);
    builder.isWeighted = true;
  }

  /** Weighs the key that was added `index`th by a value of the pool. An empty one weighs 0. */
  set(index: number, id: number): void {
    const { builder } = this;
    const { pool } = builder;
    if (id === ABSENT || id === Id.Null || (pool.kinds[id] === Kind.String && pool.lengths[id] === 0)) {
      if (this.missing++ === 0) this.firstMissing = index;
      builder.setWeight(index, 0);
    } else if (isNumber(pool, id)) {
      this.given++;
      builder.setWeight(index, Number(toValue(pool, id)));
    } else {
      const { words, place } = builder.mention(index);
      const isRecord = !this.field && pool.kinds[id] === Kind.Object;
      const advice = isRecord ? `: use --weight-field in place of --weighted, as it ${fieldsOf(pool, id)}` : "";
      fail("BAD_INPUT", `the weight of ${words} is not a finite number${advice}`, place);
    }
  }

  /** The same by its value, or by the field in that, or else by the field in the record that the value came from. */
  setFrom(index: number, value: number, record: number = value): void {
    const { field } = this;
    const inValue = field ? field.asProperty(value) : value;
    if (this.missing === 0) this.firstRecord = record;
    this.set(index, field && inValue === ABSENT ? field.in(record) : inValue);
  }

  /** Weighs all keys from `first` on by their values. Of an array, only a search index can weigh the items. */
  setAll(first: number): void {
    const { keys, root, search } = this.builder;
    if (root !== undefined && search)
      this.builder.search = { ...search, weight: search.weight ?? this.field?.name ?? "@value" };
    else if (root !== undefined)
      fail("NOT_A_DICTIONARY", "weights need a dictionary, but the root is an array or a scalar: records need --key");
    for (let index = first; index < keys.count; index++) this.setFrom(index, keys.valueAt(index));
  }

  /** If not one value had a weight, the option was most likely misspelt. */
  needSome(): void {
    if (this.given > 0 || this.missing === 0) return;
    const { words, place } = this.builder.mention(this.firstMissing);
    const message = this.field
      ? `no value has a weight in the field ${shown(this.field.name)}: that of ${words} ${fieldsOf(this.builder.pool, this.firstRecord)}`
      : `no value is a number, so there is nothing to weigh by: the key ${words} has none`;
    fail("BAD_INPUT", message, place);
  }

  report(): void {
    if (this.missing === 0) return;
    const first = this.builder.mention(this.firstMissing).words;
    this.options.onWarning?.(
      `took 0 as the weight of ${counted(this.missing, "key")} with none; the first is ${first}`,
    );
  }
}
