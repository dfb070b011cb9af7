import { describe, expect, test } from "vitest";
import { cheapest, solve } from "../../../src/index.js";
import { randomProblem } from "../../support/generate.js";
import { bestProfit, leastCost, proven } from "../../support/reference.js";

describe.each(["priced", "auto", "brute-force"])("%s agrees with the definitions", (engine) => {
  test("on the greatest profit", async () => {
    for (let seed = 0; seed < 1500; seed++) {
      const problem = randomProblem(seed);
      expect(proven(await solve(problem, { engine })), `seed ${seed}`).toBe(bestProfit(problem));
    }
  });

  test("on the least cost", async () => {
    for (let seed = 0; seed < 500; seed++) {
      const problem = randomProblem(seed);
      expect(proven(await cheapest(problem, { engine }), "cost"), `seed ${seed}`).toBe(leastCost(problem));
    }
  });

  test("on whether a target can be met", async () => {
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed);
      const best = bestProfit(problem);
      expect((await solve(problem, { engine, target: best ?? 0 })).targetMet, `seed ${seed}`).toBe(best !== null);
      expect((await solve(problem, { engine, target: best + 1 })).targetMet, `seed ${seed}`).toBe(false);
    }
  });
});
