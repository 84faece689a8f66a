// The second promise, both ways: each release's files open today, and today's files open in each release.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decodeJson } from "@trpkit/reader";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacksProgram } from "../../scripts/needs.mjs";
import { importRelease, lacksRelease, RELEASES, releaseFolder } from "../../scripts/release.mjs";
import { freshCases } from "../cases.mjs";
import { certify } from "../certify.mjs";

describe.skipIf(lacksRelease())("with freshly packed files", () => {
  let folder = "";
  let cases = [];
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "trp-release-"));
    cases = [...freshCases(folder)];
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  const faultsOf = (...command) =>
    certify(command, cases).flatMap((fault, at) => (fault ? [cases[at].name, fault] : []));

  describe.each(RELEASES)("in the release %s", (commit) => {
    const released = (path) => join(releaseFolder(commit), path);

    test("the released TypeScript reader gives every answer", () => {
      expect(faultsOf(process.execPath, released("conformance/typescript/runtime.mjs"))).toEqual([]);
    });

    test.skipIf(lacksProgram("python3"))("the released Python reader gives every answer", () => {
      expect(faultsOf("python3", released("readers/python/conformance.py"))).toEqual([]);
    });

    test.skipIf(lacksProgram("make") || lacksProgram("cc"))("the released C reader gives every answer", () => {
      execFileSync("make", ["-s", "-C", released("readers/c"), "conformance", "SANITIZE=-O1"]);
      expect(faultsOf(released(".cache/c/conformance"))).toEqual([]);
    });

    test("the released command finds them valid", () => {
      for (const { path } of cases)
        expect(String(execFileSync(process.execPath, [released("dist/trp.js"), "validate", path]))).toBe("valid\n");
    });

    test("what the release packs of the same content comes back the same", async () => {
      const release = await importRelease("index", commit);
      for (const { name, path } of cases) {
        const json = release.decodeJson(readFileSync(path));
        expect(decodeJson(release.encodeJson(json)) === json, name).toBe(true);
      }
    });
  });
});
