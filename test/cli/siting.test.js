// The command with trips, today's sites, groups, capacities and further plans. The invented sites and places lie on a line:
// Ash 0, mill 1, ford 9, Birch 10, glen 19, Cedar 20, Elm 22, Dale 30, moor 31.
import readWorkbook from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { jsonLines, workspace } from "./support.js";

const SITES = `id,x,y,today,owner,beds
Ash,0,0,yes,public,60
Birch,10,0,yes,public,40
Cedar,20,0,no,private,50
Dale,30,0,no,private,50
Elm,22,0,no,public,50
`;
const PLACES = `id,x,y,population,district
mill,1,0,50,West
ford,9,0,20,West
glen,19,0,30,East
moor,31,0,10,East
`;

/** A workspace whose `ask` and `answer` take a line of the command without its two tables. */
function valley(files = {}) {
  const space = workspace({ "sites.csv": SITES, "places.csv": PLACES, ...files });
  const wordsOf = (line) => [...line.split(" "), "--sites", "sites.csv", "--places", "places.csv"];
  return { ...space, ask: (line) => space.run(...wordsOf(line)), answer: (line) => space.json(...wordsOf(line)) };
}

/** The rows of a table by their first cell, each with its cells by heading. */
function keyed([header, ...rows]) {
  return Object.fromEntries(rows.map((row) => [row[0], Object.fromEntries(header.map((name, i) => [name, row[i]]))]));
}
const keyedCsv = (text) =>
  keyed(
    text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(",")),
  );

describe("the summary", () => {
  test.each([
    ["nearest --size 2", ["no plan has less travel", "3.36 on average, and 11 at most", "370 in all", "Ash, Cedar"]],
    ["reach --max-size 2 --serve 90%", ["no plan has a shorter longest trip", "9 at most", "1 place\n  moor"]],
    [
      "coverage --within 5 --existing today --add 1 --group district --plans 3 --replacement",
      [
        /Served +70 \(63.6%\) +100 \(90.9%\)/,
        "New: Cedar.",
        "A demand of 30 is better off, and none worse.",
        "Worst served: East, with 75%.",
        "2. swap Cedar for Elm: just as good",
        "3. swap Cedar for Dale: serves 20 fewer people",
        /Cedar +just as good +Elm/,
      ],
    ],
    ["nearest --existing today --move 1", ["New: Cedar.", "Closed: Birch."]],
    ["nearest --size 3 --capacity beds", [/Ash +50 +60 +83.3%/]],
    ["cheapest --within 5 --plans 5", ["There are no more plans.", "In all 2 plans:\n  Ash, Birch, Dale"]],
    ["frontier --goal nearest", ["4 points, and there are no others", /2 +2 +370 .*proven best/]],
  ])("of %s", async (line, parts) => {
    const { code, stdout } = await valley().ask(line);
    expect(code).toBe(0);
    for (const part of parts) expect(stdout).toMatch(part);
  });

  test.each([
    ["nearest --size 2 --within 1", /--size 4/],
    ["nearest --size 2 --within 0.5", /"mill"/],
    ["cheapest --within 5 --capacity-each 45", /take 45 of their demand of 50: "mill"/],
    ["cheapest --within 0.5 --group district --serve-each 90%", /"West" can reach at most 0%/],
    ["cheapest --within 20 --site-group owner --min-each 3", /"private"/],
  ])("of %s says why there is no plan", async (line, reason) => {
    expect(await valley().ask(line)).toMatchObject({ code: 1, stdout: expect.stringMatching(reason) });
  });

  test("comes with a warning where a capacity goes unused, unless that is meant", async () => {
    const space = valley();
    expect((await space.ask("nearest --size 2")).stderr).toContain("--capacity beds");
    expect((await space.ask("nearest --size 2 --capacity none --existing none")).stderr).toBe("");
  });
});

test("more sites may be allowed than exist", async () => {
  expect(await valley().answer("nearest --max-size 50")).toMatchObject({ status: "optimal", travel: 110, reach: 1 });
});

describe("bad input", () => {
  const CAPACITY = "nearest --size 3 --capacity beds";
  test.each([
    ["no limit", "reach", {}, /--budget N.*--size K.*--max-size K/],
    [
      "a negative capacity",
      CAPACITY,
      { "sites.csv": SITES.replace(",40", ",-4") },
      /sites.csv, line 3: .*"-4" is negative/,
    ],
    [
      "a blank capacity",
      CAPACITY,
      { "sites.csv": SITES.replace(",40", ",") },
      /sites.csv, line 3: .*no capacity: "Birch"/,
    ],
    [
      "a blank group",
      "nearest --size 3 --group district",
      { "places.csv": PLACES.replace("20,West", "20,") },
      /places.csv, line 3: .*no group: "ford"/,
    ],
    ["more to close than exist", "nearest --existing today --close 3", {}, /close is 3, but only 2 sites exist/],
    [
      "limits that contradict",
      "nearest --size 2 --site-group owner --min-each 2 --max-each 1",
      {},
      /min-?each.*max-?each/i,
    ],
    ["a rule without its column", "nearest --add 1", {}, /--existing/],
    ["a share of no groups", "cheapest --within 5 --serve-each 50%", {}, /--group/],
    [
      "capacities with backup cover",
      "cheapest --within 20 --capacity beds --times 2",
      {},
      /capacities do not go with .*times/,
    ],
    ["too many plans", "nearest --size 2 --plans 101", {}, /from 1 to 100/],
    ["a difference without plans", "nearest --size 2 --differ 1", {}, /Say how many with .*plans/],
  ])("%s is refused", async (_, line, files, message) => {
    const { code, stdout, stderr } = await valley(files).ask(line);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr.slice(stderr.indexOf("error: "))).toMatch(message);
    expect(stderr).not.toMatch(/^ +at /m);
  });

  test("a graph without distances is refused", async () => {
    const { code, stderr } = await workspace({ "path.gr": "p ds 3 2\n1 2\n2 3\n" }).run(
      "nearest",
      "path.gr",
      "--size",
      1,
    );
    expect([code, stderr]).toEqual([2, expect.stringMatching(/needs distances.*--distance or --along/)]);
  });
});

describe("the outputs", () => {
  test("give a split place its parts, and an unserved one its nearest site", async () => {
    const space = valley();
    await space.ask("coverage --within 10 --capacity-each 40 --existing today --output plan.csv");
    expect(keyedCsv(space.read("plan.csv"))).toMatchObject({
      Ash: { change: "kept", assignedDemand: "40", fullness: "1" },
      glen: { served: "no", servedDemand: "20", split: "Birch: 20" },
      moor: { served: "no", servedBy: "", nearestSite: "Birch", nearestDistance: "21" },
    });
  });

  test("carry groups, the assignment, further plans and each site's worth, in the workbook as in JSON", async () => {
    const space = valley();
    const rules = "--size 3 --capacity beds --group district --existing today --plans 2 --replacement";
    expect(await space.answer(`nearest ${rules} --output plan.xlsx`)).toMatchObject({
      vertices: ["Ash", "Birch", "Cedar"],
      before: { served: 100, cost: 0 },
      changes: { added: ["Cedar"], closed: [] },
      groups: [
        { name: "West", travel: 70 },
        { name: "East", travel: 140 },
      ],
      alternatives: [{ status: "optimal", vertices: ["Ash", "Birch", "Elm"], travel: 250 }],
      replacement: [null, null, 40],
    });
    const sheets = (await readWorkbook(space.path("plan.xlsx"))).map(({ sheet, data }) => [sheet, keyed(data)]);
    expect(Object.fromEntries(sheets)).toMatchObject({
      Summary: { travel: { is: 210 }, reach: { is: 11 }, added: { is: "Cedar" } },
      Sites: { Cedar: { change: "new", fullness: 0.8, inPlans: 1, replacement: 40, replacedBy: "Elm" } },
      Places: { moor: { distance: 11, comparedWithToday: "better" } },
      Groups: { East: { demand: 40, served: 40, travel: 140 } },
      Assignment: { glen: { site: "Cedar", amount: 30 } },
      Plans: { 2: { "worse by": 40, adds: "Elm", drops: "Cedar" } },
    });
  });
});

describe("verify", () => {
  const RULES = "--size 3 --capacity beds";

  test.each(["json", "csv", "xlsx", "graphml"])("takes a plan with capacities as %s", async (type) => {
    const space = valley();
    await space.ask(`nearest ${RULES} --output plan.${type}`);
    const verdict = await space.answer(`verify ${RULES} --goal nearest --solution plan.${type}`);
    expect(verdict).toMatchObject({ valid: true, travel: 210, reach: 11 });
  });

  const sent = (place, change) => (result) => ({
    assignment: result.assignment.map((each) => (each.place === place ? { ...each, ...change } : each)),
  });
  test.each([
    ["a site that is too full", sent("ford", { site: "Ash" }), { code: "capacity", vertex: "Ash" }],
    ["a site that is not chosen", sent("moor", { site: "Dale" }), { code: "capacity", vertex: "Dale" }],
    ["a place that gets too little", sent("mill", { amount: 49 }), { code: "unserved", vertex: "mill" }],
    ["a place that gets too much", sent("mill", { amount: 51 }), { code: "capacity", vertex: "mill" }],
    ["too little travel", () => ({ travel: 209 }), { code: "wrong-claim" }],
    ["too short a longest trip", () => ({ reach: 10 }), { code: "wrong-claim" }],
  ])("finds %s", async (_, tamper, violation) => {
    const space = valley();
    const result = await space.answer(`nearest ${RULES}`);
    space.write("plan.json", JSON.stringify({ ...result, ...tamper(result) }));
    const { code, stdout } = await space.ask(`verify ${RULES} --solution plan.json --json`);
    expect(code).toBe(1);
    expect(JSON.parse(stdout).violations).toContainEqual(expect.objectContaining(violation));
  });
});

test("a batch asks every question, and tallies the sites", async () => {
  const space = valley({
    "scenarios.csv": `name,command,sites,places,max-size,within,existing,add,capacity,plans
median,nearest,sites.csv,places.csv,2,,,,,2
center,reach,sites.csv,places.csv,4,,,,,
one more,coverage,sites.csv,places.csv,,1,today,1,beds,
`,
  });
  const { code, stdout, stderr } = await space.run("batch", "scenarios.csv", "--jobs", 1, "--tally", "tally.csv");
  expect(code).toBe(0);
  expect(jsonLines(stdout)).toMatchObject([
    { name: "median", status: "optimal", travel: 370, alternatives: [{ status: "optimal" }] },
    { name: "center", status: "optimal", reach: 1 },
    { name: "one more", status: "optimal", served: 100, changes: { added: ["Cedar"] } },
  ]);
  expect(stderr).toContain("in 3 plans");
  const counts = Object.entries(keyedCsv(space.read("tally.csv"))).map(([site, { chosen }]) => `${site} ${chosen}`);
  expect(counts).toEqual(["Ash 3", "Cedar 3", "Birch 2", "Dale 1"]);
});

test("an exported problem is asked again without its flags", async () => {
  const space = valley();
  await space.ask("export --existing today --add 1 --capacity beds --goal nearest --output problem.json");
  expect(await space.json("nearest", "problem.json")).toMatchObject({
    vertices: ["Ash", "Birch", "Cedar"],
    travel: 210,
  });
});
