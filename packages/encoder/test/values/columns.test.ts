import { encode } from "@trpkit/encoder";
import { open } from "@trpkit/reader";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../../conformance/samples.mjs";
import { Kind, ValuePool } from "../../src/content/pool.ts";
import { PackedIntegers } from "../../src/native/values/columns/integers.ts";
import { commonOrder } from "../../src/native/values/columns/member-order.ts";
import { list, object, packed } from "./pooled.ts";

describe("packed integers", () => {
  const KINDS = {
    "a narrow range": [(random) => 1e12 + random(16), 0.65],
    "small steps": [(random, i) => 1000 * i + random(2), 0.35],
    "a few large among small": [(random) => (random(10) ? random(128) : random(1e9)), 1.5],
    "a few large steps": [(random, i) => 1e11 * (i >> 3) + random(30), 1.8],
  };

  test.each(Object.keys(KINDS))("%s take few bytes, as many as estimated, and come back", (kind) => {
    const [make, bytesEach] = KINDS[kind];
    const random = seeded(1);
    const values = list(1001, (i) => make(random, i));
    const integers = new PackedIntegers(Float64Array.from(values));
    expect(integers.write()).toHaveLength(integers.bytes);
    expect(integers.bytes).toBeLessThan(bytesEach * values.length);
    expect(packed(values).dump).toContain("column of 1001");
  });
});

describe("the order of members", () => {
  function order(lists, most = 9) {
    const pool = new ValuePool();
    const shapes = Int32Array.from(lists, (names) =>
      pool.addItems(Kind.Array, Int32Array.from(names), 0, names.length),
    );
    const names = commonOrder(pool, shapes, most);
    return names && [...names];
  }

  test("agrees with every record", () => {
    expect(order([[1, 3], [1, 2, 3], [3, 4], []])).toEqual([1, 2, 3, 4]);
  });

  test("does not exist if records disagree, or have too many names", () => {
    expect([
      order([
        [1, 2],
        [2, 3],
        [3, 1],
      ]),
      order([[1], [2], [3]], 2),
    ]).toEqual([undefined, undefined]);
  });
});

describe("forms", () => {
  const random = seeded(2);
  const flag = () => random(2) > 0;

  test.each([
    ["numbers", list(99, (i) => i / 4)],
    ["picks", list(99, () => ["north", "south"][random(2)])],
    ["lists", list(99, (i) => list(i % 4, (j) => 9 * i + j))],
    ["sparse", list(99, (i) => (i % 3 ? null : 1e6 + i))],
    ["records", list(99, (i) => [i, flag()])],
    ["records", list(99, (i) => ({ id: i, on: i % 3 ? flag() : undefined }))],
  ])("like items become %s", (form, value) => {
    expect(packed(value).dump).toContain(`column of 99 ${form}`);
  });

  test("distinct texts stay in place", () => {
    expect(packed(list(99, (i) => `text ${i}`)).dump).not.toContain("column");
  });

  test("the most used picks get the smallest positions, though they come last", () => {
    const rare = list(100, (i) => `rare ${i}`);
    const common = list(8000, (i) => (i % 800 ? ["north", "south"][random(2)] : rare[random(100)]));
    expect(packed([...rare.slice(0, 50), "north", ...rare.slice(50), ...common]).size).toBeLessThan(8000 / 3);
  });
});

describe("no cliff", () => {
  const bitsPerFlag = (rows, width, row) => {
    const random = seeded(width);
    return (8 * packed(list(rows, () => row(width, () => random(2) > 0))).size) / (rows * width);
  };

  test.each([64, 65, 129, 1025])("records of %i flags take under three bits for each", (width) => {
    expect(bitsPerFlag(128, width, object)).toBeLessThan(3);
  });

  test("rows of many unlike cells become records", () => {
    const rows = list(200, (row) => list(40, (i) => (i % 2 ? 1000 * i + row : "same")));
    expect(packed(rows).size).toBeLessThan((200 * 40) / 4);
  });

  test("a deep value leaves the others their columns, and the file within its depth", () => {
    const nest = (inner, levels) => list(levels, () => 0).reduce((value) => [value], inner);
    const rows = list(50, (i) => ({ a: i % 2 ? { b: i % 3 ? i : null } : undefined }));
    expect(packed([list(500, (i) => i), nest(0, 900)]).dump).toContain("column of 500");
    for (const levels of [970, 990, 997]) expect(packed(nest(rows, levels)).size).toBeGreaterThan(levels);
  });

  test("an item too large for a column stays in place, and declares its size", () => {
    const value = list(30, (i) => ({ id: i, text: "x".repeat(i ? 1 : 70_000) }));
    expect(packed(value).dump).not.toContain("column");
    expect(() => open(encode(value), { maxUnpackedBytes: 60_000 }).getIn([0])).toThrow(
      expect.objectContaining({ code: "LIMIT" }),
    );
  });
});
