import { corrupt } from "@trpkit/format";

/** The bytes of a file, read by position. This class holds them all; a subclass may hold some pages at a time. */
export class Source {
  /** The length of the file. */
  readonly size: number;
  /** The bytes at hand: `window[i]` is byte `start + i` of the file. */
  window: Uint8Array;
  start = 0;

  constructor(window: Uint8Array, size: number = window.length) {
    this.window = window;
    this.size = size;
  }

  byte(at: number): number {
    const index = at - this.start;
    return index >= 0 && index < this.window.length ? this.window[index] : this.turn(at);
  }

  /** `length` bytes in one piece that stays valid: a view if the whole file is at hand, else a copy. */
  slice(at: number, length: number): Uint8Array {
    return at + length > this.size ? corrupt("length", at) : this.window.subarray(at, at + length);
  }

  /** Moves the window over byte `at`, and returns that byte. */
  protected turn(at: number): number {
    return corrupt("position", at);
  }
}
