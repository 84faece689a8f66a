import { gzipSync } from "node:zlib";
import { encode } from "@trpkit/encoder";
import { PAGE_BYTES, readFrame } from "@trpkit/format";
import { open } from "@trpkit/reader";
import { describe, expect, test } from "vitest";
import { records } from "../../../conformance/samples.mjs";
import { load } from "../src/core/index.ts";

const small = encode({ tea: 1, ten: [true] });
const large = encode(records(2000));

function errorOf(use) {
  try {
    use();
  } catch (error) {
    return error;
  }
}

const flipped = (bytes, at) => bytes.with(at, bytes[at] ^ 1);

describe.each([open, load])("%o", (opener) => {
  test.each([
    ["a gzip stream", gzipSync(small)],
    ["a web page", "<!DOCTYPE html>\n<html><body>Not found</body></html>"],
    ["a web page", '\ufeff\r\n  <html lang="en">'],
    ["a Git LFS pointer", "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n"],
    ["no magic number", '{"version":"<html>"}'],
  ])("names %s, with or without verify", (name, content) => {
    for (const verify of [true, false])
      expect(errorOf(() => opener(Buffer.from(content), { verify }))).toMatchObject({
        code: "NOT_TRP",
        message: expect.stringContaining(name),
      });
  });

  test("names the damaged page", () => {
    const { bodyStart, bodyEnd, pages } = readFrame(large, large.length);
    for (const [page, at] of [
      [1, bodyStart + PAGE_BYTES + 7],
      [pages - 1, bodyEnd - 1],
    ]) {
      const offset = bodyStart + page * PAGE_BYTES;
      expect(errorOf(() => opener(flipped(large, at)))).toMatchObject({
        code: "CHECKSUM",
        offset,
        message: expect.stringContaining(`page at byte ${offset}`),
      });
    }
  });

  test.each([
    ["the file has no pages", flipped(small, 20)],
    ["every page is sound", flipped(large, large.length - 1)],
  ])("gives no position for damage if %s", (_, bytes) => {
    const { code, offset, message } = errorOf(() => opener(bytes));
    expect([code, offset, /\d/.test(message)]).toEqual(["CHECKSUM", undefined, false]);
  });
});

test("damage to a TriePack file has no position", () => {
  const bytes = encode({ tea: 1 }, { format: "triepack" });
  const { code, offset } = errorOf(() => open(flipped(bytes, bytes.length - 6)));
  expect([code, offset]).toEqual(["CHECKSUM", undefined]);
});
