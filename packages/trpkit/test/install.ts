import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** Installs the tarball into an empty folder, once for all tests. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), "trpkit-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const log = execSync(`npm pack "${resolve(".")}" && npm install --prefix . --prefer-offline ./trpkit-*.tgz 2>&1`, {
    cwd: folder,
    stdio: "pipe",
  });
  cpSync("examples", join(folder, "examples"), { recursive: true });
  project.provide("installed", folder);
  project.provide("installLog", String(log));
  return () => rmSync(folder, { recursive: true });
}
