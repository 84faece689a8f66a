// Packing is asynchronous, but `require`, Node's hooks and Jest's resolver must answer at once. So one thread does the
// packing, and the caller sleeps on a shared number until that thread has posted the answer.
import { writeSync } from "node:fs";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { fail } from "@trpkit/format";
import { ownCopy } from "../packages.ts";
import type { ModuleRequest } from "./module.ts";

/** What the thread is asked. */
export interface Question extends ModuleRequest {
  /** Asks for the path of a file that holds the module, in place of its text. */
  asFile?: boolean;
}

/** What it posts back. */
export type ThreadAnswer = { warnings: string[] } & ({ result: string } | { error: { message: string } });

/** The values of the shared number. */
export enum ThreadState {
  Busy,
  Answered,
  Stopped,
}

/** A sleeping caller sees no event, such as a thread's running out of memory. So a thread in between watches for those. */
const WATCHER = `const { Worker, workerData } = require("node:worker_threads");
const { program, port, state } = workerData;
new Worker(program, { workerData, transferList: [port] })
  .on("error", (error) => require("node:fs").writeSync(2, error + "\\n"))
  .on("exit", () => { Atomics.store(state, 0, ${ThreadState.Stopped}); Atomics.notify(state, 0); });`;

let thread: { port: MessagePort; state: Int32Array } | undefined;

function startThread(): NonNullable<typeof thread> {
  const { port1, port2: port } = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData = { program: join(ownCopy(), "dist/esm/loading-thread.js"), port, state };
  // The program's own flags, such as `--import`, are not for these threads.
  new Worker(WATCHER, { eval: true, execArgv: [], workerData, transferList: [port] }).unref();
  return { port: port1, state };
}

/** The text of a module, or the path of its file. Warnings go to standard error. */
export function loadSync(question: Question): string {
  thread ??= startThread();
  const { port, state } = thread;
  Atomics.compareExchange(state, 0, ThreadState.Answered, ThreadState.Busy);
  port.postMessage(question);
  while (Atomics.load(state, 0) === ThreadState.Busy) Atomics.wait(state, 0, ThreadState.Busy);
  const answer: ThreadAnswer | undefined = receiveMessageOnPort(port)?.message;
  if (!answer) {
    thread = undefined;
    return fail("IO", `cannot pack ${question.id}: the thread that packs it has stopped`);
  }
  // From the thread of Node's hooks, a write to the stream may be lost when the program ends.
  for (const warning of answer.warnings) writeSync(2, `trpkit: ${warning}\n`);
  if ("result" in answer) return answer.result;
  throw Object.assign(new Error(answer.error.message), answer.error);
}
