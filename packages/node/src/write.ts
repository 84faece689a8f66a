import { rmSync } from "node:fs";
import { open, readlink, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { asIoError } from "./errors.ts";

type Chunks = Iterable<string | Uint8Array>;

/** Whether a signal during a write removes the temporary file before it ends the process. */
let handlesSignals = false;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** For the command, which owns its process. A library must leave signals to its host. */
export function cleanUpOnSignals(): void {
  handlesSignals = true;
  // Past a limit on file size, the write then fails, and the process is not killed.
  if (process.platform !== "win32") process.on("SIGXFSZ", () => {});
}

export function isStandardOutput(path: string): boolean {
  return ["-", "/dev/stdout", "/dev/fd/1"].includes(path);
}

/** Replaces a file whole or not at all. A link is followed; a pipe, a device or `-` is written directly. */
export async function writeOutput(path: string, chunks: Chunks): Promise<void> {
  try {
    if (isStandardOutput(path)) {
      for (const chunk of chunks)
        await new Promise<void>((done, reject) =>
          process.stdout.write(chunk, (error) => (error ? reject(error) : done())),
        );
      return;
    }
    const existing = await stat(path).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
    if (existing && !existing.isFile()) await writeChunks(path, chunks, false);
    else await replace(await targetOf(path), chunks, existing?.mode);
  } catch (error) {
    throw asIoError(error, "write", path === "-" ? "standard output" : path);
  }
}

/** Where links lead, also if no file is there yet. `stat` has refused a loop. */
async function targetOf(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : targetOf(resolve(await realpath(dirname(path)), link));
}

async function replace(target: string, chunks: Chunks, mode: number | undefined): Promise<void> {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  // Set only now: a handler would hold a signal back all through a long synchronous encode.
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  if (handlesSignals) for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    await writeChunks(temporary, chunks, true, mode);
    await rename(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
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
