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
  /** The plugin has seen to it that a cache notices a change of the options. @internal */
  hasFingerprint?: boolean;
}

/** What the loader needs of the tool. */
export interface LoaderContext {
  resourcePath: string;
  resourceQuery: string;
  rootContext: string;
  getOptions(): LoaderOptions;
  /** Whether the tool makes source maps. */
  sourceMap?: boolean;
  async(): (error: Error | null, content?: string | Buffer, map?: object) => void;
  cacheable?(flag: boolean): void;
  addDependency(path: string): void;
  emitWarning(warning: Error): void;
  /** Turbopack has none. */
  emitFile?(name: string, content: Uint8Array): void;
  _module?: { type?: string };
  _compiler?: {
    options?: {
      cache?: unknown;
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

/** The settings of a cache that keeps modules on disk between runs. Rspack 1 has them among its experiments. */
export function persistentCacheOf(
  settings: { cache?: unknown; experiments?: object } = {},
): { version?: string } | undefined {
  const { cache, experiments = {} } = settings;
  const isPersistent = (each: unknown): each is object =>
    each instanceof Object && "type" in each && each.type !== "memory";
  return [cache, "cache" in experiments && experiments.cache].find(isPersistent);
}

/** Webpack prints the stack of an error or a warning, unless told not to. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { hideStack: true, stack: "" });
}

async function contentFor(context: LoaderContext): Promise<string | Buffer> {
  const { resourcePath: path, resourceQuery: query } = context;
  context.addDependency(path);
  try {
    // A rule may send files here that have no query of ours.
    const form = formOf(QUERY.test(query) ? path + query : "");
    if (context._module?.type === "json")
      fail("BAD_INPUT", `${path}${query} would be read as JSON: add type: "javascript/auto" to the loader's rule`);
    const { byPath, hasFingerprint, ...options } = context.getOptions();
    // Such a cache would not notice that the options have changed.
    const hasOptions = byPath !== undefined || Object.keys(options).length > 0;
    if (hasOptions && !hasFingerprint && persistentCacheOf(context._compiler?.options)) context.cacheable?.(false);
    const file = await load(path, byPath ?? options, (text) => context.emitWarning(withoutStack(new Error(text))));
    if (form === "url") return urlModule(context, file.bytes);
    return await moduleOf(path, file, form, { specifierOf: (entry) => entrySpecifier(context, entry) });
  } catch (error) {
    throw error instanceof TrpError ? withoutStack(error) : error;
  }
}

function run(this: LoaderContext): Promise<string | Buffer> {
  const content = contentFor(this);
  if (this.sourceMap) {
    // An empty source map, or else the tool would make one with a second copy of the data. Only a callback takes one.
    const done = this.async();
    content.then((code) => done(null, code, { version: 3, sources: [], names: [], mappings: "" }), done);
  }
  return content;
}

/**
 * The loader. It reads the file itself, so it does its work in the pitching phase, which comes before the tool reads
 * the file and before the loaders of other rules for the same extension.
 */
export const loader: (this: LoaderContext) => Promise<string | Uint8Array> = /* @__PURE__ */ Object.assign(run, {
  pitch: run,
});
