import { Context, corrupt, Section } from "@trpkit/format";
import type { Store } from "../store.ts";
import { readHeader } from "./header.ts";
import type { Source } from "./source.ts";
import { Decoder } from "./values/decoder.ts";
import { NativeRef } from "./values/ref.ts";
import { weightsAt } from "./values/weights.ts";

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
  return { format: "native", keyCodec: header.keyCodec, root, members };
}
