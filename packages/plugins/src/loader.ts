// The loader, for webpack, Rspack and Turbopack. Each has its own subset of webpack's interface for loaders.
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fail, TrpError } from "@trpkit/format";
import { formOf, QUERY } from "./imports.ts";
import { assetStem, contentHash, load, moduleOf, type PackOptions, type PluginOptions } from "./load.ts";
import { copySeenFrom, ownCopy } from "./packages.ts";

/** The options of the loader: those of `encodeFile`. */
export interface LoaderOptions extends PackOptions {
  /** A function that gives the options for a file's path, in place of all others. */
  byPath?: Exclude<PluginOptions, PackOptions>;
}

/** What the loader needs of the tool. */
export interface LoaderContext {
  resourcePath: string;
  resourceQuery: string;
  rootContext: string;
  getOptions(): LoaderOptions;
  addDependency(path: string): void;
  emitWarning(warning: Error): void;
  /** Turbopack has none. */
  emitFile?(name: string, content: Uint8Array): void;
  _module?: { type?: string };
  _compiler?: {
    options?: {
      output: { assetModuleFilename?: unknown };
      module: { generator?: Record<string, { filename?: unknown } | undefined> };
    };
  };
}

/** The module stands where its file does, and that folder may not see trpkit. */
function entrySpecifier({ resourcePath, rootContext }: LoaderContext, entry: string): string {
  const folder = dirname(resourcePath);
  if (copySeenFrom(folder)) return `trpkit/${entry}`;
  // A relative path keeps a build the same on every machine.
  const path = relative(folder, join(copySeenFrom(rootContext) ?? ownCopy(), `dist/esm/${entry}.js`));
  return isAbsolute(path) ? path : `./${path.replaceAll(sep, "/")}`;
}

/** The folder of the build's other assets, up to its first placeholder. Next.js serves no other. */
function assetFolder({ _compiler }: LoaderContext): string {
  const { module, output } = _compiler?.options ?? {};
  const { "asset/resource": resource, asset } = module?.generator ?? {};
  const pattern = resource?.filename ?? asset?.filename ?? output?.assetModuleFilename;
  return typeof pattern === "string" ? (/^[^[]*\//.exec(pattern)?.[0] ?? "") : "";
}

function urlModule(context: LoaderContext, bytes: Uint8Array): string | Buffer {
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Turbopack lets no loader emit a file. Its rule for this form makes an asset of what the loader gives.
  if (!context.emitFile) return content;
  const name = `${assetFolder(context)}${assetStem(context.resourcePath)}-${contentHash(bytes)}.trp`;
  context.emitFile(name, content);
  return `export default __webpack_public_path__ + ${JSON.stringify(name)};\n`;
}

/** Webpack prints the stack of an error or a warning, unless told not to. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { hideStack: true, stack: "" });
}

async function run(this: LoaderContext): Promise<string | Buffer> {
  const { resourcePath: path, resourceQuery: query } = this;
  this.addDependency(path);
  try {
    // A rule may send files here that have no query of ours.
    const form = formOf(QUERY.test(query) ? path + query : "");
    if (this._module?.type === "json")
      fail("BAD_INPUT", `${path}${query} would be read as JSON: add type: "javascript/auto" to the loader's rule`);
    const { byPath, ...options } = this.getOptions();
    const file = await load(path, byPath ?? options, (text) => this.emitWarning(withoutStack(new Error(text))));
    if (form === "url") return urlModule(this, file.bytes);
    return await moduleOf(path, file, form, { specifierOf: (entry) => entrySpecifier(this, entry) });
  } catch (error) {
    throw error instanceof TrpError ? withoutStack(error) : error;
  }
}

/**
 * The loader. It reads the file itself, so it does its work in the pitching phase, which comes before the tool reads
 * the file and before the loaders of other rules for the same extension.
 */
export const loader: (this: LoaderContext) => Promise<string | Uint8Array> = /* @__PURE__ */ Object.assign(run, {
  pitch: run,
});
