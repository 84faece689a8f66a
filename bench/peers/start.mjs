// Runs the native peers. Each builds its structure once, and then times as many files of queries as it is given.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { cache } from "../../scripts/npm-package.mjs";

const sources = fileURLToPath(new URL(".", import.meta.url));
const drivers = join(cache, "peers");

function compiled(name) {
  const driver = join(drivers, name);
  const isNewer = (file) => statSync(join(sources, file)).mtimeMs > statSync(driver).mtimeMs;
  if (!existsSync(driver) || readdirSync(sources, { recursive: true }).some(isNewer))
    execFileSync("bash", [join(sources, "build"), drivers], { stdio: ["ignore", 2, 2] });
  return driver;
}

/** Has `marisa`, `fst` or `dawgdic` build from a file of keys. Gives its `bytes` and `buildSeconds`, a way to time lookups, and `stop`. */
export function startPeer(name, keys) {
  return startDriver(name, [compiled(name), keys]);
}

/** The same for any command that prints a line of JSON, and then one with `ns` and `hits` for each file of queries. */
export async function startDriver(name, [program, ...operands]) {
  const child = spawn(program, operands, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answer = async () => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${name} ended without an answer`);
    return JSON.parse(value);
  };
  return {
    ...(await answer()),
    /** The time of a lookup, over a file of queries of which `expected` are keys. */
    async nanoseconds(queries, expected) {
      child.stdin.write(`${queries}\n`);
      const { ns, hits } = await answer();
      if (hits !== expected) throw new Error(`${name} finds ${hits} keys in ${queries}, not ${expected}`);
      return ns;
    },
    stop: () => child.stdin.end(),
  };
}
