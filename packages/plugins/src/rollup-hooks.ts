// The two hooks that Rollup and Vite share.
import { dirname, isAbsolute, join, resolve } from "node:path";
import { TrpError } from "@trpkit/format";
import { type Form, formOf, IMPORTS, pathOf, queryOf } from "./imports.ts";
import { load, type ModuleStyle, moduleOf, type PluginOptions, placeOf } from "./load.ts";
import { copySeenFrom, findExternal, ownCopy } from "./packages.ts";
import { parseVirtualId, virtualId } from "./virtual-ids.ts";

/** What the hooks need of the tool. */
export interface HookContext {
  resolve(
    source: string,
    importer: string | undefined,
    options: { skipSelf: true },
  ): Promise<{ id: string; external?: boolean | string } | null>;
  addWatchFile(path: string): void;
  warn(message: string): void;
}

/** The hooks of one plugin, with what they remember between calls. */
export class RollupHooks {
  private readonly options: PluginOptions;
  private readonly dialect: ModuleStyle;
  /** For each virtual module, the file from which its imports of trpkit are resolved. */
  private readonly homes = new Map<string, string>();

  constructor(options: PluginOptions, dialect: ModuleStyle = {}) {
    this.dialect = dialect;
    this.options = options;
  }

  /** A file to name as the importer of what a virtual module imports. Any other importer stays as it is. */
  importerFor(id: string | undefined): string | undefined {
    return id && parseVirtualId(id) ? (this.homes.get(id) ?? join(ownCopy(), "package.json")) : id;
  }

  /** The virtual module for one of our imports, or the entry of trpkit that such a module imports. */
  async resolveId(
    context: HookContext,
    source: string,
    importer: string | undefined,
    root?: string,
  ): ReturnType<HookContext["resolve"]> {
    // Vite's development server also asks for the watched file on behalf of the virtual module.
    if (parseVirtualId(importer))
      return source.startsWith("trpkit/")
        ? context.resolve(source, this.importerFor(importer), { skipSelf: true })
        : null;
    if (!IMPORTS.test(source)) return null;
    const form = formOf(source);
    const from = importer && isAbsolute(importer) ? pathOf(importer) : resolve("package.json");
    const found = await context.resolve(pathOf(source), importer, { skipSelf: true });
    if (!found || (found.external && !queryOf(source))) return null;
    // If the plugin is listed twice, the other one has already made the id virtual.
    const path = found.external
      ? findExternal(pathOf(source), dirname(from))
      : (parseVirtualId(found.id, root)?.path ?? pathOf(found.id));
    const id = virtualId(path, form, root);
    if (copySeenFrom(dirname(from))) this.homes.set(id, from);
    return { id };
  }

  /** The code of a virtual module. Each tool has its own way to emit an asset, so `urlModule` writes that form. */
  async load(
    context: HookContext,
    { path, form }: { path: string; form: Form },
    urlModule: (bytes: Uint8Array) => string | Promise<string>,
  ): Promise<{ code: string; map: { mappings: "" } }> {
    context.addWatchFile(path);
    try {
      const file = await load(path, this.options, (message) => context.warn(message));
      // An empty source map, or else the tool would make one with a second copy of the data.
      return {
        code: await (form === "url" ? urlModule(file.bytes) : moduleOf(path, file, form, this.dialect)),
        map: { mappings: "" },
      };
    } catch (error) {
      throw error instanceof TrpError ? Object.assign(error, { id: path, loc: placeOf(error, path) }) : error;
    }
  }
}
