import { expect, test } from "vitest";
import { readProblem, readSolution } from "../../../src/formats/index.js";
import { file, plain, read, readPlain, refusal } from "../helpers.js";

const SPELLINGS = {
  plain: ["1", "100000", "12000000", "-3"],
  pandas: ["1.0", "100000.0", "12000000.0", "-3.0"],
  R: ["1", "1e+05", "1.2e+07", "-3"],
};
const PAIRS = Object.keys(SPELLINGS).flatMap((one) => Object.keys(SPELLINGS).map((other) => [one, other]));
const lines = (header, rows) => `${header}\n${rows.join("\n")}\n`;
const indices = ({ sources, targets }) => [...sources].map((source, edge) => [source, targets[edge]]).join(" ");

test.each(PAIRS)("edges in %s spelling match a table in %s spelling", async (ofEdges, ofTable) => {
  const [a, b, c, d] = SPELLINGS[ofEdges];
  const vertices = lines(
    "id,cost",
    SPELLINGS[ofTable].map((id, row) => `${id},${row + 5}`),
  );
  const edges = lines("from,to", [`${d},${c}`, `${c},${b}`, `${b},${a}`]);
  const { problem, warnings } = await read("links.csv", edges, { vertices });
  expect([problem.ids, indices(problem), warnings]).toEqual([SPELLINGS[ofTable], "3,2 2,1 1,0", []]);

  const graph = JSON.stringify({ nodes: [d, c, b, a].map((id) => ({ id })), edges: [] });
  expect((await readPlain("graph.json", graph, { vertices })).cost).toEqual([8, 7, 6, 5]);
  expect(await readSolution(file("plan.csv", lines("id", [b, d])), problem)).toEqual([problem.ids[1], problem.ids[3]]);
});

test.each(PAIRS)("trips in %s spelling match sites and places in %s spelling", async (ofTrips, ofTables) => {
  const [a, b, c, d] = SPELLINGS[ofTrips];
  const [first, second, third, fourth] = SPELLINGS[ofTables];
  const tables = {
    sites: file("sites.csv", lines("id,cost", [`${first},5`, `${second},6`])),
    places: file("places.csv", lines("id,demand", [`${third},7`, `${fourth},8`])),
    within: "10min",
  };
  for (const rows of [
    [`${b},${c},4`, `${a},${d},5`],
    [`${c},${b},4`, `${d},${a},5`],
  ]) {
    const { problem, warnings } = await readProblem(file("trips.csv", lines("from,to,minutes", rows)), tables);
    expect([problem.vertexCount, indices(problem.distances), warnings]).toEqual([4, "1,2 0,3", []]);
  }
});

test("a row stands at the node that it names as a float", async () => {
  const { problem } = await readProblem(file("roads.csv", "from,to,km\n7,100000,1\n100000,9,2\n"), {
    sites: file("sites.csv", "name,node\nDepot,7.0\n"),
    places: file("places.csv", "name,node\nNear,1e+05\nFar,9.0\n"),
    along: "km",
    within: "2km",
  });
  expect([...problem.distances.nodeOf]).toEqual([0, 1, 2]);
});

test("ids that only look like one number stay apart", async () => {
  const ids = ["7", "007", "7.0", "1.1", "1.10", "100000", "1e+05"];
  const edges = ids.slice(1).map((id, row) => `${ids[row]},${id}`);
  const vertices = lines(
    "id,cost",
    ids.map((id, row) => `${id},${row}`),
  );
  const { problem, warnings } = await read("links.csv", lines("from,to", edges), { vertices });
  expect([problem.ids, indices(problem), warnings]).toEqual([ids, "0,1 1,2 2,3 3,4 4,5 5,6", []]);
});

test.each([
  ["007", "7"],
  ["1.10", "1.1"],
  ["07.0", "7"],
  ["1.23457E+11", "123457000000"],
  ["9007199254740993.0", "9007199254740992"],
])("%s does not match %s", async (named, listed) => {
  const reading = read("links.csv", `from,to\na,${named}\n`, { vertices: `id,cost\na,1\n${listed},2\n` });
  expect(await refusal(reading)).toMatch(/an edge names .* which is not in sites.csv/);
});

test("two spellings in one file stay two vertices, with a warning", async () => {
  const edges = "from,to\n1,2.0\n2,1\n";
  const alone = await read("links.csv", edges);
  expect(plain(alone.problem).edges).toEqual(["1-2.0", "2-1"]);
  expect(alone.warnings.join()).toContain('"2.0" and "2" were read as two ids');
  const listed = await read("links.csv", edges, { vertices: "id,required\n1,yes\n2,no\n" });
  expect(plain(listed.problem).edges).toEqual(["1-2.0", "2-1"]);
  expect(listed.warnings.join()).toContain('an edge names "2.0"');
  expect((await readPlain("graph.json", '{"edges": [["1", "1.0"]]}')).edges).toEqual(["1-1.0"]);
});
