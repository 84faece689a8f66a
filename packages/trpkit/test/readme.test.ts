// Follows the README word for word, from where its reader starts: a fresh clone, with nothing installed or built.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { blocksOf, runExamplesIn } from "./page-examples.ts";

test("the README's commands and examples work in a fresh clone", () => {
  const home = mkdtempSync(join(tmpdir(), "trpkit-readme-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const clone = join(home, "trpkit");
  const files = execSync("git ls-files -z --cached --others --exclude-standard", { encoding: "utf8" }).split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(clone, file));

  // `npm test` is what runs this.
  const commands = blocksOf("README.md", "sh").map(([, , code]) => code.replace(/^npm test\b.*\n/m, ""));
  // A reader's shell has none of what `npm test` puts into the environment.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
  );
  const output = execSync(`set -e\n${commands.join("")}pwd`, {
    cwd: clone,
    env,
    shell: "bash",
    encoding: "utf8",
    stdio: "pipe",
  });
  expect(existsSync(join(clone, "words.trp"))).toBe(true);
  runExamplesIn(output.trim().split("\n").at(-1), "README.md");
}, 300_000);
