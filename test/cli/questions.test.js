import { expect, test } from "vitest";
import { jsonLines, workspace } from "./support.js";

const CLINICS = "--sites clinics/sites.csv --places clinics/places.csv --within 1.4km --radius none".split(" ");

test("coverage says who is left out, and that each counts 1 where there is no demand", async () => {
  const space = workspace();
  const { code, stdout, stderr } = await space.run("coverage", ...CLINICS, "--max-size", 1);
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("Served  7,000 of a demand of 14,500 (48.2%)");
  expect(stdout).toContain("Not served: 4 places\n  Alder, Birch, Dunlin, Fenn");
  expect((await space.run("coverage", "town.json")).stdout).toContain("No vertex has a demand, so each counts 1.");
});

test.each(["json", "csv", "xlsx", "geojson", "graphml"])("a plan for a share verifies as %s", async (type) => {
  const space = workspace();
  await space.run("cheapest", ...CLINICS, "--serve", "95%", "--output", `plan.${type}`);
  const verdict = (...flags) => space.json("verify", ...CLINICS, "--solution", `plan.${type}`, ...flags);
  expect(await verdict("--serve", "95%")).toMatchObject({ valid: true, cost: 155, served: 14200, unserved: ["Fenn"] });
  expect((await verdict("--serve", "98%")).violations).toMatchObject([{ code: "serve" }]);
});

test("verify takes a result of coverage as it is, and other plans with a flag", async () => {
  const space = workspace({ "list.txt": "Upland\n" });
  space.write("result.json", (await space.run("coverage", ...CLINICS, "--budget", 100, "--json")).stdout);
  const verify = (...flags) => space.run("verify", ...CLINICS, "--solution", ...flags);
  expect((await verify("result.json", "--budget", 100)).code).toBe(0);
  expect(await verify("list.txt")).toMatchObject({ code: 1, stdout: expect.stringContaining("add --goal coverage") });
  expect((await verify("list.txt", "--goal", "coverage")).code).toBe(0);
});

test.each([
  [["coverage"], /Give --budget N, or .*--max-size K/],
  [["cheapest", "--serve", "95"], /such as 95% or 0.95/],
  [["solve", "--budget", 9, "--serve", "95%"], /serve goes only with cheapest/],
])("%j is refused", async (words, message) => {
  expect(await workspace().run(...words, ...CLINICS)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test("a batch asks every question", async () => {
  const plans = "command,budget,serve,times\ncoverage,100,,\ncheapest,,95%,\ncheapest,,,\ncheapest,,,2\n";
  const rows = plans.split("\n").map((row, i) => row && `${row},${i ? "sites.csv,places.csv" : "sites,places"}`);
  const space = workspace({ "clinics/plans.csv": rows.join("\n") });
  const { stdout } = await space.run("batch", "clinics/plans.csv", "--within", "1.4km", "--jobs", 1, "-o", "out.csv");
  expect(jsonLines(stdout)).toMatchObject([{ served: 9600 }, { cost: 155 }, { cost: 185 }, { status: "infeasible" }]);
  expect(space.read("out.csv")).toMatch(/,served,demand,travel,meanTrip,reach,unit\r?\n.*,9600,14500,[\d.,]+,m\r?\n/);
});

test("a question about demand warns of a column that may hold it, alone and in a batch", async () => {
  const space = workspace({
    "s.csv": "id,x,y,cost,floors\nS,0,0,1,2\n",
    "p.csv": "id,x,y,households,kind\np,0,1,40,farm\n",
    "plans.csv": "command,sites,places,within,budget\ncoverage,s.csv,p.csv,2,1\n",
  });
  const ask = (...words) => space.json(...words, "--sites", "s.csv", "--places", "p.csv", "--within", 2);
  const warnings = ['p.csv: every demand is 1, and "households" went unused. Choose with --demand NAME or none.'];
  expect(await ask("coverage", "--budget", 1)).toMatchObject({ warnings });
  expect(await ask("cheapest", "--serve", "50%")).toMatchObject({ warnings });
  expect(await ask("frontier", "--goal", "coverage")).toMatchObject({ warnings });
  expect(jsonLines((await space.run("batch", "plans.csv", "--jobs", 1)).stdout)).toMatchObject([{ warnings }]);
  expect(await ask("coverage", "--budget", 1, "--demand", "none")).not.toHaveProperty("warnings");
  expect(await ask("cheapest")).not.toHaveProperty("warnings");
});

test("the workbook of a plan can be solved again", async () => {
  const space = workspace();
  await space.run("coverage", ...CLINICS, "--budget", 100, "--output", "plan.xlsx");
  const again = await space.json("coverage", "plan.xlsx", ...CLINICS.slice(4), "--budget", 120);
  expect(again).toMatchObject({ served: 11600, demand: 14500, cost: 105 });
});

test("export writes the one question that its flags ask", async () => {
  const space = workspace();
  await space.run("export", ...CLINICS, "--goal", "coverage", "--output", "p.json");
  const share = ["export", "p.json", "--to", "lp", "--serve", "95%"];
  expect((await space.run(...share)).stdout).toMatch(/Minimize.*>= 13775/s);
  await space.run("export", ...CLINICS, "--serve", "95%", "--output", "share.json");
  const asked = JSON.parse((await space.run("export", "share.json", "--goal", "coverage", "--to", "json")).stdout);
  expect([asked.goal, asked.serve]).toEqual(["coverage", undefined]);
  expect(await space.run(...share, "--goal", "coverage")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/two questions/),
  });
});

test("a plan of partial service has a version of its own, and is judged as one", async () => {
  const space = workspace();
  await space.run("coverage", ...CLINICS, "--budget", 120, "--output", "some.json");
  await space.run("cheapest", ...CLINICS, "--output", "all.json");
  expect(["all.json", "some.json"].map((name) => JSON.parse(space.read(name)).version)).toEqual([1, 2]);
  expect(await space.json("verify", ...CLINICS, "--solution", "some.json")).toMatchObject({
    valid: true,
    served: 11600,
  });
});
