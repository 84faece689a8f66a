// Installs and builds whatever is missing or stale, so that a fresh clone needs only Node and npm.
// It prints to standard error alone, since `npm run trp` may be part of a pipe.
//
// npm warns of a `prepare` script in a tarball, though it never runs it there. So ours is empty, and this runs as
// `prepack` and as `postprepare`, which follows `npm run prepare` and the `npm install` in the clone of a git URL.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// `npm pack --dry-run` and `npm install --global` pass their flags on to every npm below them.
const env = { ...process.env, npm_config_dry_run: "false", npm_config_global: "false" };
const run = (command) => execSync(command, { stdio: ["ignore", 2, 2], env });
const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

const byPnpm = changed("node_modules/.modules.yaml");
if (!existsSync("node_modules/esbuild") || (byPnpm && byPnpm < changed("pnpm-lock.yaml")))
  run("npx --yes pnpm@10 install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false");

const sources = readdirSync("packages").flatMap((name) =>
  readdirSync(`packages/${name}/src`, { recursive: true }).map((file) => `packages/${name}/src/${file}`),
);
const built = changed("dist/cjs/package.json");
if ([...sources, "package.json", "scripts/build.mjs"].some((path) => changed(path) > built))
  run("node scripts/build.mjs");
