// What `scan` takes and gives. A store that has a quicker scan of its own needs these too.
import type { FoldOptions } from "./fold.ts";

/** The options of `scan`. */
export interface ScanOptions extends FoldOptions {
  /** Whether to give every match, by start and then end. By default, the longest at the leftmost place, and on from its end. */
  overlapping?: boolean;
  /**
   * Whether to leave out matches that a letter, digit or mark touches. With `"auto"`, a script that is written without
   * spaces, such as Chinese or Thai, has a boundary beside every character.
   */
  wholeWords?: boolean | "auto";
}

/** A key that `scan` found. `text.slice(start, end)` is how the text spells it. */
export interface ScanMatch<K, V> {
  /** The key, as it is stored. */
  key: K;
  /** Its value. */
  value: V;
  /** The index in the text of the match's first character. */
  start: number;
  /** The index after its last character. */
  end: number;
}
