import { rmSync, type Stats, writeFileSync } from "node:fs";
import { type FileHandle, open, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { destinationOf } from "./destination.ts";
import { asIoError } from "./errors.ts";

type OutputChunks = Iterable<string | Uint8Array>;

/** Whether a signal during a write removes the temporary file before it ends the process. */
let handlesSignals = false;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** For the command, which owns its process. A library must leave signals to its host. */
export function cleanUpOnSignals(): void {
  handlesSignals = true;
  // Past a limit on file size, the write then fails, and the process is not killed.
  if (process.platform !== "win32") process.on("SIGXFSZ", () => {});
}

/**
 * Replaces a file whole or not at all. A link is followed. A pipe, a device, `-` and an open descriptor such as
 * `/dev/stderr` are written directly.
 */
export async function writeOutput(path: string, chunks: OutputChunks): Promise<void> {
  try {
    const destination = await destinationOf(path);
    if (destination === 1 || destination === 2)
      return await writeToStream(destination === 1 ? process.stdout : process.stderr, chunks);
    const existing = await stat(path).catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
    if (existing && !existing.isFile()) await withFile(open(path, "w"), (file) => writeToFile(file, chunks));
    else if (typeof destination === "number") for (const chunk of chunks) writeFileSync(destination, chunk);
    else await replace(destination, chunks, existing);
  } catch (error) {
    throw asIoError(error, "write", path === "-" ? "standard output" : path);
  }
}

async function replace(target: string, chunks: OutputChunks, old: Stats | undefined): Promise<void> {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  // Set only now: a handler would hold a signal back all through a long synchronous encode.
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  if (handlesSignals) for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    // Until it has the old file's access rights, the new one is open to no one else.
    await withFile(open(temporary, "wx", old && 0o600), async (file) => {
      if (old) await copyAccess(old, file);
      await writeToFile(file, chunks);
      await file.sync();
    });
    await rename(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** Only root may give a file to another owner. Anyone else can still keep a group that they belong to. */
async function copyAccess({ uid, gid, mode }: Stats, file: FileHandle): Promise<void> {
  const sameOwner = -1;
  await file
    .chown(uid, gid)
    .catch(() => file.chown(sameOwner, gid))
    .catch(() => {});
  // After the owner, since a change of owner clears the set-id bits.
  await file.chmod(mode);
}

async function withFile(opening: Promise<FileHandle>, use: (file: FileHandle) => Promise<void>): Promise<void> {
  const file = await opening;
  await use(file).finally(() => file.close());
}

async function writeToFile(file: FileHandle, chunks: OutputChunks): Promise<void> {
  for (const chunk of chunks) await file.writeFile(chunk);
}

async function writeToStream(stream: NodeJS.WriteStream, chunks: OutputChunks): Promise<void> {
  for (const chunk of chunks)
    await new Promise<void>((done, reject) => stream.write(chunk, (error) => (error ? reject(error) : done())));
}
