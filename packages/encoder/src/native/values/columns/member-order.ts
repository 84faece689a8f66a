// Finds one order of names that agrees with the order of every record, so that records can come back as they went in.
//
//   {a, c}, {a, b, c}, {b, d}  →  a, b, c, d          {a, b}, {b, a}  →  none
//
// Each record says which name comes right before which. This is a topological sort of those pairs (Kahn's algorithm).
import type { ValuePool } from "../../../content/pool.ts";

/** The order of all names of some distinct shapes, or undefined if there is none or they are more than `most`. */
export function commonOrder(pool: ValuePool, shapes: Int32Array, most: number): Int32Array | undefined {
  if (shapes.some((shape) => pool.lengths[shape] > most)) return undefined;
  if (shapes.length === 1) return pool.itemsOf(shapes[0]);
  // By name, in the order they were met: the names right after it, and how many right before it are yet to be placed.
  const nodes = new Map<number, { after: Set<number>; waitsFor: number }>();
  for (const shape of shapes) {
    let before: Set<number> | undefined;
    for (const name of pool.itemsOf(shape)) {
      let node = nodes.get(name);
      if (!node) {
        node = { after: new Set(), waitsFor: 0 };
        if (nodes.set(name, node).size > most) return undefined;
      }
      if (before && !before.has(name)) {
        before.add(name);
        node.waitsFor++;
      }
      before = node.after;
    }
  }
  const order = [...nodes].filter(([, node]) => node.waitsFor === 0).map(([name]) => name);
  for (const placed of order) {
    for (const name of nodes.get(placed)?.after ?? []) {
      const node = nodes.get(name);
      if (node && --node.waitsFor === 0) order.push(name);
    }
  }
  return order.length === nodes.size ? Int32Array.from(order) : undefined;
}
