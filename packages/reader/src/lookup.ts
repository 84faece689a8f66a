/**
 * Finds the keys of one dictionary, subtrie or nested object. `has`, `get` and `indexOf` ask nothing else about keys, so one
 * lookup can be put in the place of another.
 */
export interface Lookup {
  /** The rank of the first key, which is 0 unless it is a subtrie's. A key's position is its rank less this. */
  readonly first: number;
  /** How many keys there are. */
  readonly count: number;
  /**
   * The rank of the key that lies in `text` from `start` up to `end`, or -1. A string stands for its stored bytes. With
   * `ranked` false it may be quicker, and gives any number from 0 up for a key that is there.
   */
  rankOf(text: string | Uint8Array, start: number, end: number, ranked: boolean): number;
}
