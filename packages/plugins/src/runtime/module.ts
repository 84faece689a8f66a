// The module for an import that a runtime loads itself, with no bundler.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { formOf, pathOf } from "../imports.ts";
import { load, moduleOf, type PluginOptions } from "../load.ts";
import { entryFile } from "../packages.ts";
import { cachedFile } from "./cached-files.ts";
import { configFor } from "./config.ts";

/** What a runtime asks for. */
export interface ModuleRequest {
  /** The file's path, and the import's query. */
  id: string;
  isCommonJs: boolean;
}

/** The module's text. Without options, those of `trpkit.config.js` apply. */
export async function runtimeModule(
  { id, isCommonJs }: ModuleRequest,
  warn: (text: string) => void,
  options?: PluginOptions,
): Promise<string> {
  const path = pathOf(id);
  const form = formOf(id);
  const file = await load(path, options ?? (await configFor(path)), warn);
  if (form === "url") {
    const asset = path.endsWith(".trp") ? path : await cachedFile(path, ".trp", file.bytes);
    return `${isCommonJs ? "module.exports =" : "export default"} ${JSON.stringify(pathToFileURL(asset).href)};\n`;
  }
  const specifierOf = (entry: string): string => {
    const entryPath = entryFile(dirname(path), entry, isCommonJs);
    return isCommonJs ? entryPath : pathToFileURL(entryPath).href;
  };
  return moduleOf(path, file, form, { isCommonJs, specifierOf });
}
