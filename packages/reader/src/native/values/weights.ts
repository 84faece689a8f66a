import { Context, corrupt, Tag, WEIGHT_BLOCK } from "@trpkit/format";
import type { Weights } from "@trpkit/query";
import type { Decoder } from "./decoder.ts";

/** An array, and the item after the one that was read last: a block's items are read in order. */
interface Level {
  count: number;
  context: number;
  items: number;
  next: number;
  nextAt: number;
}

/** A depth below 0 keeps the arrays of weights within the depth that any dictionary declares. */
const DEPTH = -2;

/** The weights of `keys` keys, whose section starts at `section`. */
export function weightsAt(decoder: Decoder, section: number, keys: number): Weights {
  let levels = 1;
  for (let count = keys; count > WEIGHT_BLOCK; levels++) count = Math.ceil(count / WEIGHT_BLOCK);
  const opened: Level[] = [];
  const enter = (context: number): Level => {
    if (decoder.resolve(context) !== Tag.Array) corrupt("weights", section);
    return { count: decoder.count(Tag.Array), context: decoder.context, items: decoder.at, next: -1, nextAt: 0 };
  };
  const seek = ({ count, context, items, next, nextAt }: Level, index: number): void => {
    if (index >= count) corrupt("weights", section);
    decoder.at = index === next ? nextAt : items;
    if (index !== next) decoder.seek(count, index, context, 0, DEPTH);
  };
  return {
    levels,
    at(level: number, index: number): number {
      if (!opened[level]) {
        decoder.at = section;
        decoder.at = decoder.ahead(decoder.varint());
        const all = enter(Context.Field);
        seek(all, level);
        opened[level] = enter(all.context);
      }
      const array = opened[level];
      seek(array, index);
      decoder.begin();
      const weight = decoder.read(array.context, DEPTH);
      array.next = index + 1;
      array.nextAt = decoder.at;
      return Number.isFinite(weight) ? (weight as number) : corrupt("weights", section);
    },
  };
}
