import { join } from "node:path";
import { ownCopy } from "../packages.ts";

/** The settings that give Jest our imports. */
export interface JestPreset {
  /** It packs an input, and leads the import to a module that holds it. */
  resolver: string;
  /** Jest's default, with a plugin for Babel that only native ES modules need. */
  transform: Record<string, [string, { plugins: string[] }]>;
}

/** The preset, with the paths of this copy of the package. */
export function jestPreset(): JestPreset {
  const built = (name: string): string => join(ownCopy(), `dist/cjs/${name}.js`);
  return {
    resolver: built("jest-resolver"),
    transform: { "\\.m?[jt]sx?$": ["babel-jest", { plugins: [built("jest-babel")] }] },
  };
}
