// `trpkit/search` as a user's project has it.
import { expect, test } from "vitest";
import { run, write } from "./project.ts";

test("a bundler packs a table with its index, for every form of import that can be searched", () => {
  write("towns.csv", "name,people\nYork,154\nNew York,8175\n");
  write(
    "towns.js",
    `import { search } from "trpkit/search";
    import dictionary from "./towns.csv?trp"; import core from "./towns.csv?trp=core";
    console.log([dictionary, core].map((file) => search(file, "york").map((hit) => hit.value.name)).join(";"));`,
  );
  write(
    "build-towns.cjs",
    `const plugins = [require("trpkit/esbuild")({ search: "name", weightField: "people" })];
    require("esbuild").build({ entryPoints: ["towns.js"], bundle: true, outfile: "towns.out.cjs", plugins });`,
  );
  expect(run("node build-towns.cjs && node towns.out.cjs")).toBe("New York,York;New York,York\n");
});

test("through require, it takes the files that other entries open", () => {
  write(
    "search.cjs",
    `const { encode, open, openSource } = require("trpkit");
    const { search } = require("trpkit/search");
    const names = Array.from({ length: 9000 }, (_, i) => "n" + (i * 7919) % 100003 + " " + i);
    const bytes = encode(names, { search: { fields: ["@value"] } });
    const source = { size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) };
    (async () => {
      for (const file of [open(bytes), require("trpkit/core").load(bytes), await openSource(source, { cacheBytes: 0 })])
        console.log((await search(file, "8999 n"))[0].key);
    })();`,
  );
  expect(run("node search.cjs")).toBe("8999\n8999\n8999\n");
});

test("its types follow the file's values, and give a promise only for a remote file", () => {
  write(
    "search.mts",
    `import { encode, open, openUrl } from "trpkit"; import { load } from "trpkit/core"; import { search } from "trpkit/search";
    interface Town { name: string; people: number }
    const bytes = encode([], { search: { fields: ["name"], weight: (town: Town) => town.people } });
    export const names: string[] = search(open<Town>(bytes), "y", { filter: (town) => town.people > 5 }).map((hit) => hit.value.name);
    export const people: number = search(load<Town>(bytes), "y")[0].value.people;
    export const later: Promise<unknown[]> = search(await openUrl("a.trp"), "y");
    // @ts-expect-error
    search(open<Town>(bytes), "y", { filter: (town) => town.size });`,
  );
  expect(run("tsc --noEmit --strict --module node16 --target es2023 search.mts || true")).toBe("");
});
