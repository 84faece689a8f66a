import { execSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { inject } from "vitest";
import { offlineEnv } from "../../../scripts/offline-env.mjs";

// A user's project that has the tarball installed.
export const cwd = inject("installed");

const PATH = [join(cwd, "node_modules/.bin"), resolve("node_modules/.bin"), process.env.PATH].join(delimiter);

export function run(command) {
  const env = { ...(/\bnp[mx] /.test(command) ? process.env : offlineEnv), PATH };
  try {
    return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe", shell: "bash" });
  } catch (error) {
    throw new Error(`${command}\n${error.stdout}${error.stderr}`);
  }
}

export const write = (name, text) => writeFileSync(join(cwd, name), text);

for (const name of ["esbuild", "vite"]) {
  try {
    symlinkSync(resolve("node_modules", name), join(cwd, "node_modules", name));
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
  }
}
