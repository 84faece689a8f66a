import { Context, corrupt, FORMAT_VERSION, Section, WEIGHT_BLOCK } from "@trpkit/format";
import type { Weights } from "@trpkit/query";
import type { Ref, Store } from "../store.ts";
import { Decoder } from "./decoder.ts";
import { readHeader } from "./header.ts";
import { NativeRef } from "./ref.ts";
import type { Source } from "./source.ts";

/** Opens a native file. It reads the header and the root's first bytes, and checks no checksum. */
export function openNative(source: Source, maxUnpackedBytes: number): Store {
  const header = readHeader(source);
  const decoder = new Decoder(source, header, maxUnpackedBytes);
  const start = decoder.at;
  const root = new NativeRef(decoder, Context.Field, 0);
  const members = root.dictionary;
  if ((members?.count ?? 0) !== header.keys || (root.kind === "object" && !members)) corrupt("root", start);
  const weights = header.sections.get(Section.Weights);
  if (members && weights) members.weights = weightsAt(decoder, weights.start, members.count);
  return { format: "native", version: FORMAT_VERSION, keyCodec: header.keyCodec, root, members };
}

function weightsAt(decoder: Decoder, section: number, count: number): Weights {
  let levels = 1;
  for (; count > WEIGHT_BLOCK; levels++) count = Math.ceil(count / WEIGHT_BLOCK);
  const arrays: Ref[] = [];
  const itemOf = (array: Ref, index: number): Ref =>
    index < array.length ? array.item(index) : corrupt("weights", section);
  return {
    levels,
    at(level: number, index: number): number {
      if (!arrays[level]) {
        decoder.at = section;
        decoder.at = decoder.ahead(decoder.varint());
        // A depth below 0 keeps the arrays within the depth that any dictionary declares.
        arrays[level] = itemOf(new NativeRef(decoder, Context.Field, -3), level);
      }
      const weight = itemOf(arrays[level], index).value();
      return Number.isFinite(weight) ? (weight as number) : corrupt("weights", section);
    },
  };
}
