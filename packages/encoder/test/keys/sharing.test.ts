import { MOST_HOT } from "@trpkit/format";
import { expect, test } from "vitest";
import { NodePlacement } from "../../src/native/keys/sharing.ts";
import { everyPair, nodeAt, sharedGraphOf, stems } from "./graphs.ts";

const MANY_ENDINGS = ["able", "ed", "fully", "ing", "ment", "s"];

function choiceFor(stemCount, endings) {
  const { graph, roots, sharing } = sharedGraphOf(everyPair(stems(stemCount), endings));
  const node = nodeAt(graph, roots[0], "0");
  return { place: sharing.placements[node], uses: sharing.uses[node], hot: sharing.hot.includes(node) };
}

test("a node that is smaller than an address is copied", () => {
  expect(choiceFor(3, ["", "s"])).toEqual({ place: NodePlacement.Inline, uses: 3, hot: false });
});

test("a node that is larger than an address gets a home", () => {
  expect(choiceFor(3, MANY_ENDINGS)).toEqual({ place: NodePlacement.Home, uses: 3, hot: false });
});

test("a node that many arcs lead to gets a hot link, however small it is", () => {
  expect(choiceFor(60, ["", "s"])).toEqual({ place: NodePlacement.Standalone, uses: 60, hot: true });
});

test("of more candidates than there are hot links, the most used get them", () => {
  const keys = Array.from({ length: MOST_HOT + 50 }, (_, i) =>
    everyPair(everyPair([`${i}/`], stems(i < 50 ? 17 : 18)), ["", `x${i}`]),
  );
  const { sharing } = sharedGraphOf(keys.flat());
  expect(sharing.hot.map((node) => sharing.uses[node])).toEqual(Array(MOST_HOT).fill(18));
});
