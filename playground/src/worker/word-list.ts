// A word list is stored as an object whose values are all null. The page shows its words, and not those nulls.
import type { Item } from "./item.ts";

/** As many as the tree reads first. A later value that is not null is still shown. */
const LOOKED_AT = 64;

const isNull = (item: Item): boolean => item.kind === "scalar" && item.scalar() === null;

/** The root of a file, marked as a word list if it starts like one. */
export function markWordList(root: Item): Item {
  if (!root.keys || root.count === 0) return root;
  for (let index = 0; index < Math.min(root.count, LOOKED_AT); index++) if (!isNull(root.child(index)[1])) return root;
  return {
    ...root,
    isWordList: true,
    child(index) {
      const [name, item] = root.child(index);
      return [name, isNull(item) ? { ...item, word: String(name) } : item];
    },
  };
}
