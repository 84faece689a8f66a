// Node's hook and Jest's preset are named, not called, so they find their options in a file.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { fail } from "@trpkit/format";
import type { PluginOptions } from "../load.ts";

const NAMES = ["trpkit.config.js", "trpkit.config.mjs", "trpkit.config.cjs"];

function nearestConfig(folder: string): string | undefined {
  const found = NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : nearestConfig(dirname(folder)));
}

/** The default export of the nearest `trpkit.config.js` in the input's folder or above it. */
export async function configFor(input: string): Promise<PluginOptions> {
  const path = nearestConfig(dirname(input));
  if (!path) return {};
  const { default: options } = await import(pathToFileURL(path).href).catch((error) =>
    fail("BAD_INPUT", `cannot load ${path}: ${error}`),
  );
  if (options instanceof Object) return options;
  return fail("BAD_INPUT", `${path}: its default export must be the options, or a function from a path to them`);
}
