import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, write } from "./project.ts";

test.each([
  ["autocomplete.mjs", "pa: pasta, paella, pancake\nlasgane: did you mean lasagne?\n"],
  ["tokenise.mjs", "東京都 | に | 住む | !\n"],
  ["markov.mjs", /^the cat( (the|cat|dog|sat|ran|on|to|mat|and)){10}\n$/],
])("the example %s runs", (name, output) => {
  expect(run(`node examples/${name}`)).toMatch(output);
});

const pages = [
  "README.md",
  ...["spec", "docs"].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`)),
].filter((page) => page.endsWith(".md"));
const blocksOf = (page) => [...readFileSync(page, "utf8").matchAll(/^```(js|console)\n(.*?)^```/gms)];

test.each(pages.filter((page) => blocksOf(page).length > 0))("the examples of %s give what they show", (page) => {
  for (const [, language, code] of blocksOf(page)) {
    if (language === "console") {
      const commands = `set -e\n${code.match(/(?<=^\$ ).*/gm).join("\n")}`;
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
