// The last release, built beside the checkout: tests hold today's code to it, and the benchmark measures against it.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { lacks } from "./needs.mjs";
import { cache } from "./npm-package.mjs";

const COMMIT = "9ed7838";
const root = fileURLToPath(new URL("..", import.meta.url));

/** Whether the release is in this checkout's history. A shallow clone lacks it. */
export function hasRelease() {
  return spawnSync("git", ["cat-file", "-e", `${COMMIT}^{commit}`], { cwd: root }).status === 0;
}

/** The folder of the release's sources and its `dist`. It is built on first need. */
export function releaseFolder() {
  const folder = join(cache, "release", COMMIT);
  if (!existsSync(join(folder, "dist/cjs/package.json"))) {
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync("git", ["archive", COMMIT], { cwd: root, maxBuffer: Infinity });
    execFileSync("tar", ["-x"], { cwd: folder, input: archive });
    execFileSync(process.execPath, ["scripts/ready.mjs"], { cwd: folder, stdio: ["ignore", 2, 2] });
  }
  return folder;
}

/** Imports one of the release's entries, such as `index` or `node`. */
export function importRelease(entry = "index") {
  return import(pathToFileURL(join(releaseFolder(), "dist/esm", `${entry}.js`)).href);
}

/** For `test.skipIf`. */
export function lacksRelease() {
  return lacks(`the release's commit ${COMMIT}, which a shallow clone lacks`, hasRelease());
}
