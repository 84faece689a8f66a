// The functions that see a file as one value. They give it as it is stored, without the `valueCodec`.
import type { Value } from "@trpkit/format";
import { eachKey } from "../native/keys/each-key.ts";
import { rootRef } from "../native/paths/ref.ts";
import type { Root } from "../native/root.ts";
import { checkPath, noKeys } from "../options.ts";
import type { Ref } from "../store.ts";
import { viewOf } from "../view.ts";
import { ComposedRef } from "./composed-ref.ts";
import type { AnyFile } from "./loaded-file.ts";

/**
 * The nested value at a path of names and positions, or `undefined`. Nothing else is decoded. `T` is your word for its
 * type, and is not checked.
 */
export function getIn<T = Value>(file: AnyFile, path: readonly unknown[]): T | undefined;
export function getIn(file: AnyFile, path: readonly unknown[]): Value | undefined {
  return refAt(file, path)?.value();
}

/** The whole value, decoded anew. Keys of a codec become the text that stands for them. */
export function toJSON(file: AnyFile): Value {
  return wholeOf(file).value();
}

/**
 * A read-only stand-in for the whole value, which decodes only the parts that are touched. `T` is your word for its type,
 * and is not checked.
 */
// biome-ignore lint/suspicious/noExplicitAny: like the result of `JSON.parse`, it has whatever shape the file has.
export function view<T = any>(file: AnyFile): T;
export function view(file: AnyFile): unknown {
  const kept = file.viewed?.deref();
  if (kept) return kept;
  const made = viewOf(wholeOf(file));
  // A view holds all that it has decoded, so where the runtime allows, the file keeps it only as long as the caller does.
  if (made instanceof Object) file.viewed = globalThis.WeakRef ? new WeakRef(made) : { deref: () => made };
  return made;
}

/** The value at a path, not decoded. */
export function refAt(file: AnyFile, path: readonly unknown[]): Ref | undefined {
  checkPath(path);
  return wholeOf(file).at(path, 0);
}

/** The value that a file stands for. */
function wholeOf(file: AnyFile): Ref {
  const { content } = file;
  file.whole ??= "root" in content ? content.root : loadedWhole(file, content);
  return file.whole;
}

function loadedWhole(file: AnyFile, root: Root): Ref {
  const stored = rootRef(root);
  if (!file.keyCodec) return stored;
  return new ComposedRef(file, {
    stored: () => stored,
    eachKey: (visit) =>
      eachKey(root.dictionary ?? noKeys(root.isArray), (key, length, rank) => visit(key.subarray(0, length), rank)),
    refAt: (rank) => stored.item(rank),
  });
}
