import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toProblem } from "../../src/input/problem.js";
import { read, readPlain, refusal } from "./helpers.js";

const joinWithin = (problem, within) => toProblem(problem, { within }).pairs;

function points([first, second], pairs) {
  const column = (i) => Float64Array.from(pairs, (pair) => pair[i]);
  const none = new Int32Array(0);
  return {
    vertexCount: pairs.length,
    directed: true,
    sources: none,
    targets: none,
    [first]: column(0),
    [second]: column(1),
  };
}

/** By the chord between two points in space, which shares nothing with the code under test. */
function kilometres(...ends) {
  const [one, other] = ends.map((end) => {
    const [lat, lon] = end.map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  });
  return 2 * 6371.0088 * Math.asin(Math.min(1, Math.hypot(...one.map((part, i) => part - other[i])) / 2));
}

function expectPairs(problem, pairs, isNear) {
  const expected = pairs.flatMap((a, i) => pairs.flatMap((b, j) => (i < j && isNear(a, b) ? [`${i}-${j}`] : [])));
  const found = [...problem.sources].map((source, edge) => `${source}-${problem.targets[edge]}`);
  expect(found.sort()).toEqual(expected.sort());
  expect(problem.directed).toBe(false);
}

describe("within", () => {
  it("joins exactly the near pairs on the globe, at the poles and across the date line", () => {
    const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
    const lat = fc.oneof(between(-90, 90), between(88, 90), between(-90, -89), between(0, 1), fc.constant(90));
    const lon = fc.oneof(between(-180, 360), between(179, 181), between(-180, -179), fc.constantFrom(-180, 180));
    const places = fc.array(fc.tuple(lat, lon), { minLength: 20, maxLength: 50 });
    fc.assert(
      fc.property(places, fc.constantFrom(0, 3, 60, 400, 5000, 12_000, 30_000), (pairs, km) => {
        const problem = joinWithin(points(["lat", "lon"], pairs), `${km}km`);
        expectPairs(problem, pairs, (a, b) => kilometres(a, b) <= km + 1e-9);
      }),
      { seed: 2, numRuns: 150 },
    );
  });

  it("joins exactly the near pairs in the plane, those at the very distance too", () => {
    const tenths = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), { maxLength: 50, size: "max" });
    fc.assert(
      fc.property(tenths, fc.nat(8), (pairs, reach) => {
        const decimals = pairs.map((pair) => pair.map((value) => (1000 + value) / 10));
        const problem = joinWithin(points(["x", "y"], decimals), reach / 10);
        expectPairs(problem, pairs, (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 <= reach ** 2);
      }),
      { seed: 3, numRuns: 100 },
    );
  });

  it.each([
    ["1.1km", 0],
    ["1.2 KM", 1],
    ["1111m", 0],
    ["1112m", 1],
    ["0.69mi", 0],
    ["0.7 miles", 1],
  ])("knows the unit of %s", async (within, count) => {
    const table = "name,Latitude,lng\na,51.50,0\nb,51.51,0\n";
    expect((await readPlain("p.csv", table, { within })).edges).toHaveLength(count);
  });

  it("joins a problem once, and again for another distance", async () => {
    const { problem } = await read("p.csv", "x,y\n0,0\n3,4\n", { within: "5" });
    expect(toProblem(problem).pairs.sources).toBe(problem.sources);
    expect(toProblem(problem, { directed: true }).pairs.directed).toBe(false);
    expect([problem.sources.length, toProblem(problem, { within: 4 }).pairs.sources.length]).toEqual([1, 0]);
  });

  it.each([
    ["id,lat,lon\na,139.7,35.7\n", "2km", /^p.csv, line 2: "a" has latitude 139.7.*look swapped/],
    ["id,lat,lon\na,530000,180000\n", "2km", /out of range.*x and y/],
    ["id,lat,lon\na,50,1\nb,,\n", "2km", /"b" has no position/],
    ["id,lat,lon\na,50,north\n", "2km", /line 2: the lon "north" is not a number/],
    ["id,lat,lon\na,50,1\n", "2", /needs a unit/],
    ["id,x,y\na,50,1\n", "2km", /the positions are x and y/],
    ["id,cost\na,1\n", "2km", /needs positions/],
    ["id,x,y\na,50,1\n", "far", /Give a distance such as/],
  ])("refuses %j within %s", async (table, within, message) => {
    expect(await refusal(read("p.csv", table, { within }))).toMatch(message);
  });

  it("warns of positions that look swapped though they are in range", async () => {
    const table = "id,lat,lon\na,-0.28,51.50\nb,-0.08,51.51\n";
    expect((await read("p.csv", table, { within: "2km" })).warnings[0]).toMatch(/swapped/);
    expect((await read("p.csv", table, { within: "2km", lat: "lon", lon: "lat" })).warnings.join()).not.toMatch(
      /swapped/,
    );
  });

  it("refuses a distance that joins too many pairs", () => {
    const crowd = Array.from({ length: 50_000 }, (_, i) => [i % 250, Math.floor(i / 250)]);
    expect(() => joinWithin(points(["x", "y"], crowd), 1000)).toThrow(/Give a shorter distance/);
  });
});
