import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";

// Everything here runs in an empty folder, against the installed tarball.
const cwd = mkdtempSync(join(tmpdir(), "trpkit-"));
const env = { ...process.env, PATH: join(cwd, "node_modules/.bin") + delimiter + process.env.PATH };
const run = (command) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe", shell: "bash" });
const write = (name, text) => writeFileSync(join(cwd, name), text);

beforeAll(() => {
  write("package.json", '{ "type": "module" }');
  run(`npm pack "${resolve(".")}" && npm install --prefix . --prefer-offline ./trpkit-*.tgz`);
  cpSync("examples", join(cwd, "examples"), { recursive: true });
}, 180_000);
afterAll(() => rmSync(cwd, { recursive: true }));

test("import and require share one kind of error", () => {
  write(
    "both.cjs",
    'import("trpkit/reader").then(({ open }) => { try { open(new Uint8Array(20)); } catch (error) { console.log(error instanceof require("trpkit").TrpError, error.code); } });',
  );
  expect(run("node both.cjs")).toBe("true NOT_TRP\n");
});

test("the types hold through import and require, and keys follow the codec", () => {
  const program = `import { encode, open } from "trpkit"; import { intKeys } from "trpkit/keys";
    import "trpkit/node"; import "trpkit/format";
    export const map: ReadonlyMap<string, number> = open<number>(encode({}));
    // @ts-expect-error
    open(encode({}), { keyCodec: intKeys }).has("1");`;
  write("a.mts", program);
  write("a.cts", program);
  expect(
    run(
      `node "${resolve("node_modules/typescript/bin/tsc")}" --noEmit --strict --module node16 --lib es2023 a.mts a.cts || true`,
    ),
  ).toBe("");
});

test("a browser bundle of the reader holds no encoder and nothing of Node", () => {
  const stdin = {
    contents: 'import { open } from "trpkit/reader"; console.log(open(bytes).get("a"));',
    resolveDir: cwd,
  };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles;
  expect(bundle.text).toContain("damaged file");
  expect(bundle.text).not.toMatch(/invalid JSON|cannot store|node:/);
});

test.each([
  ["autocomplete.mjs", "pa: pasta, paella, pancake\nlasgane: did you mean lasagne?\n"],
  ["tokenise.mjs", "東京都 | に | 住む | !\n"],
  ["markov.mjs", /^the cat( (the|cat|dog|sat|ran|on|to|mat|and)){10}\n$/],
])("the example %s runs", (name, output) => {
  expect(run(`node examples/${name}`)).toMatch(output);
});

const pages = ["README.md", "spec/format.md", ...readdirSync("docs").map((name) => `docs/${name}`)];
const blocksOf = (page) => [...readFileSync(page, "utf8").matchAll(/^```(js|console)\n(.*?)^```/gms)];

test.each(pages.filter((page) => blocksOf(page).length > 0))("the examples of %s give what they show", (page) => {
  for (const [, language, code] of blocksOf(page)) {
    if (language === "console") {
      const commands = code.match(/(?<=^\$ ).*/gm).join(" && ");
      expect(run(commands)).toBe(code.replace(/^\$ .*\n/gm, ""));
    } else {
      write(
        "block.js",
        `import { deepStrictEqual } from "node:assert";\n${code.replace(/^(.*); \/\/ → (.*)$/gm, "deepStrictEqual($1, $2);")}`,
      );
      expect(run("node block.js")).toBe("");
    }
  }
});
