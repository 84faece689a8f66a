// `node --import trpkit/register`: the imports of the plugins, with no bundler.
import Module, { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { fail } from "@trpkit/format";
import { IMPORTS, pathOf, queryOf } from "../imports.ts";
import { ownCopy } from "../packages.ts";
import { loadSync } from "./load-sync.ts";
import { load, resolve } from "./node-hooks.ts";

/** `require` needs its own hook: before Node 22.15 no other reaches it, and tsx turns imports into it. */
function hookRequire(): void {
  const values = new Map<string, unknown>();
  const original = Module.prototype.require;
  Module.prototype.require = function (this: Module, specifier: string): unknown {
    if (!IMPORTS.test(specifier)) return original.call(this, specifier);
    const require = createRequire(this.filename ?? join(process.cwd(), "package.json"));
    const id = pathOf(require.resolve(pathOf(specifier))) + (queryOf(specifier) || "?trp");
    if (!values.has(id)) {
      const module = { exports: {} };
      compileFunction(loadSync({ id, isCommonJs: true }), ["module", "require"], { filename: id })(module, require);
      values.set(id, module.exports);
    }
    return values.get(id);
  };
}

/** Makes this process take our imports from now on. */
export function register(): void {
  // Node 22.15 added hooks that run on the caller's thread, and later versions warn of the older kind.
  if ("registerHooks" in Module && typeof Module.registerHooks === "function") Module.registerHooks({ resolve, load });
  else if (Module.register) Module.register(pathToFileURL(join(ownCopy(), "dist/esm/node-hooks.js")));
  else fail("UNSUPPORTED", "trpkit/register needs Node 20.6 or later");
  hookRequire();
}
