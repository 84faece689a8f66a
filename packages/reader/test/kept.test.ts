// What is kept between reads must never change an answer.
import { encode } from "@trpkit/encoder";
import { Context } from "@trpkit/format";
import { expect, test } from "vitest";
import { Body } from "../src/native/body.ts";
import { integerAt, openIntegers } from "../src/native/layout/integers.ts";
import { KeptLayouts } from "../src/native/paths/kept-layouts.ts";
import { Scanner } from "../src/native/scanner.ts";
import { BufferSource } from "../src/native/source.ts";
import { ValueReader } from "../src/native/values/reader.ts";

test("a block of integers that fails half way leaves the one before it readable", () => {
  // Two blocks of two zigzagged varints, with the bases 0 and 10: the integers 1, 2, 13, 14.
  const source = new BufferSource(Uint8Array.of(1, 8, 4, 32, 0, 2, 4, 32, 20, 6, 8, 0, 0, 0, 0));
  const integers = openIntegers(new Scanner(source, 0), 4);
  const at = (index, from = source) => integerAt(new Scanner(from, 0), integers, index);
  const withoutLastByte = Object.assign(Object.create(source), {
    byte(position) {
      if (position === 10) throw new Error("a missing page");
      return source.byte(position);
    },
  });
  expect(at(0)).toBe(1);
  expect(() => at(2, withoutLastByte)).toThrow("a missing page");
  expect([0, 1, 2, 3].map((index) => at(index))).toEqual([1, 2, 13, 14]);
});

test("a layout is used again only in the context and at the depth that it was read in", () => {
  const body = new Body(new BufferSource(encode({ a: [[1]], b: 2 })), Infinity);
  const layouts = new KeptLayouts(body);
  const rootIn = (context, depth) => {
    const reader = new ValueReader(body);
    return layouts.open(reader, reader.resolve(Context.Field).entry, context, depth);
  };
  expect(rootIn(Context.Field, 0)).toBe(rootIn(Context.Field, 0));
  expect(rootIn(Context.Field, 1)).toMatchObject({ context: Context.Field, depth: 2 });
  expect(rootIn(Context.Field + 5, 1)).toMatchObject({ context: Context.Field + 5, depth: 2 });
});
