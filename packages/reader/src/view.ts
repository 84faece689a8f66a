import type { Ref } from "./store.ts";

/** The member or the item of a value that one step of a path names. */
export function step(ref: Pick<Ref, "kind" | "length" | "member"> & Partial<Ref>, name: unknown): Ref | undefined {
  if (ref.kind === "object") return ref.member(String(name));
  return /^(0|[1-9]\d*)$/.test(String(name)) && Number(name) < ref.length ? (ref as Ref).item(Number(name)) : undefined;
}

/** A lazy, read-only stand-in for a value. */
export function viewOf(ref: Pick<Ref, "kind" | "length" | "member" | "entries">): unknown {
  if (ref.kind === "scalar") return (ref as Ref).value();
  const isArray = ref.kind === "array";
  // Containers are remembered, so that `view.a === view.a`.
  const views = new Map<string | symbol, unknown>();
  const find = (name: string | symbol): Ref | undefined => (typeof name === "string" ? step(ref, name) : undefined);
  const own = (name: string | symbol): unknown => {
    if (views.has(name)) return views.get(name);
    const found = find(name);
    const view = found && viewOf(found);
    if (found && found.kind !== "scalar") views.set(name, view);
    return view;
  };
  const refuse = (): boolean => false;
  const target = isArray ? [] : {};
  // Node would print the empty target.
  const inspect = Symbol.for("nodejs.util.inspect.custom");
  Object.defineProperty(target, inspect, { configurable: true, value: () => (ref as Partial<Ref>).value?.() });
  return new Proxy(target, {
    get(_, name) {
      const value = isArray && name === "length" ? ref.length : own(name);
      return value === undefined ? Reflect.get(target, name) : value;
    },
    has: (_, name) => name in target || find(name) !== undefined,
    ownKeys: () =>
      isArray
        ? [...Array.from({ length: ref.length }, (_, index) => String(index)), "length"]
        : Object.keys(Object.fromEntries(ref.entries())),
    getOwnPropertyDescriptor(_, name) {
      if (isArray && name === "length") return { value: ref.length, writable: true };
      const value = own(name);
      return value === undefined ? undefined : { value, enumerable: true, configurable: true };
    },
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
    setPrototypeOf: refuse,
    preventExtensions: refuse,
  });
}
