import { TrpError } from "@trpkit/format";
import { IMPORTS, load, type PluginOptions, pathOf, placeOf } from "./load.ts";

/** What the plugin needs of Vite. Vite's own types cannot be imported from CommonJS. */
interface Context {
  resolve(source: string, importer?: string): Promise<{ id: string; external?: unknown } | null>;
  addWatchFile(path: string): void;
  warn(message: string): void;
}

export interface VitePlugin {
  name: string;
  enforce: "pre";
  resolveId(this: Context, source: string, importer: string | undefined): Promise<string | undefined>;
  load(this: Context, id: string): Promise<string | undefined>;
}

/** The module is virtual and ends in `.js`, so that no other plugin takes it for JSON or an asset. */
const VIRTUAL = /^\0trpkit:(.*)\.js$/s;

/** Makes a `Dictionary` of each import of `*.trp`, and of any input with `?trp` after its name. */
export function vitePlugin(options: PluginOptions = {}): VitePlugin {
  return {
    name: "trpkit",
    enforce: "pre",
    async resolveId(source, importer) {
      // The development server asks for a watched file on behalf of the virtual module.
      if (!IMPORTS.test(source) || importer?.startsWith("\0trpkit:")) return undefined;
      const found = await this.resolve(pathOf(source), importer);
      if (!found || found.external) return undefined;
      return VIRTUAL.test(found.id) ? found.id : `\0trpkit:${found.id}.js`;
    },
    async load(id) {
      const path = VIRTUAL.exec(id)?.[1];
      if (path === undefined) return undefined;
      this.addWatchFile(path);
      try {
        return await load(path, options, (message) => this.warn(message));
      } catch (error) {
        throw error instanceof TrpError ? Object.assign(error, { id: path, loc: placeOf(error, path) }) : error;
      }
    },
  };
}
