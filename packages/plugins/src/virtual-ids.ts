// In Rollup and Vite, an import becomes a virtual module, one that is no file. Its id ends in `.js`, so that no other
// plugin takes it for JSON or an asset: `./a.json?trp=view` is `\0trpkit-view:/app/a.json.js`.
//
// A build may name its files and comments after ids. So there the path starts from the project's `root`, and its folders
// make one name, which cannot lead out of the output: `../data/a.json?trp` is `\0trpkit:..+data+/a.json.js`.
import { basename, dirname, relative, resolve, sep } from "node:path";
import { type Form, formOf } from "./imports.ts";

function fromRoot(root: string, path: string): string {
  const way = relative(root, dirname(path));
  const folders = way ? way.split(sep) : [];
  return `${folders.map((folder) => `${folder.replace(/[%+]/g, encodeURIComponent)}+`).join("")}/${basename(path)}`;
}

function wholePath(root: string, shown: string): string {
  const [folders, name] = shown.split("/");
  return resolve(root, decodeURIComponent(folders.replaceAll("+", sep)), name);
}

/** The id of the module for one form of a file. */
export function virtualId(path: string, form: Form, root: string | undefined): string {
  return `\0trpkit${form === "dictionary" ? "" : `-${form}`}:${root ? fromRoot(root, path) : path}.js`;
}

/** The file and the form that a virtual module's id names, or undefined for any other id. */
export function parseVirtualId(id: string | undefined, root?: string): { path: string; form: Form } | undefined {
  const parts = /^\0trpkit(?:-(\w+))?:(.*)\.js$/s.exec(id ?? "");
  if (!parts) return undefined;
  return { path: root ? wholePath(root, parts[2]) : parts[2], form: formOf(parts[1] ? `?trp=${parts[1]}` : "") };
}
