// The protocol's program for Node, Bun and Deno.
import { readFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { answer, pathIn } from "./answer.mjs";

for await (const request of createInterface({ input: process.stdin }))
  process.stdout.write(`${answer(request, pathIn(request) && readFileSync(pathIn(request)))}\n`);
