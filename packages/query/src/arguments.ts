import { fail } from "@trpkit/format";

/** Gives back a whole number from 0 up, or `Infinity`. Refuses all else. */
export function whole(value: number, name: string): number {
  return value >= 0 && Math.floor(value) === value
    ? value
    : fail("BAD_INPUT", `${name} is a whole number from 0 up, not ${typeof value === "string" ? `"${value}"` : value}`);
}

/**
 * Gives back a range or options, which may be left out. Anything else that is no object would be ignored without a
 * word, as in `keys("ca")`, so it is refused with an `example` of the right spelling.
 */
export function optionsOf<T extends object>(options: T | undefined, example: string): Partial<T> {
  if (options === undefined) return {};
  const kind = options === null ? "null" : Array.isArray(options) ? "array" : typeof options;
  return kind === "object" ? options : fail("BAD_INPUT", `expected an object such as { ${example} }, not ${kind}`);
}

/**
 * The options of a method that may be an array's callback, as in `words.map(d.complete, d)`. It then gets an index in
 * their place, and the array after that. The array is what tells this from a mistake such as `d.complete("a", 5)`.
 */
export function unlessCallback<T>(options: T | undefined, array: unknown): T | undefined {
  return array ? undefined : options;
}
