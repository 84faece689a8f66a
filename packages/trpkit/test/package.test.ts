import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { expect, inject, test } from "vitest";
import { cwd, run, write } from "./project.ts";

const TSC = `node "${resolve("node_modules/typescript/bin/tsc")}" --noEmit --strict --module node16`;

test("installing the tarball warns of no install script", () => {
  expect(inject("installLog")).toMatch(/added \d+ packages/);
  expect(inject("installLog")).not.toMatch(/warn.*scripts/);
});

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
    const words = open(encode({}));
    export const started = ["a"].filter(words.hasPrefix, words);
    export const value: ReturnType<typeof words.get> = words.getIn.call(words, ["a"]);
    // @ts-expect-error
    open(encode({}), { keyCodec: intKeys }).has("1");`;
  write("a.mts", program);
  write("a.cts", program);
  expect(run(`${TSC} --lib es2023 a.mts a.cts || true`)).toBe("");
});

test("with the newest library of types, a dictionary is still a ReadonlyMap and its iterators have their helpers", () => {
  write(
    "newest.mts",
    `import { encode, open, TrieMap } from "trpkit";
    export const maps: ReadonlyMap<string, number>[] = [open<number>(encode({})), new TrieMap<string, number>()];
    export const lengths: number[] = open(encode({})).keys().map((key) => key.length).toArray();
    export const first: string = open(encode({})).keys().next().value;`,
  );
  expect(run(`${TSC} --lib esnext newest.mts || true`)).toBe("");
});

const bundle = (contents) =>
  buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, minify: true, format: "esm", write: false })
    .outputFiles[0].text;

test("a browser bundle of the reader holds no encoder, nothing of Node and no eval", () => {
  const text = bundle('import { open } from "trpkit/reader"; console.log(open(bytes).get("a"));');
  expect(text).toContain("damaged file");
  const unwanted = /invalid JSON|cannot store|["'`]node:|\beval\b|\bFunction\(/g;
  expect(bundle('export * from "trpkit/reader";').match(unwanted)).toBeNull();
});

test("importing the library does nothing", () => {
  expect(bundle('import { TrpError } from "trpkit"; console.log(TrpError);').length).toBeLessThan(500);
});

test("publint and are-the-types-wrong find nothing", () => {
  expect(run("publint run trpkit-*.tgz --strict")).toContain("All good");
  expect(run("attw trpkit-*.tgz --no-color")).toContain("No problems found");
});

test("an install from a git URL gives the command, import and require", () => {
  run(`mkdir -p by-git/source && cd by-git && (cd "${resolve(".")}" && git ls-files -z --cached --others --exclude-standard | tar c --null --ignore-failed-read -T -) | tar x -C source
    git -C source init -q && git -C source add -A && git -C source -c user.name=test -c user.email=test@example.invalid commit -qm all
    echo {} > package.json && npm install --prefer-offline "git+file://$PWD/source"`);
  const uses = `cd by-git && echo '{"a":7}' | node_modules/.bin/trp encode - a.trp && test -d node_modules/trpkit/dist
    node -p 'require("trpkit/node").openFile("a.trp").get("a")' && node --input-type=module -e 'import { TrieMap } from "trpkit"; console.log(new TrieMap().size)'`;
  expect(run(uses).replace(/\D\[\d+m/g, "")).toBe("7\n0\n");
}, 300_000);
