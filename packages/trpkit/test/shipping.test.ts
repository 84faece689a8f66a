import { mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { beforeAll, expect, test, vi } from "vitest";
import { cwd, run, write } from "./project.ts";

const root = join(cwd, "app");
const [esbuildPlugin, vitePlugin] = ["esbuild", "vite"].map((name) =>
  createRequire(join(cwd, "package.json"))(`trpkit/${name}`),
);
const ENTRY = `import ids from "./ids.trp"; import data from "./data.json?trp"; import table from "./table.csv?trp";
  import plain from "./data.json"; console.log(JSON.stringify([ids.has(7), data.getIn(["a", 0]), table.get("x"), plain.a]));`;
const options = (path) => (path.endsWith(".csv") ? { key: "name" } : undefined);
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 200 });

beforeAll(() => {
  mkdirSync(root);
  run("echo 7 | trp encode - app/ids.trp --key-codec int");
  write("app/main.js", ENTRY);
  write("app/bad.js", 'import bad from "./bad.json?trp"; console.log(bad);');
  write("app/bad.json", '{\n  "a": 1,\n}');
  write("app/table.csv", "n,name\n5,x\n");
});

const viteSettings = (entry, more = {}) => ({
  root,
  logLevel: "silent",
  plugins: [vitePlugin(options)],
  build: { outDir: "vite", lib: { entry, formats: ["es"], fileName: "out" }, ...more },
});
const esbuildSettings = (entry) => ({
  entryPoints: [join(root, entry)],
  bundle: true,
  logLevel: "silent",
  outfile: join(root, "esbuild/out.js"),
  plugins: [esbuildPlugin(options)],
});

test.each([
  [
    "esbuild",
    async () => {
      const context = await esbuild.context(esbuildSettings("main.js"));
      await context.watch();
      return () => context.dispose();
    },
  ],
  [
    "vite",
    async () => {
      const watcher = await vite.build(viteSettings("main.js", { watch: {} }));
      return () => watcher.close();
    },
  ],
])("%s packs imports, and follows their sources", async (name, watch) => {
  write("app/data.json", '{"a":[1]}');
  const stop = await watch();
  try {
    await eventually(() => expect(run(`node app/${name}/out.js`)).toBe("[true,1,5,[1]]\n"));
    write("app/table.csv", "n,name\n66,x\n");
    await eventually(() => expect(run(`node app/${name}/out.js`)).toBe("[true,1,66,[1]]\n"));
  } finally {
    await stop();
    write("app/table.csv", "n,name\n5,x\n");
  }
});

test("Vite's development server follows a source too", async () => {
  write("app/live.js", 'export { default } from "./live.txt?trp";');
  write("app/live.txt", "one");
  const server = await vite.createServer({ ...viteSettings("live.js"), server: { middlewareMode: true, ws: false } });
  const keys = async () => [...(await server.ssrLoadModule("/live.js")).default.keys()];
  try {
    expect(await keys()).toEqual(["one"]);
    await eventually(async () => {
      write("app/live.txt", "two");
      expect(await keys()).toEqual(["two"]);
    });
  } finally {
    await server.close();
  }
});

test("bad input is a build error with its place", async () => {
  await expect(esbuild.build(esbuildSettings("bad.js"))).rejects.toMatchObject({
    errors: [{ text: expect.stringContaining("trailing comma"), location: { line: 2, column: 8 } }],
  });
  await expect(vite.build(viteSettings("bad.js"))).rejects.toThrow("bad.json: invalid JSON at line 2, column 9");
});

test.each(["esbuild", "vite"])("trpkit/%s brings the types of the imports", (name) => {
  write(
    `app/${name}.ts`,
    `import plugin from "trpkit/${name}"; import a from "./a.trp"; import b from "./b.json?trp";
    export const size: number = a.size + b.size;
    ${name === "vite" ? 'export const plugins: import("vite").PluginOption[]' : 'export const plugins: import("esbuild").Plugin[]'} = [plugin({ optimize: "size" })];
    // @ts-expect-error
    a.none;`,
  );
  expect(run(`tsc --noEmit --strict --skipLibCheck --module preserve --target es2023 app/${name}.ts`)).toBe("");
});

test("trp embed writes modules that run, and a header that the C reader opens", () => {
  run(`echo '{"tea":2.5}' | trp encode - app/e.trp && echo a | trp encode - app/h.trp --key-codec sha1
    trp embed app/e.trp -o app/open.js && trp embed app/h.trp -o app/typed.ts --name i && trp embed app/e.trp -o app/e.h --name prices`);
  write("app/embedded.ts", 'import hashes from "./typed.js"; console.log(hashes.has("a"));');
  expect(run("tsc --strict --module nodenext --target es2023 app/embedded.ts && node app/embedded.js")).toContain(
    "true",
  );
  expect(run(`node --input-type=module -e 'import e from "./app/open.js"; console.log(String(e.get("tea")))'`)).toBe(
    "2.5\n",
  );
  const example = /```c\n(.*?)```/s.exec(readFileSync("readers/c/README.md", "utf8"))[1];
  write(
    "app/e.c",
    `#include <stdio.h>\n#include "trp.h"\n#include "e.h"\nint main(void) { const void *bytes = prices; size_t size = sizeof prices;\n${example}}`,
  );
  const c = resolve("readers/c");
  expect(run(`cc -std=c99 -Wall -Wextra -Werror -I "${c}" app/e.c "${c}/trp.c" -o app/e && app/e`)).toBe("2.5\n");
});
