import { expect, test } from "vitest";
import { versionOf } from "../../src/batch/redis/protocol.js";
import { jsonLines, workspace } from "./support.js";

const CLINICS = "--sites clinics/sites.csv --places clinics/places.csv --within 2km".split(" ");

test("sites and places work in every command, or are refused by name", async () => {
  const space = workspace();
  const plan = await space.json("cheapest", ...CLINICS, "--output", "plan.csv");
  expect(plan).toMatchObject({ status: "optimal", cost: 140, vertices: ["Northgate", "Quayside", "Upland"] });
  expect(await space.json("verify", ...CLINICS, "--solution", "plan.csv")).toMatchObject({ valid: true, cost: 140 });
  expect(await space.json("info", ...CLINICS)).toMatchObject({
    sites: 4,
    places: 6,
    totalCost: 185,
    totalProfit: 4,
    forbidden: 0,
  });
  expect((await space.json("frontier", ...CLINICS)).points.map(({ cost }) => cost)).toEqual([140, 185]);
  await space.run("export", ...CLINICS, "--output", "p.json");
  expect((await space.json("solve", "p.json", "--budget", 150)).vertices).toEqual(plan.vertices);
  expect((await space.run("export", "p.json", "--to", "lp")).stdout).toMatch(/serve5: \+ x1 >= 1/);
  expect((await space.run("export", "p.json", "--to", "lp", "--within", "1m")).stdout).toMatch(/serve5: 0 x1 >= 1/);
  for (const words of ["export p.json --to gr", "reduce star p.json", "cheapest p.json --hops 2"]) {
    expect(await space.run(...words.split(" "))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/sites and places/),
    });
  }
  expect(await space.run("cheapest")).toMatchObject({ code: 2, stderr: expect.stringMatching(/no graph is given/) });
});

test("the text about sites and places has a planner's words and commas, and JSON keeps its own", async () => {
  const space = workspace({
    "s.csv": "id,x,y,cost\nvertex set of 5000,0,0,12000\n20000,9,0,30000\n",
    "p.csv": "id,x,y,demand\na,0,0,1500\nb,9,0,2500\n",
    "one.json": '["vertex set of 5000", "vertex set of 5000"]',
  });
  const tables = "--sites s.csv --places p.csv --within 1".split(" ");
  const said = async (words) => (await space.run(...words.split(" "), ...tables)).stdout;
  for (const [words, expected] of [
    [
      "cheapest",
      /^Proven best: no plan costs less\.\n\nCost +42,000\nTrips .*\nTravel .*\nChosen +2 of 2 sites\n.*, 20000\n/,
    ],
    ["coverage -b 35000", /Served +2,500 of a demand of 4,000.*\nCost +30,000 of a budget of 35,000/],
    ["solve -b 1000", /No plan that serves every place fits the budget of 1,000\.\nRaise the budget to 42000\./],
    ["cheapest --max-size 1", /No plan of at most 1 site that serves every place/],
    ["frontier --goal coverage", /42,000 +4,000 +100% .* proven best/],
    ["info", /Total cost +42,000/],
    ["verify --solution one.json -b 1000", /"vertex set of 5000" is listed.*any chosen site.*12,000 is over/s],
  ]) {
    const text = await said(words);
    expect(text).toMatch(expected);
    expect(text.replaceAll("vertex set of 5000", "")).not.toMatch(/vertex|vertices|graph|(?<!--)\bsets?\b/i);
  }
  expect((await space.json("solve", "-b", 1000, ...tables)).reason.message).toBe(
    "No set that serves every vertex fits the budget of 1000.",
  );
});

test("one table of towns with a demand and a reach has a planner's words too", async () => {
  const space = workspace({ "towns.csv": "id,x,y,population\na,0,0,1500\nb,9,0,2500\n" });
  for (const [words, expected] of [
    ["coverage -b 1", /^Proven best.*2,500 of a demand of 4,000.*1 of 2 sites.*Not served: 1 place/s],
    ["cheapest --times 2", /Fewer than 2 sites that may be chosen reach 2 places: "a"/],
    ["info", /Size +2 sites, 2 places/],
  ])
    expect((await space.run(...words.split(" "), "towns.csv", "--within", 1)).stdout).toMatch(expected);
});

test("a batch takes sites and places, with or without a graph", async () => {
  const space = workspace({
    "clinics/plans.csv":
      "graph,sites,places,within\n,sites.csv,places.csv,2km\n,sites.csv,places.csv,9km\ntrips.csv,,,30\n",
  });
  const { stdout } = await space.run("batch", "clinics/plans.csv", "--budget", 1, "--default-cost", 1, "--jobs", 1);
  expect(jsonLines(stdout).map(({ reason, cost }) => reason?.leastBudget ?? cost)).toEqual([140, 30, 1]);
});

test("a job that an older worker would misread has a newer version", () => {
  const graph = { name: "g.csv" };
  expect(versionOf({ command: "solve", inputs: { graph }, settings: { within: 5, along: undefined } })).toBe(1);
  expect(versionOf({ command: "solve", inputs: { graph }, settings: { within: 5, along: "length" } })).toBe(2);
  expect(versionOf({ command: "solve", inputs: { graph, places: graph }, settings: {} })).toBe(2);
});
