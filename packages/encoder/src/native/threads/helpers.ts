// Starts helper threads where the runtime has them, in a way that cannot hold up or break an encoding.
//
// `encode` is synchronous, so no event reaches it while it runs. It sends messages to a helper and polls for answers, and
// never waits for one. A helper that is slow, fails to start or dies is thus just one that has not answered.
//
// A helper's program is a string that the build puts here (helper-main.ts, bundled). Unlike a file beside this one, a
// string is still there in CommonJS and after a user's bundler has been at it.

/** Set by the build. It is missing where the sources run as they are. */
declare const HELPER_SOURCE: string | undefined;

export interface Helper<Question, Answer> {
  /** The buffers move to the helper, and are empty here afterwards. */
  send(question: Question, buffers: ArrayBuffer[]): void;
  /** The oldest answer that has come, if any. */
  poll(): Answer | undefined;
  /** The thread ends by itself after this. */
  dismiss(): void;
}

/** Beyond this many threads, the steps that only one can do take nearly all the time, and each costs memory. */
const MOST_THREADS = 4;
/** A helper compiles a few functions. By default V8 would reserve 512 MB of address space for its code. */
const CODE_MEGABYTES = 32;

/**
 * Up to `threads` − 1 helpers, or by default one for each other processor. Each gets a copy of `setup`. There are none
 * outside Node: Bun and Deno offer its modules too, but with other rules for workers, and Deno may ask for permission.
 */
export function startHelpers<Question, Answer>(setup: unknown, threads?: number): Helper<Question, Answer>[] {
  const helpers: Helper<Question, Answer>[] = [];
  if (typeof HELPER_SOURCE !== "string") return helpers;
  try {
    const { process } = globalThis;
    if (process.versions.bun || process.versions.deno || hasMemoryLimit()) return helpers;
    const wanted = Math.min(MOST_THREADS, threads ?? process.getBuiltinModule("os").availableParallelism());
    while (helpers.length + 1 < wanted) helpers.push(startHelper(HELPER_SOURCE, setup));
  } catch {
    // A browser has no `process`, and in Next.js's Edge runtime its members are missing or throw. So do Node's permission
    // model and a system that is out of threads. The caller then works with fewer helpers, or none.
  }
  return helpers;
}

/**
 * Whether `ulimit -v` or `ulimit -d` is in force. A thread reserves hundreds of megabytes that it never uses, and they count
 * against those limits. If they are refused, V8 ends the whole process; if not, the encoder may lack them later.
 */
function hasMemoryLimit(): boolean {
  try {
    const limits = globalThis.process.getBuiltinModule("fs").readFileSync("/proc/self/limits", "latin1");
    return /^Max (address space|data size) +\d/m.test(limits);
  } catch {
    // Only Linux has this file.
    return false;
  }
}

function startHelper<Question, Answer>(source: string, setup: unknown): Helper<Question, Answer> {
  const { MessageChannel, Worker, receiveMessageOnPort } = globalThis.process.getBuiltinModule("worker_threads");
  const { port1: near, port2: far } = new MessageChannel();
  // With no flags and no environment, it does not run the modules that the user's process preloads.
  const worker = new Worker(source, {
    eval: true,
    execArgv: [],
    env: {},
    resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES },
    workerData: { port: far, setup },
    transferList: [far],
  });
  // Without a listener, an error of the thread would end the process.
  worker.on("error", () => {});
  worker.unref();
  return {
    send: (question, buffers) => near.postMessage(question, buffers),
    poll: () => receiveMessageOnPort(near)?.message,
    dismiss: () => near.close(),
  };
}
