import fc from "fast-check";
import { expect, test } from "vitest";
import { findingIn } from "../../src/web/assumptions.js";
import { inPageTerms } from "../../src/web/browser/views/open/terms.js";
import { comfortableBudget, snapped, stepFor } from "../../src/web/budgets.js";
import { packReport, unpackReport } from "../../src/web/report/data.js";
import { firstScenario } from "../../src/web/scenario.js";
import { searchNames } from "../../src/web/search.js";
import { targetStatus } from "../../src/web/verdicts.js";
import { amount, difference, share, wordsFor } from "../../src/web/words.js";
import { partText, percent } from "../../src/words/text.js";

test("amounts are shown in full, without floating-point noise", () => {
  expect(amount(2 ** 53 - 1)).toBe("9,007,199,254,740,991");
  expect(amount(0.00000025)).toBe("0.00000025");
  expect(difference(1000000.3, 1000000.1)).toBe(0.2);
  expect(snapped(0.30000001, stepFor(3, { cost: Float64Array.of(0.5) }))).toBe(0.3);
});

test("a gap is never understated", () => {
  expect([0.002, 0.00201, 1e-9, 0.537].map((gap) => percent(gap))).toEqual(["0.2%", "0.21%", "0.001%", "54%"]);
});

test("a target is out of reach only with a proof", () => {
  const result = { status: "feasible", profit: 10, bound: 12 };
  expect([10, 12, 13].map((target) => targetStatus(result, target).tone)).toEqual(["good", "fair", "bad"]);
});

test("the budget that the page picks is enough", () => {
  const property = fc.property(fc.nat(1e9), fc.nat(1e9), fc.nat(8), (least, rest, decimals) => {
    const cost = Float64Array.of(least / 10 ** decimals, rest / 10 ** decimals);
    expect(comfortableBudget(cost[0], { vertexCount: 2, cost })).toBeGreaterThanOrEqual(cost[0]);
  });
  fc.assert(property, { seed: 3 });
});

test("search ignores case, accents and punctuation, and puts whole names first", () => {
  const labels = ["King's Cross St. Pancras", "Łódź", "Großbeeren", "Cross", "St-Étienne"];
  const found = (text) => searchNames({ vertexCount: labels.length, labels }, text, 5).map((vertex) => labels[vertex]);
  expect(["kings cross", "LODZ", "grossb", "st etienne", "?"].map(found)).toEqual([
    [labels[0]],
    [labels[1]],
    [labels[2]],
    [labels[4]],
    [],
  ]);
  expect(found("cross")).toEqual([labels[3], labels[0]]);
});

test("the first question is one that the data can answer", () => {
  const profit = Float64Array.of(1);
  const cases = [
    {},
    { rules: { budget: 3 } },
    { rules: { budget: 3, times: 2 } },
    { profit },
    { profit, rules: { serve: "9%" } },
  ];
  expect(cases.map((data) => firstScenario(data).question)).toEqual([
    "cheapest",
    "coverage",
    "coverage",
    "solve",
    "cheapest",
  ]);
});

test("demand is called people only where it may count them", () => {
  const noun = (demand, more, column) =>
    wordsFor({ vertexCount: 1, demand: Float64Array.of(demand), ...more }, column).demand[1];
  const nouns = [
    noun(3),
    noun(0.5),
    noun(3, { format: "epanet" }),
    noun(0.5, {}, "POP2000"),
    noun(3, {}, "Daily_calls"),
  ];
  expect(nouns).toEqual(["people", "units of demand", "units of demand", "people", "daily calls"]);
});

test("a reader's message names the page's controls, and leaves the user's own words alone", () => {
  const message = 'my edges.csv: an edge ends at "the edge", which is no vertex. Choose with --from NAME --to NAME.';
  expect(inPageTerms(message)).toBe(
    'my edges.csv: a link ends at "the edge", which is no place. Choose with “From” and “To”.',
  );
  expect(inPageTerms(message, true)).toContain("which is no vertex");
});

test("only everyone is 100% served", () => {
  expect([partText(99_999, 100_000), partText(7, 7), partText(57, 100)]).toEqual(["99.9%", "100%", "57%"]);
});

test("a report's data comes back whole and cannot end its script element", () => {
  const data = {
    title: "</script><!--",
    problem: { ids: ["a", 7], sources: Int32Array.of(1), cost: Float64Array.of(0.1, 2) },
  };
  const long = {
    ...data,
    notes: undefined,
    problem: { cost: Float64Array.from({ length: 20_000 }, (_, i) => i || NaN) },
  };
  for (const each of [data, long]) {
    const json = [...packReport(each)].join("");
    expect(json).not.toContain("<");
    expect(unpackReport(json)).toEqual(each);
  }
});

test("a loss is given as the nearest percentage, unlike a gap", () => {
  expect([share(3626, 100_000), percent(0.03626)]).toEqual(["3.6%", "3.7%"]);
});

test.each([
  [
    't.csv: every cost is 1, and "rent" went unused. Choose with --cost NAME or none.',
    't.csv: every cost is 1, and "rent" went unused.',
  ],
  [
    '"St. Anne --x" went unused. It has gaps. If it marks sites, give --existing a. So do.',
    '"St. Anne --x" went unused. It has gaps.',
  ],
  [
    'h.csv: 9 rows are far from any street: "a", "b, c" and 7 more. Check them.',
    "h.csv: 9 rows are far from any street.",
  ],
  ["no row is within --site-tag", "no row is within site tag"],
])("a paper has what a warning found, and not its advice: %s", (warning, finding) => {
  expect(findingIn(warning)).toBe(finding);
});
