import type { Plugin } from "rollup";
import { assetStem, type PluginOptions } from "./load.ts";
import { RollupHooks } from "./rollup-hooks.ts";
import { parseVirtualId } from "./virtual-ids.ts";

/** The plugin for Rollup. It takes imports of `*.trp`, and packs any input that has `?trp` after its name. */
export function rollupPlugin(options: PluginOptions = {}): { name: string } {
  const hooks = new RollupHooks(options);
  const root = process.cwd();
  const plugin: Plugin = {
    name: "trpkit",
    resolveId: {
      // Ahead of the plugins that resolve packages, wherever they stand in the list.
      order: "pre",
      async handler(source, importer) {
        const found = await hooks.resolveId(this, source, importer, root);
        return found && { ...found, external: Boolean(found.external) };
      },
    },
    load(id) {
      const request = parseVirtualId(id, root);
      if (!request) return null;
      return hooks.load(this, request, (source) => {
        const asset = this.emitFile({ type: "asset", name: `${assetStem(request.path)}.trp`, source });
        return `export default import.meta.ROLLUP_FILE_URL_${asset};\n`;
      });
    },
  };
  return plugin;
}
