// What every plugin does alike. Each test makes a real build, and runs it.
import { cpSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { app, dependency, installed, output, packed, TOOLS } from "./apps.ts";
import { cwd } from "./project.ts";

const printing = (specifier, expression) =>
  `import data from ${JSON.stringify(specifier)}; console.log(JSON.stringify(${expression}));`;

const ALL_FORMS = {
  "main.js": `import { get } from "trpkit/core";
    import ids from "./ids.trp"; import idView from "./ids.trp?trp=view"; import plain from "./Zoë's $data.json";
    import dictionary from "./Zoë's $data.json?trp"; import view from "./Zoë's $data.json?trp=view";
    import core from "./Zoë's $data.json?trp=core"; import url from "./Zoë's $data.json?trp=url";
    console.log(JSON.stringify({
      results: [ids.get(7), idView, plain.a, dictionary.getIn(["a", 0]), view.a, get(core, "a")], url }));`,
  "Zoë's $data.json": '{ "a": [1] }',
  get "ids.trp"() {
    return packed(new Map([[7, "seven"]]), { keyCodec: installed("keys").intKeys });
  },
};

async function expectAllForms(root) {
  const { results, url } = await output(root);
  expect(results).toEqual(["seven", { 7: "seven" }, [1], 1, [1], [1]]);
  expect(url).toMatch(/\/out\/(assets\/)?Zo_s_data-[\w-]{8,}\.trp$/);
  expect(installed("reader").decode(readFileSync(new URL(url)))).toEqual({ a: [1] });
}

describe.each(Object.entries(TOOLS))("%s", (name, { build, watch }) => {
  const plugin = (options) => installed(name)(options);

  test("gives every form of import, with the plugin loaded as an ES module", async () => {
    const root = app(ALL_FORMS);
    const fromModule = await import(pathToFileURL(join(cwd, `node_modules/trpkit/dist/esm/${name}.js`)).href);
    expect(await build(root, fromModule.default())).toEqual([]);
    await expectAllForms(root);
  });

  test("exports a view's members, and leaves out those that are not imported", async () => {
    const odd = { default: 1, "en-GB": 2, __esModule: 3, '"; throw 1; //': 4, "\ud800": 5, "": 6 };
    const root = app({
      "main.js": `import { css, class as kind, dictionary, żółw } from "./a.json?trp=view";
        console.log(JSON.stringify([css, kind, dictionary, żółw]));`,
      "a.json": JSON.stringify({ css: { a: 1 }, class: 2, dictionary: 3, żółw: 4, neverImported: 5, ...odd }),
    });
    const minified = { optimization: { minimize: true } };
    await build(root, plugin(), name.endsWith("pack") ? minified : undefined);
    expect(await output(root)).toEqual([{ a: 1 }, 2, 3, 4]);
    expect(readFileSync(join(root, "out/main.js"), "utf8")).not.toMatch(/\(["'`]neverImported/);
  });

  test("takes the input flags as options, by path, and passes warnings on", async () => {
    const root = app({
      "main.js": `import prices from "./prices.csv?trp"; import empty from "./empty.txt?trp";
        console.log(JSON.stringify([prices.get(2), empty.size]));`,
      "prices.csv": "% a note\nzip;id;price\n1200;2;1.000,5\n",
      "empty.txt": "",
    });
    const table = { key: "id", keyCodec: "int", comment: "%", decimal: ",", type: { zip: "text" }, onWarning() {} };
    const warnings = await build(
      root,
      plugin((path) => (path === join(root, "prices.csv") ? table : undefined)),
    );
    expect(await output(root)).toEqual([{ zip: "1200", price: 1000.5 }, 0]);
    expect(warnings).toEqual([expect.stringContaining("empty.txt: the input has no keys")]);
  });

  test("fails the build on bad input, with its place", async () => {
    const root = app({ "main.js": printing("./bad.json?trp", "data"), "bad.json": '{\n  "a": 1,\n}' });
    await expect(build(root, plugin())).rejects.toThrow("bad.json: invalid JSON at line 2, column 9");
  });

  test.each(["?trp=veiw", "?trp=", "?trp&raw"])("fails the build on the unknown form %s", async (query) => {
    const root = app({ "main.js": printing(`./a.json${query}`, "data"), "a.json": "{}" });
    await expect(build(root, plugin())).rejects.toThrow(/unknown form of import .*use one of \?trp, \?trp=view/);
  });

  test("packs a file that a package exports", async () => {
    const root = app({
      "main.js": `import list from "words/list?trp"; ${printing("words?trp", "[...data.keys(), list.size]")}`,
      ...dependency("words", { "words.txt": "b\na\n" }, { exports: { ".": "./words.txt", "./list": "./words.txt" } }),
    });
    await build(root, plugin());
    expect(await output(root)).toEqual(["a", "b", 2]);
  });

  test("works where neither the importer nor the file can see trpkit", async () => {
    const root = app({ "main.js": printing("./a.json?trp", 'data.get("a")'), "a.json": '{ "a": 1 }' }, tmpdir());
    onTestFinished(() => rmSync(root, { recursive: true }));
    await build(root, plugin());
    expect(await output(root)).toBe(1);
  });

  test("builds again when a source changes", async () => {
    const root = app({ "main.js": printing("./a.txt?trp", "[...data.keys()]"), "a.txt": "one" });
    let builds = 0;
    onTestFinished(await watch(root, plugin(), () => builds++));
    await vi.waitUntil(() => builds > 0, { timeout: 60_000 });
    expect(await output(root)).toEqual(["one"]);
    // A watcher may start to listen only after it reports a build, so the change is made until it is seen.
    await vi.waitFor(
      async () => {
        const before = builds;
        writeFileSync(join(root, "a.txt"), "two");
        await vi.waitUntil(() => builds > before, { timeout: 2000 });
        expect(await output(root)).toEqual(["two"]);
      },
      { timeout: 60_000 },
    );
  });
});

describe("esbuild", () => {
  const { build } = TOOLS.esbuild;
  const plugin = () => installed("esbuild")();
  const words = dependency("words", { "list.json": '{ "a": 1 }' });

  test("gives an error's place as a location", async () => {
    const root = app({ "main.js": printing("./bad.json?trp", "data"), "bad.json": '{\n  "a": 1,\n}' });
    await expect(build(root, plugin())).rejects.toMatchObject({ errors: [{ location: { line: 2, column: 8 } }] });
  });

  test.each([{ packages: "external" }, { external: ["words"] }, { external: ["*.json"] }])(
    "packs a file of an external package, with %j",
    async (settings) => {
      const root = app({ "main.js": printing("words/list.json?trp", 'data.get("a")'), ...words });
      await build(root, plugin(), settings);
      expect(await output(root)).toBe(1);
    },
  );

  test("fails the build if an external package is not there to pack", async () => {
    const root = app({ "main.js": printing("words/list.json?trp", "data") });
    await expect(build(root, plugin(), { packages: "external" })).rejects.toThrow("cannot pack words/list.json");
  });

  test("keeps apart the assets of two files with one name", async () => {
    const root = app({
      "main.js": 'import a from "./a/x.txt?trp=url"; import b from "./b/x.txt?trp=url"; console.log(a, b);',
      "a/x.txt": "a",
      "b/x.txt": "b",
    });
    await build(root, plugin());
    expect(readdirSync(join(root, "out")).filter((file) => file.endsWith(".trp"))).toHaveLength(2);
  });

  test("brings in the TriePack reader only for a TriePack file, and the queries only for a dictionary", async () => {
    const sizeOf = async (query, format) => {
      const root = app({ "main.js": printing(`./a.trp${query}`, "data"), "a.trp": packed({ a: 1 }, { format }) });
      await build(root, plugin(), { minify: true });
      expect(await output(root)).toEqual({ a: 1 });
      return readFileSync(join(root, "out/main.js")).length;
    };
    const native = await sizeOf("?trp", "native");
    expect(await sizeOf("?trp=view", "native")).toBeLessThan(0.8 * native);
    expect(await sizeOf("?trp=view", "triepack")).toBeGreaterThan(1.05 * native);
    await expect(sizeOf("?trp=core", "triepack")).rejects.toThrow("a.trp: trpkit/core takes the native format");
  });

  test("drops the data of an import that is not used", async () => {
    const root = app({ "main.js": 'import a from "./a.txt?trp"; import b from "./a.txt?trp=view";', "a.txt": "a" });
    await build(root, plugin(), { minify: true });
    expect(readFileSync(join(root, "out/main.js"), "utf8")).not.toContain("charCodeAt");
  });
});

test.each([
  ["esbuild", { sourcemap: true }],
  ["webpack", { devtool: "source-map" }],
  ["rspack", { devtool: "source-map" }],
])("%s keeps the data out of the source map", async (name, settings) => {
  const root = app({ "main.js": printing("./a.txt?trp", "data.size"), "a.txt": "a" });
  await TOOLS[name].build(root, installed(name)(), settings);
  const [text] = /(?<=const text = ").{100}/.exec(readFileSync(join(root, "out/main.js"), "utf8"));
  const map = readFileSync(join(root, "out/main.js.map"), "utf8");
  expect([map.includes("data.size"), map.includes(text), await output(root)]).toEqual([true, false, 1]);
});

test("rollup gives an error's place as a location", async () => {
  const root = app({ "main.js": printing("./bad.json?trp", "data"), "bad.json": '{\n  "a": 1,\n}' });
  const loc = { file: join(root, "bad.json"), line: 2, column: 8 };
  await expect(TOOLS.rollup.build(root, installed("rollup")())).rejects.toMatchObject({ loc });
});

test("vite with preserveModules names no folder above the project, and writes only into its output", async () => {
  const above = app({
    "a/b/c/main.js": `import near from "./1+1%/x.txt?trp"; ${printing("../../../x.txt?trp", "[near.size, data.size]")}`,
    "a/b/c/1+1%/x.txt": "a",
    "x.txt": "a\nb",
  });
  const root = join(above, "a/b/c");
  const settings = { cwd: root, external: [/^trpkit/], output: { preserveModules: true, entryFileNames: "[name].js" } };
  await TOOLS.vite.build(root, installed("vite")(), settings);
  const files = readdirSync(join(root, "out"), { recursive: true }).filter((file) => file.endsWith(".js"));
  expect(files).toHaveLength(3);
  for (const file of files) expect(file + readFileSync(join(root, "out", file))).not.toContain(basename(above));
  expect(await output(root)).toEqual([1, 2]);
});

test.each(["rollup", "vite"])("%s packs a file that is external without its query", async (name) => {
  const words = dependency("words", { "list.json": '{ "a": 1 }' });
  const root = app({ "main.js": printing("words/list.json?trp", 'data.get("a")'), ...words });
  await TOOLS[name].build(root, installed(name)(), { external: ["words/list.json"] });
  expect(await output(root)).toBe(1);
});

test.each(["esbuild", "rollup", "vite"])("%s takes trpkit from the importer's package in a monorepo", async (name) => {
  const root = app(
    {
      "main.js": printing("./packages/menu/index.js", "[data.size, globalThis.copy]"),
      "packages/menu/index.js": 'export { default } from "../../data/a.txt?trp";',
      "data/a.txt": "a",
    },
    tmpdir(),
  );
  onTestFinished(() => rmSync(root, { recursive: true }));
  const copy = join(root, "packages/menu/node_modules/trpkit");
  cpSync(join(cwd, "node_modules/trpkit/dist/esm"), join(copy, "dist/esm"), { recursive: true });
  writeFileSync(join(copy, "package.json"), '{ "type": "module", "exports": { "./core": "./marked.js" } }');
  writeFileSync(join(copy, "marked.js"), 'export * from "./dist/esm/core.js"; globalThis.copy = "menu";');
  await TOOLS[name].build(root, installed(name)());
  expect(await output(root)).toEqual([1, "menu"]);
});

describe.each(["webpack", "rspack"])("%s", (name) => {
  const { build } = TOOLS[name];
  const ruleOfDocs = { loader: "trpkit/loader", type: "javascript/auto" };

  test("gives every form of import with the loader alone", async () => {
    const root = app(ALL_FORMS);
    const rules = [
      { ...ruleOfDocs, test: /\.trp$/, resourceQuery: /^$/ },
      { ...ruleOfDocs, resourceQuery: /trp/ },
    ];
    await build(root, undefined, { module: { rules } });
    await expectAllForms(root);
  });

  test("keeps every byte through the minifier and through eval source maps", async () => {
    const bytes = Array.from({ length: 256 }, (_, byte) => byte);
    const main = printing("./a.trp?trp=view", "[...data.blob]");
    const root = app({ "main.js": main, "a.trp": packed({ blob: Uint8Array.from(bytes) }) });
    for (const settings of [{ optimization: { minimize: true } }, { devtool: "eval-source-map" }]) {
      await build(root, installed(name)(), settings);
      expect(await output(root)).toEqual(bytes);
    }
  });

  test("puts an asset in the folder of the build's other assets", async () => {
    const root = app({ "main.js": printing("./a.txt?trp=url", "data"), "a.txt": "a" });
    await build(root, installed(name)(), {
      module: { generator: { asset: { filename: "static/media/[hash][ext]" } } },
    });
    expect(await output(root)).toMatch(/\/out\/static\/media\/a-\w+\.trp$/);
  });

  describe("with a persistent cache", () => {
    /** Builds once with each of some settings, and gives the keys that came out. */
    async function keysAfter(...builds) {
      const root = app({ "main.js": printing("./a.csv?trp", "[...data.keys()]"), "a.csv": "x,y\na,b\n" });
      const directory = join(root, "cache");
      const cache =
        name === "webpack"
          ? { type: "filesystem", cacheDirectory: directory }
          : { type: "persistent", storage: { type: "filesystem", directory } };
      // An older file is one that the cache trusts.
      for (const file of ["main.js", "a.csv"]) utimesSync(join(root, file), 1e9, 1e9);
      const keys = [];
      for (const [plugin, more] of builds) {
        await build(root, plugin, { cache, ...more });
        keys.push(...(await output(root)));
      }
      return keys;
    }

    test("packs again when, and only when, the plugin's options have changed", async () => {
      const packings = new Set();
      const by = (key, at) => [installed(name)({ key, header: true, onProgress: () => packings.add(at) })];
      expect(await keysAfter(...["x", "x", "y"].map(by))).toEqual(["a", "a", "b"]);
      expect([...packings]).toEqual([0, 2]);
    });

    test("packs again when a function gives other options, and when those of the loader alone have changed", async () => {
      const byFunction = (key) => [installed(name)(() => ({ key, header: true }))];
      const rule = (key) => ({ ...ruleOfDocs, resourceQuery: /trp/, options: { key, header: true } });
      const byLoader = (key) => [undefined, { module: { rules: [rule(key)] } }];
      for (const by of [byFunction, byLoader]) expect(await keysAfter(by("x"), by("y"))).toEqual(["a", "b"]);
    });
  });

  test("says what a rule for the loader lacks", async () => {
    const root = app({ "main.js": printing("./a.json?trp", "data"), "a.json": "{}" });
    const rules = [{ loader: "trpkit/loader", resourceQuery: /trp/ }];
    await expect(build(root, undefined, { module: { rules } })).rejects.toThrow('add type: "javascript/auto"');
  });

  test("wins over another rule for the same extension, and leaves `new URL` an asset", async () => {
    const root = app({
      "main.js": printing("./a.txt?trp", '[data.size, new URL("./b.trp", import.meta.url).href]'),
      "a.txt": "a",
      "b.trp": packed({ b: 1 }),
      "broken.cjs": "module.exports = () => { throw new Error('the other loader ran'); };",
    });
    const rules = [{ test: /\.txt$/, type: "asset/source", loader: "./broken.cjs" }];
    await build(root, installed(name)(), { module: { rules } });
    const [size, url] = await output(root);
    expect([size, installed("reader").decode(readFileSync(new URL(url)))]).toEqual([1, { b: 1 }]);
  });
});
