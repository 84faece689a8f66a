// The members of a view's root are exports of its module too, as they are of a JSON module. Their names are the user's
// text, so none becomes a variable: `{ "css": … }` gives `export { data$0 as css }`.
import { open } from "@trpkit/reader";
import type { CheckedFile } from "./checked-file.ts";
import { isObject, MOST_FIELDS } from "./fields-or-keys.ts";

/** Names that the language or a tool gives a meaning of its own. Half a surrogate pair is a syntax error in one. */
const NO_EXPORT = /^(default|__esModule|__proto__|module\.exports|\*.*|)$|\p{Surrogate}/su;

/** The members that a module can export. A root with more than a few hundred has keys, which nobody imports by name. */
export function exportableMembers({ bytes, format, keyCodec }: CheckedFile): string[] {
  if (keyCodec !== "text") return [];
  const dictionary = open(bytes, { verify: false });
  const root: unknown = dictionary.view();
  // The size of a TriePack document counts its leaves.
  if (!isObject(root) || (format === "native" && dictionary.size > MOST_FIELDS)) return [];
  const names = Object.keys(root);
  return names.length > MOST_FIELDS ? [] : names.filter((name) => !NO_EXPORT.test(name));
}

/** Whether an export can have this name without quotes, even in a tool with older Unicode tables. */
export function isBareExport(name: string): boolean {
  return (
    /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && /^[\p{L}\p{M}\d_$]+$/u.test(name) && isInPlaneZero(name)
  );
}

function isInPlaneZero(text: string): boolean {
  return [...text].length === text.length;
}

function inAscii(code: string): string {
  return code.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A string literal that reads the same in any charset, and cannot end an inline script. */
export function quoted(text: string): string {
  return inAscii(JSON.stringify(text)).replaceAll("<", "\\u003c");
}

/** A name as it stands after `as`. */
export function exportName(name: string): string {
  return isBareExport(name) ? inAscii(name) : quoted(name);
}
