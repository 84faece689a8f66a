// Files from the Python writer. It lays them out otherwise than the TypeScript encoder, so they show that a reader
// follows the spec and not the habits of one encoder.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { level2Questions } from "./level-2.mjs";
import { modelOf, questionsOf, write } from "./model.mjs";
import { tables, words } from "./samples.mjs";

const fixture = (name, options) => [name.replace(/.*\//, ""), readFileSync(join("fixtures/v1", name), "utf8"), options];

function inputs() {
  const longName = "n".repeat(65_535);
  return [
    ["words.txt", words(1000, 4).join("\n")],
    ["tables.json", tables(150, 5)],
    ["numbers.json", '[0.0,-7.0,1000000000000000.0,2000000000000000.0,9007199254740991,1e+300,0.383881,"-0.50","-0"]'],
    ["typed.value", "[ b b00ff d7ff8000000000000 dfff0000000000000 d8000000000000000 i-9007199254740992 seda080 ]"],
    ["long-name.json", JSON.stringify([{ [longName]: 1 }])],
    ...["empty.json", "empty-key.json", "scalar.json", "raw-keys.txt"].map((name) => fixture(name)),
    ...["records.json", "sized.json", "deep.json"].map((name) => fixture(name, { keepOrder: "all" })),
    fixture("bytes-keys.json", { keyCodec: "bytes" }),
    fixture("level-2/many-ints.json", { keyCodec: "int" }),
    fixture("level-2/ties.json", { weighted: true }),
  ];
}

/** Has the Python writer put its files into `folder`, and gives their cases. It needs `python3`. */
export function pythonCases(folder) {
  const written = inputs().map(([name, text, options = {}]) => {
    const model = modelOf(name, text, options);
    const path = join(folder, `python-${name}.trp`);
    const questions = [...questionsOf(model, 12), ...level2Questions(model, 8, options)];
    return {
      order: JSON.stringify([path, options, write(model)]),
      case: { name: `Python's ${name}`, path, questions },
    };
  });
  const input = written.map(({ order }) => `${order}\n`).join("");
  execFileSync("python3", ["readers/python/conformance_writer.py"], { input, stdio: ["pipe", 2, 2] });
  return written.map((each) => each.case);
}
