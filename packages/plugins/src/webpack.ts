// The plugin for webpack and Rspack, which gives our imports to the loader.
import { join } from "node:path";
import type { Compiler, RuleSetRule, RuleSetUseItem } from "webpack";
import { BARE, pathOf, QUERY, queryOf } from "./imports.ts";
import { contentHash, type PluginOptions } from "./load.ts";
import { type LoaderOptions, persistentCacheOf } from "./loader.ts";
import { ownCopy } from "./packages.ts";

/** A plugin for webpack or Rspack. The types of neither are named, as a project has only one of them. */
export interface WebpackPlugin {
  /** Called by the tool, with its compiler. */
  apply(compiler: object): void;
}

/** Both tools look for `package?trp` in a package's `exports` with the query on, and do not find it. */
function resolveWithoutQuery(compiler: Compiler): void {
  compiler.hooks.normalModuleFactory.tap("trpkit", (factory) =>
    factory.hooks.beforeResolve.tapAsync("trpkit", (data, done) => {
      // Rspack does not say whether it is an `import` or a `require`.
      const { request, context, contextInfo, dependencyType = "esm" } = data;
      if (!BARE.test(request) || !QUERY.test(request)) return done();
      const resolver = factory.getResolver("normal", { ...data.resolveOptions, dependencyType });
      resolver.resolve(contextInfo, context, pathOf(request), {}, (_, path) => {
        // If it is not found, the tool tries again and reports it.
        if (path) data.request = path + queryOf(request);
        done();
      });
    }),
  );
}

/** A name for some options that changes with them. What a function does cannot be told, so with one there is none. */
function fingerprintOf(options: PluginOptions = {}): string | undefined {
  if (typeof options === "function") return undefined;
  const { onWarning: _, onProgress: __, ...deciding } = options;
  let hasFunction = false;
  const text = JSON.stringify(deciding, (_, value) => {
    hasFunction ||= typeof value === "function";
    return value;
  });
  return hasFunction ? undefined : contentHash(Buffer.from(text));
}

/**
 * The loader with its options, in such a way that a persistent cache notices when they change. Webpack knows a module
 * by its request, which holds the options' `ident`. Rspack does not ask the rules again for a cached module, so there
 * they go into the version of the whole cache. Without a fingerprint, the loader keeps its result out of the cache.
 */
function useOfLoader(compiler: Compiler, options: PluginOptions): RuleSetRule["use"] {
  const byPath = typeof options === "function" ? options : () => options;
  const use = (fingerprint: string | undefined): RuleSetUseItem[] => [
    {
      loader: join(ownCopy(), "dist/cjs/loader.js"),
      ident: `trpkit-${fingerprint ?? "function"}`,
      options: { byPath, hasFingerprint: fingerprint !== undefined } satisfies LoaderOptions,
    },
  ];
  if (!("rspack" in compiler)) return ({ realResource = "" }) => use(fingerprintOf(byPath(realResource)));
  const fingerprint = fingerprintOf(options);
  const cache = persistentCacheOf(compiler.options);
  if (cache) cache.version = `${cache.version ?? ""}|trpkit-${fingerprint}`;
  return use(fingerprint);
}

/** The plugin for webpack and Rspack. It takes imports of `*.trp`, and packs any input that has `?trp` after its name. */
export function webpackPlugin(options: PluginOptions = {}): WebpackPlugin {
  return {
    apply(compiler: Compiler) {
      const rule: RuleSetRule = {
        // Without this, `x.json?trp` would still be parsed as JSON.
        type: "javascript/auto",
        // The loaders that run last are the first to pitch.
        enforce: "post",
        // `new URL("./x.trp", import.meta.url)` stays an asset.
        dependency: { not: ["url"] },
        use: useOfLoader(compiler, options),
      };
      // The last rule that matches sets a module's type.
      const { rules } = compiler.options.module;
      rules.push({ ...rule, test: /\.trp$/, resourceQuery: /^$/ }, { ...rule, resourceQuery: QUERY });
      resolveWithoutQuery(compiler);
    },
  };
}
