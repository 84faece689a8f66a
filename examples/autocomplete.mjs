// Suggests dishes by the start of any word of their names, in any case and with or without accents, most popular first.
// From four letters on, it forgives a typing error.
import { readFileSync } from "node:fs";
import { encodeJson, open } from "trpkit";
import { search } from "trpkit/search";

const json = readFileSync(new URL("dishes.json", import.meta.url));
const dishes = open(encodeJson(json, { search: { fields: ["@key"], weight: (orders) => orders } }));

for (const typed of process.argv.length > 2 ? process.argv.slice(2) : ["pa", "brul", "lasgane"]) {
  const hits = search(dishes, typed, { limit: 3, distance: typed.length < 4 ? 0 : 1 });
  console.log(`${typed}: ${hits.map(({ key, distance }) => (distance ? `${key}?` : key)).join(", ") || "nothing"}`);
}
