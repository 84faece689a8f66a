import { expect, test } from "vitest";
import { pagesWithExamples, runExamples } from "./page-examples.ts";
import { run } from "./project.ts";

test.each([
  ["autocomplete.mjs", "pa: pasta, paella, pancake\nbrul: Crème brûlée\nlasgane: lasagne?\n"],
  ["tokenise.mjs", "東京都 | に | 住む | !\n"],
  ["markov.mjs", /^the cat( (the|cat|dog|sat|ran|on|to|mat|and)){10}\n$/],
])("the example %s runs", (name, output) => {
  expect(run(`node examples/${name}`)).toMatch(output);
});

test.each(pagesWithExamples(".", ["docs", "spec"]))("the examples of %s give what they show", (page) =>
  runExamples(page),
);
