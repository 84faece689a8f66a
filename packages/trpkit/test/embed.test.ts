// Packed files as source code, and their types.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { lacks } from "../../../scripts/needs.mjs";
import { app, installed, output, packed } from "./apps.ts";
import { run } from "./project.ts";

const STRICT = "--strict --noUncheckedIndexedAccess --noUnusedLocals --target es2023 --ignoreConfig";
const MENU = { tea: { price: 2.5, tags: ["hot"] }, water: { price: 0 } };

const inApp = (root, commands) => run(`set -e; cd "${root}"; ${commands}`);

test("trp embed writes a module of each form that runs", async () => {
  const root = app({
    "menu.trp": packed(MENU),
    "old.trp": installed("encoder").encodeJson(JSON.stringify(MENU), { format: "triepack" }),
    "main.js": `import { get } from "trpkit/core"; import { open } from "./open.js"; import view from "./view.js";
      import file from "./file.mjs"; import old from "./old.js";
      console.log(JSON.stringify([open.get("water"), view.water, get(file, "water"), old.getIn(["water"])]));`,
  });
  inApp(
    root,
    `trp embed menu.trp -o open.js; trp embed menu.trp -o view.js --form view
    trp embed menu.trp -o file.mjs --form core; trp embed old.trp -o old.js`,
  );
  expect(await output(root, "main.js")).toEqual(Array(4).fill(MENU.water));
});

test("trp embed packs an input by the flags of encode, also from a pipe, and writes CommonJS", async () => {
  const root = app({
    "a.csv": "n,name\n5,x\n",
    "menu.json": JSON.stringify(MENU),
    "main.cjs": `import("./tea.js").then(({ tea, water }) =>
      console.log(JSON.stringify([require("./module.cjs").get("x"), require("./menu.cjs").water, tea, water])));`,
  });
  inApp(
    root,
    `trp embed a.csv -o module.cjs --key name --header; cat menu.json | trp embed - -o menu.cjs --form view
    trp embed menu.json -o tea.js --form view`,
  );
  expect(await output(root, "main.cjs")).toEqual([5, MENU.water, MENU, MENU.water]);
});

test("trp embed keeps a packed file of any name as it is, and says that a flag for inputs does nothing", () => {
  const root = app({ "a.bin": packed(MENU, { optimize: "size" }) });
  const printed = inApp(root, "trp embed a.bin -o - --format triepack 2>&1");
  expect(printed).toContain("a.bin is packed already, so --format does nothing");
  expect(printed).toContain('from "trpkit/core"');
});

test("trp embed gives a TypeScript module the types of its content and its keys", async () => {
  const root = app({
    "menu.trp": packed(MENU),
    "hashes.trp": packed({ a: true }, { keyCodec: installed("keys").hashedKeys("sha1") }),
    "ids.trp": packed(new Map([[7, "seven"]]), { keyCodec: installed("keys").intKeys }),
    "main.ts": `import { get } from "trpkit/core"; import menu, { type Data } from "./menu.js"; import view, { water } from "./view.js";
      import hashes from "./hashes.js"; import ids from "./ids.js";
      const whole: Data = view;
      const results: [number | undefined, string[], number, boolean | undefined, string | undefined] =
        [menu.get("tea")?.price, menu.view().tea.tags, whole.water.price + water.price, hashes.get("a"), get(ids, 7)];
      console.log(JSON.stringify(results));
      export const mistakes = () => [
        // @ts-expect-error
        menu.get("tea")?.cost,
        // @ts-expect-error
        menu.view().coffee,
        // @ts-expect-error
        view.coffee,
        // @ts-expect-error
        get(ids, "7"),
      ];`,
  });
  inApp(
    root,
    `trp embed menu.trp -o menu.ts; trp embed menu.trp -o view.ts --form view --name Data
    trp embed hashes.trp -o hashes.ts --name i; trp embed ids.trp -o ids.ts --form core
    tsc ${STRICT} --declaration --module nodenext main.ts`,
  );
  expect(await output(root, "main.js")).toEqual([2.5, ["hot"], 0, true, "seven"]);
});

test("trp types gives the same for a packed file, a source and standard input, and takes the input flags", () => {
  const root = app({ "a.txt": '{ "x": 5 }', "a.trp": packed({ x: 5 }) });
  expect(inApp(root, "trp types a.trp; trp types a.txt --input-format json; trp types - < a.trp")).toBe(
    "export type Data = {\n  x: number;\n};\n".repeat(3),
  );
});

test("the keys of a table are a Record, however few they are", () => {
  const root = app({ "a.csv": "n,name\n5,x\n" });
  expect(inApp(root, "trp types a.csv --key name --header")).toBe("export type Data = Record<string, number>;\n");
});

const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, noEmit: true, module: "preserve", target: "es2023", resolveJsonModule: true },
});

test("the way to a typed import that the docs show compiles in strict mode, and catches a mistake", () => {
  const section = /^## Types\n.*?^## /ms.exec(readFileSync("docs/embedding.md", "utf8"))[0];
  const [commands, program] = [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code);
  const root = app({
    "tsconfig.json": TSCONFIG,
    "main.ts": `${program}\n// @ts-expect-error\ncities.get("Salzburg")?.county;`,
  });
  expect(inApp(root, `${commands.replace(/^\$ /gm, "")}tsc`)).toBe("");
});

test("declarations type every form, whatever the names, and win over those of a plugin", () => {
  const odd = "it's \"\u2028 a.json";
  const from = (query) => JSON.stringify(`./data/${odd}${query}`);
  const root = app({
    "tsconfig.json": TSCONFIG,
    [`data/${odd}`]: JSON.stringify({ css: [1], class: "x", Data: true, value: 1, "*/ }\n": null, default: 1 }),
    "data/ids.trp": packed(new Map([[7, "seven"]]), { keyCodec: installed("keys").intKeys }),
    // TypeScript reads this file first, and with it the general declarations.
    "app.ts": `import "trpkit/register"; import { get } from "trpkit/core";
      import dictionary, { type Data } from ${from("?trp")}; import url from ${from("?trp=url")};
      import view, { css, class as kind, value } from ${from("?trp=view")}; import plain from ${from("")};
      import ids from "./data/ids.trp"; import core from "@/data/ids.trp?trp=core";
      import { anything } from "./other.json?trp=view";
      export const right: [Data, number[], string, number, string, ...(string | undefined)[]] =
        [dictionary.view(), css, kind, value + plain.value, url, ids.get(7), get(core, 7), anything];
      export const wrong = [
        // @ts-expect-error
        view.html,
        // @ts-expect-error
        css.size,
        // @ts-expect-error
        get(core, "7"),
      ];`,
  });
  expect(inApp(root, 'for file in data/*; do trp types "$file" --declare; done; tsc')).toBe("");
});

test("trp types --declare warns of two inputs with one name, and needs a file", () => {
  const root = app({ "tsconfig.json": "{}", "en/a.json": "{}", "de/a.json.imports.d.ts": "" });
  expect(inApp(root, "trp types en/a.json --declare 2>&1")).toContain(
    "cannot tell its imports from those of de/a.json",
  );
  expect(() => inApp(root, "echo {} | trp types - --declare")).toThrow("types the imports of a file");
});

test("each plugin fits its tool's types, and brings the types of the imports", () => {
  const tools = {
    esbuild: 'import("esbuild").Plugin',
    vite: 'import("vite").PluginOption',
    rollup: 'import("rollup").Plugin',
    webpack: 'import("webpack").WebpackPluginInstance',
    rspack: 'import("@rspack/core").RspackPluginInstance',
  };
  const program = (name, type) => `import plugin from "trpkit/${name}"; import { size } from "trpkit/core";
    import a from "./a.trp"; import b from "./b.json?trp"; import view from "./b.json?trp=view";
    import file from "./a.trp?trp=core"; import url from "./b.json?trp=url";
    export const sum: number = a.size + b.size + view.anything + size(file) + url.length;
    export const plugins: ${type}[] = [plugin({ optimize: "size", keyCodec: "int", weighted: true })];
    // @ts-expect-error
    a.none;`;
  const root = app(
    Object.fromEntries(Object.entries(tools).map(([name, type]) => [`${name}.ts`, program(name, type)])),
  );
  const modules = ["rollup", "webpack", "@rspack"].map((name) => `"${resolve("node_modules", name)}"`).join(" ");
  inApp(root, `mkdir node_modules; ln -s ${modules} node_modules`);
  for (const name of Object.keys(tools))
    expect(inApp(root, `tsc ${STRICT} --noEmit --skipLibCheck --module preserve ${name}.ts`)).toBe("");
});

const lacksC = lacks("a C compiler", spawnSync("cc", ["--version"]).status === 0);

test.skipIf(lacksC)("trp embed writes a header that the C reader opens", () => {
  const root = app({
    "a.trp": packed({ tea: 2.5 }),
    "main.c": `#include <stdio.h>\n#include "trp.h"\n#include "prices.h"
      int main(void) {
        trp_file file;
        trp_value value;
        double price;
        if (trp_open(&file, prices, sizeof prices, 1) == TRP_OK && trp_get(&file, "tea", 3, &value) == TRP_OK &&
            trp_double(&value, &price) == TRP_OK)
          printf("%g\\n", price);
      }`,
  });
  const reader = resolve("readers/c");
  const compile = `cc -std=c99 -Wall -Wextra -Werror -I "${reader}" main.c "${join(reader, "trp.c")}" -o main`;
  expect(inApp(root, `trp embed a.trp -o prices.h; ${compile}; ./main`)).toBe("2.5\n");
});

test.skipIf(lacksC)("a header's array does not take a name of the C library", () => {
  const stems = ["index", "time", "logf", "size_t"];
  const root = app({
    "a.trp": packed({}),
    "main.c": `${["math", "string", "strings", "time"].map((name) => `#include <${name}.h>\n`).join("")}
      ${stems.map((stem) => `#include "${stem}.h"\n`).join("")}
      int main(void) { return ${stems.map((stem) => `${stem}_trp[0]`).join(" ^ ")}; }`,
  });
  const embeds = stems.map((stem) => `trp embed a.trp -o ${stem}.h;`).join(" ");
  expect(inApp(root, `${embeds} cc -Wall -Werror main.c -o main; ./main`)).toBe("");
});
