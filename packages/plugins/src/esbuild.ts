import { TrpError } from "@trpkit/format";
import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { type Form, formOf, IMPORTS, pathOf, queryOf } from "./imports.ts";
import { assetStem, contentHash, load, moduleOf, type PluginOptions, placeOf } from "./load.ts";
import { copySeenFrom, findExternal, ownCopy } from "./packages.ts";

/** What a module for `?trp=url` imports to get its asset, and the namespace of that asset. */
const ASSET = "trpkit-asset";

/** Without a source map, or with one that maps nothing, esbuild would make one with a second copy of the data. */
const BLANK_MAP = JSON.stringify({ version: 3, sources: ["trpkit-data"], sourcesContent: [""], mappings: "AAAA" });
const MAP_COMMENT = `//# sourceMappingURL=data:application/json;base64,${btoa(BLANK_MAP)}\n`;

/** What the callback that resolves an import tells the one that loads it. */
interface ResolvedImport {
  form: Form;
  /** The folder from which the module's imports of trpkit are resolved. */
  home: string;
}

async function resolveImport(build: PluginBuild, args: OnResolveArgs): Promise<OnResolveResult | undefined> {
  const { path: specifier, kind, importer, resolveDir, pluginData } = args;
  // This is the call below, come back.
  if (pluginData === IMPORTS) return undefined;
  const form = formOf(specifier);
  const found = await build.resolve(pathOf(specifier), { kind, importer, resolveDir, pluginData: IMPORTS });
  if (found.errors.length > 0 || (found.external && !queryOf(specifier))) return found;
  return {
    path: found.external ? findExternal(pathOf(specifier), resolveDir) : found.path,
    suffix: form === "dictionary" ? "?trp" : `?trp=${form}`,
    pluginData: { trpkit: { form, home: copySeenFrom(resolveDir) ? resolveDir : ownCopy() } satisfies ResolvedImport },
  };
}

/** Without a `publicPath`, esbuild gives a path from the bundle, which `fetch` would take as one from the page. */
function urlModule({ initialOptions: { format, publicPath } }: PluginBuild): string {
  const url = format === "esm" && !publicPath ? "new URL(path, import.meta.url).href" : "path";
  return `import path from "${ASSET}";\nexport default ${url};\n`;
}

/** Reports a `TrpError` as a build error with its place, and without a stack. */
function reported(error: unknown, path: string): OnLoadResult {
  if (!(error instanceof TrpError)) throw error;
  return { errors: [{ text: error.message, location: placeOf(error, path) }] };
}

/** The plugin for esbuild. It takes imports of `*.trp`, and packs any input that has `?trp` after its name. */
export function esbuildPlugin(options: PluginOptions = {}): Plugin {
  return {
    name: "trpkit",
    setup(build) {
      build.onResolve({ filter: IMPORTS }, (args) =>
        resolveImport(build, args).catch((error) => reported(error, args.importer)),
      );
      build.onLoad({ filter: /./, namespace: "file" }, async ({ path, pluginData }) => {
        const request: ResolvedImport | undefined = pluginData?.trpkit;
        if (!request) return undefined;
        const warnings: { text: string }[] = [];
        const common: OnLoadResult = { watchFiles: [path], warnings, loader: "js", resolveDir: request.home };
        try {
          const file = await load(path, options, (text) => warnings.push({ text }));
          if (request.form === "url") return { ...common, contents: urlModule(build), pluginData: file.bytes };
          const bareExportsOnly = build.initialOptions.target !== undefined;
          return { ...common, contents: (await moduleOf(path, file, request.form, { bareExportsOnly })) + MAP_COMMENT };
        } catch (error) {
          return { ...common, ...reported(error, path) };
        }
      });
      build.onResolve({ filter: new RegExp(`^${ASSET}$`) }, ({ importer, pluginData }) => ({
        // Two sources of one name stay apart by the hash of their content.
        path: `${contentHash(pluginData)}/${assetStem(pathOf(importer))}.trp`,
        namespace: ASSET,
        pluginData,
      }));
      build.onLoad({ filter: /./, namespace: ASSET }, ({ pluginData }) => ({ contents: pluginData, loader: "file" }));
    },
  };
}
