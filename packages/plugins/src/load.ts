import { type EncodeFileOptions, type InputOptions, packFile } from "@trpkit/input";
import { naming, openAsWritten, readInput } from "@trpkit/node";
import { moduleSource } from "./embed.ts";

/** How inputs are packed: the options of `encodeFile`, for all of them or by path. */
// biome-ignore lint/suspicious/noExplicitAny: the callbacks get whatever the inputs hold.
export type PluginOptions = EncodeFileOptions<any, any> | ((path: string) => EncodeFileOptions<any, any> | undefined);

/** The imports that a plugin takes: a packed file, or an input to pack. */
export const IMPORTS = /(\.trp|\?trp)$/;

/** The module for a packed file, or for an input. */
export async function load(path: string, options: PluginOptions, warn: (message: string) => void): Promise<string> {
  const chosen = (typeof options === "function" ? options(path) : options) as InputOptions | undefined;
  const onWarning = (message: string): void => warn(`${path}: ${message}`);
  const bytes = path.endsWith(".trp") ? await readInput(path) : (await packFile(path, { onWarning, ...chosen })).bytes;
  const { keyCodec } = await naming(path, () => openAsWritten(bytes, {}));
  return [...moduleSource(bytes, keyCodec, "dictionary")].join("");
}

export function pathOf(id: string): string {
  return id.replace(/\?trp$/, "");
}

/** The place that an error names, as bundlers take it: lines count from 1, and columns from 0. */
export function placeOf({ message }: Error, file: string): { file: string; line: number; column: number } | undefined {
  const place = /\bline (\d+)(?:, column (\d+))?/.exec(message.replace(file, ""));
  return place ? { file, line: Number(place[1]), column: Number(place[2] ?? 1) - 1 } : undefined;
}
