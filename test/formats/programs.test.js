// Invented data in the shapes that other programs write.
import { describe, expect, it } from "vitest";
import { plain, read, readPlain, refusal } from "./helpers.js";

const warningsOf = async (...args) => (await read(...args)).warnings.join("\n");

describe("tables of edges", () => {
  it.each([
    ["OSMnx", "u,v,key,length\na,b,0,5\nb,c,0,6\n"],
    ["R", '"","V1","V2"\n"1","a","b"\n"2","b","c"\n'],
    ["R's write.table", '"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n'],
    ["GTFS", "from_stop_id,to_stop_id,transfer_type\na,b,0\nb,c,0\n"],
    ["ArcGIS", "OBJECTID,FNODE_,TNODE_\n1,a,b\n2,b,c\n"],
    ["MATPOWER", "F_BUS,T_BUS,BR_STATUS\na,b,1\nb,c,1\na,c,0\n"],
    ["pandapower", ",name,from_bus,to_bus,in_service\n0,p,a,b,True\n1,q,b,c,True\n2,r,a,c,False\n"],
  ])("of %s", async (_, text) => {
    expect(await readPlain("g.csv", text)).toEqual({ ids: ["a", "b", "c"], edges: ["a-b", "b-c"] });
  });

  it("of networkx's write_adjlist, whatever the extension", async () => {
    const text = "#make.py\n# GMT Thu Jan  1 00:00:00 2026\n# \na b c\nb\nc\n";
    expect((await readPlain("g.txt", text)).edges).toEqual(["a-b", "a-c"]);
  });

  it("as lists of neighbours that a spreadsheet has padded", async () => {
    const text = 'sep=;\n"a";"b";"c"\n"b";"c";\n"c";"d";\n';
    expect(await warningsOf("g.csv", text)).toMatch(/--format adjlist/);
    expect((await readPlain("g.csv", text, { format: "adjlist" })).edges).toEqual(["a-b", "a-c", "b-c", "c-d"]);
  });

  it("as JSON lists with a weight, which are no matrix", async () => {
    expect((await readPlain("g.json", "[[0, 1, 5], [1, 2, 5], [2, 3, 5]]")).edges).toEqual(["0-1", "1-2", "2-3"]);
  });

  it("of Cytoscape", async () => {
    expect(await readPlain("g.sif", "a pp b c\nd\n")).toEqual({ ids: [..."abcd"], edges: ["a-b", "a-c"] });
  });
});

describe("adjacency matrices", () => {
  const ROWS = [
    [0, 1, 0, 0],
    [1, 0, 1, 0],
    [0, 1, 0, 1],
    [0, 0, 1, 0],
  ];
  const TOWNS = ["Old Town", "7th", "c", "d"];
  const lines = (head, rowOf) => [head, ...ROWS.map(rowOf)].join("\n");
  it.each([
    ["numpy.savetxt", lines("", (row) => row.map((bit) => `${bit}.000000000000000000e+00`).join(" "))],
    ["numpy.savetxt with commas", lines("", (row) => row.map((bit) => `${bit}.000e+00`).join())],
    ["tabs", lines("", (row) => row.join("\t"))],
    ["R's write.table", lines('"V1" "V2" "V3" "V4"', (row, i) => `"${i + 1}" ${row.join(" ")}`)],
    ["R without row names", lines('"V1","V2","V3","V4"', (row) => row.join())],
    ["pandas without an index", lines("0,1,2,3", (row) => row.join())],
    ["pandas with an index", lines(",0,1,2,3", (row, i) => `${i},${row}`)],
    ["pandas' to_string", lines("   a  b  c  d", (row, i) => `${"abcd"[i]}  ${row.join("  ")}`)],
    ["numpy.savetxt of booleans", lines("", (row) => row.map((bit) => (bit ? "True" : "False")).join(" "))],
    ["numpy's tolist", JSON.stringify(ROWS)],
    ["pandas without a header", lines("", (row, i) => `${"abcd"[i]},${row}`)],
    ["an R data frame", lines('"","Old.Town","X7th","c","d"', (row, i) => `"${TOWNS[i]}",${row}`)],
    ["R's write.table with tabs", lines(TOWNS.join("\t"), (row, i) => [TOWNS[i], ...row].join("\t"))],
    ["Gephi", lines(";a;b;c;d", (row, i) => `${"abcd"[i]};${row.map((bit) => (bit ? "1.0" : 0)).join(";")}`)],
  ])("of %s", async (_, text) => {
    const { vertexCount, directed, sources, targets } = (await read("m.txt", text)).problem;
    expect([vertexCount, directed, sources.join(""), targets.join("")]).toEqual([4, false, "011223", "102132"]);
  });

  it("with a column of remarks are no list of edges", async () => {
    const text = lines(",V1,V2,V3,V4,remark", (row, i) => `${i + 1},${row},seen`);
    expect(await refusal(read("m.csv", text))).toMatch(/looks like an adjacency matrix/);
  });

  it("with weights are no list of edges", async () => {
    expect(await refusal(read("m.txt", "0 2 0 0\n2 0 3 0\n0 3 0 4\n0 0 4 0\n"))).toMatch(/give --within/);
  });
});

describe("tables of points", () => {
  const DEGREES = "id,x,y\na,11.5,48.0001\nb,11.5,48.0027\nc,11.5,48.01\n";

  it.each([
    ["stop_id,stop_name,stop_lat,stop_lon\n7,A,48,11\n8,B,49,11", { ids: [7, 8], labels: ["A", "B"], lat: [48, 49] }],
    ["OBJECTID,POINT_X,POINT_Y\n7,500,1\n8,600,2", { ids: [7, 8], x: [500, 600] }],
    ["plz,lat,lon,town\n01067,51,13,D\n10115,52,13,B", { ids: ["01067", "10115"] }],
    ["code,name,lat,lon\nA1,Mill,51,13\nA2,Mill,52,13", { ids: ["A1", "A2"], labels: ["Mill", "Mill"] }],
    ["name,lat,lon\nMill,51,13\nMill,52,13", { ids: [1, 2], labels: ["Mill", "Mill"] }],
    ['id,cost,profit\na," $1,200.00 ", -   € \nb,5,2 €', { cost: [1200, 5], profit: [0, 2] }],
    ['id,profit\na, $-   \nb,"$ 5.00"', { profit: [0, 5] }],
  ])("reads %j", async (text, expected) => {
    expect(await readPlain("p.csv", text)).toMatchObject(expected);
  });

  it("takes x and y for degrees where they look like it and the reach has a unit", async () => {
    expect((await readPlain("p.csv", DEGREES, { within: "400m" })).edges).toEqual(["a-b"]);
    expect(await warningsOf("p.csv", DEGREES, { within: 400 })).toMatch(/look like degrees/);
    const drawing = "id,x,y\na,0.13,0.91\nb,0.87,0.02\n";
    expect(await warningsOf("p.csv", drawing, { within: 1.3 })).toBe("");
    expect(await refusal(read("p.csv", drawing, { within: "1km" }))).toMatch(/has a unit/);
  });

  it.each([
    ["id,lat,lon\na,41,-72\nb,0,0", /1 vertex lies at 0, 0: "b"/],
    ["id,lat,lon\n", /has no rows/],
    ["id,cost,profit,status\n1,1,1,2", /"status" went unused/],
  ])("warns of %j", async (text, message) => {
    expect(await warningsOf("p.csv", text)).toMatch(message);
  });

  it("refuses a row that is there twice", async () => {
    expect(await refusal(read("p.csv", "name,lat,lon\nMill,51,13\nMill,51,13"))).toMatch(/repeated/);
  });
});

describe("networks", () => {
  it("takes a GraphML file's coordinate system", async () => {
    const graph = (crs, x, y) => `<graphml><key id="c" attr.name="crs"/><graph><data key="c">${crs}</data>
      <node id="a"><data key="x">${x}</data><data key="y">${y}</data></node></graph></graphml>`;
    expect(await readPlain("g.graphml", graph("epsg:4326", 9, 1))).toMatchObject({ lon: [9], lat: [1] });
    expect((await readPlain("g.graphml", graph("EPSG:32632", 500000, 0))).lon[0]).toBeCloseTo(9);
  });

  it("measures EPANET's pipes in the unit that goes with its flows", async () => {
    const net = (options) => `[JUNCTIONS]\na 0\nb 0\n[PIPES]\np a b 1000 1 1\n[OPTIONS]\n${options}`;
    const edgesOf = async (options) =>
      (await read("n.inp", net(options), { along: "length", within: "400m" })).problem.sources.length;
    expect([(await edgesOf("")) > 0, await edgesOf("Units LPS")]).toEqual([true, 0]);
    expect(await refusal(read("n.inp", net("").replace("p a b", "p a z")))).toMatch(/line 5: "z" is no junction/);
  });

  it("leaves out MATPOWER's isolated buses", async () => {
    const text = "mpc.bus = [1 3 1; 2 4 5; 3 1 1];\nmpc.branch = [1 2 0 0 0 0 0 0 0 0 1; 1 3 0 0 0 0 0 0 0 0 1];";
    expect(await readPlain("c.m", text, { hops: 2 })).toMatchObject({
      edges: ["1-3"],
      forbidden: [0, 1, 0],
      exempt: [0, 1, 0],
    });
  });

  it("follows pandapower's switches", async () => {
    const frame = (columns, ...data) => ({ _object: JSON.stringify({ columns, index: [...data.keys()], data }) });
    const net = {
      bus: frame(["in_service"], [true], [true], [true], [true]),
      line: frame(["from_bus", "to_bus"], [0, 1], [1, 2]),
      trafo: frame(["hv_bus", "lv_bus"], [0, 2]),
      switch: frame(["bus", "element", "et", "closed"], [1, 1, "l", false], [2, 3, "b", true]),
      load: frame(["bus", "p_mw"], [1, 0.1], [1, 0.2]),
    };
    const { problem } = await read("n.json", JSON.stringify({ _class: "pandapowerNet", _object: net }));
    expect(plain(problem)).toMatchObject({ edges: ["0-1", "0-2", "2-3"], demand: [0, 0.3, 0, 0] });
  });

  it("takes a square routing matrix between different points for sites and places", async () => {
    const points = (...xs) => xs.map((x) => ({ location: [x, 50] }));
    const sitesOf = async (destinations) => {
      const text = JSON.stringify({
        durations: [
          [0, 9],
          [9, null],
        ],
        sources: points(1, 2),
        destinations,
      });
      return (await read("t.json", text, { within: "1min" })).problem.siteCount;
    };
    expect([await sitesOf(points(1, 2)), await sitesOf(points(1, 3))]).toEqual([undefined, 2]);
  });
});
