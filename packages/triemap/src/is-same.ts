// What `equals` and `diff` mean by the same value: { a: [1] } equals another { a: [1] }. To end on a cycle, a pair of
// objects that is met again counts as equal, since any difference between them shows at the first meeting.
/** Whether two values are deeply equal. Cycles are allowed, and the order of members is no difference. */
export function isSame(a: unknown, b: unknown, open: Map<object, Set<object>> = new Map()): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const kind = Object.prototype.toString.call(a);
  if (kind !== Object.prototype.toString.call(b)) return false;
  if (open.get(a)?.has(b)) return true;
  open.set(a, (open.get(a) ?? new Set<object>()).add(b));
  const same = (x: unknown, y: unknown): boolean => isSame(x, y, open);
  if (a instanceof Map && b instanceof Map)
    return a.size === b.size && [...a].every(([key, value]) => b.has(key) && same(value, b.get(key)));
  if (a instanceof Set && b instanceof Set) return a.size === b.size && [...a].every((item) => b.has(item));
  if (a instanceof ArrayBuffer) return same(new Uint8Array(a), new Uint8Array(b as ArrayBuffer));
  if (Array.isArray(a) || (ArrayBuffer.isView(a) && Symbol.iterator in a)) {
    const [left, right] = [a as unknown[], b as unknown[]];
    return left.length === right.length && left.findIndex((item, index) => !same(item, right[index])) < 0;
  }
  if (a instanceof Date) return same(a.getTime(), (b as Date).getTime());
  // Other built-in objects keep their state out of sight.
  if (kind !== "[object Object]") return (a instanceof RegExp || a instanceof URL) && String(a) === String(b);
  if ((Object.getPrototypeOf(a) ?? Object.prototype) !== (Object.getPrototypeOf(b) ?? Object.prototype)) return false;
  const members = Object.entries(a);
  return (
    members.length === Object.keys(b).length &&
    members.every(([name, value]) => Object.hasOwn(b, name) && same(value, Reflect.get(b, name)))
  );
}
