// Completes what was typed, most popular first, and suggests a spelling when nothing starts so.
import { readFileSync } from "node:fs";
import { encodeJson, open } from "trpkit";

const json = readFileSync(new URL("dishes.json", import.meta.url));
const dishes = open(encodeJson(json, { weight: (orders) => orders }));

for (const typed of process.argv.length > 2 ? process.argv.slice(2) : ["pa", "lasgane"]) {
  const completions = dishes.complete(typed, { limit: 3 }).map(([name]) => name);
  const [near] = dishes.fuzzy(typed, { distance: 2, partial: true, limit: 1 });
  console.log(`${typed}: ${completions.join(", ") || (near ? `did you mean ${near.key}?` : "nothing")}`);
}
