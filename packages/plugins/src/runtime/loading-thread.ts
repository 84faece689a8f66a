// The program of the thread that `load-sync.ts` waits for.
import { type MessagePort, workerData } from "node:worker_threads";
import { pathOf } from "../imports.ts";
import { cachedFile } from "./cached-files.ts";
import { type Question, type ThreadAnswer, ThreadState } from "./load-sync.ts";
import { runtimeModule } from "./module.ts";

const { port, state }: { port: MessagePort; state: Int32Array } = workerData;

/** A module that only throws. The message is a string in it, whatever the input holds. */
function failingModule(message: string, isCommonJs: boolean): string {
  return `${isCommonJs ? "" : "export default undefined;\n"}throw new Error(${JSON.stringify(message)});\n`;
}

async function answer(question: Question, warnings: string[]): Promise<string> {
  const { id, isCommonJs, asFile } = question;
  const module = runtimeModule(question, (text) => warnings.push(text));
  if (!asFile) return module;
  // Jest would turn an error of its resolver into "Cannot find module". A missing export may hide a module's own.
  const text = await module.catch(({ message }) => {
    if (!isCommonJs) warnings.push(message);
    return failingModule(message, isCommonJs);
  });
  return cachedFile(pathOf(id), isCommonJs ? ".cjs" : ".mjs", Buffer.from(text));
}

port.on("message", async (question: Question) => {
  const warnings: string[] = [];
  // A clone of an error would lose its code and its place.
  const reply: ThreadAnswer = await answer(question, warnings).then(
    (result) => ({ result, warnings }),
    (error) => ({ error: { ...error, message: String(error?.message ?? error) }, warnings }),
  );
  port.postMessage(reply);
  Atomics.store(state, 0, ThreadState.Answered);
  Atomics.notify(state, 0);
});
