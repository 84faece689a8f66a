// The releases, built beside the checkout. Tests hold today's code to each, and the benchmark measures against the last.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { lacks } from "./needs.mjs";
import { cache } from "./npm-package.mjs";

/** The commit of "the release", which is the last one. */
const COMMIT = "9ed7838";
/** The commits of all releases, oldest first. */
export const RELEASES = ["27b3afc", COMMIT];
const root = fileURLToPath(new URL("..", import.meta.url));

/** Whether the releases are in this checkout's history. A shallow clone lacks them. */
export function hasRelease() {
  return spawnSync("git", ["cat-file", "-e", `${RELEASES[0]}^{commit}`], { cwd: root }).status === 0;
}

/** The folder of a release's sources and its `dist`. It is built on first need. */
export function releaseFolder(commit = COMMIT) {
  const folder = join(cache, "release", commit);
  if (!existsSync(join(folder, "dist/cjs/package.json"))) {
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync("git", ["archive", commit], { cwd: root, maxBuffer: Infinity });
    execFileSync("tar", ["-x"], { cwd: folder, input: archive });
    execFileSync(process.execPath, ["scripts/ready.mjs"], { cwd: folder, stdio: ["ignore", 2, 2] });
  }
  return folder;
}

/** Imports one of a release's entries, such as `index` or `node`. */
export function importRelease(entry = "index", commit = COMMIT) {
  return import(pathToFileURL(join(releaseFolder(commit), "dist/esm", `${entry}.js`)).href);
}

/** For `test.skipIf`. */
export function lacksRelease() {
  return lacks(`the released commits ${RELEASES.join(" and ")}, which a shallow clone lacks`, hasRelease());
}
