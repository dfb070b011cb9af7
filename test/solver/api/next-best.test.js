// Lists of plans on graphs too large to try every set. Each is made of separate parts, whose plans combine freely.
import { afterEach, expect, test, vi } from "vitest";
import { cheapest, coverage, solve } from "../../../src/index.js";
import { NextBest } from "../../../src/solver/api/next-best.js";
import { nearest } from "../../support/exact.js";
import { generator } from "../../support/generate.js";
import { FIELDS, Siting } from "../../support/siting.js";

const ASK = { solve, cheapest, coverage };
const PLANS = 8;

function partOf({ int, chance }, name, most) {
  const nodes = Array.from({ length: 6 }, (_, i) => ({
    id: `${name}${i}`,
    cost: int(1, most),
    profit: chance(0.1) ? 0 : int(1, most),
    demand: int(0, most),
  }));
  const edges = [1, 2, 3, 4, 5, int(1, 5)].map((i) => ({ source: nodes[i].id, target: nodes[int(0, i - 1)].id }));
  return { nodes, edges };
}

/** The least losses of the whole's plans that hold no site which adds nothing. */
function leastLosses(question, parts, budget) {
  let byCost = new Map([[0, [0]]]);
  for (const part of parts) {
    const siting = new Siting(question, { ...part, maxSize: part.nodes.length });
    const isLean = ({ set, loss }) =>
      siting.ranked(set.map((site) => set.filter((other) => other !== site))).every((less) => less.loss > loss);
    const next = new Map();
    for (const plan of siting.ranked().filter(isLean)) {
      const [own, loss] = [nearest(plan.cost), nearest(plan.loss)];
      for (const [cost, losses] of byCost) {
        if (cost + own > budget) continue;
        if (!next.has(cost + own)) next.set(cost + own, []);
        next.get(cost + own).push(...losses.map((earlier) => earlier + loss));
      }
    }
    byCost = new Map(Array.from(next, ([cost, losses]) => [cost, losses.sort((a, b) => a - b).slice(0, PLANS)]));
  }
  return [...byCost.values()]
    .flat()
    .sort((a, b) => a - b)
    .slice(0, PLANS);
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(ASK))(
  "%s lists the best plans in order, with most sites decided beforehand",
  async (question) => {
    const narrow = vi.spyOn(NextBest.prototype, "narrow");
    for (let seed = 0; seed < Number(process.env.SEEDS ?? 12); seed++) {
      const most = [3, 15, 40][seed % 3];
      const random = generator(seed);
      const parts = [..."abcdefg"].map((name) => partOf(random, name, most));
      const budget = question === "cheapest" ? Infinity : (question === "solve" ? 12 : 3) * (most + 1);
      const graph = { nodes: parts.flatMap(({ nodes }) => nodes), edges: parts.flatMap(({ edges }) => edges) };
      const best = await ASK[question](graph, { plans: PLANS, threads: 1, ...(budget < Infinity && { budget }) });
      const plans = [best, ...best.alternatives];
      expect(
        plans.map((plan) => [plan.status, plan[FIELDS[question]]]),
        `seed ${seed}`,
      ).toEqual(leastLosses(question, parts, budget).map((loss) => ["optimal", Math.abs(loss)]));
      expect(new Set(plans.map(({ vertices }) => String(vertices))).size).toBe(PLANS);
    }
    const narrowed = narrow.mock.settledResults.filter(({ value }) => value.forbidden?.includes(1));
    expect(narrowed.length).toBeGreaterThan(5);
  },
);
