import { describe, expect, test } from "vitest";
import { Kind } from "../../src/content/pool.ts";
import { commonDecimals, decimalOf } from "../../src/native/values/decimal.ts";
import { chooseFields } from "../../src/native/values/fields.ts";
import { planValues } from "../../src/native/values/plan-values.ts";
import { Recaster } from "../../src/native/values/recast.ts";
import { chooseSharing, MOST_ENTRIES, Storage } from "../../src/native/values/sharing.ts";
import { Tries } from "../../src/native/values/tries.ts";
import { list, object, packed, pooled } from "./pooled.ts";

describe("the census", () => {
  test("counts a value once for each place in a distinct container, after what it holds", () => {
    const value = [["a"], ["a"], "a"];
    const { census, id } = pooled(value);
    expect([...census.order]).toEqual(["a", ["a"], value].map(id));
    expect([...census.order].map((own) => census.uses[own])).toEqual([2, 2, 1]);
  });

  test("measures the unpacked size and the depth as the spec does", () => {
    const { census, roots } = pooled({ ab: ["xyz", 7, "12.50"] });
    expect([census.unpacked.get(roots[0]), census.heights[roots[0]]]).toEqual([8 + (2 + 2) + 8 + (2 + 3) + 2 + 2, 2]);
  });
});

describe("decimals", () => {
  const decimal = (value) => {
    const { pool, roots } = pooled(value);
    return decimalOf(pool, roots[0]);
  };

  test("a number or a text is one only if it comes back exactly", () => {
    expect([42.53, "-42.50"].map(decimal)).toMatchObject([
      { digits: 4253, scale: 2 },
      { digits: -4250, scale: 2 },
    ]);
    expect([1 / 3, -0, 1e15, "007.5", "-0.000", "1234.", "1e100"].filter(decimal)).toEqual([]);
  });

  test("the numbers of a column take the largest scale, and do not mix with texts", () => {
    const common = (values) => {
      const { pool, roots } = pooled(values);
      return commonDecimals(pool, pool.itemsOf(roots[0]));
    };
    expect([...common([1.5, 1.75, 2]).digits]).toEqual([150, 175, 200]);
    expect([common([1, "2"]), common(["1.5", "1.50"]), common([1e14, 0.01])]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

test("a shape lists fields only if many values are read in them", () => {
  const { pool, census, id } = pooled([
    ...list(50, (i) => ({ a: i, b: -i })),
    { a: 1, c: 2 },
    { long: list(50, String) },
  ]);
  const fields = chooseFields(pool, census);
  expect([["a", "b"], ["a", "c"], ["long"]].map((names) => fields.areListed[id(names)])).toEqual([1, 0, 1]);
  expect(["long", "a", "b", "c"].map((name) => fields.ofName[id(name)])).toEqual([2, 3, 4, 0]);
});

describe("sharing", () => {
  function storageOf(value, parts) {
    const { pool, census, id } = pooled(value);
    const { storage } = chooseSharing(pool, census, chooseFields(pool, census));
    return parts.map((part) => storage[id(part)]);
  }
  const long = (name) => `a text that is too long to copy: ${name}`;

  test("a value is copied, repeated, shared or held by an entry, by its size and its uses", () => {
    const value = ["a", "a", long("twice"), long("twice"), ...list(9, () => long("often")), ...list(9, () => 7000)];
    expect(storageOf(value, ["a", long("twice"), long("often"), 7000])).toEqual([
      Storage.Copied,
      Storage.Repeated,
      Storage.Shared,
      Storage.InEntry,
    ]);
  });

  test("a value in two fields is shared, since a repeat cannot reach from one to the other", () => {
    const value = list(50, (i) => ({ old: long(i), new: long(i) }));
    expect(storageOf(value, [long(0)])).toEqual([Storage.Shared]);
  });

  test("when the entries run out, the values that gain least are repeated", () => {
    const texts = list(MOST_ENTRIES.shared, (i) => `the text ${i}`);
    const value = [...list(4, () => long("least")), ...list(5, () => texts).flat()];
    expect(storageOf(value, [texts.at(-1), long("least")])).toEqual([Storage.Shared, Storage.Repeated]);
  });
});

describe("dictionaries", () => {
  test("objects with the same names have one trie", () => {
    const { pool, roots } = pooled([object(2000, (i) => `a${i}`), object(2000, (i) => `b${i}`), 0]);
    expect(planValues({ pool, root: roots[0] }).tries.map(({ count }) => count)).toEqual([2000]);
  });

  test("the values of a nested dictionary become a column", () => {
    const { dump } = packed([
      0,
      object(
        300,
        (i) => 1e9 + i,
        (i) => `k${1000 + i}`,
      ),
    ]);
    expect(dump).toMatch(/dictionary of 300.*\n.*column of 300 numbers/);
  });

  test("a large object of nulls stores no values", () => {
    const keysOnly = packed([object(500, () => null)]).dump;
    expect([keysOnly.includes("dictionary of 500"), keysOnly.includes("constant null")]).toEqual([true, false]);
  });
});

describe("a close and large choice", () => {
  /** Whether an array becomes a column if encoding gives those real bytes, and how often that was asked. */
  function choose(value, asColumn, inPlace) {
    const { pool, roots } = pooled(value);
    let trials = 0;
    const realBytes = (id) => {
      trials++;
      return pool.kinds[id] === Kind.Column ? asColumn : inPlace;
    };
    const id = new Recaster(pool, new Tries(pool), roots, realBytes).value(roots[0]);
    return [pool.kinds[id] === Kind.Column, trials];
  }
  const close = (count) => list(count, (i) => ({ title: `the title number ${i}`, on: i % 3 > 0 }));

  test("goes by the real bytes", () => {
    expect([choose(close(1000), 80, 100), choose(close(1000), 95, 100)]).toEqual([
      [true, 2],
      [false, 2],
    ]);
  });

  test("is the only kind that is encoded both ways", () => {
    expect([
      choose(close(50), 1, 1)[1],
      choose(
        list(20_000, (i) => i),
        1,
        1,
      )[1],
    ]).toEqual([0, 0]);
  });
});
