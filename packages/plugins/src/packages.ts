// A generated module imports trpkit. The importer's own copy is the best one, as the bundle then holds only that. But
// a dependency that ships a packed file need not depend on trpkit, so the plugin's copy stands in.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "@trpkit/format";

/** The folder of the copy that is running. Every built plugin lies two folders below it. */
export function ownCopy(): string {
  return dirname(dirname(dirname(fileURLToPath(import.meta.url))));
}

/** The folder of the copy that an import from `folder` finds. Unlike `require`, bundlers do not look in `NODE_PATH`. */
export function copySeenFrom(folder: string): string | undefined {
  const copy = join(folder, "node_modules/trpkit");
  if (existsSync(copy)) return copy;
  return dirname(folder) === folder ? undefined : copySeenFrom(dirname(folder));
}

/** The file for `specifier?trp` where the tool leaves `specifier` out of the bundle: at run time nothing could pack it. */
export function findExternal(specifier: string, folder: string): string {
  try {
    return createRequire(join(folder, "package.json")).resolve(specifier);
  } catch {
    return fail("IO", `cannot pack ${specifier}: it is marked as external, and is not found from ${folder}`);
  }
}

/** The file of an entry, such as `core`, for a module in `folder`. */
export function entryFile(folder: string, entry: string, isCommonJs = false): string {
  return join(copySeenFrom(folder) ?? ownCopy(), `dist/${isCommonJs ? "cjs" : "esm"}/${entry}.js`);
}
