// The Java reader beside Lucene's FST. Both are given strings. The drivers are in readers/java/src/bench.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cache } from "../../scripts/npm-package.mjs";
import { startDriver } from "../peers/start.mjs";

export const title = "Java ÷ Lucene's FST";

/** The last that runs on Java 17. */
const LUCENE = "9.12.3";
const folder = join(cache, "java");
const lucene = join(folder, `lucene-core-${LUCENE}.jar`);
const classes = join(folder, "bench");

export function build() {
  const options = { cwd: fileURLToPath(new URL("../../readers/java", import.meta.url)), stdio: ["ignore", 2, 2] };
  const copy = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy";
  const artifact = `-Dartifact=org.apache.lucene:lucene-core:${LUCENE}`;
  if (!existsSync(lucene)) execFileSync("mvn", ["-B", "-q", copy, artifact, `-DoutputDirectory=${folder}`], options);
  const drivers = ["Driver", "TrpkitDriver", "LuceneDriver"].map((name) => `src/bench/java/${name}.java`);
  const flags = ["-Xlint:all", "-Werror", "-encoding", "UTF-8", "-sourcepath", "src/main/java"];
  execFileSync("javac", [...flags, "-cp", lucene, "-d", classes, ...drivers], options);
}

const start = (driver, file) => startDriver(driver, ["java", "-cp", [classes, lucene].join(delimiter), driver, file]);

export const startOurs = (packed) => start("TrpkitDriver", packed);

export const startTheirs = (keys) => start("LuceneDriver", keys);
