import { encode, encodeJson } from "@trpkit/encoder";
import { expect, test } from "vitest";
import { exportableMembers } from "../src/source/members.ts";

const membersOf = (value) => exportableMembers({ bytes: encode(value), format: "native", keyCodec: "text" });
const numbered = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`m${at}`, at]));

test.each([[[1, 2]], [Array(5000).fill("item")], ["text"], [null], [new Uint8Array(2)]])(
  "a root that is no object has no members to export (%#)",
  (root) => expect(membersOf(root)).toEqual([]),
);

test("up to 500 members are exported, and of more none is", () => {
  expect([500, 501].map((count) => membersOf(numbered(count)).length)).toEqual([500, 0]);
});

test("a TriePack document exports its members, however many leaves they have", () => {
  const bytes = encodeJson(JSON.stringify({ a: numbered(600), b: 1 }), { format: "triepack" });
  expect(exportableMembers({ bytes, format: "triepack", keyCodec: "text" })).toEqual(["a", "b"]);
});
