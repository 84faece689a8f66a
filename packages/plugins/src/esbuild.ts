import { TrpError } from "@trpkit/format";
import type { Plugin } from "esbuild";
import { IMPORTS, load, type PluginOptions, pathOf, placeOf } from "./load.ts";

/** Makes a `Dictionary` of each import of `*.trp`, and of any input with `?trp` after its name. */
export function esbuildPlugin(options: PluginOptions = {}): Plugin {
  return {
    name: "trpkit",
    setup(build) {
      build.onResolve({ filter: IMPORTS }, async ({ path, kind, importer, resolveDir, pluginData }) => {
        if (pluginData === IMPORTS) return undefined;
        const found = await build.resolve(pathOf(path), { kind, importer, resolveDir, pluginData: IMPORTS });
        if (found.errors.length > 0 || found.external) return found;
        // The module imports trpkit, which the importer can see and the file's own folder may not.
        return { path: found.path, suffix: "?trp", pluginData: { trpkitDir: resolveDir } };
      });
      build.onLoad({ filter: /./, namespace: "file" }, async ({ path, pluginData }) => {
        if (pluginData?.trpkitDir === undefined) return undefined;
        const warnings: { text: string }[] = [];
        const watched = { watchFiles: [path], warnings };
        try {
          const contents = await load(path, options, (text) => warnings.push({ text }));
          return { ...watched, contents, loader: "js", resolveDir: pluginData.trpkitDir };
        } catch (error) {
          if (!(error instanceof TrpError)) throw error;
          return { ...watched, errors: [{ text: error.message, location: placeOf(error, path) }] };
        }
      });
    },
  };
}
