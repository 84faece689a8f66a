import { expect, test } from "vitest";
import { openBlockList, packDomains } from "../../../examples/block-list.mjs";
import { openTokenizer, packTokens } from "../../../examples/bpe.mjs";
import { addressBytes } from "../../../examples/ip-address.mjs";
import { openBlocks, packBlocks } from "../../../examples/ip-blocks.mjs";
import { openRanges, packRanges } from "../../../examples/ip-ranges.mjs";
import { openLattice, packWords } from "../../../examples/word-lattice.mjs";
import { run } from "./project.ts";

test.each([
  ["bpe.mjs", "259 260 258 32 256 110 → the| th|in| |he|n\n"],
  ["ip-ranges.mjs 2001:db8::5", "{ city: 'Osaka' }\n"],
  ["ip-blocks.mjs", "{ city: 'Villeurbanne' }\n"],
  ["block-list.mjs", "blocked\n"],
  ["word-lattice.mjs", "東=east 東京=Tokyo 京都=Kyoto 都=capital に=in 住む=live\n"],
])("the example %s prints what it should", (command, output) => {
  expect(run(`node examples/${command}`)).toBe(output);
});

test("the tokenizer merges the lowest id first, the leftmost among equals, and decodes what it encoded", () => {
  const singles = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte));
  const merged = ["bc", "ab", "aa", "bcd", [0xe6, 0x9d], "東"].map((token) => Buffer.from(token));
  const tokenizer = openTokenizer(packTokens([...singles, ...merged]), /\S+|\s/);
  expect(tokenizer.encode("abcd aaa 東 杲")).toEqual([97, 259, 32, 258, 97, 32, 261, 32, 260, 0xb2]);
  const text = `\ufeff${"abc東😀".repeat(150)} é`;
  expect(tokenizer.decode(tokenizer.encode(text))).toBe(text);
  expect(() => tokenizer.decode([262])).toThrow("no token has the id 262");
});

test.each([
  ["1.2.3.250", "00000000000000000000ffff010203fa"],
  ["::FFFF:1.2.3.250", "00000000000000000000ffff010203fa"],
  ["::", "00000000000000000000000000000000"],
  ["a::", "000a0000000000000000000000000000"],
  ["2001:db8::7:f%eth0", "20010db800000000000000000007000f"],
  ["1:2:3:4:5:6:7:8", "00010002000300040005000600070008"],
])("the address %s has its bytes", (address, hex) => {
  expect(Buffer.from(addressBytes(address)).toString("hex")).toBe(hex);
});

test("a range has both its ends, and a gap has no place", () => {
  const last = "ffff:".repeat(7).concat("ffff");
  const locate = openRanges(
    packRanges([
      ["1.0.0.5", "1.0.0.255", "a"],
      ["1.0.1.0", "1.0.1.0", "b"],
      ["ff00::", last, "c"],
    ]),
  );
  const addresses = ["1.0.0.4", "1.0.0.5", "1.0.0.255", "::ffff:1.0.1.0", "1.0.1.1", "feff::", last];
  expect(addresses.map(locate)).toEqual([null, "a", "a", "b", null, null, "c"]);
  expect(() =>
    packRanges([
      ["1.0.0.0", "1.0.0.9", 1],
      ["1.0.0.9", "1.0.0.9", 2],
    ]),
  ).toThrow("out of order");
  expect(() => locate("1.2.3")).toThrow("no IP address");
});

test("the smallest block wins, and IPv4 and IPv6 stay apart", () => {
  const locate = openBlocks(
    packBlocks([
      ["10.0.0.0/7", "a"],
      ["10.1.0.0/17", "b"],
      ["::ffff:10.1.0.1/128", "c"],
      ["::/0", "d"],
    ]),
  );
  const addresses = ["9.255.255.255", "11.255.255.255", "10.1.127.255", "10.1.128.0", "10.1.0.1", "a00::"];
  expect(addresses.map(locate)).toEqual([null, "a", "b", "a", "c", "d"]);
  for (const block of ["10.0.0.0/33", "10.0.0.0"]) expect(() => packBlocks([[block, 1]])).toThrow("no CIDR block");
});

test("a block list blocks a domain and all below it, and no other that ends alike", () => {
  const isBlocked = openBlockList(packDomains(["spam.example", "ads.news.example"]));
  const hosts = ["spam.example", "a.b.spam.example", "nospam.example", "news.example", "spam.example.org", ""];
  expect(hosts.filter(isBlocked)).toEqual(hosts.slice(0, 2));
});

test("a lattice has each word at each place, also beyond U+FFFF", () => {
  const wordsIn = openLattice(
    packWords([
      ["𠮷", 1],
      ["𠮷野", 2],
      ["野", 3],
    ]),
  );
  expect(wordsIn("の𠮷野").map(Object.values)).toEqual([
    [1, 3, 1],
    [1, 4, 2],
    [3, 4, 3],
  ]);
});
