// The children of a container in their order, for writing them one at a time.
import { fail, type KeyCodec, readText } from "@trpkit/format";
import { Cursor } from "@trpkit/query";
import { entriesOf, membersOf } from "../members.ts";
import { valuesOf } from "../native/layout/dictionary.ts";
import type { Items } from "../native/layout/items.ts";
import { hasCodec, StoredRef } from "../native/paths/ref.ts";
import type { Ref } from "../store.ts";
import type { JsonBuffer } from "./output.ts";

/** The items of an array, or the members of an object. */
export interface Children {
  readonly count: number;
  /** Where they lie, if they can be read from there without a `Ref` for each. Null if all are null, as in a word list. */
  readonly items: Items | null | undefined;
  /** Moves to the child that comes `index`th, and returns its position in `items`. */
  moveTo(index: number): number;
  /** Of that child: its value, and its name or position. */
  ref(): Ref;
  step(): string | number;
  /** Writes its name in quotes, and returns how many bytes that is in the file at least. Arrays have no names. */
  writeName: ((out: JsonBuffer) => number) | undefined;
}

/** The children of an array or an object. `keyCodec` is that of the root's keys. */
export function childrenOf(ref: Ref, keyCodec: KeyCodec<unknown> | undefined): Children {
  const native = ref instanceof StoredRef ? ref : undefined;
  let at = 0;
  const moveTo = (index: number): number => {
    at = index;
    return at;
  };
  if (ref.kind === "array") {
    const items = native?.items;
    return { count: ref.length, items, moveTo, ref: () => ref.item(at), step: () => at, writeName: undefined };
  }
  if (!native?.dictionary) {
    const entries = [...entriesOf(ref)];
    const step = (): string => String(entries[at][0]);
    const writeName = (out: JsonBuffer): number => {
      out.string(step());
      return step().length;
    };
    return { count: entries.length, items: undefined, moveTo, ref: () => entries[at][1], step, writeName };
  }

  const members = membersOf(ref);
  const cursor = new Cursor(members, new Uint8Array());
  const codec = hasCodec(native) ? (keyCodec ?? fail("KEY_CODEC", "these keys need their keyCodec")) : undefined;
  const { key } = cursor;
  const step = (): string => codec?.print(key.subarray(0, cursor.arc.end)) ?? readText(key, 0, cursor.arc.end);
  return {
    count: native.dictionary.count,
    items: valuesOf(native.dictionary) ?? null,
    moveTo(index) {
      cursor.seek(moveTo(members.rankOf?.(index) ?? index));
      return at;
    },
    ref: () => members.refAt(at),
    step,
    writeName(out) {
      if (codec) out.string(step());
      else out.storedString(key, cursor.arc.end);
      return cursor.arc.end;
    },
  };
}
