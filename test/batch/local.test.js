import { copyFileSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { childOf, hardGraph, jsonLines, ROOT, TOWN, until, workspace } from "../cli/support.js";

const table = (...rows) => `${rows.join("\n")}\n`;
const RESUMABLE = ["batch", "plans.csv", "--jobs", 1, "--output", "results.jsonl"];
const TWO_PLANS = table("name,graph,budget", "a,town.json,200", "b,figure-1.json,5");

test("prints a line for each scenario, in the table's order, that equals a single run", async () => {
  const space = workspace();
  const { code, stdout } = await space.run("batch", "scenarios.csv");
  const rows = jsonLines(stdout);
  expect(code).toBe(0);
  expect(rows.map(({ profit }) => profit)).toEqual([undefined, 3330, 4320, 7080, 4280, 1710]);
  const { reading, ...single } = await space.json("solve", ...TOWN, "--budget", 250, "--threads", 1);
  expect(rows[2]).toEqual({ name: "planned", ...single, seconds: expect.any(Number) });
});

test("a bad scenario gives an error row, and the rest go on", async () => {
  const space = workspace({ "bad.gr": "p ds 2 1\n1 3\n" });
  const rows = [
    "a,none.json,1,",
    "b,town.json,lots,",
    "c,bad.gr,1,",
    "d,town.json,1,maybe",
    "e,,1,",
    "a,town.json,9,",
    "f,town.json,1,,000",
  ];
  space.write("plans.csv", table("name,graph,budget,minimal", ...rows, "good,town.json,250,no"));
  const { code, stdout } = await space.run("batch", "plans.csv");
  expect(jsonLines(stdout).map(({ error, profit }) => error ?? profit)).toEqual([
    expect.stringMatching(/plans.csv, line 2: none.json.*no such file/),
    expect.stringMatching(/line 3: The budget is "lots"/),
    expect.stringMatching(/bad.gr, line 2/),
    expect.stringMatching(/line 5: .*yes or no/),
    expect.stringMatching(/line 6: The graph is missing/),
    expect.stringMatching(/line 7: The name is taken by line 2/),
    expect.stringMatching(/line 8: .*no name/),
    4320,
  ]);
  expect(code).toBe(2);
});

test("paths are relative to the table, and flags fill its empty cells", async () => {
  const space = workspace();
  const header = "\ufeffName;Graph;Vertices;Budget;Max Size;Command;Notes";
  const rows = [
    "007;links.csv;sites.csv;250,5;;;x",
    ";links.csv;sites.csv;;8;;",
    "least;links.csv;sites.csv;;;cheapest;",
  ];
  space.write("town/plans.csv", table(header, ...rows));
  const { stdout } = await space.run("batch", "town/plans.csv", "--budget", 250);
  expect(jsonLines(stdout)).toMatchObject([
    { name: "007", profit: 4320 },
    { name: "line 3", profit: 4280 },
    { name: "least", cost: 120 },
  ]);
});

test("a solving process that dies costs one scenario", async () => {
  const rows = table("graph,command,time-limit", "hard.gr,cheapest,none", "town.json,,");
  const batch = workspace({ "plans.csv": rows, "hard.gr": hardGraph() }).start("batch", "plans.csv", "--jobs", 1);
  process.kill(await until(() => childOf(batch)), "SIGKILL");
  const { stdout } = await batch.ended;
  expect(jsonLines(stdout)).toMatchObject([{ error: expect.stringContaining("SIGKILL") }, { profit: 4320 }]);
});

test("the table can be a workbook", async () => {
  const space = workspace();
  await writeXlsxFile([
    ["name", "graph", "budget"],
    ["a", "town.json", 200.5],
  ]).toFile(space.path("plans.xlsx"));
  expect(jsonLines((await space.run("batch", "plans.xlsx")).stdout)).toMatchObject([{ name: "a", profit: 3330 }]);
});

test.each(["buget", "bugdet", "max budget", "budget (k€)", "hop", "time limit (min)"])(
  "the column %s is refused, not ignored",
  async (name) => {
    const run = await workspace({ "plans.csv": table(`name,graph,${name}`, "a,town.json,9") }).run(
      "batch",
      "plans.csv",
    );
    expect(run).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(`"${name}" is not known`) });
  },
);

test.each([
  [
    "Scenario,graph,Budget ($),size,within (km),Remarks,Owner",
    'a,row.csv,"$7,400.25",2.0,1.5,see map,Works',
    'b,row.csv,"7,400",2,1500m,,',
  ],
  [
    "Scenario;graph;Budget (EUR);size;within (km);Remarks;Owner",
    "a;row.csv;7.400,25 €;2,0;1,5;;Works",
    "b;row.csv;7.400;2;1,5 km;;",
  ],
])("numbers and remarks are read as in other tables: %s", async (...rows) => {
  const points = table("id,lat,lon,cost,profit", "p,50,8,7000,5", "q,50.01,8,400.25,3", "r,50.02,8,1,1");
  const space = workspace({ "plans.csv": table(...rows), "row.csv": points });
  const { stdout, stderr } = await space.run("batch", "plans.csv");
  expect(jsonLines(stdout)).toMatchObject([
    { name: "a", vertices: ["p", "q"] },
    { name: "b", vertices: ["p", "r"] },
  ]);
  expect(stderr.match(/"\w+" went unused/g)).toEqual(['"Owner" went unused']);
});

test("a number that could be thousands or a fraction is an error of its row", async () => {
  const space = workspace({ "plans.csv": table("graph;budget", "town.json;1.250") });
  const [{ error }] = jsonLines((await space.run("batch", "plans.csv")).stdout);
  expect(error).toMatch(/^plans.csv, line 2: the budget "1.250" is 1.250 with --decimal point/);
});

test.each(["SIGKILL", "SIGINT"])("after %s it resumes, and solves nothing twice", async (signal) => {
  const rows = ["name,graph,command,time-limit", "a,town.json,,", "b,hard.gr,cheapest,none", "c,town.json,cheapest,"];
  const space = workspace({ "plans.csv": table(...rows), "hard.gr": hardGraph() });
  const first = space.start(...RESUMABLE);
  await until(() => first.stdout.includes("\n"));
  expect((await first.kill(signal)).code).toBe(signal === "SIGINT" ? 130 : null);
  const saved = jsonLines(space.read("results.jsonl"));
  expect(saved.map(({ name }) => name)).toEqual(["a"]);

  space.write("results.jsonl", `${space.read("results.jsonl")}{"name":"c","sta`);
  space.write("hard.gr", "p ds 2 1\n1 2\n");
  const second = await space.run(...RESUMABLE);
  const final = jsonLines(space.read("results.jsonl"));
  expect(second.stderr).toContain("1 of 3 scenarios found finished");
  expect(final.map(({ name, status }) => `${name} ${status}`)).toEqual(["a optimal", "b optimal", "c optimal"]);
  // The seconds too, which a second solve would not repeat.
  expect(final[0]).toEqual(saved[0]);
});

test("a scenario is solved again when its file or its options change", async () => {
  const space = workspace({ "plans.csv": `${TWO_PLANS}c,town.json,250\n` });
  const before = jsonLines((await space.run(...RESUMABLE)).stdout);
  space.write("plans.csv", `${TWO_PLANS.replace("200", "400")}renamed,town.json,250\n`);
  space.write("figure-1.json", space.read("figure-1.json").replace('"profit": 5', '"profit": 6'));
  await space.run(...RESUMABLE);
  expect(jsonLines(space.read("results.jsonl"))).toMatchObject([
    { profit: 7080 },
    { profit: 6 },
    { ...before[2], name: "renamed" },
  ]);
});

test("a result outlasts a missing file and a shorter table", async () => {
  const space = workspace({ "plans.csv": TWO_PLANS });
  const { stdout } = await space.run(...RESUMABLE);
  const town = space.read("town.json");
  rmSync(space.path("town.json"));
  space.write("plans.csv", table("name,graph,budget", "a,town.json,200"));
  expect((await space.run(...RESUMABLE)).code).toBe(2);
  space.write("town.json", town);
  space.write("plans.csv", TWO_PLANS);
  expect((await space.run(...RESUMABLE)).stdout).toBe(stdout);
});

test("a journal of version 1 still resumes", async () => {
  const space = workspace();
  for (const name of ["plans.csv", "path.gr", "results.jsonl"]) {
    copyFileSync(join(ROOT, "test/fixtures/journal-1", name), space.path(name));
  }
  const stored = jsonLines(space.read("results.jsonl")).map(({ version, input, ...row }) => row);
  const { stdout, stderr } = await space.run(...RESUMABLE);
  expect(stderr).toContain("3 of 4 scenarios found finished");
  expect(jsonLines(stdout).slice(0, 3)).toEqual(stored.slice(0, 3));
});

test.each([
  ["my notes\n", "left as it is"],
  ["my notes", "left as it is"],
  ['{"name":"a","version":2}\n', "Upgrade domsack"],
])("an output that holds %j is refused and kept", async (content, message) => {
  const space = workspace({ "plans.csv": TWO_PLANS, "results.jsonl": content });
  expect(await space.run(...RESUMABLE)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(space.read("results.jsonl")).toBe(content);
});

test("a .csv output is a table in which names stay text, with its journal beside it", async () => {
  const space = workspace({ "plans.csv": table("name,graph", "=1+1,town.json") });
  await space.run("batch", "plans.csv", "--output", "results.csv");
  expect(space.read("results.csv")).toMatch(/^name,status,profit,cost,.*\n'=1\+1,optimal,4320,250,/);
  expect(existsSync(space.path("results.csv.jsonl"))).toBe(true);
  expect((await space.run("batch", "plans.csv", "--output", "plans.csv")).stderr).toContain("would be lost");
});
