import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { open, readFile, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { TrpError } from "@trpkit/format";

type Chunks = Iterable<string | Uint8Array>;

/** Whether a signal during a write removes the temporary file before it ends the process. */
let handlesSignals = false;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function asIoError(error: unknown, action: string, path: string): unknown {
  if (error instanceof TrpError || !(error as NodeJS.ErrnoException).code) return error;
  const reason = (error as Error).message.replace(/^[A-Z]+: ([^,]*),.*/s, "$1");
  return new TrpError("IO", `cannot ${action} ${path}: ${reason}`, { cause: error });
}

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    const bytes = path === "-" ? await buffer(process.stdin) : await readFile(path);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    throw asIoError(error, "read", path);
  }
}

/** Whether two paths lead to one regular file. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all(
    [a, b].map((path) => (path === "-" ? undefined : stat(path).catch(() => undefined))),
  );
  return Boolean(first?.isFile() && first.ino === second?.ino && first.dev === second.dev);
}

/** Replaces a file whole or not at all. A link is followed; a pipe, a device or `-` is written directly. */
export async function writeOutput(path: string, chunks: Chunks): Promise<void> {
  try {
    if (path === "-") {
      for (const chunk of chunks) {
        await new Promise<void>((resolve, reject) =>
          process.stdout.write(chunk, (error) => (error ? reject(error) : resolve())),
        );
      }
      return;
    }
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) return await writeChunks(path, chunks, false);
    const target = existing ? await realpath(path) : path;
    const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
    // Set only now: a handler would hold a signal back all through a long synchronous encode.
    const onSignal = (signal: NodeJS.Signals): void => {
      rmSync(temporary, { force: true });
      process.kill(process.pid, signal);
    };
    if (handlesSignals) for (const signal of SIGNALS) process.once(signal, onSignal);
    try {
      await writeChunks(temporary, chunks, true, existing?.mode);
      await rename(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
      for (const signal of SIGNALS) process.off(signal, onSignal);
    }
  } catch (error) {
    throw asIoError(error, "write", path === "-" ? "standard output" : path);
  }
}

/** For the command, which owns its process. A library must leave signals to its host. */
export function cleanUpOnSignals(): void {
  handlesSignals = true;
}

async function writeChunks(path: string, chunks: Chunks, isNew: boolean, mode?: number): Promise<void> {
  const file = await open(path, isNew ? "wx" : "w");
  try {
    if (mode !== undefined) await file.chmod(mode);
    for (const chunk of chunks) await file.writeFile(chunk);
    if (isNew) await file.sync();
  } finally {
    await file.close();
  }
}
