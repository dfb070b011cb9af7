// The flows of capacities against a plain one in whole numbers.
import { expect, test } from "vitest";
import { deliver } from "../../src/model/flow/max-flow.js";
import { Transport } from "../../src/model/flow/transport.js";
import { generator } from "../support/generate.js";
import { cheapestFlow } from "../support/siting.js";
import { rowsOf } from "../support/siting-covers.js";

const total = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0);

/** Every fifth has many places for few sites, so that a site sheds a whole crowd at once. */
function supplyOf(seed) {
  const random = generator(seed);
  const { int, chance, pick } = random;
  const [siteCount, placeCount] = [int(1, 6), seed % 5 ? int(1, 9) : int(30, 45)];
  const load = Float64Array.from({ length: placeCount }, () => int(0, 9));
  const room = Float64Array.from({ length: siteCount }, () => int(0, Math.ceil((2.5 * total(load)) / siteCount)));
  const density = pick([0.3, 0.7, 1]);
  const lists = Array.from(room, () => [...load.keys()].filter(() => chance(density)));
  const routes = lists.flatMap((places, site) => places.map((place) => ({ site, place })));
  return { random, load, room, routes, serves: rowsOf(lists) };
}

/** `ending` gives the node that a place drains to. Nodes from 200 on are the caller's. */
function reference({ load, room, routes }, { costs = [], more = [], ending = () => 1 } = {}) {
  const pipes = [
    ...Array.from(room, (own, site) => [0, 2 + site, own]),
    ...routes.map(({ site, place }, route) => [2 + site, 10 + place, load[place], costs[route]]),
    ...Array.from(load, (own, place) => [10 + place, ending(place), own]),
    ...more,
  ];
  const { flow, cost } = cheapestFlow(
    pipes.map(([from, to, own, price = 0]) => [from, to, BigInt(own), BigInt(price)]),
  );
  return { flow: Number(flow), cost: Number(cost) };
}

test("the open sites take the most that they can, and the crowded places account for all that is left", () => {
  let crowds = 0;
  for (let seed = 0; seed < 200; seed++) {
    const supply = supplyOf(seed);
    const { load, routes, random } = supply;
    const open = supply.room.map(() => random.chance(0.7));
    const room = supply.room.map((own, site) => own * open[site]);
    const { served, isCrowded } = deliver(supply, open);
    expect(total(served), `seed ${seed}`).toBe(reference({ ...supply, room }).flow);
    expect(served.every((own, place) => own >= 0 && own <= load[place])).toBe(true);
    const wantedOf = (site) =>
      total(routes.map((route) => (route.site === site && isCrowded[route.place] ? load[route.place] : 0)));
    const lacking =
      total(load.filter((_, place) => isCrowded[place])) -
      total(room.map((own, site) => Math.min(own, wantedOf(site))));
    expect(lacking, `seed ${seed}`).toBe(total(load) - total(served));
    crowds += Number(lacking > 0);
  }
  expect(crowds).toBeGreaterThan(50);
});

test("groups get their quotas wherever they can, at no loss to the total", () => {
  const outcomes = [];
  for (let seed = 0; seed < 200; seed++) {
    const supply = supplyOf(seed);
    const { load, room, random } = supply;
    const groupOf = Int32Array.from(load, () => random.int(0, 2));
    const ofGroup = (amounts, group) => total(amounts.filter((_, place) => groupOf[place] === group));
    const quota = Float64Array.of(0, 1, 2).map((group) => Math.ceil(0.6 * ofGroup(load, group)));
    const { served, meetsQuotas } = deliver(
      { ...supply, groupOf, quota },
      room.map(() => 1),
    );
    const more = Array.from(quota, (own, group) => [200 + group, 1, own]);
    const { flow } = reference(supply, { more, ending: (place) => 200 + groupOf[place] });
    expect(meetsQuotas, `seed ${seed}`).toBe(flow === total(quota));
    outcomes.push(meetsQuotas);
    if (!meetsQuotas) continue;
    expect(total(served), `seed ${seed}`).toBe(reference(supply).flow);
    expect(quota.every((own, group) => ofGroup(served, group) >= own)).toBe(true);
  }
  expect(new Set(outcomes).size).toBe(2);
});

test.each([
  ["leaves as little as can be", false],
  ["weighs each place's way outside", true],
])("the transport %s, at the least cost", (_, hasOutside) => {
  for (let seed = 0; seed < 200; seed++) {
    const supply = supplyOf(seed);
    const { load, room, routes, random } = supply;
    const longest = random.pick([0, 3, 1000]);
    const costs = routes.map(() => random.int(0, longest));
    const outside = load.map(() => (hasOutside ? random.int(0, 2 * longest) : Infinity));
    const { flow } = new Transport({ ...supply, unitCost: Float64Array.from(costs), outside });
    const left = flow.subarray(routes.length);
    const through = (end, index) => total(routes.map((route, i) => (route[end] === index ? flow[i] : 0)));
    expect(flow.every((amount) => amount >= 0) && room.every((own, site) => through("site", site) <= own)).toBe(true);
    expect(load.map((_, place) => through("place", place) + left[place])).toEqual(load);
    const more = hasOutside ? Array.from(load, (own, place) => [0, 10 + place, own, outside[place]]) : [];
    const paid = total(costs.map((cost, route) => cost * flow[route]));
    expect(
      hasOutside
        ? { flow: total(load), cost: paid + total(left.map((amount, place) => amount * outside[place])) }
        : { flow: total(load) - total(left), cost: paid },
      `seed ${seed}`,
    ).toEqual(reference(supply, { costs, more }));
  }
});
