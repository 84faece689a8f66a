// Lets the reader name its bit tests for free. A function whose doc comment ends in `@inline` is one expression, and the
// build puts that expression in the place of each call: `tagOf(entry)` becomes `(entry & 15)`.
//
// An engine inlines only so much into one function, and nothing before the code is hot. Neither esbuild nor Terser inlines
// a function that is called from several places. Without this step `has` took 1.13 times as long as before the tests had
// names, and with it 1.02 times. It also takes 0.13 KiB off a bundle of `has` or `get`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

const FOLDER = "packages/reader/src";
const MARKED = /@inline\s*\*\/\nexport function (\w+)/g;
/** A call whose arguments are names or numbers, which may be evaluated any number of times. Any other call stays one. */
const PLAIN_CALL = /(?<![\w.]|function )(\w+)\(([\w.]+(?:, [\w.]+)*)\)/g;

/** By name, the parameters and the expression of each marked function, with enums folded to numbers. */
function markedFunctions() {
  const marked = new Map();
  for (const file of readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const path = join(FOLDER, file);
    const names = Array.from(readFileSync(path, "utf8").matchAll(MARKED), ([, name]) => name);
    if (names.length === 0) continue;
    const { text } = buildSync({ entryPoints: [path], bundle: true, format: "esm", minifySyntax: true, write: false })
      .outputFiles[0];
    for (const name of names) {
      const found = new RegExp(`^function ${name}\\((.*)\\) \\{\\n  return (.*);\\n\\}`, "m").exec(text);
      if (!found) throw new Error(`${path}: ${name} is marked @inline, but is not one expression`);
      marked.set(name, { parameters: found[1].split(", "), expression: found[2] });
    }
  }
  return marked;
}

/** The code with the calls of those marked functions replaced that `isInScope` accepts. */
function inlined(code, marked, isInScope) {
  return code.replace(PLAIN_CALL, (call, name, list) => {
    if (!marked.has(name) || !isInScope(name)) return call;
    const { parameters, expression } = marked.get(name);
    const values = list.split(", ");
    const body = expression.replace(/(?<![\w.])\w+/g, (word) => values[parameters.indexOf(word)] ?? word);
    return `(${inlined(body, marked, () => true)})`;
  });
}

/** The plugin for esbuild. */
export function inlinePlugin() {
  const marked = markedFunctions();
  const load = ({ path }) => {
    const source = readFileSync(path, "utf8");
    const imported = new Set(
      source
        .match(/^import \{[^}]*\} from "\./gm)
        ?.join()
        .match(/\w+/g),
    );
    const isInScope = (name) => imported.has(name) || source.includes(`export function ${name}(`);
    return { contents: inlined(source, marked, isInScope), loader: "ts" };
  };
  return {
    name: "inline",
    setup: (build) => build.onLoad({ filter: /packages[\\/]reader[\\/]src[\\/].*\.ts$/ }, load),
  };
}
