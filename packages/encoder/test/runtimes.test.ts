// Runtimes whose `process` is not Node's. Each test imports the packages anew, since they choose their checksum once.
import { expect, test, vi } from "vitest";

function unsupported() {
  throw new Error("A Node.js API is used which is not supported in the Edge Runtime");
}

test.each([
  ["whose getBuiltinModule throws, as in Next.js's Edge runtime", { env: {}, getBuiltinModule: unsupported }],
  ["whose every member throws", new Proxy({}, { get: unsupported })],
  ["that is missing", undefined],
])("encode and open work with a process %s", async (_, process) => {
  vi.resetModules();
  const { encode } = await import("@trpkit/encoder");
  const { open } = await import("@trpkit/reader");
  const { startHelpers } = await import("../src/native/threads/helpers.ts");
  vi.stubGlobal("HELPER_SOURCE", "");
  vi.stubGlobal("process", process);
  try {
    expect([open(encode({ tea: 3 })).get("tea"), startHelpers({}, 2)]).toEqual([3, []]);
  } finally {
    vi.unstubAllGlobals();
  }
});
