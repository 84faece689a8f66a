import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { level2Questions } from "./level-2.mjs";
import { modelOf, questionsOf } from "./model.mjs";
import { pack } from "./pack.mjs";
import { records, seeded, tables, words } from "./samples.mjs";

/** The cases of `fixtures/`. A case has a file, and either pairs of a request and its answer or an error. */
export function suiteCases() {
  const cases = new Map();
  const manifests = readdirSync("fixtures", { recursive: true }).filter((name) => name.endsWith("manifest.json"));
  for (const manifest of manifests.sort((a, b) => a.length - b.length)) {
    const at = (name) => resolve("fixtures", dirname(manifest), name);
    const { sound, damaged = [] } = JSON.parse(readFileSync(join("fixtures", manifest), "utf8"));
    for (const { file, answers, error } of [...sound, ...damaged]) {
      const path = at(file);
      const pairs = answers && readFileSync(at(answers), "utf8").match(/.+\n.+/g);
      const questions = pairs && [...(cases.get(path)?.questions ?? []), ...pairs.map((pair) => pair.split("\n"))];
      cases.set(path, { name: relative("fixtures", path), path, questions, error });
    }
  }
  return [...cases.values()];
}

/** The case of a file that holds this input. */
function caseOf(name, path, text, options) {
  const model = modelOf(name, text, options);
  return { name, path, questions: [...questionsOf(model, 60), ...level2Questions(model, 20, options)] };
}

/** Inputs that are larger than the fixtures, each as a name, a text and perhaps options. */
function freshInputs() {
  const random = seeded(7);
  const keys = words(2000, 3);
  const scalar = () => [null, true, random(9), random(1e6) / 8, keys[random(50)], `${random(999)}.50`][random(6)];
  const tree = (depth) => {
    const items = Array.from({ length: depth && random(random(4) ? 4 : 40) }, () => tree(depth - 1));
    return [scalar(), items, Object.fromEntries(items.map((item) => [keys[random(90)], item]))][depth && random(3)];
  };
  const rows = JSON.parse(tables(400, 2)).records;
  const some = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const named = (count, make) => Object.fromEntries(some(count, (index) => [keys[index], make(index)]));
  const passages = some(12, () => some(150, () => keys[random(keys.length)]).join(" "));
  const cut = (text) => text.slice(random(200), text.length - random(200));
  const suffix = passages[0].slice(0, 120);
  return [
    ["words.txt", words(20_000, 2).join("\n")],
    ["tables.json", tables(700, 3)],
    ["rows.json", JSON.stringify(Object.fromEntries(rows.map((row) => [`row ${row.id}`, row])))],
    ["records.json", JSON.stringify({ ...records(900), "": 0 })],
    ["trees.json", JSON.stringify(Object.fromEntries(keys.slice(0, 300).map((key) => [key, tree(3)])))],
    ["near-copies.json", JSON.stringify(named(60, () => cut(passages[random(12)]) + cut(passages[random(12)])))],
    ["wide-records.json", JSON.stringify(some(150, () => named(130, () => random(3) > 0)))],
    ["same-names.json", JSON.stringify(named(8, () => named(400, (id) => ({ id, word: keys[random(300)] }))))],
    ["long-suffix.txt", keys.map((key) => `${key}${suffix}.`).join("\n")],
    ["weighted.json", JSON.stringify(named(4500, () => random(random(900)) / 4 - 9)), { weighted: true }],
  ];
}

/** Files that today's encoder writes into `folder`, with answers that are worked out from their inputs. */
export function* freshCases(folder) {
  for (const [name, text, options] of freshInputs()) {
    const path = join(folder, `${name}.trp`);
    writeFileSync(path, pack(name, text, options));
    yield caseOf(`fresh ${name}`, path, text, options);
  }
}
