// Jest loads only files, and parses any `.json` itself. So each of our imports resolves to a module in the cache folder.
import { statSync } from "node:fs";
import { IMPORTS, pathOf, queryOf } from "../imports.ts";
import { loadSync } from "../runtime/load-sync.ts";
import { withQueryShown } from "./babel.ts";

/** What the resolver needs of Jest. */
interface ResolverOptions {
  conditions?: string[];
  defaultResolver(specifier: string, options: ResolverOptions): string;
}

/** Jest asks again for each folder that imports a file. In watch mode, the file may have changed by then. */
const modules = new Map<string, string>();

/** The file for an import. */
export default function resolver(given: string, options: ResolverOptions): string {
  const specifier = withQueryShown(given);
  if (!IMPORTS.test(specifier)) return options.defaultResolver(given, options);
  const path = options.defaultResolver(pathOf(specifier), options);
  const question = { id: path + (queryOf(specifier) || "?trp"), isCommonJs: !options.conditions?.includes("import") };
  const { ctimeMs, size } = statSync(path);
  const key = JSON.stringify([question, ctimeMs, size]);
  const module = modules.get(key) ?? loadSync({ ...question, asFile: true });
  modules.set(key, module);
  return module;
}
