import { Context, corrupt, Tag } from "@trpkit/format";
import type { Body } from "./body.ts";
import { PackedDictionary } from "./layout/dictionary.ts";
import { tagOf } from "./values/entry.ts";
import { ValueReader } from "./values/reader.ts";

/** What the first bytes of the root value say: enough to look up a key. */
export interface Root {
  readonly body: Body;
  /** Set if the root is an object. */
  readonly dictionary: PackedDictionary | undefined;
  readonly isArray: boolean;
}

/** Reads the start of the root value, and holds it to the header. */
export function readRoot(body: Body): Root {
  const reader = new ValueReader(body);
  const { entry } = reader.resolve(Context.Field);
  const tag = tagOf(entry);
  const dictionary = tag === Tag.Dictionary ? new PackedDictionary(reader, entry, Context.Field, 0) : undefined;
  if ((dictionary?.count ?? 0) !== body.header.keys || tag === Tag.Object) corrupt("root", body.values.start);
  return { body, dictionary, isArray: tag === Tag.Array || tag === Tag.Column };
}
