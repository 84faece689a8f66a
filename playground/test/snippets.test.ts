// Runs the code that the playground offers, in a project that has the built package.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { encode } from "@trpkit/encoder";
import { intKeys } from "@trpkit/keys";
import { build } from "esbuild";
import trp from "trpkit/esbuild";
import { afterAll, expect, test } from "vitest";
import { WAYS } from "../src/page/snippets.ts";
import { optionsOf } from "../src/settings.ts";

const cwd = mkdtempSync(join(tmpdir(), "trp-snippets-"));
mkdirSync(join(cwd, "node_modules"));
symlinkSync(resolve("."), join(cwd, "node_modules/trpkit"), "junction");
afterAll(() => rmSync(cwd, { recursive: true }));

const AWKWARD = `it's "$HOME" \\ \`x\` </script>`;
writeFileSync(join(cwd, "my menu.tsv"), `price\tname\n345\t${AWKWARD}\n`);
writeFileSync(join(cwd, "my menu.trp"), encode({ [AWKWARD]: 345 }));
writeFileSync(join(cwd, "ports.trp"), encode(new Map([[443, 345]]), { keyCodec: intKeys }));

const table = {
  summary: { name: "my menu.tsv", root: { kind: "object" }, format: "native", keyCodec: "text", input: {} },
  source: { kind: "file" },
  settings: { key: "name", delimiter: "\\t", header: "yes", type: "price=number" },
  path: [AWKWARD],
  prefix: "it's",
};
const ports = {
  ...table,
  summary: { ...table.summary, name: "ports.trp", keyCodec: "int", input: undefined },
  settings: {},
  path: ["443"],
};

writeFileSync(join(cwd, "teas.csv"), "name,price\nGreen tea,345\nMate,2\n");
const teas = {
  ...table,
  summary: { ...table.summary, name: "teas.csv", root: { kind: "array" }, searchFields: ["name"] },
  settings: { search: "name" },
  path: [1, "price"],
  prefix: "tea",
};

const FETCH_FROM_DISK = `
  import { readFileSync as fromDisk } from "node:fs";
  globalThis.fetch = async (url) => new Response(fromDisk(new URL(url.replace(/^\\//, ""), import.meta.url)));`;

async function outputOf(title, code, settings) {
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  if (title === "Command") return run("sh", "-ec", `trp() { node node_modules/trpkit/dist/trp.js "$@"; }\n${code}`);
  writeFileSync(join(cwd, "app.mjs"), `${FETCH_FROM_DISK}\n${code}`);
  if (!code.includes("vite.config")) return run("node", "app.mjs");
  await build({
    absWorkingDir: cwd,
    entryPoints: ["app.mjs"],
    outfile: "bundle.mjs",
    bundle: true,
    format: "esm",
    platform: "node",
    logLevel: "silent",
    plugins: [trp(optionsOf(settings))],
  });
  return run("node", "bundle.mjs");
}

const cases = [table, ports].flatMap((use) =>
  WAYS.filter((way) => way.code(use)).map((way) => [way.title, use.summary.name, way.code(use).join("\n"), use]),
);

test.each(cases)("the code for %s prints the selected value of %s", async (title, _, code, { settings }) => {
  expect((await outputOf(title, code, settings)).split("\n")).toContain("345");
});

test.each(["Smallest bundle", "Command"])("the code for %s searches an index", async (title) => {
  const code = WAYS.find((way) => way.title === title).code(teas);
  expect(await outputOf(title, code.join("\n"), teas.settings)).toContain("Green tea");
});
