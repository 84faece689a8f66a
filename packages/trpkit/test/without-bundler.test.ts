// Node's hook, Bun's plugin and Jest's preset, each in the real tool.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { npmPackage } from "../../../scripts/npm-package.mjs";
import { app, dependency, installed, output, packed } from "./apps.ts";

const IMPORTS = `import { get } from "trpkit/core"; import ids from "./ids.trp"; import towns from "./towns.csv?trp";
  import view, { css, "en-GB" as british } from "./Zoë's data.json?trp=view"; import words from "words/list?trp";
  import core from "./Zoë's data.json?trp=core"; import url from "./Zoë's data.json?trp=url";
  const results = [ids.get(7), towns.get("Graz"), view.css, css, british, words.size, get(core, "css")];`;
const DATA = { css: [1], "en-GB": 2 };
const RESULTS = ["seven", 8010, [1], [1], 2, 1, [1]];

const project = (files) =>
  app({
    "main.js": `${IMPORTS} console.log(JSON.stringify({ results, url }));`,
    "trpkit.config.js": 'export default (path) => (path.endsWith(".csv") ? { key: "name", header: true } : undefined);',
    "towns.csv": "zip,name\n8010,Graz\n",
    "Zoë's data.json": JSON.stringify(DATA),
    "ids.trp": packed(new Map([[7, "seven"]]), { keyCodec: installed("keys").intKeys }),
    "bad.json": '{\n  "a": 1,\n}',
    ...dependency("words", { "words.txt": "a" }, { exports: { "./list": "./words.txt" } }),
    ...files,
  });

const env = { ...process.env, DO_NOT_TRACK: "1" };
const runIn = (root, program, ...operands) => spawnSync(program, operands, { cwd: root, env, encoding: "utf8" });

function printedBy({ status, stdout, stderr }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

function expectAllForms({ results, url }) {
  expect(results).toEqual(RESULTS);
  expect(installed("reader").decode(readFileSync(new URL(url)))).toEqual(DATA);
}

describe("trpkit/register", () => {
  const node = (root, script) => runIn(root, process.execPath, "--import", "trpkit/register", script);

  test("gives every form of import, with the options of trpkit.config.js", () => {
    expectAllForms(printedBy(node(project(), "main.js")));
  });

  test("gives require the value itself, warns, and goes on after bad input, whose place it names", () => {
    const root = project({
      "empty.txt": "",
      "main.cjs": `let place; try { require("./bad.json?trp"); } catch ({ code, line }) { place = [code, line]; }
        console.log(JSON.stringify([place, require("./empty.txt?trp").size, require("./ids.trp").get(7)]));`,
    });
    const { stdout, stderr } = node(root, "main.cjs");
    expect(JSON.parse(stdout)).toEqual([["BAD_INPUT", 2], 0, "seven"]);
    expect(stderr).toContain("empty.txt: the input has no keys");
  });

  test("fails, and does not wait for ever, if the thread that packs stops", () => {
    const root = project({ "trpkit.config.js": "process.exit(1);" });
    expect(node(root, "main.js")).toMatchObject({ status: 1, stderr: expect.stringContaining("has stopped") });
  });
});

describe("trpkit/bun", () => {
  // Each platform has a package with its program. There may be several, as for two C libraries.
  const bun = () => {
    const platforms = join(npmPackage("bun", "1.5.0"), "../@oven");
    const programs = readdirSync(platforms).map((name) => join(platforms, name, "bin/bun"));
    return programs.find((program) => spawnSync(program, ["--version"]).status === 0);
  };

  test("gives Bun.plugin every form of import", () => {
    const root = project({ "preload.js": 'import trp from "trpkit/bun"; Bun.plugin(trp);' });
    expectAllForms(printedBy(runIn(root, bun(), "--preload", "./preload.js", "main.js")));
  });

  test("gives Bun.build every form of import, with the options that it is called with", async () => {
    const root = project({
      "options.js": 'export default (path) => (path.endsWith(".csv") ? { key: 2, header: true } : undefined);',
      "trpkit.config.js": "export default {};",
      "build.js": `import trp from "trpkit/bun"; import options from "./options.js";
        const { logs } = await Bun.build({ entrypoints: ["main.js"], outdir: "out", plugins: [trp(options)] });
        console.log(JSON.stringify(logs));`,
    });
    expect(printedBy(runIn(root, bun(), "build.js"))).toEqual([]);
    const printed = await output(root);
    expectAllForms(printed);
    expect(printed.url).toContain("/out/");
  });
});

test("trpkit/jest gives every form to CommonJS, to jsdom and to ES modules, and names bad input", () => {
  const requiring = `test("requires", () => {
    const results = [require("./ids.trp").get(7), require("./towns.csv?trp").get("Graz"), require("./Zoë's data.json?trp=view").css];
    expect(results).toEqual(${JSON.stringify(RESULTS.slice(0, 3))});
    expect(require("trpkit/core").size(require("words/list?trp=core"))).toBe(1);
    expect(require("./towns.csv?trp=url")).toMatch(/^file:.*towns-\\w+\\.trp$/);
    expect(() => require("./bad.json?trp")).toThrow("bad.json: invalid JSON at line 2");
  });`;
  const root = project({
    "jest.config.json": JSON.stringify({
      preset: "trpkit/jest",
      testMatch: ["**/*.test.*js"],
      cacheDirectory: "cache",
    }),
    "node.test.cjs": requiring,
    "jsdom.test.cjs": `/** @jest-environment ${npmPackage("jest-environment-jsdom", "30.5.2")} */\n${requiring}`,
    "module.test.js": `${IMPORTS} test("imports", async () => {
      expect(results).toEqual(${JSON.stringify(RESULTS)});
      expect(["./towns.csv?trp".length, (await import("./towns.csv?trp")).default]).toEqual([15, towns]);
    });`,
  });
  const jest = join(npmPackage("jest", "30.5.2"), "bin/jest.js");
  const { stdout, stderr } = runIn(root, process.execPath, "--experimental-vm-modules", jest, "--runInBand", "--json");
  expect(JSON.parse(stdout), stderr).toMatchObject({ success: true, numPassedTests: 3 });
});
