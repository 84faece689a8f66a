// Makes the objects of a common shape with a constructor of their own.
//
// Engines size the objects of a constructor to fit, as they do those of `JSON.parse`, where `{}` grows step by step. That
// saves a sixth of the time and the memory of decoding many records.
import type { Value } from "@trpkit/format";
import { CONSTRUCTOR_FROM } from "../tuning.ts";
import type { Shape } from "../values/cache.ts";

/** An empty object for a shape's members, which cannot be told from `{}`. */
export function fittedObject(shape: Shape): Record<string, Value> {
  const cache: { fitted?: new () => Record<string, Value> } = shape.kept;
  if (cache.fitted) return new cache.fitted();
  if (++shape.uses > CONSTRUCTOR_FROM) cache.fitted = plainConstructor();
  return {};
}

function plainConstructor(): new () => Record<string, Value>;
function plainConstructor(): unknown {
  // biome-ignore lint/complexity/useArrowFunction: an arrow function cannot construct.
  return Object.assign(function () {}, { prototype: Object.prototype });
}
