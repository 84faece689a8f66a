// What the reader adds to a bundle.
import { fileURLToPath } from "node:url";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const ofCore = (name, operands) =>
  `import { load, ${name} } from "trpkit/core"; console.log(${name}(load(bytes)${operands}));`;

/** Programs that use the reader, by what they import. */
export const PROGRAMS = {
  "load and has": ofCore("has", ', "a"'),
  "load and get": ofCore("get", ', "a"'),
  "load and getIn": ofCore("getIn", ', ["a"]'),
  "load and view": ofCore("view", ""),
  "load and complete": ofCore("complete", ', "a"'),
  "load and search":
    'import { load } from "trpkit/core"; import { search } from "trpkit/search"; console.log(search(load(bytes), "a"));',
  "open, with every method": 'import { open } from "trpkit/reader"; console.log(open(bytes).get("a"));',
  "openUrl, with every method": 'import { openUrl } from "trpkit/reader"; console.log(openUrl("a.trp"));',
};

/** The minified bundle of a program that lies in `folder`. */
export function bundleOf(contents, folder) {
  const options = { stdin: { contents, resolveDir: folder }, bundle: true, minify: true, format: "esm", write: false };
  return buildSync(options).outputFiles[0].text;
}

export function measure() {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const rows = Object.entries(PROGRAMS).map(([name, program]) => {
    const text = bundleOf(program, root);
    return {
      "a program that uses": name,
      "gzipped, KiB": gzipSync(text, { level: 9 }).length / 1024,
      "after brotli, KiB": brotliCompressSync(text).length / 1024,
    };
  });
  return { "reader-size": rows };
}
