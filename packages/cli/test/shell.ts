import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { offlineEnv } from "../../../scripts/offline-env.mjs";

export const TRP = resolve("dist/trp.js");

/** A folder for one test that holds `files`, and a shell there in which `trp` is the built command. */
export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "trp-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    cwd,
    write,
    read: (name, encoding = "utf8") => readFileSync(join(cwd, name), encoding),
    shell: (line) =>
      spawnSync("bash", ["-c", `trp() { "${process.execPath}" "${TRP}" "$@"; }; ${line}`], {
        cwd,
        env: offlineEnv,
        encoding: "utf8",
      }),
  };
}
