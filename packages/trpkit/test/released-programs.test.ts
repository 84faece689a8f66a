// The first promise: a program written against a release keeps working.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { offlineEnv } from "../../../scripts/offline-env.mjs";
import { lacksRelease, RELEASES, releaseFolder } from "../../../scripts/release.mjs";
import { pagesWithExamples, runExamples } from "./page-examples.ts";
import { cwd, run } from "./project.ts";

/** By release and page, a line of output that was wrong. Names above numbers leave no doubt, and get no warning. */
const WITHDRAWN = {
  "9ed7838 inputs.md": "warning: assumed that line 2 is a header; if it is data, use --no-header\n",
};

const isSkipped = lacksRelease();
const node = (folder, ...operands) =>
  execFileSync(process.execPath, operands, { cwd: folder, env: offlineEnv, encoding: "utf8" });

describe.skipIf(isSkipped).each(RELEASES)("what the release %s offered", (commit) => {
  const release = isSkipped ? undefined : releaseFolder(commit);
  const programs = [`${release}/dist/trp.js`, "node_modules/trpkit/dist/trp.js"];

  // Not the spec's examples: they show the bytes that an encoder chose.
  const pages = release ? pagesWithExamples(release, [".", "docs"]) : [];
  test.each(pages.map((page) => [basename(page), page]))("the examples of its %s still work", (_, page) =>
    runExamples(page, release, WITHDRAWN[`${commit} ${basename(page)}`]),
  );

  test("its example programs print the same", () => {
    run(`cp -r "${join(release, "examples")}" examples-of-${commit}`);
    for (const name of ["autocomplete.mjs", "tokenise.mjs"])
      expect(node(cwd, `examples-of-${commit}/${name}`)).toBe(node(release, `examples/${name}`));
  });

  test("each export is there, through import and require", () => {
    const entries = Object.keys(JSON.parse(readFileSync(join(release, "package.json"), "utf8")).exports)
      .filter((entry) => !entry.endsWith(".json"))
      .map((entry) => `trpkit${entry.slice(1)}`);
    const listing = `(async () => { for (const entry of ${JSON.stringify(entries)})
      for (const [way, module] of [["import", await import(entry)], ["require", require(entry)]])
        for (const [name, value] of Object.entries(module)) console.log(way, entry, name, typeof value); })()`;
    const [then, now] = [release, cwd].map((folder) => node(folder, "-e", listing).split("\n"));
    expect(then).toContain("require trpkit/reader open function");
    expect(then.filter((line) => !now.includes(line))).toEqual([]);
  });

  test("the commands that describe a file print the same", () => {
    const fixtures = ["records.trp", "weights.trp"].map((name) => join(release, "fixtures/v1", name));
    for (const line of ["dump", "info", "info --json", "list", "graph"])
      for (const fixture of fixtures) {
        const [then, now] = programs.map((trp) => node(cwd, trp, ...line.split(" "), fixture));
        expect(now === then, `${line} ${fixture}`).toBe(true);
      }
  });

  test("each command and flag is there", () => {
    const help = (command, ...operands) => node(cwd, command, "help", ...operands);
    const [then, now] = programs;
    const commands = help(then).match(/(?<=^ {2})(?!help)[a-z]+/gm);
    expect(commands).toContain("encode");
    for (const command of commands) {
      const [before, after] = [then, now].map((trp) => help(trp, command).match(/(?<= )--?[a-z][a-z-]*/g));
      expect(after, command).toEqual(expect.arrayContaining(before));
    }
  });
});
