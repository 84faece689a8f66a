// Runs the examples of a page of the manual in a user's project. A `console` block is commands and what they print. In a
// `js` block, `// →` gives the value of the expression before it.
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { cwd, run } from "./project.ts";

export const blocksOf = (page, languages = "js|console") => [
  ...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`(${languages})\\n(.*?)^\`\`\``, "gms")),
];

export function pagesWithExamples(root, folders) {
  return folders
    .flatMap((folder) => readdirSync(join(root, folder)).map((name) => join(root, folder, name)))
    .filter((page) => page.endsWith(".md") && blocksOf(page).length > 0);
}

/** Each page starts in an empty folder of its own, beside a copy of the examples. It must not print a `withdrawn` line. */
export function runExamples(page, root = ".", withdrawn = "") {
  const folder = mkdtempSync(join(cwd, "page-"));
  // With a manifest of its own, what a page installs stays in its folder.
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  runExamplesIn(folder, page, withdrawn);
}

export function runExamplesIn(folder, page, withdrawn = "") {
  for (const [, language, code] of blocksOf(page)) {
    if (language === "console") {
      const commands = `set -e\ncd "${folder}"\n${code.match(/(?<=^\$ ).*/gm).join("\n")}`;
      expect(run(commands)).toBe(code.replace(/^\$ .*\n/gm, "").replace(withdrawn, ""));
    } else {
      const asserting = code.replace(/^(.*); \/\/ → (.*)$/gm, "deepStrictEqual($1, $2);");
      writeFileSync(join(folder, "block.mjs"), `import { deepStrictEqual } from "node:assert";\n${asserting}`);
      expect(run(`cd "${folder}" && node block.mjs`)).toBe("");
    }
  }
}
