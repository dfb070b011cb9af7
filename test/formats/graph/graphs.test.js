import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { FORMATS } from "../../../src/formats/index.js";
import { READ_OPTIONS } from "../../../src/model/spec/reading.js";
import { plain, read, readPlain, refusal } from "../helpers.js";
import { SAMPLES } from "../samples.js";

const xz = readFileSync(new URL("../../fixtures/formats/path.gr.xz", import.meta.url));

describe.each(SAMPLES.map((sample, i) => [i, ...sample]))("sample %i, %s", (_, format, text, expected) => {
  it("is known by its content", async () => {
    const { problem } = await read("standard input", text);
    expect(problem.format).toBe(format);
    expect(plain(problem)).toEqual(expected);
  });

  it("reads the same from Windows, in UTF-16, packed, and under a wrong extension", async () => {
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    for (const content of [windows, Buffer.from(windows, "utf16le"), gzipSync(text)]) {
      expect(await readPlain(format === "edgelist" ? "graph.txt" : "graph.dot", content)).toEqual(expected);
    }
  });
});

const [, MATPOWER] = SAMPLES.find(([format]) => format === "matpower");

describe("graph files", () => {
  it("has a sample and a flag for every format", () => {
    const sampled = new Set([
      ...SAMPLES.map(([format]) => format),
      "xlsx",
      "ods",
      "shapefile",
      "gpkg",
      "osm",
      "sif",
      "adjlist",
      "orlib",
      "hgr",
    ]);
    expect(sampled).toEqual(new Set(FORMATS));
    for (const format of FORMATS) expect(READ_OPTIONS.format.help).toContain(format);
  });

  it("reads an adjacency list only when told to", async () => {
    expect(await refusal(read("g.txt", "1 2 3\n2 3\n4\n"))).toMatch(/line 2: .*--format \(adjlist/);
    expect(await readPlain("g.adjlist", "1 2 3\n4\n")).toEqual({ ids: [1, 2, 3, 4], edges: ["1-2", "1-3"] });
  });

  it("reads xz, with every stream of the file", async () => {
    expect((await readPlain("path.gr.xz", xz)).edges).toEqual(["1-2", "2-3"]);
    expect(await refusal(read("twice.gr.xz", Buffer.concat([xz, xz])))).toMatch(/line 4: expected an edge/);
    expect(await refusal(read("cut.gr.xz", xz.subarray(0, 50)))).toMatch(/damaged or incomplete xz/);
  });

  it("leaves out ids that are 1 to n", async () => {
    expect((await read("g.csv", "from,to\n1,2\n2,3\n")).problem.ids).toBeUndefined();
  });

  it("takes attributes by name", async () => {
    const text = 'graph [ node [ id 0 label "a" rent 3 ] node [ id 1 label "b" rent 4 ] edge [ source 0 target 1 ] ]';
    expect((await read("g.gml", text)).warnings).toEqual([expect.stringMatching(/"rent" went unused.*--cost/)]);
    const chosen = await readPlain("g.gml", text, { id: "label", cost: "rent" });
    expect(chosen).toEqual({ ids: ["a", "b"], cost: [3, 4], edges: ["a-b"] });
    expect((await readPlain("g.gml", text, { vertices: "name,cost\nb,8\na,9\n" })).cost).toEqual([9, 8]);
  });

  it("keeps the rules of a problem file", async () => {
    const { problem } = await read("p.json", '{"version": 1, "budget": 0.3, "hops": 2, "about": "x", "nodes": []}');
    expect(problem.rules).toEqual({ budget: 0.3, hops: 2 });
  });

  it("rounds numbers with too many digits to the safe side, and keeps long ids apart", async () => {
    const nodes = '[{"id": 9007199254740993, "cost": 9007199254740993}, {"id": 9007199254740992, "cost": 1}]';
    const { problem, warnings } = await read("p.json", `{"budget": 0.29999999999999999999, "nodes": ${nodes}}`);
    expect(problem.ids).toEqual(["9007199254740993", 9007199254740992]);
    expect(problem.cost[0]).toBe(9007199254740994);
    expect(problem.rules.budget).toBe(0.29999999999999993);
    expect(warnings).toHaveLength(2);
  });

  it.each([
    ["two.g6", "A_\nA?\n", /holds 2 graphs. Only the first/],
    ["two.gml", "graph [ node [ id 1 ] ] graph [ ]", /holds 2 graphs/],
    ["two.dot", "graph { a } graph { b }", /holds 2 graphs/],
    ["two.net", "*Vertices 1\n*Edges\n*Network b\n*Vertices 2\n*Edges\n1 2\n", /holds 2 graphs/],
    ["case.m", MATPOWER, /1 bus has a negative load/],
    ["case.m", `${MATPOWER}\nmpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;`, /line 12: .* is not run/],
    ["g.json", '{"nodes": [{"id": "north"}],\n"edges": [{"source": "north", "target": "nort"}]}', /line 2: .*"north"/],
    ["g.txt", "1 2 5\n2 3 6\n", /the edges' "weight" is not used.*--vertices/],
    ["g.txt", "4 2\n1 2\n2 3\n", /line 1: "4 2" was read as an edge.*--edge-header 1/],
    ["g.txt", "# Nodes: 9 Edges: 8\n0 1\n", /may be cut short/],
    ["g.col", "p edge 2 2\ne 1 2\n", /the header says 2 edges; all 1/],
  ])("warns about %s: %j", async (name, text, warning) => {
    expect((await read(name, text)).warnings).toContainEqual(expect.stringMatching(warning));
  });

  it.each([
    ["g.gr", "p ds 3 2\n1 2\n", /^g.gr, line 1: the header says 2 edges, but the file has 1/],
    ["g.gr", "p ds 3 1\n1 4\n", /^g.gr, line 2: vertex 4 is not declared/],
    ["g.gr", "p ds 3 1\n0 1\n", /line 2: vertex 0 is not declared/],
    ["g.gr", "p ds 3 1\n1 2 3\n", /line 2: expected the end of the line, but found "3"/],
    ["g.gr", "p ds 3 1\r\n\r\n1 2.5\r\n", /line 3: expected a vertex number, but found "2.5"/],
    ["g.gr", "1 2\n", /line 1: expected a header/],
    ["g.gr", "p cnf 3 1\n1 2\n", /is not a graph/],
    ["g.gr", "", /is empty/],
    ["g.td", "s td 1 1 1\nb 1 1\n", /--decomposition/],
    ["g.col", "p edge 2 0\nn 1 3\nn 2 -1\n", /line 3: the cost "-1" is negative/],
    ["g.col", "p edge 3 0\nn 1 3\n", /2 vertices have no cost: 2, 3.*--default-cost/],
    ["g.graph", "3 2\n2\n1 3\n1\n", /only one of its ends/],
    ["g.graph", "5 4\n2\n1 3\n", /the header says 5 vertices, but the file has 2/],
    ["g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", /line 2: the header says 2 entries/],
    ["g.txt", "u v\n1 2\n2 3\n", /line 1: .*--edge-header 1/],
    ["g.txt", "Old Town Mill\nNew Town Mill\n", /line 2: "Mill" is no weight/],
    ["g.g6", "DQ\n", /does not fit 5 vertices/],
    ["g.json", '{"nodes": [\n{"id": 1},\n{"id": 1}]}', /line 3: the id 1 is repeated, first on line 2/],
    ["g.json", '{"nodes": [\n{"id": 1, "cost": 1},\n{"id": 2, "cost": "much"}]}', /line 3: the cost "much" is not a/],
    ["g.json", '{"nodes": [{"id": 1, "cost": 1e999}]}', /too large/],
    [
      "g.json",
      '{"nodes": [{"id": 1, "cost": 1}],\n"edges": [\n{"source": 1, "target": 2}]}',
      /line 3: an edge names 2/,
    ],
    ["g.json", '{"nodes": [\n1,\n]}', /line 3: the JSON is not valid/],
    ["g.json", '{"nodes": [', /ends too early/],
    ["g.json", '{"nodes": [1], "arcs": [[1, 1]]}', /has a list "arcs" but no "edges"/],
    ["g.json", '{"version": 99, "nodes": []}', /has version 99.*Update/],
    ["g.json", '{"budget": -1, "nodes": []}', /"budget" must be a number, 0 or more/],
    ["g.json", '{"type": "Feature", "geometry": {"type": "Circle"}}', /has the geometry "Circle"/],
    ["g.graphml", "<graphml>\n<graph>\n</graphml>", /line 3: the XML is not well formed/],
    ["g.graphml", "<graphml><graph><hyperedge/></graph></graphml>", /<hyperedge> is not read/],
    ["g.xml", "<html></html>", /not GraphML, GEXF or KML/],
    ["g.gml", "graph [\nedge [ source 1 ] ]", /line 2: this edge has no target/],
    ["g.gml", "graph [ node [ id 1 ]", /the end of the file/],
    ["g.dot", "graph {\na -> b }", /line 2: a graph joins with "--"/],
    ["g.net", "*Vertices 2\n*Edges\n1 3\n", /line 3: expected a vertex number from 1 to 2/],
    ["g.m", "mpc.bus = [\n1 1 50/3\n];\nmpc.branch = [];", /line 2: expected the load .* "50\/3"/],
    ["g.xls", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /Save it as a plain .xlsx/],
    ["g.gz", gzipSync("p ds 0 0").subarray(0, 15), /damaged or incomplete gzip/],
  ])("refuses %s: %j", async (name, content, message) => {
    expect(await refusal(read(name, content))).toMatch(message);
  });

  it("names the formats when given an unknown one", async () => {
    expect(await refusal(read("g", "1 2", { format: "grapml" }))).toMatch(/nearest match is "graphml"/);
  });
});
