export { type AccelerateOptions, accelerate } from "../accelerate/accelerate.ts";
export { toDictionary } from "../dictionary.ts";
export { dictionaryAt, subtrie } from "./from-store.ts";
export { get } from "./get.ts";
export { load } from "./load.ts";
export { has, indexOf, type LoadedFile, size } from "./loaded-file.ts";
export { getIn, toJSON, view } from "./paths.ts";
export {
  ceiling,
  complete,
  count,
  cursor,
  entries,
  floor,
  floorIndex,
  forEach,
  forEachPrefix,
  fuzzy,
  hasPrefix,
  idAt,
  idOf,
  indexOfSlice,
  keyAt,
  keyOfId,
  keys,
  longestPrefix,
  lookup,
  match,
  prefixesOf,
  scan,
  select,
  valueAt,
  values,
} from "./queries.ts";
