// The module that stands for a packed file, in a bundle or as the output of `trp embed`.
import { fail, type KeyCodecName } from "@trpkit/format";
import { bytesExpression } from "./bytes-as-text.ts";
import type { CheckedFile } from "./checked-file.ts";
import { type InferredTypes, typesModule } from "./infer-types.ts";
import { exportName, quoted } from "./members.ts";

/** What a module's default export may be: a `Dictionary`, a view, or a file for the functions of `trpkit/core`. */
export type ModuleForm = "dictionary" | "view" | "core";

/** How to write a module. */
export interface ModuleOptions {
  form: ModuleForm;
  /** The name under which it is exported too, unless a member has that name. */
  name: string;
  /** The members of a view that are exported too. */
  members?: readonly string[];
  /** As CommonJS, the module is the value itself, as a required JSON file is. */
  isCommonJs?: boolean;
  /** With these, the module is TypeScript. */
  types?: InferredTypes;
  /** How the module imports one of this package's entries. */
  specifierOf?: (entry: string) => string;
}

const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function globalThis if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;

/** Whether a module can declare this name. */
export function isJavaScriptName(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && !RESERVED.split(/\s+/).includes(name);
}

/** For each kind of key but text: the export of `trpkit/keys` that reads it, and the type of a key. */
function codecOf(name: KeyCodecName): { exported: string; call: string; keyType: string } | undefined {
  if (name === "text") return undefined;
  const keyTypes: Partial<Record<KeyCodecName, string>> = {
    bytes: "Uint8Array",
    int: "number | bigint",
    sequence: "readonly number[]",
  };
  const keyType = keyTypes[name];
  return keyType
    ? { exported: `${name}Keys`, call: "", keyType }
    : { exported: "hashedKeys", call: `("${name}")`, keyType: "string" };
}

/** The TypeScript type of a key. */
export function keyTypeOf(name: KeyCodecName): string {
  return codecOf(name)?.keyType ?? "string";
}

/** The text of the module, in pieces. Only a TriePack file brings in the TriePack reader. */
export function* moduleSource(file: CheckedFile, options: ModuleOptions): Generator<string> {
  const { form, name, members = [], isCommonJs, types, specifierOf = (entry) => `trpkit/${entry}` } = options;
  const isNative = file.format === "native";
  if (form === "core" && !isNative)
    fail("UNSUPPORTED", "trpkit/core takes the native format, and this is a TriePack file: run trp convert first");

  // Each local name starts with the exported one, so that they cannot clash.
  const imports: string[] = [];
  const use = (exported: string, entry: string): string => {
    const local = `${name}$${exported}`;
    const specifier = JSON.stringify(specifierOf(entry));
    imports.push(
      isCommonJs
        ? `const ${local} = require(${specifier}).${exported};\n`
        : `import { ${exported} as ${local} } from ${specifier};\n`,
    );
    return local;
  };
  const codec = codecOf(file.keyCodec);
  const keyCodec = codec ? `, keyCodec: ${use(codec.exported, "keys")}${codec.call}` : "";
  const opener = isNative ? use("load", "core") : use("open", "reader");
  const typeArguments = types ? `<${types.member}, ${keyTypeOf(file.keyCodec)}>` : "";
  let value = `/* @__PURE__ */ ${opener}${typeArguments}(${name}$bytes, { verify: false${keyCodec} })`;
  if (form === "dictionary" && isNative) value = `/* @__PURE__ */ ${use("toDictionary", "core")}(${value})`;
  if (form === "view") value = isNative ? `/* @__PURE__ */ ${use("view", "core")}(${value})` : `${value}.view()`;

  yield `${imports.join("")}\n`;
  if (types) yield `${typesModule(types)}\n`;
  yield `const ${name}$bytes = `;
  yield* bytesExpression(file.bytes);
  yield ";\n\n";
  if (isCommonJs) {
    yield `module.exports = ${value};\n`;
    return;
  }
  const exported = members.includes(name) ? "" : "export ";
  if (types && form === "dictionary")
    yield `const ${name}$file = ${value};\nexport const ${name}: { view(): Data } & typeof ${name}$file = ${name}$file;\n`;
  else yield `${exported}const ${name}${types && form === "view" ? ": Data" : ""} = ${value};\n`;
  yield* memberExports(name, members, types !== undefined);
  yield `export default ${name};\n`;
}

/** A bundler keeps `view.css`, which might have an effect, but drops a pure call. So only what is imported is decoded. */
function* memberExports(name: string, members: readonly string[], isTyped: boolean): Generator<string> {
  if (members.length === 0) return;
  const head = isTyped ? `<Name extends keyof Data,>(${name}$name: Name): Data[Name]` : `(${name}$name)`;
  yield `const ${name}$member = ${head} => ${name}[${name}$name];\n`;
  for (const [at, member] of members.entries())
    yield `const ${name}$${at} = /* @__PURE__ */ ${name}$member(${quoted(member)});\n`;
  yield `export {\n${members.map((member, at) => `  ${name}$${at} as ${exportName(member)},\n`).join("")}};\n`;
}
