import { expect, test } from "vitest";
import { TOWN, workspace } from "./support.js";

const LINKS = "from,to\na,b\nb,c\n";

test.each([["solve", "--budget", 2], ["cheapest"], ["frontier"], ["info"], ["verify", "--solution", "set.txt"]])(
  "%s --json carries the warning that a column went unused",
  async (command, ...flags) => {
    const space = workspace({ "l.csv": LINKS, "s.csv": "id,rent,profit\na,5,1\nb,6,1\nc,7,1\n", "set.txt": "b\n" });
    const ask = (...more) => space.json(command, "l.csv", "--vertices", "s.csv", ...flags, ...more);
    expect((await ask()).warnings).toEqual([expect.stringMatching(/every cost is 1, and "rent" went unused/)]);
    expect(await ask("--cost", "rent")).not.toHaveProperty("warnings");
  },
);

test("the report of cheapest claims the least cost, though the file holds a budget", async () => {
  const space = workspace();
  await space.run("cheapest", "town.json", "--report", "r.html");
  const [fallback] = /<noscript>.*?<\/noscript>/s.exec(space.read("r.html"));
  expect(fallback).toContain("for less");
  expect(fallback).not.toContain("earns more");
});

test("a run that ends while it reads says so, and prints no bound", async () => {
  const edges = Array.from({ length: 400_000 }, (_, i) => `v${i},v${i + 1}\n`).join("");
  const space = workspace({ "long.csv": `from,to\n${edges}` });
  const { code, stdout, stderr } = await space.run("solve", "long.csv", "--budget", 5, "--time-limit", 0.001);
  expect({ code, stdout }).toEqual({ code: 3, stdout: "" });
  expect(stderr).toMatch(/before the input was read. Give a longer --time-limit/);
});

test("files that are given in the wrong place are named for what they are", async () => {
  const space = workspace();
  const swapped = await space.run("info", "town/sites.csv", "--vertices", "town/links.csv");
  expect(swapped).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/sites.csv: looks like a table of vertices/),
  });
  await space.run("solve", ...TOWN, "--budget", 250, "--output", "plan.json");
  const answer = await space.run("info", "plan.json");
  expect(answer).toMatchObject({ code: 2, stderr: expect.stringMatching(/plan.json: is an answer, not a graph/) });
});

test("verify shows which set it took a column of numbers for", async () => {
  const space = workspace({ "g.gr": "p ds 3 2\n1 2\n2 3\n", "set.txt": "1\n2\n" });
  expect((await space.run("verify", "g.gr", "--solution", "set.txt")).stdout).toContain("names 1 vertex.\n  2\n");
});
