import { expect, test } from "vitest";
import { exercisePrograms } from "../programs.mjs";

const batch = ["a", "b", "c"].map((name) => ({ name: `${name}.trp`, bytes: Uint8Array.of(1), paths: [["k"], ["k"]] }));

/** The finds in a program that answers `none`, but runs some shell code when it is asked to open the second file. */
function findsIn(code) {
  const finds = [];
  const command = ["sh", "-c", `while read -r line; do case "$line" in */b.trp) ${code};; *) echo none;; esac; done`];
  exercisePrograms({ mock: command }, batch, (name, _, why) => finds.push(`${name} ${why}`));
  return finds;
}

test("an error of the format is no find", () => {
  expect(findsIn("echo error CORRUPT")).toEqual([]);
});

test.each([
  ["a crash", "exit 3", /^mock-b.trp .*exit code 3/],
  ["an early end", "exit 0", /^mock-b.trp .*no answer/],
  ["an error that is not the format's", "echo error PANIC", /^mock-b.trp .*error PANIC/],
])("%s is a find, which names its file", (_, code, find) => {
  expect(findsIn(code)).toEqual([expect.stringMatching(find)]);
});
