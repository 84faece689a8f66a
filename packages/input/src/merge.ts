// `trp merge`: several inputs and packed files into one builder, and lists of keys to remove or to keep.
import { Builder, Selection } from "@trpkit/encoder";
import { fail, type KeyCodec } from "@trpkit/format";
import { inputName, naming } from "@trpkit/node";
import { addText } from "./add-text.ts";
import { readKeyList } from "./key-list.ts";
import { type EitherFile, openEither } from "./open-either.ts";
import type { InputOptions } from "./options.ts";
import { withCodec } from "./pack.ts";
import { addPacked } from "./packed.ts";
import { nodePlatform } from "./text/node-platform.ts";

/** How to merge. */
export interface MergeOptions extends InputOptions {
  /** Inputs or packed files whose keys are left out. */
  remove?: string | readonly string[];
  /** Inputs or packed files. A key stays only if one of them has it. */
  keep?: string | readonly string[];
  maxUnpackedBytes?: number;
}

/** Joins packed files and plain inputs in their order. Packed files settle the key codec, unless the options name one. */
export async function mergeFiles(paths: readonly string[], given: MergeOptions, named: boolean): Promise<Builder> {
  const inputs: EitherFile[] = [];
  let keyCodec: KeyCodec<unknown> | undefined = given.keyCodec;
  let settledBy = named ? "the flag asks for" : undefined;
  for (const path of paths) {
    await naming(path, async () => {
      const input = await openEither(path, given);
      const { store } = input;
      inputs.push(input);
      if (!store) return;
      const kind = keyCodec?.name ?? "text";
      if (settledBy && store.keyCodec !== kind)
        fail("KEY_CODEC", `it has ${store.keyCodec} keys, but ${settledBy} ${kind} keys`);
      ({ keyCodec } = await withCodec({ keyCodec: store.keyCodec }));
      settledBy ??= `${inputName(path)} has`;
    });
  }

  const options = { ...given, keyCodec };
  const builder = new Builder(options);
  const lists = [
    ...[options.remove ?? []].flat().map((path) => ({ path, mark: Selection.Remove })),
    ...[options.keep ?? []].flat().map((path) => ({ path, mark: Selection.Keep })),
  ];
  const isAlone = paths.length + lists.length === 1;
  // With several files, a warning has to say which it is about. And a table keeps its keys, even with `search`.
  const optionsFor = (path: string): MergeOptions =>
    isAlone
      ? options
      : {
          ...options,
          rows: options.rows ?? false,
          onWarning: (message) => options.onWarning?.(`${inputName(path)}: ${message}`),
        };
  let isDocument = false;
  for (const input of inputs) {
    if (paths.length > 1) builder.places.begin(builder.keys.count, inputName(input.name));
    await naming(input.name, async () => {
      if (input.store) addPacked(builder, input.store, optionsFor(input.name));
      else await addText(builder, input, optionsFor(input.name), nodePlatform);
      isDocument ||= builder.isDocument;
      if (builder.root !== undefined && !isAlone)
        fail(
          "NOT_A_DICTIONARY",
          "it is an array or a scalar, so it has no keys to merge: records need --key, and strings --as-keys",
        );
    });
  }
  builder.isDocument = isDocument;
  const sharesFlags = inputs.some(({ store }) => !store);
  for (const { path, mark } of lists)
    builder.select((await naming(path, () => readKeyList(path, optionsFor(path), sharesFlags))).keys, mark);
  return builder;
}
