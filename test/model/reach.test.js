import { describe, expect, test } from "vitest";
import { cheapest, info, solve, verify } from "../../src/index.js";
import { toProblem } from "../../src/input/problem.js";
import { finished, graphOf, joinInSteps } from "../../src/model/reach/join.js";
import { nearestAtAnyDistance, nearestServers } from "../../src/model/reach/nearest.js";
import { unitInName } from "../../src/model/spec/units.js";
import { generator } from "../support/generate.js";
import { reachCase } from "../support/reach.js";
import { bestProfit, leastCost, proven } from "../support/reference.js";

const pairsOf = ({ sources, targets, directed }) =>
  [...sources]
    .flatMap((from, edge) => [`${from}>${targets[edge]}`, ...(directed ? [] : [`${targets[edge]}>${from}`])])
    .sort();

describe.each(["points", "table", "paths"].flatMap((kind) => [1, 2].map((sides) => [kind, sides])))(
  "%s with %i sides",
  (kind, sides) => {
    const cases = Array.from({ length: 120 }, (_, seed) => ({ seed, ...reachCase(seed, kind, sides) }));

    test("joins exactly the pairs in reach, those at the very limit too", () => {
      for (const { seed, graph, plain } of cases) {
        const expected = plain.edges.map(({ source, target }) => `${source}>${target}`).sort();
        expect(pairsOf(graphOf(toProblem(graph))), `seed ${seed}`).toEqual(expected);
        expect(info(graph).edges).toBe(info(plain).edges);
      }
    });

    test("gives the answers of brute force", async () => {
      for (const { seed, graph, plain } of cases.slice(0, 50)) {
        const engine = ["auto", "treewidth", "brute-force"][seed % 3];
        expect(proven(await cheapest(graph, { engine }), "cost"), `seed ${seed}`).toBe(leastCost(plain));
        const rules = { budget: 9, minimal: seed % 2 === 0 };
        expect(proven(await solve(graph, rules)), `seed ${seed}`).toBe(bestProfit({ ...plain, ...rules }));
      }
    });

    test("finds the nearest server, in reach or at any distance", () => {
      for (const { seed, graph, plain, siteCount, apart, reaches } of cases) {
        const { chance } = generator(seed);
        const among = [...Array(siteCount).keys()].filter(() => chance(0.4));
        for (const anyDistance of [false, true]) {
          const { server, distance } = (anyDistance ? nearestAtAnyDistance : nearestServers)(toProblem(graph), among);
          for (const { id } of plain.nodes.slice(sides === 2 ? siteCount : 0)) {
            const near = among.filter((from) => reaches(from, id));
            const offered = near.length > 0 || !anyDistance ? near : among.filter((from) => apart(from, id) < Infinity);
            const least = among.includes(id) ? 0 : Math.min(...offered.map((from) => apart(from, id)));
            expect(distance[id], `seed ${seed}`).toBeCloseTo(least / 10, 9);
            expect(server[id] < 0 ? Infinity : apart(server[id], id)).toBe(least);
          }
        }
      }
    });
  },
);

const line = (xs, more) => xs.map((x, i) => ({ id: i + 1, x, y: 0, ...more?.[i] }));

test("places that the same sites reach are one need, and each is still judged", () => {
  const graph = { sites: line([0, 10]), places: line([1, 2, 9, 5, 50, 60], [{ exempt: true }]), within: 5 };
  const { standIn, sources } = toProblem(graph).pairs;
  expect([...standIn]).toEqual([0, 1, 3, 3, 4, 5, 6, 7]);
  expect(sources).toHaveLength(4);
  expect(verify(graph, [2]).violations.map(({ vertex }) => vertex)).toEqual([2, 5, 6]);
});

test("a demand is read by its usual names, and a fault in one that nobody named waits", () => {
  const nodes = [
    { id: "a", population: 2.5, homes: -1 },
    { id: "b", exempt: true },
  ];
  expect([...toProblem({ nodes }).demand]).toEqual([2.5, 0]);
  expect(() => toProblem({ nodes }, { demand: "homes" })).toThrow(/the homes of "a" is -1/);
  expect(toProblem({ nodes: [{ id: "a", demand: "high" }] }).demandFault).toMatch(/the demand of "a" is "high"/);
});

test("too many pairs are refused from a sample, with the estimate", () => {
  const crowd = toProblem({ nodes: Array.from({ length: 4000 }, (_, id) => ({ id, x: id % 50, y: id % 80 })) });
  const steps = joinInSteps({ ...crowd, rules: { within: 500 } }, 32e6);
  expect(() => finished(steps)).toThrow(/joins about 8,000,000 pairs, and the memory limit holds 1,000,000/);
});

test.each([
  [{ sites: line([0]), places: line([1]), within: 1, hops: 2 }, /hops is for a graph/],
  [{ sites: line([0]), places: line([1]), cover: "edges" }, /cover edges is for a graph/],
  [{ sites: ["s"], places: [{ id: "p", required: true }] }, /the place "p" is required/],
  [{ sites: ["s"], places: ["p"], edges: [["p", "s"]] }, /names "p".*Add it to sites/],
  [{ nodes: [1, 2], edges: [[1, 2, 3]], distance: "d" }, /no reach/],
  [{ nodes: [1, 2], edges: [[1, 2, -3]], distance: "d", within: 1 }, /the d of edges\[0\] is -3/],
  [{ nodes: [1, 2], edges: [[1, 2]], along: "d", within: 1 }, /the d of edges\[0\] is undefined/],
  [
    {
      nodes: [1, 2],
      edges: [
        [1, 2, 3],
        [2, 1, 4],
      ],
      distance: "d",
      within: 1,
    },
    /one pair with two values/,
  ],
  [{ nodes: [1, 2], edges: [[1, 2, 3]], distance: "d", within: "1km" }, /not known/],
  [{ nodes: [1, 2], edges: [[1, 2, 3]], distance: "minutes", within: "1km" }, /is a length, but the data is in "min"/],
  [{ nodes: line([0, 1], [{ r: 1 }]), radius: "r" }, /2 has no radius/],
])("refuses %j", (graph, message) => {
  expect(() => toProblem(graph)).toThrow(message);
});

test("an option that only a reader can follow is not overlooked", () => {
  const problem = toProblem({ nodes: line([0, 1]) });
  expect(() => toProblem(problem, { within: 1, along: "length" })).toThrow(/along is "length".*readProblem/);
});

test("a name tells its unit, or none", () => {
  const names = { Total_Minutes: "min", DIST_KM: "km", "time (s)": "s", lengthM: "m", kmToSite: "km" };
  for (const [name, unit] of Object.entries(names)) expect(unitInName(name), name).toBe(unit);
  for (const name of ["min_distance", "distance_min", "km_h", "length"]) expect(unitInName(name), name).toBeUndefined();
});
