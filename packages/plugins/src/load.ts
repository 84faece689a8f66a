// What every plugin does with an imported file, whatever the tool. Around this, each tool has a thin adapter on its own
// hooks. Those that unplugin shares between tools do not suffice: in webpack and Rspack its `load` never sees a query,
// so `x.json?trp` stays plain JSON, and only in Rollup's family can it ask the tool for a path or for an asset's URL.
import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { TrpError } from "@trpkit/format";
import { type EncodeFileOptions, packUnlessPacked } from "@trpkit/input";
import { naming } from "@trpkit/node";
import { openAsWritten } from "@trpkit/reader";
import type { CheckedFile } from "./source/checked-file.ts";
import { exportableMembers, isBareExport } from "./source/members.ts";
import { type ModuleForm, type ModuleOptions, moduleSource } from "./source/module.ts";

/** The options of `encodeFile`. */
// biome-ignore lint/suspicious/noExplicitAny: the callbacks get whatever the inputs hold.
export type PackOptions = EncodeFileOptions<any, any>;

/** How inputs are packed: the same options for all of them, or a function that gives them for a file's path. */
export type PluginOptions = PackOptions | ((path: string) => PackOptions | undefined);

/** Sixty-four bits: two versions of a file do not get the same name by chance, and nobody can guess it. */
const HASH_DIGITS = 16;

/** Reads a packed file, or packs an input. */
export async function load(path: string, options: PluginOptions, warn: (text: string) => void): Promise<CheckedFile> {
  const chosen = typeof options === "function" ? options(path) : options;
  const onWarning = (text: string): void => warn(`${path}: ${text}`);
  const { bytes } = await packUnlessPacked(path, { onWarning, ...chosen });
  const { format, keyCodec } = await naming(path, () => openAsWritten(bytes, {}));
  return { bytes, format, keyCodec };
}

/** What differs between tools in the modules that they take. */
export interface ModuleStyle extends Pick<ModuleOptions, "specifierOf" | "isCommonJs"> {
  /** The tool's target may be older than `export { x as "en-GB" }`, so such members are not exported. */
  bareExportsOnly?: boolean;
}

/** The module for the file from `path`. */
export function moduleOf(
  path: string,
  file: CheckedFile,
  form: ModuleForm,
  dialect: ModuleStyle = {},
): Promise<string> {
  return naming(path, () => {
    const all = form === "view" ? exportableMembers(file) : [];
    const members = dialect.bareExportsOnly ? all.filter(isBareExport) : all;
    return [...moduleSource(file, { ...dialect, form, name: "dictionary", members })].join("");
  });
}

/** The name of the asset for a file, without a hash or an extension. It needs no escape in a URL or in code. */
export function assetStem(path: string): string {
  const stem = basename(path).replace(/(\.[^.]*)?(\.gz)?$/i, "");
  return stem.replace(/[^\w-]+/g, "_") || "data";
}

/** What tells one version of an asset from another. */
export function contentHash(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, HASH_DIGITS);
}

/** An error's place as bundlers take it: lines count from 1, and columns from 0. */
export function placeOf(error: TrpError, file: string): { file: string; line: number; column: number } | undefined {
  return error.line === undefined ? undefined : { file, line: error.line, column: (error.column ?? 1) - 1 };
}
