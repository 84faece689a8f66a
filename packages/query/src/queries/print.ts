import type { KeySpace } from "../trie/key-space.ts";
import { entries } from "./listings.ts";
import { size } from "./positions.ts";

/** What Node, Deno and Bun pass to the method by which an object prints itself. */
export type PrintArguments = [
  depth: number | null,
  options: { maxArrayLength: number | null },
  inspect: (value: unknown, options: object) => string,
];

/**
 * The base of a class for which `console.log` shows what its `print` gives. Bundlers keep any class that has a method with a
 * computed name, and with it all that it calls. So that method stands apart here, in a call that they may drop.
 */
export const Printable: abstract new () => object = /* @__PURE__ */ (() => {
  abstract class Printing {
    abstract print(...rest: PrintArguments): string;

    [Symbol.for("nodejs.util.inspect.custom")](...rest: PrintArguments): string {
      return this.print(...rest);
    }
  }
  return Printing;
})();

/** The entries as `console.log` prints a `Map`, under another name. Only those that are shown are read. */
export function print<K, V>(space: KeySpace<K, V>, name: string, ...[depth, options, inspect]: PrintArguments): string {
  const shown = new Map(entries(space, { limit: Math.max(0, options.maxArrayLength ?? Infinity) }));
  const value = size(space);
  // From this the runtime works out its "... 5 more items".
  Object.defineProperty(shown, "size", { value });
  return inspect(shown, { ...options, depth }).replace(/Map(\(\d+\))?/, `${name}(${value})`);
}
