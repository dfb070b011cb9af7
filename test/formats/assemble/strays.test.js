import { expect, test } from "vitest";
import { readRows } from "../../../src/formats/index.js";
import { file, read, refusal } from "../helpers.js";

const LINKS = "from,to\na,b\nb,c\n";
const SITES = "id,cost,profit\na,1,5\nb,2,6\nc,3,7\n";
const withSites = (vertices, options) => read("links.csv", LINKS, { vertices, ...options });

test("an edge to an undeclared vertex is an error in a problem file, and a warning in other JSON", async () => {
  const json = (head) => `{${head}"nodes": [{"id": "a"}],\n"edges": [\n{"source": "a", "target": "c"}]}`;
  for (const head of ['"version": 1,', '"budget": 2,']) {
    expect(await refusal(read("p.json", json(head)))).toMatch(/^p.json, line 3: an edge names "c"/);
  }
  expect((await read("p.json", json(""))).warnings).toEqual([expect.stringMatching(/Added 1 vertex/)]);
});

test("a row that no edge names is named, unless distance replaces the edges", async () => {
  const table = "id,cost,profit,x,y\na,1,5,0,0\nb,2,6,0,1\nOld Mill,4,4,1,1\nc,3,7,0,2\n";
  expect((await withSites(table)).warnings).toEqual([
    expect.stringMatching(/line 4: 1 vertex is in no edge: "Old Mill"/),
  ]);
  expect((await withSites(table, { within: 1 })).warnings.join()).not.toMatch(/in no edge/);
});

test("a row of averages is no vertex", async () => {
  expect(await refusal(withSites(`${SITES}Average,2,6\n`))).toMatch(/line 5.*--totals skip/);
});

test.each([
  ["Mandatory", "required"],
  ["requierd", "required"],
  ["is_excluded", "forbidden"],
  ["exempted", "exempt"],
])("the unused column %s is not dropped quietly", async (name, flag) => {
  const { warnings } = await withSites(`id,cost,profit,${name}\na,1,5,yes\nb,2,6,\nc,3,7,\n`);
  expect(warnings).toEqual([expect.stringMatching(`"${name}" went unused.*rename it "${flag}"`)]);
});

test("readRows gives the cells as text, with their lines", async () => {
  const { rows, lines, separator } = await readRows(file("t.csv", "name;budget\n\nlow;007\n"));
  expect({ rows: rows.flat(), lines, separator }).toEqual({
    rows: ["name", "budget", "low", "007"],
    lines: [1, 3],
    separator: ";",
  });
});
