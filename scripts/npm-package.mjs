import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The ignored folder for all that is fetched or built on demand. */
export const cache = fileURLToPath(new URL("../.cache", import.meta.url));

/** The folder of an npm package that is too large to be a dependency. It is installed on first need. */
export function npmPackage(name, version) {
  const home = join(cache, "npm", name);
  const folder = join(home, "node_modules", name);
  if (!existsSync(folder)) {
    mkdirSync(home, { recursive: true });
    execFileSync("npm", ["install", "--prefix", home, "--ignore-scripts", `${name}@${version}`], {
      stdio: ["ignore", 2, 2],
    });
  }
  return folder;
}
