// Values as text for the eye. Only as much of a value is read as there is room for, so its size does not matter.
import { bytesKeys } from "@trpkit/keys";
import type { Row, RowKind } from "../protocol.ts";
import type { Item } from "./item.ts";

/** More than the widest row can show of a name, and of a value. */
const ROW_CHARACTERS = 200;
/** A name that needs no quotes in a preview. */
const BARE_NAME = /^[\p{L}\p{N}_$-]+$/u;
const INDENT = "  ";

export function kindOf(item: Item): RowKind {
  if (item.kind !== "scalar") return item.kind;
  if (item.word !== undefined) return "word";
  const value = item.scalar();
  if (value === null) return "null";
  if (value instanceof Uint8Array) return "bytes";
  if (typeof value === "string") return "string";
  return typeof value === "boolean" ? "boolean" : "number";
}

export function rowOf(name: string | number, item: Item): Row {
  return {
    name: typeof name === "string" ? shorten(name) : name,
    kind: kindOf(item),
    count: item.count,
    preview: shorten(previewOf(item)),
  };
}

function previewOf(item: Item): string {
  if (item.isWordList || item.word !== undefined) return "";
  return item.kind === "scalar" ? scalarText(item, ROW_CHARACTERS) : oneLine(item);
}

/** A string or a word as it is, a word list in lines, and anything else as indented JSON. */
export function fullText(item: Item, room: number): { text: string; isCut: boolean } {
  let text = "";
  const add = (item: Item, newline: string): void => {
    if (item.kind === "scalar") {
      text += scalarText(item, room);
      return;
    }
    const [open, close] = bracketsOf(item);
    text += open;
    for (let index = 0; index < item.count && text.length <= room; index++) {
      const [name, child] = item.child(index);
      text += `${index > 0 ? "," : ""}${newline}${INDENT}${typeof name === "string" ? `${JSON.stringify(name)}: ` : ""}`;
      add(child, newline + INDENT);
    }
    text += item.count > 0 ? newline + close : close;
  };
  const value = item.word ?? (item.kind === "scalar" && item.scalar());
  if (typeof value === "string") text = value;
  else if (!item.isWordList) add(item, "\n");
  else {
    for (let index = 0; index < item.count && text.length <= room; index++) {
      const [name, child] = item.child(index);
      text += `${index > 0 ? "\n" : ""}${name}${child.word === undefined ? "\t" : ""}`;
      if (child.word === undefined) add(child, "\n");
    }
  }
  return { text: cut(text, room), isCut: text.length > room };
}

/** The first children of a container. Containers inside it stay closed. */
function oneLine(item: Item): string {
  let text = "";
  for (let index = 0; index < item.count && text.length <= ROW_CHARACTERS; index++) {
    const [name, child] = item.child(index);
    const value =
      child.kind === "scalar" ? scalarText(child, ROW_CHARACTERS) : bracketsOf(child).join(child.count ? "…" : "");
    text += `${index > 0 ? ", " : ""}${typeof name === "string" ? `${BARE_NAME.test(name) ? name : JSON.stringify(name)}: ` : ""}${value}`;
  }
  return bracketsOf(item).join(text);
}

function bracketsOf(container: Item): [string, string] {
  return container.kind === "array" ? ["[", "]"] : ["{", "}"];
}

/** Numbers are exact, and bytes are hex. What needs more than `room` gives a little more than that. */
function scalarText(item: Item, room: number): string {
  const value = item.scalar();
  if (typeof value === "string") return JSON.stringify(cut(value, room + 2));
  if (value instanceof Uint8Array) return `<${bytesKeys.print(value.subarray(0, room))}>`;
  return item.numeral() ?? (Object.is(value, -0) ? "-0" : String(value));
}

function shorten(text: string): string {
  return text.length > ROW_CHARACTERS ? `${cut(text, ROW_CHARACTERS)}…` : text;
}

/** The start of a text, with no half of a character at its end. */
function cut(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}
