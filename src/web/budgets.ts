import { loadsOf } from "../model/flow/loads.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";

/** The least budget known to be enough, and whether nothing less is. */
export interface Least {
  cost: number;
  proven: boolean;
}

export function leastOf(cheapest: Result | undefined): Least | undefined {
  return cheapest && "cost" in cheapest ? { cost: cheapest.cost, proven: cheapest.status === "optimal" } : undefined;
}

function stepped(value: number, step: number, round: (value: number) => number): number {
  return Number((round(value / step) * step).toPrecision(15));
}

/** A power of ten that cuts `span` into a few hundred steps or more. */
export function stepFor(span: number, { cost }: Pick<Problem, "cost">): number {
  const step = 10 ** Math.floor(Math.log10((span || 1) / 200));
  return step < 1 && (cost?.every(Number.isInteger) ?? true) ? 1 : Number(step.toPrecision(1));
}

export function snapped(value: number, step: number): number {
  return stepped(value, step, Math.round);
}

/** The first multiple of `step` that is no less than `value`. */
export function snappedUp(value: number, step: number): number {
  const nearest = snapped(value, step);
  return nearest >= value ? nearest : stepped(value, step, (steps) => Math.floor(steps) + 1);
}

export function totalCost({ vertexCount, cost }: Problem): number {
  const total = cost ? cost.reduce((sum, value) => sum + value, 0) : vertexCount;
  return Number.isInteger(total) ? total : Number(total.toPrecision(13));
}

/** A round budget, a little above one that is enough, so that there is something to choose. */
export function comfortableBudget(enough: number, problem: Problem): number {
  const total = totalCost(problem);
  const wanted = enough > 0 ? enough * 1.15 : total / 10;
  const step = stepFor(wanted * 20, problem);
  return Math.max(enough, Math.min(snappedUp(wanted, step), total));
}

/** A round budget that serves many but not all, where `enough` serves everyone. */
export function modestBudget(enough: number, problem: Problem): number {
  return Math.min(enough, snappedUp(enough / 2, stepFor(enough * 10, problem)));
}

/** A budget for the sites that must stay and a few more, with room for everyone where they have capacities. */
export function budgetForTrips(problem: Problem): number {
  const { cost, required, siteCount, vertexCount } = problem;
  const sites = siteCount ?? vertexCount;
  const costs = cost?.slice(0, sites) ?? new Float64Array(sites).fill(1);
  const settled = costs.reduce((sum, own, site) => sum + (required?.[site] ? own : 0), 0);
  const { load, room } = loadsOf(problem);
  const needed = (1.25 * load.reduce((sum, own) => sum + own, 0)) / room.toSorted()[sites >> 1] || 0;
  const count = Math.min(sites, Math.ceil(Math.max(needed, Math.min(10, Math.sqrt(sites)))));
  const wanted = settled + count * costs.sort()[sites >> 1];
  return snappedUp(wanted, stepFor(wanted * 20, { cost }));
}
