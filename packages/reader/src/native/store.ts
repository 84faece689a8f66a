import type { Store } from "../store.ts";
import { Body } from "./body.ts";
import { NativeMembers } from "./paths/members.ts";
import { rootRef } from "./paths/ref.ts";
import { type Root, readRoot } from "./root.ts";
import type { Source } from "./source.ts";

/** Opens a native file. It reads the header and the root's first bytes, and checks no checksum. */
export function openNative(source: Source, maxUnpackedBytes: number): Store {
  return nativeStore(readRoot(new Body(source, maxUnpackedBytes)));
}

/** The same for a root that has been read. */
export function nativeStore(root: Root): Store {
  const { body, dictionary } = root;
  const ref = rootRef(root);
  const members = dictionary && new NativeMembers(dictionary, ref);
  return { format: "native", keyCodec: body.header.keyCodec, root: ref, members, body };
}
