import { compareBytes, fail, type Path, readText, showPath } from "@trpkit/format";
import { Cursor } from "@trpkit/query";
import { membersOf, type Ref } from "@trpkit/reader";
import { Exit } from "./exit.ts";
import { checkStandardInput, type Flags } from "./flags.ts";
import { type PackedFile, withWholeFile } from "./packed-file.ts";
import { lines, printOutput, shownKey } from "./print.ts";

type Pair = [key: Uint8Array | number, before: Ref | undefined, after: Ref | undefined];

/** The members of two objects in key order, or the items of two arrays, side by side. A key is valid until the next. */
function* pairs(before: Ref, after: Ref): Generator<Pair> {
  if (before.kind === "array") {
    const at = (array: Ref, index: number): Ref | undefined => (index < array.length ? array.item(index) : undefined);
    for (let i = 0; i < Math.max(before.length, after.length); i++) yield [i, at(before, i), at(after, i)];
    return;
  }
  const [a, b] = [keysOf(before), keysOf(after)];
  for (let left = a.next().value, right = b.next().value; left || right; ) {
    const order = left && right ? compareBytes(left[0], right[0]) : left ? -1 : 1;
    yield [
      (order > 0 ? right : left)?.[0] as Uint8Array,
      order > 0 ? undefined : left?.[1],
      order < 0 ? undefined : right?.[1],
    ];
    if (order <= 0) left = a.next().value;
    if (order >= 0) right = b.next().value;
  }
}

function* keysOf(object: Ref): Generator<[Uint8Array, Ref], undefined> {
  const members = membersOf(object);
  const cursor = new Cursor(members, new Uint8Array());
  for (let rank = 0, { count } = cursor.arc; rank < count; rank++) {
    cursor.seek(rank);
    yield [cursor.key.subarray(0, cursor.arc.end), members.refAt(rank)];
  }
}

function isSameScalar(before: Ref, after: Ref): boolean {
  const [a, b] = [before.value(), after.value()];
  if (a instanceof Uint8Array && b instanceof Uint8Array) return compareBytes(a, b) === 0;
  return Object.is(a, b) && before.numeral() === after.numeral();
}

/** Adds the paths at which two values differ. The order of members is no difference. */
function addPaths(before: Ref | undefined, after: Ref | undefined, path: Path, paths: Path[]): void {
  if (!before || before.kind !== after?.kind || (before.kind === "scalar" && !isSameScalar(before, after)))
    paths.push(path);
  else if (before.kind !== "scalar") {
    for (const [key, a, b] of pairs(before, after))
      addPaths(a, b, [...path, typeof key === "number" ? key : readText(key, 0, key.length)], paths);
  }
}

/** A line for each key that differs. The keys of two arrays are their positions, and other roots are compared as one value. */
function* diff(first: PackedFile, second: PackedFile, flags: Flags): Generator<string> {
  const [a, b] = [first.store, second.store];
  if (a.keyCodec !== b.keyCodec) fail("KEY_CODEC", `one file has ${a.keyCodec} keys, and the other ${b.keyCodec} keys`);
  const hasKeys = a.root.kind === b.root.kind && a.root.kind !== "scalar";
  a.root.unpackedBound();
  b.root.unpackedBound();
  const json = (file: PackedFile, ref: Ref | undefined): string[] => (ref ? [file.json(ref)] : []);
  for (const [stored, before, after] of hasKeys ? pairs(a.root, b.root) : [[undefined, a.root, b.root] as const]) {
    const found: Path[] = [];
    addPaths(before, after, [], found);
    if (found.length === 0) continue;
    const key =
      stored instanceof Uint8Array ? (first.keyCodec?.print(stored) ?? readText(stored, 0, stored.length)) : stored;
    const paths = found.filter((path) => path.length > 0);
    if (flags.json) {
      const head = JSON.stringify({ kind: before ? (after ? "changed" : "removed") : "added", key: key ?? null }).slice(
        0,
        -1,
      );
      const values = [
        ...json(first, before).map((text) => `"before":${text}`),
        ...json(second, after).map((text) => `"after":${text}`),
      ];
      yield `${[head, ...values, ...(paths.length > 0 ? [`"paths":${JSON.stringify(paths.map(showPath))}`] : [])].join()}}`;
    } else {
      const name = typeof key === "string" ? shownKey(key) : showPath(key === undefined ? [] : [key]);
      const values = flags.values ? [...json(first, before), ...json(second, after)] : [];
      yield [
        `${before ? (after ? "~" : "-") : "+"} ${name}`,
        ...values,
        ...(paths.length > 0 ? [paths.map(showPath).join(", ")] : []),
      ].join("\t");
    }
  }
}

export async function printDiff(paths: string[], flags: Flags): Promise<void> {
  checkStandardInput(paths);
  const [first, second] = await Promise.all(paths.map((path) => withWholeFile(path, flags, (file) => file)));
  function* changes(): Generator<string> {
    for (const line of diff(first, second, flags)) {
      process.exitCode = Exit.Changes;
      yield line;
    }
  }
  return printOutput(lines(changes()));
}
