// The thresholds by which the reader of values trades memory for speed. None of them changes a result.
// This file imports nothing, which lets the build put each number where it is used.

/** A scalar that an entry stands for is decoded once and kept, unless it has this unpacked size or more. */
export const MOST_KEPT_BYTES = 1024;
/** How many of the items that a column picks from are kept once they are decoded: some megabytes at most. */
export const MOST_KEPT_PICKS = 1 << 17;

/** A shared shape is decoded once and kept, unless its names have this unpacked size or more. */
export const MOST_SHAPE_BYTES = 1 << 16;

/** The layouts that paths have met are kept up to this cost, about 8 MB of memory. A full cache starts anew. */
export const MOST_LAYOUT_COST = 1 << 21;
/** An object costs this and the unpacked size of its names. A dictionary or a column costs more, for the parts it opens. */
export const OBJECT_COST = 96;
export const LAYOUT_COST = 1024;
/** A constructor for the objects of one shape takes as long to set up as about this many objects. */
export const CONSTRUCTOR_FROM = 8;

/** A run that has been jumped into this often notes where its values start, which saves a quarter of a `get`. */
export const STARTS_FROM = 2000;
/** It does so for its first values only, up to 1 MB of notes. */
export const MOST_STARTS = 1 << 18;

/** A buffer for strings that has grown beyond this is not kept for the next string. */
export const MOST_TEXT_BYTES = 1 << 20;
/** From this length, copying raw bytes at once pays for the view that it takes. */
export const BULK_FROM = 32;
/** The buffer keeps this much room: for the longest phrase, in the whole words that it is copied by. */
export const PHRASE_ROOM = 64;
