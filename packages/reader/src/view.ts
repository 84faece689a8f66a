// A read-only stand-in for a value, which decodes only the parts that are touched.
//
// A small container is decoded whole and frozen, so it is a plain value that prints, spreads and clones like any other. A
// large one is a proxy, which makes a view of each child on first use and keeps it, so that `view.a === view.a`.
import { DECLARED_FROM, TrpError, type Value } from "@trpkit/format";
import type { Ref } from "./store.ts";

/** The view of a value. */
export function viewOf(ref: Ref): unknown {
  if (ref.kind === "scalar") return ref.value();
  try {
    if (ref.size < DECLARED_FROM) return freeze(ref.value());
  } catch (error) {
    // What is over `maxUnpackedBytes` as a whole can still be read in parts.
    if (!(error instanceof TrpError && error.code === "LIMIT")) throw error;
  }
  return proxyOf(ref);
}

/** Freezes a value and all inside it. The language cannot freeze a blob. */
function freeze(value: Value): Value {
  if (typeof value !== "object" || !value || value instanceof Uint8Array) return value;
  for (const child of Array.isArray(value) ? value : Object.values(value)) freeze(child);
  Object.freeze(value);
  return value;
}

/** Names in the order that the decoded object has them, in which those that are integers come first. */
function inObjectOrder(names: string[]): string[] {
  return names.some((name) => /^\d+$/.test(name))
    ? Object.keys(Object.fromEntries(names.map((name) => [name, 0])))
    : [...new Set(names)];
}

function refuse(): never {
  throw new TypeError("the view is read-only: use get, getIn or toJSON for a value that you can change");
}

function proxyOf(ref: Ref): unknown {
  const isArray = ref.kind === "array";
  const children: Record<string | symbol, unknown> = Object.create(null);
  const find = (name: string | symbol): Ref | undefined => (typeof name === "string" ? ref.member(name) : undefined);
  const own = (name: string | symbol): unknown => {
    if (children[name]) return children[name];
    const found = find(name);
    const view = found && viewOf(found);
    if (found && found.kind !== "scalar") children[name] = view;
    return view;
  };
  const names = (): string[] => (isArray ? Object.keys(Array(ref.length).fill(0)) : inObjectOrder(ref.keys()));
  const getterOf = (name: string): PropertyDescriptor => ({
    get: () => own(name),
    enumerable: true,
    configurable: true,
  });
  // The names that `ownKeys` gave, and the next of them that a listing such as `Object.keys` will ask about.
  let listed: string[] = [];
  let next = 0;
  const target = isArray ? [] : {};
  // Node would print the empty target.
  const inspect = Symbol.for("nodejs.util.inspect.custom");
  Object.defineProperty(target, inspect, { configurable: true, value: () => ref.value() });
  const traps: ProxyHandler<object> = {
    get(_, name) {
      const value = isArray && name === "length" ? ref.length : own(name);
      return value === undefined ? Reflect.get(target, name) : value;
    },
    has: (_, name) => name in target || find(name) !== undefined,
    ownKeys() {
      listed = names();
      next = 0;
      return isArray ? [...listed, "length"] : listed;
    },
    getOwnPropertyDescriptor(_, name) {
      if (isArray && name === "length") return { value: ref.length, writable: true };
      // A listing only wants to know that each name is enumerable, and must not decode all values for that.
      if (name === listed[next]) {
        if (++next === listed.length) listed = [];
        return getterOf(name);
      }
      const value = own(name);
      return value === undefined ? undefined : { value, enumerable: true, configurable: true };
    },
    // The language lets a proxy be frozen only if its target is, with the same names. So the target gets a getter for
    // each, and from then on describes the view itself.
    preventExtensions() {
      for (const name of names()) Object.defineProperty(target, name, getterOf(name));
      Object.freeze(target);
      traps.ownKeys = traps.getOwnPropertyDescriptor = traps.preventExtensions = undefined;
      traps.defineProperty = (_, name, descriptor) => Reflect.defineProperty(target, name, descriptor) || refuse();
      return true;
    },
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
    setPrototypeOf: refuse,
  };
  return new Proxy(target, traps);
}
