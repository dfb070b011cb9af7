// The rounds for problems whose pairs are too many to list: cores of sites, lists that must be widened, and few places.
import { afterEach, expect, test, vi } from "vitest";
import { coverage, nearest, reach } from "../../../src/index.js";
import { FewPlaces } from "../../../src/solver/api/trips/covering.js";
import { Lists } from "../../../src/solver/api/trips/lists.js";
import { generator } from "../../support/generate.js";

const OPTIONS = { threads: 1, timeLimit: 100 };
const apart = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
const total = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0);

function town(seed, count, demandOf) {
  const random = generator(seed);
  return Array.from({ length: count }, (_, i) => ({
    id: `${seed}.${i}`,
    x: 1e6 * seed + 1000 * random.next(),
    y: 1000 * random.next(),
    demand: demandOf(random),
  }));
}

/** The least travel and the least reach of any two of the nodes. */
function bestPairs(nodes) {
  const rows = nodes.map((site) => Float64Array.from(nodes, (place) => apart(site, place)));
  const best = { travel: Infinity, reach: Infinity };
  for (const [i, one] of rows.entries()) {
    for (const other of rows.slice(0, i)) {
      let [travel, longest] = [0, 0];
      for (let place = 0; place < nodes.length; place++) {
        const trip = Math.min(one[place], other[place]);
        travel += trip * nodes[place].demand;
        longest = Math.max(longest, trip);
      }
      Object.assign(best, { travel: Math.min(best.travel, travel), reach: Math.min(best.reach, longest) });
    }
  }
  return best;
}

/** Also the bounds on the way must hold. */
async function expectLeastTravel(nodes, size, least) {
  const bounds = [];
  const result = await nearest({ nodes }, { ...OPTIONS, size, onProgress: ({ bound }) => bounds.push(bound) });
  const steps = result.precision.distance * total(nodes.map(({ demand }) => demand));
  expect(result).toMatchObject({ status: "optimal", travel: expect.any(Number) });
  expect(result.faults).toBeUndefined();
  expect(steps).toBeLessThan(1e-5 * least);
  expect(Math.abs(result.travel - least)).toBeLessThanOrEqual(steps);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(least + steps);
}

afterEach(() => vi.restoreAllMocks());

test("sites outside the core are priced, and towns far apart each get their own median", async () => {
  const priced = vi.spyOn(Lists.prototype, "earningsOf");
  const towns = [0, 1].map((seed) => town(seed, 1100, ({ int }) => int(1, 99)));
  const medianOf = (nodes) =>
    Math.min(...nodes.map((site) => total(nodes.map((place) => place.demand * apart(site, place)))));
  await expectLeastTravel(towns.flat(), 2, total(towns.map(medianOf)));
  expect(priced).toHaveBeenCalled();
});

test("lists that are too short for the best plan are widened", async () => {
  const widen = vi.spyOn(Lists.prototype, "widen");
  for (let seed = 0; seed < 8; seed++) {
    // A first plan goes out to the hamlet, which the best plan leaves far from any site.
    const hamlet = town(seed, 2, () => 1).map((node, i) => ({
      ...node,
      id: i,
      y: 4000 + 500 * seed + i,
      demand: 1 + seed,
    }));
    const nodes = [...hamlet, ...town(seed, 158, ({ int }) => int(1, 3))];
    await expectLeastTravel(nodes, 2, bestPairs(nodes).travel);
  }
  expect(widen).toHaveBeenCalled();
});

test("the least reach is proven from a few of the places", async () => {
  const add = vi.spyOn(FewPlaces.prototype, "add");
  for (let seed = 0; seed < 4; seed++) {
    const nodes = town(seed, 160, () => 1);
    add.mockClear();
    const result = await reach({ nodes }, { ...OPTIONS, maxSize: 2 });
    expect(result).toMatchObject({ status: "optimal", reach: expect.closeTo(bestPairs(nodes).reach, 6) });
    expect(add.mock.calls.length).toBeGreaterThan(2);
    expect(add.mock.calls.length).toBeLessThan(nodes.length / 2);
  }
});

test("a short trip still counts beside a huge demand that is served", async () => {
  const nodes = [2 ** 51, 2 ** 49, 1].map((demand, id) => ({ id, demand }));
  const graph = { nodes, edges: [{ source: 1, target: 2, length: 1 }], directed: true, along: "length" };
  // biome-ignore lint/suspicious/noThenProperty: the rule's name
  const { vertices } = await coverage(graph, { within: 8, maxSize: 3, then: "nearest", threads: 1 });
  expect(vertices).toEqual([0, 1, 2]);
});

test("steps are given up once a better plan lets distances be exact", async () => {
  const sites = [{ id: "far" }, { id: "near" }];
  const places = [1274002723442856, 3822008170328561].map((demand, i) => ({ id: `p${i}`, demand }));
  const edges = [
    [1, 3],
    [2, 0],
  ].flatMap((row, site) => row.map((length, place) => ({ source: sites[site].id, target: `p${place}`, length })));
  const graph = { sites, places, edges, directed: true, distance: "length" };
  const { vertices, precision } = await nearest(graph, { size: 1, start: ["far"], threads: 1 });
  expect([vertices, precision?.distance]).toEqual([["near"], undefined]);
});
