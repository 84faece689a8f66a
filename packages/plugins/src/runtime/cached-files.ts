// A tool that makes no bundle has no folder for output, so what it needs as a file goes to `node_modules/.cache/trpkit`.
// A name holds the hash of the content, so no file is ever stale, and any may be deleted between runs.
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fail } from "@trpkit/format";
import { writeOutput } from "@trpkit/node";
import { assetStem, contentHash } from "../load.ts";
import { ownCopy } from "../packages.ts";

function cacheFolder(): string {
  const above = dirname(ownCopy());
  // A copy that is linked has its own `node_modules`.
  return join(basename(above) === "node_modules" ? above : join(ownCopy(), "node_modules"), ".cache/trpkit");
}

/** The path of a file with this content, which is named after its source. */
export async function cachedFile(source: string, extension: string, content: Uint8Array): Promise<string> {
  const folder = cacheFolder();
  const path = join(folder, `${assetStem(source)}-${contentHash(content)}${extension}`);
  if (existsSync(path)) return path;
  await mkdir(folder, { recursive: true }).catch(({ code }) => fail("IO", `cannot make ${folder}: ${code}`));
  await writeOutput(path, [content]);
  return path;
}
