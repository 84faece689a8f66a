import { type Dictionary, TrpError } from "trpkit/reader";
import { byId, element } from "./elements.ts";

const MOST_KEYS = 10;
const MOST_CHARACTERS = 5000;

/** A value as JSON for the eye, cut short. A `view` is read no further than it is shown. */
function preview(value: unknown, room: number, indent = ""): string {
  if (typeof value !== "object" || !value)
    return typeof value === "string" ? JSON.stringify(value.slice(0, room)) : String(value);
  const isArray = Array.isArray(value);
  const inner = indent && `${indent}  `;
  let text = "";
  for (const name of isArray ? value.keys() : Object.keys(value)) {
    text += `${text && ","}${inner}`;
    if (text.length > room) {
      text += "…";
      break;
    }
    text += `${isArray ? "" : `${JSON.stringify(name)}: `}${preview(Reflect.get(value, name), room - text.length, inner)}`;
  }
  return isArray ? `[${text}${text && indent}]` : `{${text}${text && indent}}`;
}

function rows(dictionary: Dictionary, keys: string[]): HTMLElement[] {
  const view = dictionary.view();
  const found = keys.map((key) =>
    element("li", key, element("span", view[key] === null ? "" : preview(view[key], 60))),
  );
  return found.length > 0 ? found : [element("li", element("span", "no such key"))];
}

/** The value at `a.b[0]`. A key with a point in it counts as it stands, and `["a.b"]` spells one out. */
function valueAt(dictionary: Dictionary, path: string): unknown {
  const child = (value: unknown, name: string): unknown =>
    typeof value === "object" && value && Object.hasOwn(value, name) ? Reflect.get(value, name) : undefined;
  const root = dictionary.view();
  const whole = child(root, path);
  if (whole !== undefined) return whole;
  return Array.from(path.matchAll(/\["([^"]*)"]|[^.[\]]+/g), ([step, quoted]) => quoted ?? step).reduce(child, root);
}

const QUERIES: Record<string, (dictionary: Dictionary, text: string) => (HTMLElement | string)[]> = {
  complete: (dictionary, prefix) => rows(dictionary, [...dictionary.keys({ prefix, limit: MOST_KEYS })]),
  fuzzy(dictionary, word) {
    const found = word ? dictionary.fuzzy(word, { distance: word.length > 4 ? 2 : 1, limit: MOST_KEYS }) : [];
    return word
      ? rows(
          dictionary,
          found.map(({ key }) => key),
        )
      : [];
  },
  path(dictionary, path) {
    const value = path ? valueAt(dictionary, path) : undefined;
    return path ? [value === undefined ? "nothing is there" : preview(value, MOST_CHARACTERS, "\n")] : [];
  },
};

/** Answers each query box from a dictionary, as the user types. */
export function answerFrom(dictionary: Dictionary): void {
  for (const [id, query] of Object.entries(QUERIES)) {
    const input = byId<HTMLInputElement>(id);
    const answer = (): void => {
      try {
        byId(`${id}-found`).replaceChildren(...query(dictionary, input.value));
      } catch (error) {
        if (!(error instanceof TrpError)) throw error;
        byId(`${id}-found`).replaceChildren(error.message);
      }
    };
    input.oninput = answer;
    answer();
  }
}
