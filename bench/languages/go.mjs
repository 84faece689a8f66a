// The Go reader beside vellum, the FST of the Bleve search engine.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cache } from "../../scripts/npm-package.mjs";
import { startDriver } from "../peers/start.mjs";

const driver = join(cache, "go/bench");

export const title = "Go ÷ vellum";

export function build() {
  const cwd = fileURLToPath(new URL("go", import.meta.url));
  execFileSync("go", ["build", "-o", driver, "."], { cwd, stdio: ["ignore", 2, 2] });
}

export const startOurs = (packed) => startDriver("Go", [driver, "trpkit", packed]);

export const startTheirs = (keys) => startDriver("vellum", [driver, "vellum", keys]);
