// What the page and the paper make of long names, remote places and searches that were cut short.
import { expect, test } from "vitest";
import { toProblem } from "../../src/input/problem.js";
import { labelOf } from "../../src/web/browser/map/labels.js";
import { curveThrough, isWorthPrinting } from "../../src/web/curve.js";
import { firmnessInWords } from "../../src/web/firmness.js";
import { Network } from "../../src/web/network.js";
import { planOf } from "../../src/web/plan.js";
import { bandsOf } from "../../src/web/trips.js";
import { wordsFor } from "../../src/web/words.js";

function townsNamed(ids) {
  const problem = toProblem({ nodes: ids.map((id, x) => ({ id, x, y: 0 })) }, { within: 1 });
  return new Network(problem, {}, wordsFor(problem));
}

test("a label keeps what tells a long name from the others", () => {
  const network = townsNamed([
    "Volunteer Fire Brigade Upper Mill",
    "Volunteer Fire Brigade Quay",
    "Volunteer Fire Brigade Saint Mary in the Marshes, Depot 12",
    "Harbour",
  ]);
  expect([0, 1, 2, 3].map((site) => labelOf(network.partsOfName(site)))).toEqual([
    "Upper Mill",
    "Volunteer Fire Brigade Quay",
    "Saint Mary in the… Depot 12",
    "Harbour",
  ]);
});

test.each([
  [1, ["0–1", "1–2", "2–3", "3–4", "over 4"]],
  [50, ["0–10", "10–20", "20–30", "30–40", "40–50"]],
])("the bands of trips follow the many, with %d people far away", (remote, names) => {
  const nodes = [0, 1, 2, 4, 50].map((x) => ({ id: x, x, y: 0, demand: x === 50 ? remote : 100 }));
  const problem = toProblem({ nodes }, { within: 60 });
  expect(bandsOf(problem, planOf(problem, [0])).names).toEqual(names);
});

test("a curve that knows less than the plan is drawn through it", () => {
  const pointsOf = (...pairs) => pairs.map(([cost, value]) => ({ cost, value }));
  const served = { of: "served", against: "cost", complete: false, points: pointsOf([0, 10], [6, 12], [9, 30]) };
  expect(curveThrough({ cost: 5, value: 20 }, served).points).toEqual(pointsOf([0, 10], [5, 20], [9, 30]));
  expect(curveThrough({ cost: 7, value: 12 }, served)).toBe(served);
  const trips = { ...served, of: "travel", points: pointsOf([1, 9], [3, 7]) };
  expect(curveThrough({ cost: 2, value: 6 }, trips).points).toEqual(pointsOf([1, 9], [2, 6]));
});

test("one point of an unfinished curve is not printed as a curve", () => {
  const points = [{ cost: 1, value: 1 }];
  expect([true, false].map((complete) => isWorthPrinting({ points, complete }))).toEqual([true, false]);
});

test("only what is proven is called the runner-up, or the hardest to replace", () => {
  const network = townsNamed(["A", "B", "C"]);
  const plan = (status, vertices, served) => ({ status, vertices, served, demand: 100, cost: 2 });
  const said = (status) => {
    const tested = {
      ...plan("optimal", ["A", "B"], 100),
      alternatives: [plan(status, ["A", "C"], 90)],
      replacement: [60, 10],
      substitutes: [
        { status, added: ["C"] },
        { status: "optimal", added: ["C"] },
      ],
    };
    return firmnessInWords(tested, network, { question: "coverage", rules: {}, words: network.words }).join(" ");
  };
  expect(said("optimal")).toMatch(/best plans\. The runner-up .*\)\. Hardest to replace is A\./);
  expect(said("feasible")).toMatch(/cut short.* best other plan found .* of the 1 fully tested is B\./);
});
