// What reads of values keep for later reads. None of it changes a result. Each thing is put in only once it is whole, so
// a read that throws half way, as for a missing page, leaves the cache sound.
import type { Value } from "@trpkit/format";

/** A scalar that has been decoded, with its unpacked size. */
export interface KeptScalar {
  readonly value: Value;
  readonly size: number;
}

/**
 * Where a `Maker` keeps what saves it work on one shape or one column of picks. It starts empty. Each maker declares its own
 * optional member, and only that maker's file reads it.
 */
export type MakerCache = object;

/** The names of an object, in the order of its members. */
export interface Shape {
  readonly names: string[];
  /** Where the members' fields are listed, or 0 if all have field 0. */
  readonly fields: number;
  /** What the names add to an object's unpacked size. */
  readonly size: number;
  /** About how many objects have had it so far, by which a maker decides whether to keep anything for it. */
  uses: number;
  readonly kept: MakerCache;
}

/** The cache of one body. Its arrays are made on first need, so that opening a file allocates next to nothing. */
export interface ValueCache {
  /** By entry, the scalar that it stands for. See scalar.ts. */
  scalars?: (KeptScalar | undefined)[];
  /** By entry, how to pass over it. See layout/skip.ts. */
  skips?: Uint16Array;
  /** By address, the shared shapes. See shape.ts. */
  readonly shapes: Map<number, Shape>;
}
