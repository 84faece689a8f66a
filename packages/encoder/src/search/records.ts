// The records of a file as its search index sees them: each has a weight, and some texts.
import { fail, type Path, readText, showPath } from "@trpkit/format";
import type { Content, RootDictionary } from "../content/content.ts";
import { ABSENT, Field } from "../content/field.ts";
import { Id, Kind, type ValuePool } from "../content/pool.ts";
import { isNumber } from "../content/sum.ts";
import { toValue } from "../content/to-value.ts";
import type { EncodeOptions } from "../options.ts";
import type { SearchIndexOptions } from "./options.ts";

/** The fields that are no member of a record. */
const KEY = "@key";
const VALUE = "@value";

/** The items of an array root, or the entries of a dictionary root, by position. */
export class SearchRecords {
  readonly count: number;
  private readonly pool: ValuePool;
  private readonly options: EncodeOptions<unknown>;
  private readonly dictionary: RootDictionary | undefined;
  /** The id of each record's value. Undefined when all are null. */
  private readonly ids: Int32Array | undefined;

  constructor({ pool, root }: Content, options: EncodeOptions<unknown>) {
    if (typeof root === "number" && pool.kinds[root] !== Kind.Array)
      fail("BAD_INPUT", "a search index needs records, but the root is a scalar");
    this.pool = pool;
    this.options = options;
    this.dictionary = typeof root === "number" ? undefined : root;
    this.ids = typeof root === "number" ? pool.itemsOf(root) : root.values;
    this.count = typeof root === "number" ? pool.lengths[root] : root.keys.count;
  }

  /** A function that gives the texts in one field of a record, or undefined if the record lacks the field. */
  textsIn(name: string): (position: number) => string[] | undefined {
    if (name === KEY) {
      if (!this.dictionary) fail("BAD_INPUT", `the search field ${KEY} needs a dictionary, but the root is an array`);
      if (this.options.keyCodec?.unordered)
        fail("KEY_CODEC", `hashed keys have no words, so ${KEY} cannot be searched`);
      return (position) => [this.printedKey(position)];
    }
    const idAt = this.idsIn(name);
    return (position) => {
      const id = idAt(position);
      return id === ABSENT ? undefined : this.addTexts([], id, name, position);
    };
  }

  /** The weight of each record, or undefined if they have none. */
  weights(weight: SearchIndexOptions<unknown>["weight"]): Float64Array | undefined {
    if (typeof weight === "string") return this.weightsIn(weight);
    const { valueCodec } = this.options;
    const weigh = weight ?? (this.dictionary ? undefined : this.options.weight);
    if (!weigh) return this.dictionary?.weights;
    return Float64Array.from({ length: this.count }, (_, position) => {
      const value = toValue(this.pool, this.ids?.[position] ?? Id.Null);
      return this.finite(weigh(valueCodec ? valueCodec.decode(value) : value, this.keyAt(position)), position);
    });
  }

  /** What the first record has to choose from, for a message about a field that none has. */
  advice(): string {
    const { pool } = this;
    const first = this.ids?.[0] ?? Id.Null;
    const names = pool.kinds[first] === Kind.Object ? Object.keys(toValue(pool, first) ?? {}) : [VALUE];
    return `the first has ${[...(this.dictionary ? [KEY] : []), ...names.slice(0, 20)].join(", ")}`;
  }

  private weightsIn(name: string): Float64Array {
    const { pool } = this;
    const idAt = this.idsIn(name);
    const lacking: number[] = [];
    const weights = Float64Array.from({ length: this.count }, (_, position) => {
      const id = idAt(position);
      const isEmpty = id === ABSENT || id === Id.Null || (pool.kinds[id] === Kind.String && pool.lengths[id] === 0);
      if (!isEmpty) return this.finite(isNumber(pool, id) ? Number(toValue(pool, id)) : Number.NaN, position);
      lacking.push(position);
      return 0;
    });
    if (lacking.length === 0) return weights;
    if (lacking.length === this.count)
      fail("BAD_INPUT", `no record has a weight in the field "${name}": ${this.advice()}`);
    const first = showPath(this.pathOf(lacking[0]));
    this.options.onWarning?.(
      `no weight came with ${lacking.length} of the records, so they weigh 0; the first is ${first}`,
    );
    return weights;
  }

  private finite(weight: number, position: number): number {
    if (Number.isFinite(weight)) return weight;
    const path = this.pathOf(position);
    return fail("BAD_INPUT", `the weight of the record ${showPath(path)} is not a finite number`, { path });
  }

  /** A function that gives the id in one field of a record, or `ABSENT`. */
  private idsIn(name: string): (position: number) => number {
    const field = new Field(this.pool, name);
    return (position) => {
      const record = this.ids?.[position] ?? Id.Null;
      return name === VALUE ? record : field.in(record, 0);
    };
  }

  private addTexts(texts: string[], id: number, name: string, position: number): string[] {
    const { pool } = this;
    if (pool.kinds[id] === Kind.Array) for (const item of pool.itemsOf(id)) this.addTexts(texts, item, name, position);
    else if (pool.kinds[id] === Kind.String || isNumber(pool, id)) texts.push(String(toValue(pool, id)));
    else if (id !== Id.Null) {
      const path = this.pathOf(position);
      const kind = pool.kinds[id] === Kind.Object ? "an object" : pool.kinds[id] === Kind.Blob ? "bytes" : "a boolean";
      const cause = `holds ${kind}, but only strings and numbers have words`;
      fail("BAD_INPUT", `the search field "${name}" of the record ${showPath(path)} ${cause}`, { path });
    }
    return texts;
  }

  private keyBytes(position: number): Uint8Array | undefined {
    const keys = this.dictionary?.keys;
    return keys?.bytes.subarray(keys.starts[position], keys.starts[position] + keys.lengths[position]);
  }

  /** A record's key as a callback should see it, or its position in an array. */
  private keyAt(position: number): unknown {
    const bytes = this.keyBytes(position);
    if (!bytes) return position;
    return this.options.keyCodec ? this.options.keyCodec.decode(bytes) : readText(bytes, 0, bytes.length);
  }

  private printedKey(position: number): string {
    const bytes = this.keyBytes(position) ?? new Uint8Array();
    return this.options.keyCodec?.print(bytes) ?? readText(bytes, 0, bytes.length);
  }

  private pathOf(position: number): Path {
    return [this.dictionary ? this.printedKey(position) : position];
  }
}
