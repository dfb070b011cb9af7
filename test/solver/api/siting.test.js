// All five questions against every set, under each rule of a real plan alone and in pairs.
import { describe, expect, test } from "vitest";
import { cheapest, coverage, frontier, InputError, nearest, reach, solve, verify } from "../../../src/index.js";
import { generator } from "../../support/generate.js";
import { sampleSize } from "../../support/sample.js";
import { checkSiting } from "../../support/siting-judge.js";
import { goTogether, QUESTIONS, RULES, SCALES, sitingProblem, someRules } from "../../support/siting-problems.js";

const ASK = { solve, cheapest, coverage, nearest, reach };
const NAMES = Object.keys(RULES);
const EXTRAS = ["thenNearest", "plans", "differ", "replacement"];
const OPTIONS = { threads: 1, timeLimit: 30 };

/** Asks, and throws unless all that is claimed is true. */
async function checked(question, problem, options) {
  const answer = await ASK[question](problem, { ...OPTIONS, ...options });
  checkSiting(question, problem, answer);
  return answer;
}

/** Gives how many of the problems have a plan. Each answer must be proven, and pass `verify`. */
async function proven(question, problems) {
  let plans = 0;
  for (const problem of problems) {
    const answer = await checked(question, problem);
    expect(answer.stopped, JSON.stringify(problem)).toBeUndefined();
    if (!answer.vertices) continue;
    plans++;
    const asked = question === "cheapest" ? { ...problem, budget: undefined } : problem;
    expect(verify(asked, answer).violations, JSON.stringify(problem)).toEqual([]);
  }
  return plans;
}

const seeds = (count, first = 0) => Array.from({ length: sampleSize(count) }, (_, i) => first + i);

describe.each(QUESTIONS)("%s", (question) => {
  const rules = NAMES.filter((rule) => goTogether(question, [rule]));

  test.each(Object.keys(SCALES))("with %s amounts, on every kind of distance", async (scale) => {
    const problems = seeds(24).map((seed) =>
      sitingProblem(seed, question, [], { scale, kind: ["points", "table", "paths"][seed % 3], sides: 1 + (seed % 2) }),
    );
    expect(await proven(question, problems)).toBeGreaterThan(problems.length / 8);
  });

  test.each(rules)("with %s, alone and with each other rule", async (rule) => {
    const index = NAMES.indexOf(rule);
    const others = rules.filter((other) => NAMES.indexOf(other) > index && goTogether(question, [rule, other]));
    const problems = [
      ...seeds(10, 1000 * index).map((seed) => sitingProblem(seed, question, [rule])),
      ...others.flatMap((other, i) =>
        seeds(3, 1000 * index + 10 * i + 100).map((seed) => sitingProblem(seed, question, [rule, other])),
      ),
    ];
    expect(await proven(question, problems)).toBeGreaterThan(0);
  });

  test("stays truthful when it is stopped early, or is short of memory", async () => {
    const statuses = new Set();
    for (const seed of seeds(48)) {
      const random = generator(seed);
      const problem = sitingProblem(seed, question, someRules(random, question, 2), { siteCount: 7 });
      let looks = seed % 12;
      const signal = {
        get aborted() {
          return looks-- <= 0;
        },
      };
      // Without room for a tree, a search goes on until it is stopped.
      const limits = seed % 3 ? { signal } : { memoryLimit: 2 ** random.int(-6, 2), timeLimit: 0.1 };
      const answer = await checked(question, problem, limits).catch((error) => {
        if (!(error instanceof InputError && /memory limit/.test(error.message))) throw error;
      });
      statuses.add(answer?.stopped);
    }
    expect(statuses).toContain("signal");
  });
});

test.each(["solve", "coverage", "nearest", "reach"])("the frontier of %s, under each rule", async (question) => {
  const rules = NAMES.filter((rule) => goTogether(question, [rule]) && !EXTRAS.includes(rule));
  let complete = 0;
  for (const seed of seeds(28)) {
    const scale = ["tiny", "tiny", "measured"][seed % 3];
    const problem = sitingProblem(seed, question, seed < 14 ? [] : [rules[seed % rules.length]], { scale });
    const answer = await frontier(problem, { ...OPTIONS, budget: problem.budget, sets: true });
    checkSiting(question, problem, answer);
    complete += Number(answer.complete && answer.points.length > 1);
  }
  expect(complete).toBeGreaterThan(0);
});
