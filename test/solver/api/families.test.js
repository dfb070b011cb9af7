// Every member of some tiny families, judged in exact arithmetic.
import { describe, expect, test } from "vitest";
import { solve } from "../../../src/index.js";
import { allStars, range, star, withBudgets } from "../../support/families.js";
import { checkAnswer } from "../../support/judge.js";

async function expectProven(problems) {
  let count = 0;
  for (const problem of problems) {
    const result = await solve(problem);
    checkAnswer(problem, result);
    expect(result.stopped).toBeUndefined();
    count++;
  }
  expect(count).toBeGreaterThan(1000);
}

describe("whole families", () => {
  test("two items of which the dearer earns just its cost", async () => {
    const pairs = range(1, 12).flatMap((cost) =>
      range(cost + 1, 70).map((dearer) =>
        star(
          [
            { cost, profit: dearer - 1 },
            { cost: dearer, profit: dearer },
          ],
          { cost: 2, profit: 0 },
        ),
      ),
    );
    await expectProven(pairs.flatMap((problem) => [...withBudgets(problem)]));
  });

  test("three items with small amounts", () => expectProven(allStars(3, { costs: [0, 1, 2, 3], profits: [0, 1, 3] })));

  test.each([2 ** 52 + 1, 2 ** 53 - 40])("three items beside a profit of %d", (profit) =>
    expectProven(allStars(3, { costs: [2, 5, 9], profits: [4, 9, 13], hub: { cost: 0, profit } })),
  );
});
