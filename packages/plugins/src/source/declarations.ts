// The declarations that type every import of one file, for `trp types --declare`.
//
// TypeScript cannot resolve a path with a query, so they are ambient modules such as `*/towns.csv?trp`. Of the patterns
// that fit an import, it takes the one with most text before the `*`, or else the first that it happened to read. So to
// win over the plugins' own `*?trp`, each pattern stands again behind every character that a path usually starts with.
import { fail } from "@trpkit/format";
import type { CheckedFile } from "./checked-file.ts";
import { type InferredTypes, typesModule } from "./infer-types.ts";
import { exportableMembers, exportName, isBareExport, quoted } from "./members.ts";
import { keyTypeOf } from "./module.ts";

/** That of a relative path, and those of the usual aliases. */
const PATH_STARTS = [".", "@", "~", "#", "$"];

/** The text of the declaration file for the file of this name. */
export function declarations(fileName: string, file: CheckedFile, types: InferredTypes): string {
  if (fileName.includes("*")) fail("BAD_INPUT", "TypeScript cannot declare a file with * in its name: rename it");
  const pattern = (query: string, start = ""): string => quoted(`${start}*/${fileName}${query}`);
  const sameAs = (query: string): string =>
    `export * from ${pattern(query)}; export { default } from ${pattern(query)};`;
  const ambient = (query: string, body: string): string => {
    const own = `declare module ${pattern(query)} {\n${body.replace(/^(?=.)/gm, "  ")}}\n`;
    return own + PATH_STARTS.map((start) => `declare module ${pattern(query, start)} { ${sameAs(query)} }\n`).join("");
  };
  const exporting = (type: string): string => `const value: ${type};\nexport default value;\n`;

  const typeArguments = `<${keyTypeOf(file.keyCodec)}, Member>`;
  const members = exportableMembers(file)
    .filter(isBareExport)
    .map((name, at) => `const $${at}: Data[${quoted(name)}];\nexport { $${at} as ${exportName(name)} };\n`);
  const dictionary = exporting(`{ view(): Data } & import("trpkit/reader").Dictionary${typeArguments}`);
  return [
    "// Written by `trp types --declare`. Run it again when the shape of the data changes.\n",
    ambient("?trp", `${typesModule(types)}export type Member = ${types.member};\n${dictionary}`),
    ambient("?trp=view", `type Data = import(${pattern("?trp")}).Data;\n${exporting("Data")}${members.join("")}`),
    ambient(
      "?trp=core",
      `type Member = import(${pattern("?trp")}).Member;\n${exporting(`import("trpkit/core").LoadedFile${typeArguments}`)}`,
    ),
    ambient("?trp=url", exporting("string")),
    ...(fileName.endsWith(".trp") ? [ambient("", `${sameAs("?trp")}\n`)] : []),
  ].join("\n");
}
