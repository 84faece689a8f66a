// The readers in `readers/`, for the conformance runner and the fuzzer.
import { execFileSync } from "node:child_process";

/**
 * By name: `run` starts the program that speaks the line protocol, and `build`, if there is one, makes that program.
 * Both run in the repository's root.
 */
const READERS = {
  c: { build: ["make", "-s", "-C", "readers/c", "conformance"], run: [".cache/c/conformance"] },
  go: {
    build: ["go", "build", "-C", "readers/go", "-o", "../../.cache/go/conformance", "./internal/conformance"],
    run: [".cache/go/conformance"],
  },
  // Plain javac, and only the quick just-in-time compiler: these runs are short.
  java: {
    build: [
      "javac",
      "-J-XX:TieredStopAtLevel=1",
      "-encoding",
      "UTF-8",
      "-d",
      ".cache/java/conformance",
      "-sourcepath",
      "readers/java/src/main/java",
      "readers/java/src/test/java/trpkit/Conformance.java",
    ],
    run: [
      "java",
      "-XX:TieredStopAtLevel=1",
      "-XX:+UseSerialGC",
      "-cp",
      ".cache/java/conformance",
      "trpkit.Conformance",
    ],
  },
  python: { run: ["python3", "readers/python/conformance.py"] },
  // A debug build, so that an overflow in arithmetic shows.
  rust: {
    build: [
      "cargo",
      "build",
      "-q",
      "--manifest-path=readers/rust/Cargo.toml",
      "--target-dir=.cache/rust",
      "--all-features",
      "--example=conformance",
    ],
    run: [".cache/rust/debug/examples/conformance"],
  },
};

/** The names that `--reader` takes. */
export const READER_NAMES = Object.keys(READERS);

/** Builds a reader, and gives the command that runs it. */
export function buildReader(name) {
  const { build, run } = READERS[name];
  if (build) execFileSync(build[0], build.slice(1), { stdio: ["ignore", 2, 2] });
  return run;
}

/** Splits the arguments into the readers that `--reader` names, which must be among `known`, and the rest. */
export function chosenReaders(operands, known) {
  const names = [];
  const rest = [];
  for (let at = 0; at < operands.length; at++) {
    const [, flag, attached] = /^(--reader)(?:=(.*))?$/.exec(operands[at]) ?? [];
    if (flag) names.push(attached ?? operands[++at]);
    else rest.push(operands[at]);
  }
  if (names.some((name) => !known.includes(name))) {
    console.error(`--reader takes one of: ${known.join(", ")}`);
    process.exit(2);
  }
  return { names, rest };
}
