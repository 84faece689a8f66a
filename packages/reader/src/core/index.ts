export { toDictionary } from "../dictionary.ts";
export { dictionaryAt, subtrie } from "./from-store.ts";
export { get } from "./get.ts";
export { load } from "./load.ts";
export { has, indexOf, type LoadedFile, size } from "./loaded-file.ts";
export { getIn, toJSON, view } from "./paths.ts";
export {
  complete,
  count,
  cursor,
  entries,
  forEach,
  fuzzy,
  hasPrefix,
  keyAt,
  keys,
  longestPrefix,
  lookup,
  match,
  prefixesOf,
  scan,
  select,
  values,
} from "./queries.ts";
