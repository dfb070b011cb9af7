import { withRowsFolded } from "../../model/encode/site-rows.js";

// Of the plans that serve the most, a cheap one. `coverage` gives cost no weight, so its optimum may overspend.

import { byCost, type Cover, totalOf, transpose } from "../../model/cover.js";
import { type Encoding, Measure } from "../../model/encode/encode.js";
import type { Joined, Problem } from "../../model/problem.js";
import { drive } from "../base/drive.js";
import { until } from "../base/steps.js";
import { auto } from "../portfolio/schedule.js";
import { Run } from "../state/run.js";
import { forEngines, type Settings } from "../state/settings.js";
import { type CheckedSet, checkSet } from "./answer.js";

/** Where all are served, any part of the budget may be spare, which is worth some tenths of a second. */
const WORK_FOR_ALL = 100_000_000;
/** Elsewhere only a plan that serves exactly as much can be cheaper, and that is rare. */
const WORK_FOR_TIES = 3_000_000;
/** For stages that do not count their work. */
const MAX_MILLISECONDS = 2000;

/** The cheapest plan that a little work finds to serve as much as an optimal one. A limit only cuts that work short. */
export async function economise(
  problem: Joined,
  encoding: Encoding,
  settings: Settings,
  set: CheckedSet,
): Promise<CheckedSet> {
  const siteCount = encoding.vertexOfCandidate.length;
  const { capacities, times, sideRows } = encoding.cover;
  if (capacities || times) return set;
  const servesAll = !set.chosen.includes(1, siteCount);
  // Without costs, a plan with a site fewer could add one and serve more, and a given size leaves nothing to save.
  if (!problem.cost && (!servesAll || problem.rules?.size !== undefined)) return set;
  const priced = withCostAsGoal(problem, encoding, set);
  const cover =
    servesAll && !sideRows?.some((row) => row.candidates.some((each) => each >= siteCount))
      ? withoutSlack(priced, siteCount)
      : priced;
  const deadline = Math.min(settings.deadline, performance.now() + MAX_MILLISECONDS);
  const run = new Run(cover, forEngines({ ...settings, deadline, threads: 1 }, cover));
  run.offer(set.chosen.subarray(0, cover.candidateCount));
  const steps = until(auto(run), (work) => work > (servesAll ? WORK_FOR_ALL : WORK_FOR_TIES));
  await drive(steps, { deadline, signal: settings.signal, isDone: () => run.proven });
  if (!run.incumbent || run.incumbentProfit <= totalOf(priced.profit, set.chosen)) return set;

  const chosen = new Uint8Array(set.chosen.length);
  chosen.set(run.incumbent);
  const rival = checkSet(problem, encoding, chosen);
  // Rounded demands that tie may differ by a hair, so with them no need may be given up for another.
  const mayServeLess =
    encoding.demands?.rounded && rival.chosen.some((mark, v) => v >= siteCount && mark > set.chosen[v]);
  return rival.overLimit || rival.cost >= set.cost || mayServeLess ? set : rival;
}

/** The cover with its two totals swapped: the least cost, with no more demand unserved than the set leaves. */
function withCostAsGoal(problem: Problem, encoding: Encoding, set: CheckedSet): Cover {
  const { cost, rules } = withRowsFolded(problem);
  const { cover, vertexOfCandidate: sites, costs } = encoding;
  // A limit on size may have stood in for the budget, and the costs have been left out.
  const siteCosts = new Float64Array(cover.candidateCount);
  siteCosts.set(new Measure(cost, sites, sites.length, "down").units);
  const most = Math.min(rules?.size ?? Infinity, rules?.maxSize ?? Infinity) - costs.requiredCount;
  const demands = cover.profit.map((profit) => 0 - profit);
  return {
    ...byCost({ ...cover, cost: siteCosts }),
    cost: demands,
    budget: totalOf(demands, set.chosen),
    maxSize: cost && most < sites.length ? most : cover.candidateCount,
  };
}

function withoutSlack(cover: Cover, candidateCount: number): Cover {
  const start = cover.needs.start.slice(0, candidateCount + 1);
  const needs = { start, items: cover.needs.items.slice(0, start[candidateCount]) };
  return {
    ...cover,
    candidateCount,
    needs,
    servers: transpose(needs, cover.needCount),
    cost: new Float64Array(candidateCount),
    profit: cover.profit.slice(0, candidateCount),
    maxSize: Math.min(cover.maxSize, candidateCount),
    slack: undefined,
  };
}
