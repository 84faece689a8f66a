// The Rust reader beside the crate fst.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cache } from "../../scripts/npm-package.mjs";
import { startDriver, startPeer } from "../peers/start.mjs";

export const title = "Rust ÷ fst";

export function build() {
  const cwd = fileURLToPath(new URL("../../readers/rust", import.meta.url));
  execFileSync("cargo", ["build", "-q", "--release", "--example=bench"], { cwd, stdio: ["ignore", 2, 2] });
}

export const startOurs = (packed) => startDriver("Rust", [join(cache, "rust/release/examples/bench"), packed]);

export const startTheirs = (keys) => startPeer("fst", keys);
