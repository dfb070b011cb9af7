import fc from "fast-check";
import readWorkbook from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { readProblem, readSolution, writeSolution } from "../../../src/formats/index.js";
import { cheapest, coverage, verify } from "../../../src/index.js";
import { toProblem } from "../../../src/input/problem.js";
import { assignmentOf } from "../../../src/model/check/assignment.js";
import { file, textOf } from "../helpers.js";

const SITES = "ID,Name,x,y,Cost (EUR),owner,chosen\n3,Mill,0,0,1,=Ann,no\n1,Quay,4,0,1,Bo,yes\n2,Far,50,0,5,Cy,no\n";
const PLACES =
  "id,name,x,y,population,zip,change\n1,a,-1,0,0.1,007,-1.50\n2,b,2.5,0,0.2,010,2\n3,c,5,0,7,011,3\n4,d,50,1,1,012,4\n";

async function town(options = { within: 3 }) {
  const tables = { sites: file("sites.csv", SITES), places: file("places.csv", PLACES) };
  return (await readProblem(undefined, { ...tables, ...options })).problem;
}

const resultOf = (vertices) => ({ status: "feasible", profit: 2, cost: 2, bound: 8, gap: 0.1, vertices });

describe("a plan", () => {
  it("in CSV keeps the user's columns, and says who serves whom from how far", async () => {
    expect(textOf(await writeSolution(await town(), resultOf([3, 1]), "csv")).split("\n")).toEqual([
      "id,chosen,servedBy,side,label,cost,x,y,demand,served,servedByLabel,distance,assignedDemand,soleDemand,nearestSite,nearestDistance,Name,Cost (EUR),owner,input_chosen,population,zip,change",
      "3,yes,3,site,Mill,1,0,0,,,,,0.1,0.1,,,Mill,1,'=Ann,no,,,",
      "1,yes,1,site,Quay,1,4,0,,,,,7.2,7,,,Quay,1,Bo,yes,,,",
      "2,no,,site,Far,5,50,0,,,,,,,,,Far,5,Cy,no,,,",
      "1,no,3,place,a,,-1,0,0.1,yes,Mill,1,,,,,a,,,,0.1,007,-1.50",
      "2,no,1,place,b,,2.5,0,0.2,yes,Quay,1.5,,,,,b,,,,0.2,010,2",
      "3,no,1,place,c,,5,0,7,yes,Quay,1,,,,,c,,,,7,011,3",
      "4,no,,place,d,,50,1,1,no,,,,,1,46.0108682813094,d,,,,1,012,4",
      "",
    ]);
  });

  it("in GeoJSON has numbers as numbers, and codes as text", async () => {
    const { features, result } = JSON.parse(textOf(await writeSolution(await town(), resultOf([3]), "geojson")));
    expect(features[3].properties).toMatchObject({ served: true, servedBy: 3, zip: "007", change: -1.5 });
    expect(result).toMatchObject({ served: 0.3, demand: 8.3 });
  });

  it("in a workbook has the question, the rules and the totals, and a sheet for each side", async () => {
    const problem = { ...(await town()), rules: { within: 3, budget: 2 } };
    const bytes = await writeSolution(problem, await coverage(problem), "xlsx", { question: "coverage" });
    const [summary, sites, places] = await readWorkbook(Buffer.from(bytes));
    expect(Object.fromEntries(summary.data)).toMatchObject({
      status: "optimal",
      budget: 2,
      served: 7.3,
      demand: 8.3,
      "share served": "87.9%",
      unserved: "1 place",
      question: "Which sites serve the most demand for at most 2?",
      rule: "A chosen site serves the places within 3 in a straight line.",
    });
    expect(sites.data[0].join()).toBe(
      "id,chosen,label,cost,x,y,assignedDemand,soleDemand,Name,Cost (EUR),owner,input_chosen",
    );
    expect(places.data[1]).toEqual([1, 3, "a", -1, 0, 0.1, "yes", "Mill", 1, null, null, "a", 0.1, "007", -1.5]);
  });

  it("in a workbook counts an empty place as unserved, and gives no mean trip where nobody travels", async () => {
    const places = file("p.csv", "id,lat,lon,population,ward\na,50,8,5,Near\nb,51,8,4,Far\nc,51,8,0,Far\n");
    const options = { sites: file("s.csv", "id,lat,lon\nS,50.001,8\n"), places, within: "1km", group: "ward" };
    const { problem } = await readProblem(undefined, options);
    const result = await coverage(problem, { budget: 1 });
    const sheets = await readWorkbook(
      Buffer.from(await writeSolution(problem, result, "xlsx", { question: "coverage" })),
    );
    expect([Object.fromEntries(sheets[0].data).unserved, result.unserved]).toEqual(["2 places", ["b", "c"]]);
    expect(sheets.at(-1).data.map((row) => row.at(-1))).toEqual(["mean trip (m)", null, expect.closeTo(111, 0)]);
  });

  it("opens on its summary, and speaks of profits and vertices only where there are any", async () => {
    const sheetsOf = async (name, text, options) => {
      const { problem } = await readProblem(file(name, text), options);
      const bytes = await writeSolution(problem, await cheapest(problem), "xlsx", { question: "cheapest" });
      const sheets = await readWorkbook(Buffer.from(bytes));
      return [sheets.map(({ sheet }) => sheet).join(), Object.fromEntries(sheets[0].data).profit];
    };
    expect(await sheetsOf("t.csv", "id,x,y\na,0,0\nb,1,0\n", { within: 2 })).toEqual([
      "Summary,Sites,Links",
      undefined,
    ]);
    expect(await sheetsOf("t.csv", "id,x,y,profit\na,0,0,4\nb,9,0,3\n", { within: 2 })).toEqual(["Summary,Sites", 7]);
    expect(await sheetsOf("g.gr", "p ds 2 1\n1 2\n")).toEqual(["Summary,Vertices,Edges", undefined]);
  });

  it.each(["csv", "xlsx", "geojson", "graphml", "json", "sol"])("in %s verifies for each question", async (format) => {
    for (const [ask, rules] of [
      [cheapest, { within: 3 }],
      [cheapest, { within: 3, serve: "80%" }],
      [cheapest, { within: 60, times: 2 }],
    ]) {
      const problem = { ...(await town()), rules };
      const result = await ask(problem);
      const chosen = await readSolution(file(`plan.${format}`, await writeSolution(problem, result, format)), problem);
      expect([chosen, verify(problem, chosen).valid]).toEqual([result.vertices, true]);
    }
  });

  it("reads back as the problem, and a plan made from it has no stale columns", async () => {
    const text = "name,Latitude,Longitude,Cost (EUR),source,target,__proto__\na,0,0,2,p,q,r\nb,0,0.01,3,s,t,u\n";
    const { problem } = await readProblem(file("l.csv", "from,to\na,b\n"), {
      vertices: file("v.csv", text),
      within: "2km",
    });
    const first = await writeSolution(problem, resultOf(["a"]), "csv");
    expect(textOf(first)).toContain("\nb,no,a,3,0,0.01,yes,1111.95,,,b,0,0.01,3,s,t,u\n");
    const again = await readProblem(file("l.csv", "from,to\na,b\n"), { vertices: file("p.csv", first), within: "2km" });
    expect(textOf(await writeSolution(again.problem, resultOf(["a"]), "csv"))).toBe(textOf(first));
    for (const format of ["xlsx", "geojson"]) {
      const bytes = await writeSolution(problem, resultOf(["b"]), format);
      expect(await readSolution(file(`p.${format}`, bytes), problem)).toEqual(["b"]);
    }
  });
});

it("service agrees with taking each chosen vertex away and asking verify", () => {
  const end = fc.nat(6);
  const cases = fc.record({
    edges: fc.array(fc.tuple(end, end), { maxLength: 14 }),
    directed: fc.boolean(),
    rules: fc.record({ hops: fc.nat(3), times: fc.integer({ min: 1, max: 3 }), total: fc.boolean() }),
    chosen: fc.uniqueArray(end),
  });
  const property = fc.property(cases, ({ edges, directed, rules, chosen }) => {
    const [sources, targets] = [0, 1].map((side) => Int32Array.from(edges, (edge) => edge[side]));
    const demand = Float64Array.of(1, 2, 4, 8, 16, 32, 64);
    const problem = toProblem({ vertexCount: 7, directed, sources, targets, demand, rules });
    const lost = (set) =>
      verify(
        problem,
        set.map((vertex) => vertex + 1),
      ).violations.reduce((sum, { vertex }) => sum + demand[vertex - 1], 0);
    const { assigned, sole } = assignmentOf(problem, chosen);
    expect(assigned.reduce((sum, value) => sum + value)).toBe(127 - lost(chosen));
    for (const vertex of chosen)
      expect(sole[vertex]).toBe(lost(chosen.filter((other) => other !== vertex)) - lost(chosen));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
