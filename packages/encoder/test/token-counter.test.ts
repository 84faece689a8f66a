import { expect, test } from "vitest";
import { TokenCounter } from "../src/native/token-counter.ts";

test.each([10, 1 << 17, 400_000])("a token with %i uses is counted beside a rare one before and after it", (uses) => {
  const counter = new TokenCounter(9);
  counter.count(3, 7);
  for (let i = 0; i < uses; i++) counter.count(5, 7);
  for (const token of [8, 8]) counter.count(token, 7);
  expect(counter.byContext()).toEqual([
    { context: 7, tokens: Uint16Array.of(5, 8, 3), uses: Float64Array.of(uses, 2, 1) },
  ]);
});
