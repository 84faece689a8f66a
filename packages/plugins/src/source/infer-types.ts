// Infers a TypeScript type from a file's content. It works from the top down on all the values that share a place:
// the items of an array, or the members of one name in many objects. So the items of
// `[{ "a": 1 }, { "a": null, "b": "x" }]` are described together, as `{ a: number | null; b?: string }`.
// Nothing here needs Node.
import type { Value } from "@trpkit/format";
import { areKeys, fieldsOf, isObject, type JsonObject, kindOf, MOST_FIELDS, treeOf } from "./fields-or-keys.ts";

/** The types of a file, as TypeScript. */
export interface InferredTypes {
  /** The type of the whole value. */
  data: string;
  /** The type of a top-level member, which is what `get` gives, or of an item. It may refer to the first as `Data`. */
  member: string;
  /** The declarations of the named types that those two refer to. */
  named: string[];
}

/** What the inference needs of a `Dictionary`. */
interface Inferable {
  readonly size: number;
  view(): unknown;
  values(): Iterable<Value>;
  toJSON(): Value;
}

/** What lies deeper is `unknown`. The compiler gives up on types that are nested about a hundred deep. */
const MOST_DEPTH = 40;

const INDENT = "  ";
const SCALARS = ["string", "number", "bigint", "boolean", "Uint8Array"];

/** A member's name as it stands in a type. Whatever it holds, it stays one name on one line. */
function showName(name: string): string {
  if (/^[A-Za-z_$][\w$]*$/.test(name)) return name;
  return JSON.stringify(name).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
}

/** Writes the types of one file. `margin` is the indent of the line on which a type starts. */
class Describer {
  /** A tree's type refers to itself, so it needs a name. All the trees with the same field share one. */
  private trees: Map<string, { name: string; values: Value[][] }> | undefined = new Map();

  /** A type that fits all the values. */
  describe(values: Value[], depth: number, margin: string): string {
    return this.alternatives(values, depth, margin).join(" | ");
  }

  /** The declarations of the trees that were met. No more are looked for inside them. */
  finish(): string[] {
    const trees = [...(this.trees ?? [])];
    this.trees = undefined;
    return trees.map(([field, { name, values }]) => {
      const member = `${INDENT}${showName(field)}?: ${this.describe(values.flat(), 1, INDENT)};`;
      return `export type ${name} = {\n${member}\n} & { [key: string]: ${name} };\n`;
    });
  }

  private alternatives(values: Value[], depth: number, margin: string): string[] {
    if (values.length === 0 || depth > MOST_DEPTH) return ["unknown"];
    const kinds = new Set(values.map(kindOf));
    const alternatives = SCALARS.filter((kind) => kinds.has(kind));
    if (kinds.has("object")) alternatives.push(this.objects(values.filter(isObject), depth, margin));
    if (kinds.has("array")) {
      const items = this.alternatives(values.filter(Array.isArray).flat(), depth + 1, margin);
      alternatives.push(items.length > 1 ? `(${items.join(" | ")})[]` : `${items[0]}[]`);
    }
    return kinds.has("null") ? [...alternatives, "null"] : alternatives;
  }

  private objects(objects: JsonObject[], depth: number, margin: string): string {
    const treeName = this.treeName(objects);
    if (treeName) return treeName;
    const fields = fieldsOf(objects);
    if (fields.size === 0 || areKeys(fields, objects.length))
      return `Record<string, ${this.describe([...fields.values()].flat(), depth + 1, margin)}>`;
    const inner = margin + INDENT;
    const lines = [...fields].map(([name, values]) => {
      const optional = values.length < objects.length ? "?" : "";
      // An object that lacks a member such as `constructor` still inherits one.
      const inherited = optional && name in Object.prototype && name[0] !== "_" ? ` | Object["${name}"]` : "";
      return `${inner}${showName(name)}${optional}: ${this.describe(values, depth + 1, inner)}${inherited};\n`;
    });
    return `{\n${lines.join("")}${margin}}`;
  }

  private treeName(objects: JsonObject[]): string | undefined {
    const { trees } = this;
    const tree = trees && treeOf(objects, trees);
    if (!trees || !tree) return undefined;
    const shared = trees.get(tree.field) ?? { name: `Tree${trees.size ? trees.size + 1 : ""}`, values: [] };
    trees.set(tree.field, shared);
    shared.values.push(tree.values);
    return shared.name;
  }
}

/** What is known of a file beside its content. */
interface FileFacts {
  format: string;
  keyCodec: string;
  /** The root's names are known to be keys, as those of a table or a word list are. */
  hasKeys?: boolean;
}

/** The types of a dictionary's content. Its file is taken to be native, with text keys, unless `file` says otherwise. */
export function inferTypes(
  content: Inferable,
  file: FileFacts = { format: "native", keyCodec: "text" },
): InferredTypes {
  const describer = new Describer();
  const whole = (): string => describer.describe([content.toJSON()], 0, "");
  const members = (): string => describer.describe([...content.values()], 1, "");
  const types = (data: string, member: string): InferredTypes => ({ data, member, named: describer.finish() });
  const root = content.view();
  if (!isObject(root)) return types(whole(), Array.isArray(root) ? "Data[number]" : "never");
  const mayHaveFields = file.keyCodec === "text" && !file.hasKeys;
  // TriePack lists a document's leaves as its keys, each under its whole path.
  if (mayHaveFields && file.format !== "native") return types(whole(), members());
  // A word list may have millions of keys, and need not be made one object to tell that they are keys.
  return types(
    mayHaveFields && content.size <= MOST_FIELDS ? whole() : `Record<string, ${members()}>`,
    "Data[keyof Data]",
  );
}

/** A TypeScript module that exports the type `Data`. */
export function typesModule({ data, named }: InferredTypes): string {
  return [`export type Data = ${data};\n`, ...named].join("\n");
}
