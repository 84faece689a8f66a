import { inspect } from "node:util";
import { encode, encodeJson } from "@trpkit/encoder";
import { open } from "@trpkit/reader";
import { describe, expect, onTestFinished, test, vi } from "vitest";

const rows = Array.from({ length: 1500 }, (_, id) => ({
  id,
  tags: ["a long enough tag", `t${id % 7}`],
  same: { on: 1 },
}));
const byName = Object.fromEntries(rows.map((row) => [row.id % 100 ? `k${row.id}` : 2000 - row.id, row]));
const data = { rows, byName, small: { list: [1, 2] } };

describe.each(["native", "triepack"])("a view of a %s file", (format) => {
  const bytes = encodeJson(JSON.stringify(data), { format });
  const view = open(bytes).view();

  test("gives a record as a plain value that prints, spreads and clones", () => {
    const record = view.rows[3];
    expect([structuredClone(record), { ...record }]).toStrictEqual([rows[3], rows[3]]);
    expect(inspect(record.same, { showProxy: true })).toBe("{ on: 1 }");
  });

  test("freezes a small container all the way down", () => {
    expect([view.small, view.small.list, view.rows[9].same].map(Object.isFrozen)).toEqual([true, true, true]);
  });

  test("gives the same object for the same place, and separate ones for equal values", () => {
    expect(view.rows).toBe(view.rows);
    expect(view.rows.indexOf(view.rows[5])).toBe(5);
    expect(view.rows[1].same).not.toBe(view.rows[2].same);
  });

  test("says that a large container is read-only", () => {
    const writes = [() => view.rows.push(1), () => delete view.byName.k1, () => Object.assign(view, { more: 1 })];
    for (const write of writes)
      expect(write).toThrow(
        expect.objectContaining({ name: "TypeError", message: expect.stringContaining("read-only") }),
      );
  });

  test("lists a large object's names in the order of the decoded one", () => {
    expect(Object.keys(view.byName)).toEqual(Object.keys(open(bytes).getIn(["byName"])));
    expect({ ...view.byName }).toEqual(byName);
  });

  test("describes a member by its value", () => {
    expect(Object.getOwnPropertyDescriptor(view, "small")).toMatchObject({ value: data.small, enumerable: true });
    expect([Object.hasOwn(view.rows, 1499), Object.hasOwn(view.rows, 1500), "k1" in view.byName]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test("reads in parts what is over maxUnpackedBytes as a whole", () => {
    const bounded = open(bytes, { maxUnpackedBytes: 24 }).view();
    expect(bounded.rows[8].tags[1]).toBe("t1");
  });
});

test("listing a large object's names decodes none of its values", () => {
  const view = open(encode({ long: "x".repeat(70_000), short: 1 }), { maxUnpackedBytes: 10 }).view();
  expect(Object.keys(view)).toEqual(["long", "short"]);
  expect(() => view.long).toThrow(expect.objectContaining({ code: "LIMIT" }));
});

test("a view leaves the results of get fresh and changeable", () => {
  const dictionary = open(encode({ a: { list: [1] } }));
  expect(dictionary.view().a.list).toEqual([1]);
  dictionary.get("a").list.push(2);
  expect(dictionary.get("a")).toEqual({ list: [1] });
});

describe("Object.freeze of a large view", () => {
  test("succeeds, and the view reads as before", () => {
    const view = open(encode(data)).view();
    const first = view.rows[0];
    for (const large of [view, view.rows, view.byName]) expect(Object.isFrozen(Object.freeze(large))).toBe(true);
    expect(view.rows[0]).toBe(first);
    expect([view.rows.length, "k1" in view.byName, "k0" in view.byName]).toEqual([1500, true, false]);
    expect(JSON.stringify(view)).toBe(JSON.stringify(open(encode(data)).toJSON()));
    expect(inspect(view.rows)).toBe(inspect(rows));
  });

  test("decodes no value", () => {
    const view = open(encode({ long: "x".repeat(70_000), short: 1 }), { maxUnpackedBytes: 10 }).view();
    expect(Object.keys(Object.freeze(view))).toEqual(["long", "short"]);
    expect(() => view.long).toThrow(expect.objectContaining({ code: "LIMIT" }));
  });

  test("leaves it read-only", () => {
    const view = Object.freeze(open(encode(data)).view());
    expect(() => Object.assign(view, { rows: 1 })).toThrow("read-only");
    expect(() => Object.defineProperty(view, "rows", { value: 1 })).toThrow("read-only");
  });
});

test("without WeakRef and FinalizationRegistry, a file gives the same view each time", () => {
  const dictionary = open(encode(data));
  vi.stubGlobal("WeakRef", undefined).stubGlobal("FinalizationRegistry", undefined);
  onTestFinished(vi.unstubAllGlobals);
  expect(dictionary.view().rows[7]).toEqual(rows[7]);
  expect(dictionary.view()).toBe(dictionary.view());
});
