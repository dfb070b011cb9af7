// Problem files with the rules of a real plan: they say all that was given, in the earliest version that can.
import { expect, test } from "vitest";
import { readProblem, writeProblem } from "../../../src/formats/index.js";
import { cheapest, coverage, nearest, reach, solve } from "../../../src/index.js";
import { checkSiting } from "../../support/siting-judge.js";
import { goTogether, QUESTIONS, RULES, sitingProblem } from "../../support/siting-problems.js";
import { file, textOf } from "../helpers.js";

const ASK = { solve, cheapest, coverage, nearest, reach };
const read = async (text) => (await readProblem(file("problem.json", text))).problem;
const saved = async (text) => textOf(await writeProblem(await read(text), "json"));
const versionOf = async (graph) => JSON.parse(await saved(JSON.stringify(graph))).version;

test.each(QUESTIONS)("a saved problem of %s has the answers of the one that was given", async (question) => {
  const rules = Object.keys(RULES).filter((rule) => goTogether(question, [rule]));
  for (const [seed, rule] of rules.entries()) {
    const graph = sitingProblem(seed, question, [rule], { scale: seed % 2 ? "decimals" : "measured", siteCount: 5 });
    const text = await saved(JSON.stringify(graph));
    expect(await saved(text)).toBe(text);
    checkSiting(question, graph, await ASK[question](await read(text), { threads: 1 }));
  }
});

test.each(Object.keys(RULES))("with %s, a file has version 3 only where version 2 lacks it", async (rule) => {
  const isOlder = ["serve", "times", "radius"].includes(rule);
  expect((await versionOf(sitingProblem(1, "cheapest", [rule], { kind: "points" }))) === 3).toBe(!isOlder);
});

test("the questions about trips, and backup cover for only some, need version 3", async () => {
  const versions = [["coverage"], ["nearest"], ["reach"], ["coverage", "times"], ["cheapest", "times", "serve"]].map(
    ([question, ...rules]) => versionOf(sitingProblem(1, question, rules, { kind: "points" })),
  );
  expect(await Promise.all(versions)).toEqual([2, 3, 3, 3, 3]);
});
