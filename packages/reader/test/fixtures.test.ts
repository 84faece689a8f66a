import { readdirSync, readFileSync } from "node:fs";
import { decodeJson, validateNative } from "@trpkit/reader";
import { expect, test } from "vitest";

test.each(readdirSync("fixtures/v1").filter((name) => name.endsWith(".trp")))(
  "the fixture %s gives its JSON back",
  (name) => {
    const bytes = readFileSync(`fixtures/v1/${name}`);
    validateNative(bytes);
    expect(decodeJson(bytes)).toBe(readFileSync(`fixtures/v1/${name.replace(".trp", ".json")}`, "utf8").trim());
  },
);
