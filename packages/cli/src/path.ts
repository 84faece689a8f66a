// From a key or a path on the command line to the value there, or to a message that says which step failed.
import { fail, parsePath, showPath } from "@trpkit/format";
import { membersOf, type Ref, type TriePackStore } from "@trpkit/reader";
import { Exit, Stop } from "./exit.ts";
import { PackedFile } from "./packed-file.ts";
import { suggestion } from "./suggest.ts";

const PATH_FORM = 'Nor is it a path, whose steps are .name, [0] or ["any name"]';
const MAKE_KEYS = "To give an array keys, run trp encode with --key FIELD for records, or with --as-keys for strings";

/**
 * The value that the first argument names, as a key or else as a path. Each further argument is one more step.
 * With `isExact` the first is never a path.
 */
export function valueAt(file: PackedFile, [first, ...more]: string[], isExact = false): Ref {
  const parsed = isExact || isKey(file, first) ? [first] : parsePath(first);
  const steps = [...(parsed ?? [first]), ...more];
  const ref = find(file, steps);
  if (ref) return ref;
  const form = !parsed && /^[.[]/.test(first) ? [PATH_FORM] : [];
  const asked = [first, ...more].map((step) => JSON.stringify(step)).join(" ");
  throw new Stop(Exit.NoSuchKey, [`no such key: ${asked}`, ...form, ...whyMissing(file, steps, first)].join(". "));
}

/** A key of a codec, such as 1,2,3, never looks like a path, so it need not be tried. */
function isKey(file: PackedFile, text: string): boolean {
  return !file.keyCodec?.parse && find(file, [text]) !== undefined;
}

/** Whether `text` could be mistaken for a path in a list of words. There `.exe` must not find `exe`. */
export function isOnlyWord(file: PackedFile, text: string): boolean {
  const { store, dictionary } = file;
  const steps = parsePath(text);
  if (!steps || (steps.length === 1 && steps[0] === text) || !store.members || isKey(file, text)) return false;
  // The keys of a TriePack document are whole paths, so null values do not make it a list.
  const members =
    store.format === "triepack" && (store as TriePackStore).isDocument ? membersOf(store.root) : store.members;
  const size = members === store.members ? dictionary.size : store.root.keys().length;
  for (let rank = 0; rank < size; rank++) {
    const value = members.refAt(rank);
    if (value.kind !== "scalar" || value.value() !== null) return false;
  }
  return size > 0;
}

/** The file, or the object at `path` as a file of its own. Anything else has no keys to query, and is refused. */
export function dictionaryAt(file: PackedFile, path: string | undefined): PackedFile {
  if (path === undefined && file.store.members) return file;
  const root = path === undefined ? file.store.root : valueAt(file, [path]);
  if (root === file.store.root && file.store.members) return file;
  if (root.kind !== "object") {
    const place = path === undefined ? "the root" : path;
    const advice = root.kind === "array" ? `. ${MAKE_KEYS}, or choose an object in it with --at` : "";
    fail(
      "NOT_A_DICTIONARY",
      `${place} is ${root.kind === "array" ? "an array" : "a scalar"}, so it has no keys${advice}`,
    );
  }
  return nested(file, root);
}

function nested({ source, store, standIn }: PackedFile, root: Ref): PackedFile {
  return new PackedFile(
    source,
    { format: store.format, keyCodec: "text", root, members: membersOf(root) },
    undefined,
    standIn,
  );
}

function find(file: PackedFile, steps: string[]): Ref | undefined {
  const { dictionary, store } = file;
  if (steps.length === 0) return store.root;
  const key = file.parseKey(steps[0]);
  // The keys of a TriePack document are whole paths. Looking there first spares nesting it.
  const rank = store.format === "triepack" && steps.length === 1 ? dictionary.indexOf(key) : -1;
  return rank >= 0 ? store.members?.refAt(rank) : dictionary.refAt([key, ...steps.slice(1)]);
}

/** Sentences about the first step that leads nowhere. */
function whyMissing(file: PackedFile, steps: string[], typed: string): string[] {
  const good = steps.findIndex((_, index) => !find(file, steps.slice(0, index + 1)));
  const parent = find(file, steps.slice(0, good)) as Ref;
  const place = showPath(withPositions(file, steps.slice(0, good)));
  const step = JSON.stringify(steps[good]);
  if (parent.kind === "scalar") return [`There is no ${step} in ${place}, which is a scalar`];
  if (parent.kind === "array") {
    const array = `There is no ${step} in ${place}, which is an array of length ${parent.length}`;
    return good === 0 && !/^\d+$/.test(steps[0]) ? [array, MAKE_KEYS] : [array];
  }
  const failed = steps.length > 1 ? [`There is no ${step} in ${place}`] : [];
  // What looks like a path may be a misspelt key with dots in it, such as a host name.
  if (good === 0) return [...failed, ...suggestion(file, [typed, steps[0]])];
  return [...failed, ...suggestion(nested(file, parent), [steps[good]])];
}

/** The same steps, with those into arrays as numbers. */
function withPositions(file: PackedFile, steps: string[]): (string | number)[] {
  return steps.map((step, index) => (find(file, steps.slice(0, index))?.kind === "array" ? Number(step) : step));
}
