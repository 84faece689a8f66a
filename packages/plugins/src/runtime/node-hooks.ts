// Node's hooks for `import`. Each passes on a promise or a value as it gets it, so it serves both ways to register one.
import type { LoadFnOutput, LoadHook, ResolveFnOutput, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { IMPORTS, pathOf, queryOf } from "../imports.ts";
import { loadSync } from "./load-sync.ts";

/** Finds the file without the query, which a package's `exports` would not match. */
export const resolve: ResolveHook = (specifier, context, next) => {
  if (!IMPORTS.test(specifier)) return next(specifier, context);
  const withQuery = (found: ResolveFnOutput): ResolveFnOutput =>
    found.url.startsWith("file:")
      ? // The query of another hook, such as tsx's, is dropped.
        { url: pathOf(found.url) + queryOf(specifier), format: "module", importAttributes: {}, shortCircuit: true }
      : (next(specifier, context) as ResolveFnOutput);
  const found = next(pathOf(specifier), context);
  return found instanceof Promise ? found.then(withQuery) : withQuery(found);
};

/** Gives the module for one of our imports. */
export const load: LoadHook = (url, context, next): LoadFnOutput | Promise<LoadFnOutput> => {
  if (!url.startsWith("file:") || !IMPORTS.test(url)) return next(url, context);
  const id = fileURLToPath(url) + (queryOf(url) || "?trp");
  return { format: "module", source: loadSync({ id, isCommonJs: false }), shortCircuit: true };
};
