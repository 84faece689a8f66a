// JSON uses objects for two jobs. In `{ "name": "tea", "price": 2 }` the names are fields, which a type should list. In
// `{ "tea": 2, "milk": 1, … }` they are keys, and the type is a `Record`. Nothing marks which is which, so these are
// guesses, made on all the objects that share a place in a document.
import type { Value } from "@trpkit/format";

/** A JSON object. */
export type JsonObject = { [name: string]: Value };

/** The values that some objects have under each name. */
export type ValuesByName = Map<string, Value[]>;

/** Fewer names than this are always fields. */
const MANY_NAMES = 20;
/** More names than this are keys if their values are alike, even when every object has the same ones. */
const MOST_LIKE_FIELDS = 100;
/** More names than this are keys whatever their values, as nobody would read such a list of fields. */
export const MOST_FIELDS = 500;
/** Among many objects, names are keys if on average an object has less than this share of them. */
const RARE_SHARE = 0.25;

/** Whether a value is a JSON object. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Uint8Array);
}

/** `object`, `array`, or the name of a scalar's type. */
export function kindOf(value: Value): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : value instanceof Uint8Array ? "Uint8Array" : typeof value;
}

/** Sorts the members of some objects by name. */
export function fieldsOf(objects: JsonObject[]): ValuesByName {
  const fields: ValuesByName = new Map();
  for (const object of objects) {
    for (const name of Object.keys(object)) {
      const values = fields.get(name);
      if (values) values.push(object[name]);
      else fields.set(name, [object[name]]);
    }
  }
  return fields;
}

/** Values are alike if they are of one kind, nulls aside. Objects must also share at least half of their members' names. */
function areAlike(values: Value[]): boolean {
  const kinds = new Set(values.map(kindOf).map((kind) => (kind === "bigint" ? "number" : kind)));
  kinds.delete("null");
  if (kinds.size > 1) return false;
  let balance = 0;
  for (const { length } of fieldsOf(values.filter(isObject)).values()) balance += length > 1 ? length : -1;
  return balance >= 0;
}

/** Whether the names of so many objects are keys. */
export function areKeys(fields: ValuesByName, objectCount: number): boolean {
  if (fields.size < MANY_NAMES || fields.size > MOST_FIELDS) return fields.size >= MANY_NAMES;
  const values = [...fields.values()].flat();
  const recur = objectCount > 1 && values.length >= RARE_SHARE * objectCount * fields.size;
  return (!recur || fields.size > MOST_LIKE_FIELDS) && areAlike(values);
}

/** Objects that nest by keys to any depth, and hold their data under one name: `{ "$": 1, "a": { "$": 2, "b": … } }`. */
export interface NestedKeys {
  /** The name that is no key. */
  field: string;
  /** What the objects hold under it. */
  values: Value[];
}

function treeWith(field: string, roots: JsonObject[], isKnown: boolean): NestedKeys | undefined {
  const values: Value[] = [];
  const keys = new Set<string>();
  let levelsWithData = 0;
  for (let level = roots; level.length > 0; ) {
    const below: JsonObject[] = [];
    const before = values.length;
    for (const object of level) {
      for (const name of Object.keys(object)) {
        const member = object[name];
        if (name === field) values.push(member);
        else if (isObject(member)) below.push(member);
        else return undefined;
        keys.add(name);
      }
    }
    if (values.length > before) levelsWithData++;
    level = below;
  }
  // With data on one level only, nested `Record`s say more.
  const isLarge = levelsWithData > 1 && keys.size > MANY_NAMES && values.length >= MANY_NAMES;
  return isLarge || isKnown ? { field, values } : undefined;
}

/**
 * The tree that some objects make, if any. It may be small if its field is a `known` one of another tree. The field lies
 * on every way down, so only the names on one way are tried.
 */
export function treeOf(objects: JsonObject[], known: ReadonlyMap<string, unknown>): NestedKeys | undefined {
  for (let value: Value | undefined = objects[0]; isObject(value); ) {
    const [name]: string[] = Object.keys(value);
    const tree = name === undefined ? undefined : treeWith(name, objects, known.has(name));
    if (tree) return tree;
    value = value[name];
  }
  return undefined;
}
