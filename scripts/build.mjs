// Builds dist/: the public entries as ES modules and as CommonJS, each with its types, and the command.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative, sep } from "node:path";
import { build } from "esbuild";
import { helperSource } from "./helper-source.mjs";
import { inlinePlugin } from "./inline.mjs";
import { INTERNAL_NAMES } from "./short-names.mjs";

const entries = Object.fromEntries(
  readdirSync("packages/trpkit/src").map((file) => [file.replace(".ts", ""), `packages/trpkit/src/${file}`]),
);
const plugins = ["bun", "esbuild", "loader", "rollup", "rspack", "vite", "webpack"];
// What Node's hook and Jest's preset load by its path.
const threads = {
  "loading-thread": "packages/plugins/src/runtime/loading-thread.ts",
  "node-hooks": "packages/plugins/src/runtime/node-hooks.ts",
};
const partsOfPreset = {
  "jest-babel": "packages/plugins/src/jest/babel.ts",
  "jest-resolver": "packages/plugins/src/jest/resolver.ts",
};
const define = { HELPER_SOURCE: JSON.stringify(helperSource()) };
// Folding the syntax turns the format's enums into plain numbers in the hot loops.
const common = { bundle: true, packages: "external", platform: "node", target: "es2022", minifySyntax: true, define };
const inline = inlinePlugin();
const mangleProps = new RegExp(`^(${INTERNAL_NAMES.join("|")})$`);
/** A file that one bundle has opened may be given to another, so all use the same short names. */
let mangleCache = {};

async function bundle(options) {
  ({ mangleCache } = await build({ ...options, plugins: [inline], mangleProps, mangleCache }));
}

rmSync("dist", { recursive: true, force: true });
await bundle({
  ...common,
  entryPoints: { ...entries, ...threads },
  format: "esm",
  splitting: true,
  outdir: "dist/esm",
});
// esbuild has an entry import some chunks only for their side effects. They have none, and a user's esbuild would warn.
for (const file of readdirSync("dist/esm")) {
  const path = join("dist/esm", file);
  writeFileSync(path, readFileSync(path, "utf8").replace(/^import "\.\/chunk-\w+\.js";\n/gm, ""));
}
const { jest, register, ...others } = entries;
const libraries = Object.fromEntries(Object.entries(others).filter(([name]) => !plugins.includes(name)));
await bundle({ ...common, entryPoints: libraries, format: "cjs", outdir: "dist/cjs" });
// CommonJS cannot be split into chunks, so the plugins share one file in place of a copy of the encoder each.
const allPlugins = plugins.map((name) => `export { default as ${name} } from "./${entries[name]}";`).join("\n");
const forTools = {
  ...common,
  format: "cjs",
  // Nor has it `import.meta`, by which a plugin finds the copy of the package that it belongs to.
  define: { ...common.define, "import.meta.url": "ownUrl" },
  banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename).href;' },
};
await bundle({ ...forTools, stdin: { contents: allPlugins, resolveDir: "." }, outfile: "dist/cjs/plugins.js" });
await bundle({ ...forTools, entryPoints: { register }, outdir: "dist/cjs" });
// Jest takes the module itself for its default export, and warns of any other name in a preset.
const footer = { js: "module.exports = module.exports.default;" };
await bundle({ ...forTools, entryPoints: { jest, ...partsOfPreset }, outdir: "dist/cjs", footer });
// The command is one CommonJS file, which starts and packs sooner than modules in chunks do. The encoder in it is still
// set up only when it packs.
await bundle({
  ...common,
  entryPoints: ["packages/cli/src/main.ts"],
  format: "cjs",
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  lineLimit: 160,
  outfile: "dist/command.cjs",
});
// An `import` of it would first search all its text for exports.
const launcher = 'import { createRequire } from "node:module";\ncreateRequire(import.meta.url)("./command.cjs");';
writeFileSync("dist/trp.js", `#!/usr/bin/env node\n${launcher}\n`, { mode: 0o755 });

const types = "dist/esm/types";
const emit = [
  "--noEmit",
  "false",
  "--declaration",
  "--stripInternal",
  "--emitDeclarationOnly",
  "--rootDir",
  ".",
  "--outDir",
  types,
];
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...emit], { stdio: "inherit" });
for (const file of readdirSync(types, { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
  const path = join(types, file);
  const toPackages = relative(dirname(path), join(types, "packages")).replaceAll(sep, posix.sep);
  const text = readFileSync(path, "utf8")
    .replace(/"@trpkit\/(\w+)"/g, `"${toPackages}/$1/src/index.ts"`)
    .replace(/("\.[^"]*)\.ts"/g, '$1.js"');
  writeFileSync(path, text);
}
rmSync(join(types, "packages/cli"), { recursive: true });
cpSync(types, "dist/cjs/types", { recursive: true });
for (const name of Object.keys(entries)) {
  for (const format of ["esm", "cjs"])
    writeFileSync(`dist/${format}/${name}.d.ts`, `export * from "./types/packages/trpkit/src/${name}.js";\n`);
}
// A plugin is a default export, which `require` gives as the module itself too. It brings the types of its imports.
cpSync("packages/plugins/imports.d.ts", "dist/imports.d.ts");
const typesOfImports = '/// <reference path="../imports.d.ts" />\n';
const headOf = (name) => `${typesOfImports}import plugin from "./types/packages/trpkit/src/${name}.js";\n`;
for (const format of ["esm", "cjs"]) writeFileSync(`dist/${format}/register.d.ts`, `${typesOfImports}export {};\n`);
writeFileSync("dist/esm/jest.d.ts", `${headOf("jest")}export default plugin;\n`);
writeFileSync("dist/cjs/jest.d.ts", `${headOf("jest")}export = plugin;\n`);
for (const name of plugins) {
  const head = headOf(name);
  writeFileSync(`dist/esm/${name}.d.ts`, `${head}export default plugin;\n`);
  writeFileSync(
    `dist/cjs/${name}.d.ts`,
    `${head}declare const both: typeof plugin & { default: typeof plugin };\nexport = both;\n`,
  );
  writeFileSync(
    `dist/cjs/${name}.js`,
    `module.exports = require("./plugins.js").${name};\nmodule.exports.default = module.exports;\n`,
  );
}
// Written last: it also marks the build as complete.
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
