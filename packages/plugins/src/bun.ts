// The plugin for Bun. Its hooks are named as esbuild's are, but they cannot resolve an import or pass data on.
import { dirname, isAbsolute } from "node:path";
import { formOf, IMPORTS, pathOf, QUERY, queryOf } from "./imports.ts";
import { load, moduleOf, type PluginOptions } from "./load.ts";
import { entryFile } from "./packages.ts";
import { cachedFile } from "./runtime/cached-files.ts";
import { configFor } from "./runtime/config.ts";
import { runtimeModule } from "./runtime/module.ts";

declare const Bun: { resolveSync(specifier: string, folder: string): string };

/** What the plugin needs of Bun. */
interface BunBuilder {
  /** The settings of `Bun.build`. `Bun.plugin` has none. */
  config?: { format?: string; publicPath?: string };
  onResolve(
    where: { filter: RegExp },
    callback: (args: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(
    where: { filter: RegExp },
    callback: (args: { path: string }) => Promise<{ contents: string; loader: "js" }>,
  ): unknown;
}

/** A plugin for `Bun.build` and `Bun.plugin`. */
export interface BunPlugin {
  /** The name in Bun's messages. */
  name: string;
  /** Called by Bun, with its builder. */
  setup(builder: object): void;
}

/** A plugin of Bun's has no way to report a warning. */
function warn(text: string): void {
  console.warn(`trpkit: ${text}`);
}

async function bundledModule(
  id: string,
  config: NonNullable<BunBuilder["config"]>,
  options?: PluginOptions,
): Promise<string> {
  const path = pathOf(id);
  const form = formOf(id);
  const file = await load(path, options ?? (await configFor(path)), warn);
  if (form !== "url") return moduleOf(path, file, form, { specifierOf: (entry) => entryFile(dirname(path), entry) });
  // Without a `publicPath`, Bun gives a path from the bundle, which `fetch` would take as one from the page.
  const url = (config.format ?? "esm") === "esm" && !config.publicPath ? "new URL(path, import.meta.url).href" : "path";
  return `import path from ${JSON.stringify(await cachedFile(path, ".trp", file.bytes))};\nexport default ${url};\n`;
}

function pluginWith(options?: PluginOptions): BunPlugin {
  return {
    name: "trpkit",
    setup(builder: BunBuilder) {
      const { config } = builder;
      let isResolving = false;
      builder.onResolve({ filter: IMPORTS }, ({ path: specifier, importer }) => {
        // The call below comes back here, and a module of ours imports a packed file only as its asset.
        if (isResolving || QUERY.test(importer)) return undefined;
        isResolving = true;
        try {
          const folder = isAbsolute(importer) ? dirname(importer) : process.cwd();
          return { path: Bun.resolveSync(pathOf(specifier), folder) + (queryOf(specifier) || "?trp") };
        } finally {
          isResolving = false;
        }
      });
      builder.onLoad({ filter: QUERY }, async ({ path: id }) => ({
        contents: await (config
          ? bundledModule(id, config, options)
          : runtimeModule({ id, isCommonJs: false }, warn, options)),
        loader: "js",
      }));
    },
  };
}

/** Gives the plugin for some options. It is also itself a plugin, since `bunfig.toml` can only name a module. */
export const bunPlugin: BunPlugin & ((options?: PluginOptions) => BunPlugin) = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ Object.defineProperty(pluginWith, "name", { value: "trpkit" }),
  { setup: (builder: object) => pluginWith().setup(builder) },
);
