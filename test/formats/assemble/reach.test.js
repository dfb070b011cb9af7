import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readProblem, readSolution, servedBy, writeProblem, writeSolution } from "../../../src/formats/index.js";
import { cheapest, verify } from "../../../src/index.js";
import { toProblem } from "../../../src/input/problem.js";
import { graphOf } from "../../../src/model/reach/join.js";
import { reachCase } from "../../support/reach.js";
import { file, refusal, textOf } from "../helpers.js";

const TABLES = ["vertices", "sites", "places"];

/** The name is "g.csv" unless `options.name` says otherwise, and tables are given as their text. */
function read(text, { name = "g.csv", ...options } = {}) {
  for (const role of TABLES) if (options[role]) options[role] = file(`${role}.csv`, options[role]);
  return readProblem(text === undefined ? undefined : file(name, text), options);
}

/** Who serves whom, as "a>b a-c", after "2: " where there are two sites. */
function pairsOf(problem) {
  const { sources, targets, directed, ids, siteCount } = graphOf(toProblem(problem));
  const name = (vertex) => ids?.[vertex] ?? vertex + 1;
  const pairs = [...sources].map((from, edge) => `${name(from)}${directed ? ">" : "-"}${name(targets[edge])}`);
  return (siteCount === undefined ? "" : `${siteCount}: `) + pairs.sort().join(" ");
}

const graphml = (edges, crs = "") =>
  `<graphml><key id="l" for="edge" attr.name="length"/><key id="c" for="graph" attr.name="crs"/>
  <graph edgedefault="directed">${crs}\n${edges.join("\n")}</graph></graphml>`;
const arc = (from, to, length, more = "") =>
  `<edge source="${from}" target="${to}" ${more}>${length ? `<data key="l">${length}</data>` : ""}</edge>`;
const STREETS = "from,to,length_m\na,b,100\nb,c,150\nc,d,400\n";
const PATH = "1-2 1-3 2-3";

describe("who serves whom", () => {
  test.each([
    ["origin,destination,minutes\nS,p,3\nS,q,11\nT,q,10\n", { within: "10min" }, "2: S>p T>q"],
    ["InputID,TargetID,Distance\nS,p,NULL\nS,q,inf\nT,p,\nT,q,1\n", { within: 5 }, "2: T>q"],
    ["store;tract;km\nS;p;1,1\nS;q;1,15\n", { within: "1100m" }, "1: S>p"],
    [
      "OriginID,DestinationID,DestinationRank,Total_Minutes\n1,1,1,4\n1,2,2,9\n2,1,1,9\n",
      { within: "300s", sides: 2 },
      "2: 1>1",
    ],
    ["FROM_ID,TO_ID,DURATION_H,DIST_KM\nS,p,0.5,9\nS,q,0.6,1\n", { within: "30min", distance: "duration_h" }, "1: S>p"],
    ["from,to,km\na,b,1\na,c,9\nb,c,2\n", { within: 5 }, "a-b b-c"],
    ["from,to,km\na,b,1\nb,a,9\n", { within: 5 }, "a>b"],
    ["from,to,km\na,b,1\nb,a,\n", { within: 5 }, "a>b"],
    ["from,to,km\na,b,1\nb,c,2\n", { within: 5, directed: true }, "a>b b>c"],
    ["from,to,km\n1,1,0\n1,2,3\n2,1,3\n2,2,0\n", { within: 5 }, "1-2"],
    ["1,2,3\n1,3,9\n2,3,4\n3,4,9\n", { within: 5, sides: 1 }, "1-2 2-3"],
    [",a,b,c\na,0,1,9\nb,1,0,2\nc,9,2,0\n", { within: 5 }, "a-b b-c"],
    [",c,b,a\na,9,1,0\nb,2,0,7\nc,0,9,9\n", { within: 5 }, "a>b b>c"],
    [",a,b,c\na,0,1,9\nb,,0,2\nc,,,0\n", { within: 5 }, "a-b b-c"],
    ["minutes,p,q,r,s\nS,1,9,,9\nT,9,2,3,9\n", { within: "0.05h" }, "2: S>p T>q T>r"],
    ["a,b,c\n0,1,9\n1,0,2\n9,2,0\n", { within: 5 }, "a-b b-c"],
    ["z1,z2,z3\n3,9,9\n9,9,2\n", { within: 5, sides: 2 }, "2: 1>z1 2>z3"],
    ["name,tract,km\nS,p,1\n", { within: 5, from: "name", to: "tract", sites: "row,name\n1,T\n2,S\n" }, "2: S>p"],
    ["site,p,q,r\nS,1,0,0\nT,0,1,0\n", {}, "2: S>p T>q"],
    ['"","V1","V2"\n"1",0,1\n"2",1,0\n', {}, "1-2 2-1"],
    ["0,1,9\n1,0,2\n9,2,0\n", { within: 5 }, "1-2 2-3"],
    ["1 9 9 9\n9 9 2 9\n", { name: "m.txt", within: 5, sites: "id\nS\nT\n" }, "2: S>1 T>3"],
    [",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n", { within: 4, along: "w" }, "a-b b-c"],
    [
      '{"durations": [[0, 60], [null, 0]], "distances": [[0, 1], [1, 0]]}',
      { within: "1min", distance: "durations", directed: true },
      "1>2",
    ],
    ["customer,depot,km\np,S,3\nq,S,9\nq,T,2\n", { within: 5 }, "2: S>p T>q"],
    ["place_id,site_id\n1,2\n3,2\n", { sides: 2 }, "1: 2>1 2>3"],
    ["note,village,clinic\nx,p,S\n", { sides: 2 }, "1: S>p"],
    ["site,place,minutes\nS,p,3\nS,q,9\nT,q,2\n", {}, "2: S>p S>q T>q"],
    ["from,to,Total_Minutes,Shape_Length\nS,p,3,9\nS,q,9,1\n", { within: "5min" }, "1: S>p"],
    ["from,to,minutes,km\nS,p,3,9\nS,q,9,1\n", { within: "5km" }, "1: S>q"],
    ["from,to,minutes\na,b,3\nb,c,9\nc,a,9\n", { within: "5min", vertices: "id,x,y\na,0,0\nb,0,9\nc,0,1\n" }, "a-b"],
    ["from,to,length\na,b,1\nb,c,Inf\n", { within: 5, along: "length" }, "a-b"],
    [",a,b,c\na,0,2,NA\nb,2,0,9\nc,NA,9,0\n", { within: 4, along: "w" }, "a-b"],
    [
      undefined,
      { radius: "r", sites: "id,x,y,r\nS,3.01,54.01,2km\n", places: "id,x,y\np,3.01,54.02\nq,3.01,54.04\n" },
      "1: S>p",
    ],
    ["from,to\n1,1\n2,1\n", { sides: 2 }, "2: 1>1 2>1"],
    ["from,to,km\np,S,1\nq,S,9\n", { within: 5, sites: "name,cost\nS,1\nT,2\n" }, "2: S>p"],
    [STREETS, { within: "0.25km", along: "length_m" }, "a-b a-c b-c"],
    [STREETS, { within: 250, along: "length_m", sites: "name,node\nS,a\nT,a\n" }, "2: S>a S>b S>c T>a T>b T>c"],
    [STREETS, { within: 400, along: "length_m", sites: "id\nd\n", places: "id\nc\nb\n" }, "1: d>c"],
    [STREETS, { along: "length_m", radius: "r", vertices: "id,r\na,0.25km\nb,0\nc,0\nd,400\n" }, "a>b a>c d>c"],
    [
      graphml([arc(1, 2, 1), arc(2, 3, 2, 'directed="false"')], '<data key="c">epsg:4326</data>'),
      { within: "2m", along: "length" },
      "1>2 2>3 3>2",
    ],
    ["graph [ edge [ source 1 target 2 d 1 ] edge [ source 2 target 3 d 2 ] ]", { within: 3, along: "d" }, PATH],
    [
      '<gexf><graph><edge source="1" target="2" weight="1"/><edge source="2" target="3" weight="2"/></graph></gexf>',
      { within: 3, along: "weight" },
      PATH,
    ],
    ["1 2 0.1\n2 3 0.2\n", { name: "g.edges", within: 0.3, along: "weight" }, PATH],
    ["p sp 3 2\na 1 2 1\na 2 3 2\n", { name: "g.gr", within: 3, along: "weight" }, "1>2 1>3 2>3"],
    [
      JSON.stringify({
        type: "FeatureCollection",
        features: [0, 1].map((x) => ({
          properties: { d: 1 },
          geometry: {
            type: "LineString",
            coordinates: [
              [x, 0],
              [x + 1, 0],
            ],
          },
        })),
      }),
      { within: 2, along: "d" },
      PATH,
    ],
    [undefined, { within: 1, sites: "id,x,y\n1,0,0\n2,5,0\n", places: "x,y\n5,1\n0,1\n" }, "2: 1>2 2>1"],
    ["name,lat,lon,radius_km\nA,50,1,12\nB,50.1,1,\n", { radius: "radius_km", within: "1km" }, "A>B"],
    ["2 3\n4 5\n6 1 1\n2 2\n3\n", { name: "a.scp" }, "3: 1>1 2>2 3>2"],
    ["c sets\np hs 3 2\n1 3 \nc more\n2\n", { name: "a.txt" }, "3: 1>1 2>2 3>1"],
  ])("%j with %j", async (text, options, expected) => {
    const { problem } = await read(text, options);
    expect(pairsOf(problem)).toBe(expected);
    expect(pairsOf((await read(await writeProblem(problem, "json"), { name: "p.json" })).problem)).toBe(expected);
  });

  test.each([
    ["from,to,km\nS,p,1\nS,q,-2\n", { within: 5 }, /^g.csv, line 3: the distance "?-2"? is negative/],
    ["from,to,km\nS,p,far\n", { within: 5 }, /line 2: the distance "far" is not a number/],
    [",a,b\na,0,2\nb,far,0\n", { within: 5 }, /line 3: the distance "far" is not a number/],
    ["from,to,km\nS,p,1\nS,q,1\nS,p,2\n", { within: 5 }, /line 4: .* from "S" to "p" is 2 here, and 1 on line 2/],
    [
      "from,to,km\nS,p,1\nS,qq,2\n",
      { within: 5, places: "id\np\nq\n" },
      /line 3: .*"qq", which is not in places.csv.*"q"/,
    ],
    ["from,to,km\n1,1,3\n1,2,3\n", { within: 5 }, /--sides 2/],
    [",a,b,c\na,0,1,2\nb,1,0,2\ncc,2,2,0\n", { within: 5 }, /--sides 2/],
    ["site,p,q,r\nS,1,2,3\nT,1,#REF!,3\n", { within: 5 }, /line 3: the distance is the error #REF!/],
    ["site,p,q,r,s\nS,1,2,3,4\n", {}, /give --within/],
    ["from,to,km\na,a,0\na,b,3\n", { within: 5 }, /--sides 2/],
    ["from,to,km,minutes\nS,p,1,2\n", { within: 5 }, /any of "km", "minutes".*--distance/],
    ["from,to,distance\nS,p,1\n", { within: "5km" }, /^g.csv: .*unit, but that of "distance" is not known.*--unit km/],
    ["from,to,km\nS,p,1\n", { within: 5, distance: "kms" }, /no column "kms" for --distance/],
    ["from,to,km\nS,p,1\n", { within: 5, vertices: "id\nS\np\n" }, /--sites and --places/],
    [
      "from,to,km,people\nS,p,1,5\nT,p,1,6\n",
      { within: 5, demand: "people" },
      /line 3: the demand of "p" is 6 here, and 5 on line 2/,
    ],
    ["id,x,y,people\na,0,0,-1\n", { within: 5, demand: "people" }, /line 2: the demand "?-1"? is negative/],
    [",a,b\na,0,2\nb,2,0\n", {}, /give --within/],
    ["from,to,length\na,b,1\nb,c,\n", { within: 5, along: "length" }, /line 3: this edge has no "length"/],
    ["from,to,length\na,b,1\nb,c,NULL\n", { within: 5, along: "length" }, /line 3: this edge has no "length"/],
    [graphml([arc(1, 2, 1), arc(2, 3, "nan")]), { within: 5, along: "length" }, /line 4: this edge has no "length"/],
    [
      undefined,
      { radius: "r", sites: "id,x,y,r\nS,0,0,1\n", places: "id,x,y\np,0,1\nq,2,\n" },
      /^places.csv, line 3: "q" has no position/,
    ],
    ["from,to,minutes,travel_time\nS,p,1,2\n", { within: "5min" }, /any of "minutes", "travel_time"/],
    [
      undefined,
      { within: 1, sites: "id,x,y\nS,0,0\n", places: "id,x,y\np,0,1\nq,2,\n" },
      /^places.csv, line 3: "q" has no position/,
    ],
    [
      undefined,
      { within: "1km", sites: "id,lat,lon\nS,50,1\n", places: "id,x,y\np,0,1\n" },
      /"p" has no position of the others' kind/,
    ],
    [graphml([arc(1, 2, 1), arc(2, 3)]), { within: 5, along: "length" }, /line 4: this edge has no "length"/],
    [graphml([arc(1, 2, 1)]), { within: 5, along: "len" }, /no edge has a "len".*nearest match is "length"/],
    [STREETS, { within: 5, along: "length_m", sites: "name\nS\n" }, /sites.csv, line 2: "S" is no node/],
    ["name,lat,lon,r\nA,50,1,12\n", { radius: "r" }, /line 2: the radius "12" needs a unit/],
    [undefined, { sites: "id\nS\n" }, /both --sites and --places/],
    ["2 2\n1 1\n1 1\n", { format: "orlib" }, /says 2 rows, but the file has 1/],
    ["1 2\n1 1\n1 3\n", { format: "orlib" }, /line 3: vertex 3 is not declared/],
    ["p hs 2 2\n1 2\n", {}, /says 2 sets, but the file has 1/],
  ])("refuses %j with %j", async (text, options, message) => {
    expect(await refusal(read(text, options))).toMatch(message);
  });

  test.each([
    ["from,to,minutes\na,b,3\nb,a,3\n", {}, /"minutes" went unused.*--within/],
    [STREETS, { within: 1, vertices: "id,x,y\na,0,0\nb,0,1\nc,0,2\nd,0,3\n" }, /straight line.*--along/],
    ["km,name,DestinationName\n1,S,p\n2,S,q\n3,T,q\n", {}, /"km" went unused.*--within/],
    ["customer,North,South,East,West\np,1,2,3,4\nq,5,6,7,8\n", { within: 5 }, /rows under "customer".*--sites/],
    ["id,x,y,type\na,0,0,Depot\nb,0,1,customer\n", { within: 1 }, /"type" went unused.*--sites and --places/],
    [
      undefined,
      { within: 1, sites: "id,x,y,capacity\nS,0,0,9\n", places: "id,x,y\np,0,1\n" },
      /"capacity" went unused.*--capacity capacity/,
    ],
    ["id,x,y,r\na,0,0,2\n", { within: 1, radius: "r" }, /within 1 went unused/],
    [STREETS, { within: 200 }, /whole way.*--along/],
    ["id,x,y,candidate\na,0,0,yes\n", { within: 1 }, /"candidate" went unused.*"forbidden"/],
    ["id,x,y,existing\na,0,0,yes\n", { within: 1 }, /"existing" went unused.*--existing existing.*required/],
    ["id,x,y,radius\na,0,0,2\n", { within: 1 }, /give --radius radius/],
    ["id,east,north\na,0,2\nb,3,4\n", { within: 1 }, /were read as places.*--x/],
  ])("warns of %j with %j", async (text, options, message) => {
    expect((await read(text, options)).warnings).toContainEqual(expect.stringMatching(message));
  });
});

test("a demand comes from the places, or from each row of a long table", async () => {
  const long = "from,to,km,demand\nS,p,1,2.5\nS,q,,4\nT,p,1,2.5\n";
  expect([...(await read(long, { within: 1 })).problem.demand]).toEqual([0, 0, 2.5, 4]);
  expect([...(await read(long, { within: 1, places: "id,population\nq,7\np,8\n" })).problem.demand]).toEqual([
    0, 0, 7, 8,
  ]);
  const { problem } = await read("id,x,y,population\na,0,0,5\nb,0,0,\n", { within: 1, profit: "none" });
  expect([problem.demand, problem.demandFault]).toEqual([
    undefined,
    expect.stringMatching(/line 3: 1 vertex has no demand/),
  ]);
});

test("a large network tells a closed edge from a missing length", async () => {
  const streets = Array.from({ length: 150_000 }, (_, node) => `${node + 1},${node + 2},10\n`).join("");
  const along = (length) => read(`from,to,length\n${streets}1,3,${length}\n`, { within: 10, along: "length" });
  expect((await along("inf")).problem.sources).toHaveLength(150_000);
  expect(await refusal(along("NULL"))).toMatch(/line 150002: this edge has no "length"/);
});

test("a large table is read as a small one is", async () => {
  const cell = (row) => ["", "NULL", `${row / 7}`, "1e-3"][row % 9] ?? `${row % 13}`;
  const rows = Array.from(
    { length: 40_000 },
    (_, row) => `"Sité ${row % 40}",0${Math.floor(row / 40)},"a, ${row}",${cell(row)}\r\n`,
  );
  const table = (title, last = "") => `${title}"from",to,note,km\r\n${rows.join("")}${last}`;
  const [fast, general] = [await read(table(""), { within: 6 }), await read(table("Trips\n"), { within: 6 })];
  expect(fast.problem).toEqual(general.problem);
  expect(fast.columns).toEqual(general.columns);
  expect(await refusal(read(table("", "x,y,z,far"), { within: 6 }))).toMatch(/line 40002: the distance "far"/);
  expect(await refusal(read(table("", "x,y,z,1,2"), { within: 6 }))).toMatch(/line 40002: this row has 5 cells/);
});

describe("stored files", () => {
  const kinds = ["points", "table", "paths"].flatMap((kind) => [1, 2].map((sides) => [kind, sides]));

  test.each(kinds)("a problem of %s with %i sides reads back whole", async (kind, sides) => {
    for (let seed = 0; seed < 40; seed++) {
      const { graph } = reachCase(seed, kind, sides);
      const problem = toProblem(graph);
      const written = await writeProblem(problem, "json");
      expect(JSON.parse(textOf(written)).version).toBe(2);
      const others = [written, JSON.stringify({ version: 2, ...graph })].map((text) => read(text, { name: "p.json" }));
      for (const other of [...(await Promise.all(others)).map((each) => each.problem), JSON.parse(textOf(written))]) {
        for (const within of [graph.within, 5]) {
          const [back, own] = [toProblem(other, { within }), toProblem(problem, { within })];
          expect(pairsOf(back), `seed ${seed}`).toBe(pairsOf(own));
          for (const name of ["cost", "demand", "radius"]) expect(back[name]).toEqual(own[name]);
        }
      }
    }
  });

  test("a problem that uses nothing new stays version 1, where the new keys mean nothing", async () => {
    const { problem } = await read("id,x,y\na,0,0\nb,0,1\n", { within: 1 });
    expect(JSON.parse(textOf(await writeProblem(problem, "json"))).version).toBe(1);
    const old = '{"version": 1, "along": "x", "radius": "r", "nodes": [{"id": 1}, {"id": 2}], "edges": [[1, 2]]}';
    expect(pairsOf((await read(old, { name: "p.json" })).problem)).toBe("1-2");
  });

  test("a problem file of version 2 opens", async () => {
    const stored = readFileSync(new URL("../../fixtures/version-2/problem.json", import.meta.url));
    const { problem } = await read(stored, { name: "p.json" });
    expect([pairsOf(problem), ...problem.demand]).toEqual(["2: 1>1 1>2 2>3", 0, 0, 5, 0.5, 7]);
  });

  test.each(["csv", "xlsx", "geojson", "graphml", "json", "sol"])(
    "a %s plan verifies where the sides share ids",
    async (format) => {
      const sites = "id,x,y,cost\n3,0,0,1\n1,9,0,1\n2,0,0,5\n";
      const { problem } = await read(undefined, { within: 2, sites, places: "id,x,y\n1,0,1\n2,1,0\n3,9,1\n" });
      const result = await cheapest(problem);
      expect([...servedBy(problem, result.vertices)]).toEqual([0, 1, -1, 0, 0, 1]);
      const chosen = await readSolution(file(`plan.${format}`, await writeSolution(problem, result, format)), problem);
      expect([chosen, verify(problem, chosen).valid]).toEqual([[3, 1], true]);
    },
  );
});
