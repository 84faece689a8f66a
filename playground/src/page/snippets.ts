// The code that uses the open file in an app, for each way to ship it. The user's text is only ever a quoted literal.
import type { KeyCodecName, Path } from "@trpkit/format";
import { bytesKeys, intKeys, sequenceKeys } from "@trpkit/keys";
import { literal } from "../literal.ts";
import { printPath } from "../print-path.ts";
import type { Opened } from "../protocol.ts";
import { argumentsOf, optionsOf } from "../settings.ts";
import { PASTED_NAME, packedNameOf } from "./file-names.ts";

/** A file, with the selected value and the searched text as examples. */
export interface Use extends Opened {
  path: Path;
  prefix: string;
}

export interface Way {
  title: string;
  about: string;
  /** Undefined if this way cannot take the file. */
  code(use: Use): string[] | undefined;
}

const PARSED_KEYS = { bytes: bytesKeys, int: intKeys, sequence: sequenceKeys };

function isParsed(name: KeyCodecName): name is keyof typeof PARSED_KEYS {
  return name in PARSED_KEYS;
}

/** The import of a file's key codec, and the expression for it. */
function codecOf({ summary: { keyCodec } }: Use): { imports: string[]; options: string } {
  if (keyCodec === "text") return { imports: [], options: "" };
  const name = isParsed(keyCodec) ? `${keyCodec}Keys` : "hashedKeys";
  const codec = isParsed(keyCodec) ? name : `${name}(${literal(keyCodec)})`;
  return { imports: [`import { ${name} } from "trpkit/keys";`], options: `, { keyCodec: ${codec} }` };
}

/** The example queries, as a method's name and its arguments. */
function examplesOf({ summary: { root, keyCodec }, path, prefix }: Use): [method: string, args: string][] {
  if (keyCodec !== "text") {
    if (!isParsed(keyCodec)) return [["get", literal(prefix || "a key")]];
    if (path.length === 0) return [["keyAt", "0"]];
    return [["getIn", literal([PARSED_KEYS[keyCodec].parse?.(String(path[0])), ...path.slice(1)])]];
  }
  if (root.kind !== "object") return [["getIn", literal(path.length === 0 && root.count > 0 ? [0] : path)]];
  const completion: [string, string] = ["complete", `${literal(prefix)}, { fold: true, limit: 10 }`];
  return path.length > 0 ? [["getIn", literal(path)], completion] : [completion];
}

function calls(use: Use, lead = ""): string[] {
  const methods = examplesOf(use).map(([method, args]) => `console.log(${lead}data.${method}(${args}));`);
  return [...methods, ...searchCall(use, "data", lead)];
}

/** For a file with a search index, the import of `search` and a call of it. */
const searchImport = ({ summary }: Use): string[] =>
  summary.searchFields ? ['import { search } from "trpkit/search";'] : [];

function searchCall({ summary, prefix }: Use, file: string, lead = ""): string[] {
  return summary.searchFields ? [`console.log(${lead}search(${file}, ${literal(prefix)}));`] : [];
}

/** Whether the user has the input as a file. Of the sample and of pasted text there is only the download. */
function hasInputFile({ summary, source }: Use): boolean {
  return summary.input !== undefined && source.kind !== "sample" && summary.name !== PASTED_NAME;
}

/** The import of the file for a bundler, and a comment on the plugin that it needs. */
function bundled(use: Use, name: string, form: string): string[] {
  const { summary, settings } = use;
  const options = optionsOf(settings);
  // The plugin packs a source itself.
  const packs = hasInputFile(use);
  const file = packs ? `${summary.name}?trp${form && `=${form}`}` : `${packedNameOf(summary)}${form && `?trp=${form}`}`;
  const pluginOptions = packs && Object.keys(options).length > 0 ? literal(options) : "";
  return [
    '// In vite.config.js:  import trp from "trpkit/vite";',
    `//                     export default { plugins: [trp(${pluginOptions})] };`,
    `import ${name} from ${literal(`./${file}`)};`,
  ];
}

/** Code that opens the file with a function of the library. `place` is that function's first argument. */
function opening(use: Use, entry: string, opener: string, place: string, lead = ""): string[] {
  const { imports, options } = codecOf(use);
  return [
    `import { ${opener} } from "trpkit/${entry}";`,
    ...imports,
    ...searchImport(use),
    "",
    `const data = ${lead}${opener}(${place}${options});`,
    ...calls(use, lead),
  ];
}

function urlOf({ summary, source }: Use): string {
  return literal(
    source.kind === "url" && !summary.input ? source.url : `/${encodeURIComponent(packedNameOf(summary))}`,
  );
}

const isPlainNative = ({ summary }: Use): boolean => summary.format === "native" && summary.keyCodec === "text";

function shellLine(words: string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

export const WAYS: Way[] = [
  {
    title: "Bundler",
    about: "The data goes into your bundle. There are plugins for Vite, esbuild, webpack, Rspack and Rollup.",
    code: (use) => [...bundled(use, "data", ""), ...searchImport(use), "", ...calls(use)],
  },
  {
    title: "As JSON",
    about: "Takes the place of a JSON import. Only what your code touches is decoded.",
    code(use) {
      if (!isPlainNative(use)) return undefined;
      const steps = use.path.map((step) => (/^[a-z_$][\w$]*$/i.test(String(step)) ? `.${step}` : `[${literal(step)}]`));
      return [...bundled(use, "data", "view"), "", `console.log(data${steps.join("")});`];
    },
  },
  {
    title: "Smallest bundle",
    about: "Functions in place of methods, so that the bundle holds only the queries that you call.",
    code(use) {
      if (!isPlainNative(use)) return undefined;
      const examples = examplesOf(use);
      return [
        ...bundled(use, "file", "core"),
        `import { ${examples.map(([method]) => method).join(", ")} } from "trpkit/core";`,
        ...searchImport(use),
        "",
        ...examples.map(([method, args]) => `console.log(${method}(file, ${args}));`),
        ...searchCall(use, "file"),
      ];
    },
  },
  {
    title: "As an asset",
    about: "The bundler puts the packed file beside your bundle, so that it loads only when it is needed.",
    code: (use) => [...bundled(use, "url", "url"), ...opening(use, "reader", "openUrl", "url", "await ")],
  },
  {
    title: "Fetch",
    about: "Downloads the packed file once. Every query is then answered at once.",
    code: (use) => opening(use, "reader", "open", `await (await fetch(${urlOf(use)})).arrayBuffer()`),
  },
  {
    title: "By ranges",
    about: "For a large file on a static host. Each query fetches only the parts that it needs.",
    code: (use) => opening(use, "reader", "openUrl", urlOf(use), "await "),
  },
  {
    title: "Node",
    about: "Reads the parts that it needs from disk.",
    code: (use) => [...opening(use, "node", "openFile", literal(packedNameOf(use.summary))), "data.close();"],
  },
  {
    title: "Command",
    about: "The same in a terminal, for a POSIX shell.",
    code(use) {
      const { summary, source, settings, path, prefix } = use;
      const located = (name: string): string => (name.startsWith("-") ? `./${name}` : name);
      const given = source.kind === "url" ? source.url : located(summary.name);
      const packed = summary.input ? located(packedNameOf(summary)) : given;
      const isHashed = summary.keyCodec !== "text" && !isParsed(summary.keyCodec);
      return [
        ...(hasInputFile(use) ? [["encode", given, packed, ...argumentsOf(settings)]] : []),
        ["info", packed],
        ...(summary.searchFields ? [["search", packed, "--", prefix]] : []),
        ...(path.length > 0 && !isHashed ? [["get", packed, `.${printPath(path)}`]] : []),
      ].map((words) => shellLine(["trp", ...words]));
    },
  },
];
