import { mkdir } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { writeOutput } from "@trpkit/node";
import type { DevEnvironment, Plugin, ResolvedConfig, ResolveFn } from "vite";
import { BARE } from "../imports.ts";
import { assetStem, contentHash, type PluginOptions } from "../load.ts";
import { RollupHooks } from "../rollup-hooks.ts";
import { parseVirtualId } from "../virtual-ids.ts";
import { preBundling, type Resolver } from "./pre-bundling.ts";
import { answerRefusal, checkServed } from "./served-files.ts";
import { ServerDependencies } from "./server-dependencies.ts";

/** A plugin for Vite, whose own types cannot be imported from CommonJS. */
export interface VitePlugin {
  /** The name in Vite's messages. */
  name: string;
  /** It runs before Vite's own plugins. */
  enforce: "pre";
}

/** For a request, Vite names `index.html` as the importer. A script in a page has a query after that name. */
function isModule(importer: string | undefined): boolean {
  return importer !== undefined && !importer.endsWith(".html");
}

/** Vite trusts server-side code that runs in its own process. A remote runner is held to the rules like a browser. */
function isHeldToRules(environment: object | undefined, ssr: boolean | undefined): boolean {
  return environment && "_skipFsCheck" in environment ? environment._skipFsCheck === false : !ssr;
}

/** The server keeps whole paths in ids: it judges a request by them, and publishes nothing. */
function rootOfIds({ command, root }: Pick<ResolvedConfig, "command" | "root">): string | undefined {
  return command === "build" ? root : undefined;
}

/** Vite gives a file's URL by all its settings, such as `base`, and serves ranges of it. So the asset starts as a file. */
async function urlModule(config: ResolvedConfig, path: string, bytes: Uint8Array): Promise<string> {
  const hash = contentHash(bytes);
  // Vite adds no hash to the names of a library's assets.
  const name = `${assetStem(path)}${config.build.lib ? `-${hash}` : ""}.trp`;
  const file = join(config.cacheDir, "trpkit", hash, name);
  await mkdir(dirname(file), { recursive: true });
  await writeOutput(file, [bytes]);
  return `export { default } from ${JSON.stringify(`${file.replaceAll(sep, "/")}?url&no-inline`)};\n`;
}

/** The plugin for Vite. It takes imports of `*.trp`, and packs any input that has `?trp` after its name. */
export function vitePlugin(options: PluginOptions = {}): VitePlugin {
  const hooks = new RollupHooks(options, { bareExportsOnly: true });
  /** For each environment, such as the browser or the server: the virtual modules that another module imports there. */
  const imported = new WeakMap<object, Set<string>>();
  let config: ResolvedConfig;
  let find: ResolveFn;
  let dependencies: ServerDependencies;
  const findFor =
    (ssr: boolean): Resolver =>
    (specifier, importer) =>
      find(specifier, importer, false, ssr);

  /** Vite 5 has no environments, so its settings for the server and for the browser stand for them. */
  const importedIn = (environment: object | undefined, ssr: boolean | undefined): Set<string> => {
    const key = environment ?? (ssr ? config.ssr : config);
    const ids = imported.get(key) ?? new Set();
    imported.set(key, ids);
    return ids;
  };

  /** The file of a dependency that Vite has to handle on the server, unless the user has asked to leave it out. */
  const fileToInline = async (specifier: string, importer: string | undefined): Promise<string | undefined> => {
    const { external = [] } = config.ssr;
    const isAskedFor = external === true || external.some((name) => `${specifier}/`.startsWith(`${name}/`));
    if (!importer || isAskedFor || !BARE.test(specifier)) return undefined;
    return dependencies.fileIfNeedsPlugin(specifier, importer);
  };

  /** In development, no hook of a plugin sees an import that is left to Node. It shows only when the runner fetches it. */
  const watchExternals = (environment: DevEnvironment): void => {
    const fetchModule = environment.fetchModule.bind(environment);
    environment.fetchModule = async (url, importer, ...rest) => {
      const file = await fileToInline(url, importer);
      return fetchModule(file ? `/@fs/${file.replace(/^\//, "")}` : url, hooks.importerFor(importer), ...rest);
    };
  };

  const plugin: Plugin & VitePlugin = {
    name: "trpkit",
    enforce: "pre",
    config() {
      // Before Vite 7 this hook has no context.
      const usesRolldown = Boolean(this?.meta?.rolldownVersion);
      return {
        // A worker is built with its own list of plugins.
        worker: { plugins: () => [vitePlugin(options)] },
        optimizeDeps: preBundling(usesRolldown, findFor(false)),
        ssr: { optimizeDeps: preBundling(usesRolldown, findFor(true)) },
      };
    },
    configResolved(resolved) {
      config = resolved;
      // As in a scan for dependencies, it gives the file itself, whether that is pre-bundled, external or neither.
      find = config.createResolver({ scan: true, isBuild: false });
      dependencies = new ServerDependencies(findFor(true));
    },
    configureServer({ environments = {}, middlewares }) {
      for (const environment of Object.values<DevEnvironment>(environments))
        if (environment.config.consumer === "server") watchExternals(environment);
      return () => void middlewares.use(answerRefusal);
    },
    async resolveId(source, importer, how) {
      const ssr = how?.ssr;
      const found = await hooks.resolveId(this, source, importer, rootOfIds(this.environment?.config ?? config));
      if (found && isModule(importer)) importedIn(this.environment, ssr).add(found.id);
      if (found) return { ...found, external: Boolean(found.external) };
      return ssr && config.command === "build" ? fileToInline(source, importer) : undefined;
    },
    load(id, how) {
      const ssr = how?.ssr;
      // One plugin may be given to a server and to a build, and `config` is then the later one's.
      const own = this.environment?.config ?? config;
      const request = parseVirtualId(id, rootOfIds(own));
      if (!request) return undefined;
      if (own.command === "serve" && isHeldToRules(this.environment, ssr))
        checkServed(request.path, own.server.fs, importedIn(this.environment, ssr).has(id));
      return hooks.load(this, request, (bytes) => urlModule(own, request.path, bytes));
    },
  };
  return plugin;
}
