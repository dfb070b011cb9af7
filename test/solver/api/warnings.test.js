import { expect, test } from "vitest";
import { cheapest, frontier, info, solve, verify } from "../../../src/index.js";
import { workspace } from "../../cli/support.js";

const edges = [["a", "b"]];
const withNodes = (attributes) => ({ nodes: ["a", "b"].map((id) => ({ id, ...attributes })), edges });

test.each([
  [withNodes({ price: 5 }), {}, /"price" went unused.*cost: "price"/],
  [withNodes({ Population: 5 }), {}, /"Population" went unused/],
  [withNodes({ Required: true }), {}, /Rename it "required"/],
  [withNodes({}), { required: ["a"] }, /"required" is no option.*required: true/],
  [withNodes({}), { timeLimt: 1 }, /Did you mean timeLimit/],
  [{ ...withNodes({}), max_size: 1 }, {}, /Did you mean maxSize/],
])("%j with %j answers as before, and warns", async (graph, options, warning) => {
  const answers = [
    await cheapest(graph, options),
    await frontier(graph, options),
    info(graph, options),
    verify(graph, ["a"], options),
  ];
  for (const { warnings } of answers) expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(answers[0].cost).toBe(1);
  await expect(cheapest(graph, { ...options, strict: true })).rejects.toThrow(warning);
});

test("what has an effect, or is plainly a note, gets no warning", async () => {
  const graph = { ...withNodes({ price: 5, colour: "red" }), name: "two" };
  expect(await cheapest(graph, { cost: "price", budget: undefined, other: undefined, strict: true })).toMatchObject({
    cost: 5,
  });
});

test.each([
  ["profit", 999],
  ["cost", 0],
  ["bound", 1.5],
  ["gap", 0.5],
  ["status", "infeasible"],
])("verify rejects a false %s", async (name, value) => {
  const graph = withNodes({ cost: 1, profit: 7 });
  const result = await solve(graph, { budget: 1 });
  expect(verify(graph, result).valid).toBe(true);
  expect(verify(graph, { ...result, [name]: value }).violations).toEqual([
    { code: "wrong-claim", message: expect.stringMatching(`^${name} is given as`) },
  ]);
});

test.each(["json", "geojson", "xlsx"])("the command judges the totals that a plan in .%s states", async (kind) => {
  const space = workspace();
  await space.run("solve", "town.json", "-o", `plan.${kind}`);
  const { violations } = await space.json("verify", "town.json", "--solution", `plan.${kind}`, "--profit", "none");
  expect(violations).toEqual([{ code: "wrong-claim", message: expect.stringMatching(/^profit is given as 4320/) }]);
});

test("with --json an error is JSON too, and --strict makes one of a warning", async () => {
  const space = workspace({ "g.csv": "from,to\na,\n" });
  expect(await space.json("cheapest", "g.csv")).toEqual({
    error: { message: expect.stringMatching(/^g.csv, line 2/), file: "g.csv", line: 2 },
  });
  expect((await space.json("cheapest", "g.csv", "--nonsense")).error.message).toMatch(/unknown option/);
  expect(await space.run("cheapest", "town.json", "--sheet", "A", "--strict")).toMatchObject({ code: 2, stdout: "" });
  expect((await space.run("solve", "town.json", "-b", "250", "-b", "260")).stderr).toMatch(/--budget is given twice/);
});

test("a batch takes several files of places", async () => {
  const [one, two] = ["id,x,y\nA,0,0\n", "id,x,y\nB,9,0\n"];
  const space = workspace({
    "a.csv": one,
    "b.csv": two,
    "p.csv": "id,x,y\np,0,1\nq,9,1\n",
    "runs.csv": "command,sites,within\ncheapest,p.csv,2\n",
  });
  expect((await space.run("batch", "runs.csv", "--places", "a.csv", "--places", "b.csv", "--json")).stdout).toMatch(
    /"vertices":\["p","q"\]/,
  );
});
