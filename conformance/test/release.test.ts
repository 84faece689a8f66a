// The second promise, both ways: each release's files open today, and today's files open in each release.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decodeJson, validateNative } from "@trpkit/reader";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacksProgram } from "../../scripts/needs.mjs";
import { offlineEnv } from "../../scripts/offline-env.mjs";
import { importRelease, lacksRelease, RELEASES, releaseFolder } from "../../scripts/release.mjs";
import { freshCases } from "../cases.mjs";
import { certify, levelOf } from "../certify.mjs";
import { pythonCases } from "../python-cases.mjs";

describe.skipIf(lacksRelease())("with freshly packed files", () => {
  let folder = "";
  let encoded = [];
  /** With the files of the Python writer. */
  let cases = [];
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "trp-release-"));
    encoded = [...freshCases(folder)];
    cases = [...encoded, ...(lacksProgram("python3") ? [] : pythonCases(folder))];
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  /** As the runner does it, so a released program is also shown to be certified at its own level. */
  const faultsOf = (...command) =>
    certify(command, cases, levelOf(command)).flatMap((fault, at) => (fault ? [cases[at].name, fault] : []));

  test("all are valid", () => {
    for (const { name, path } of cases) expect(() => validateNative(readFileSync(path)), name).not.toThrow();
  });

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
      for (const { path } of encoded)
        expect(
          String(execFileSync(process.execPath, [released("dist/trp.js"), "validate", path], { env: offlineEnv })),
        ).toBe("valid\n");
    });

    test("what the release packs of the same content comes back the same", async () => {
      const release = await importRelease("index", commit);
      for (const { name, path } of encoded) {
        const json = release.decodeJson(readFileSync(path));
        expect(decodeJson(release.encodeJson(json)) === json, name).toBe(true);
      }
    });
  });
});
