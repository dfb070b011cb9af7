// What every way of making a frontier shares, on this machine or across workers.
import type { FrontierPoint } from "./result.js";
import type { Worth } from "./spec/questions/question.js";

export const DEFAULT_BUDGETS = 50;
/** The share of the time that finding the cheapest cover may take. */
export const CHEAPEST_SHARE = 0.25;

/** `count` evenly spaced budgets, falling from `most` to `least`, each `rounded` and given once. */
export function evenBudgets(least: number, most: number, count: number, rounded: (budget: number) => number): number[] {
  const budgetAt = (_: unknown, i: number) =>
    i === 0
      ? most
      : i === count - 1
        ? least
        : Math.min(most, Math.max(least, rounded(most - ((most - least) * i) / (count - 1))));
  return [...new Set(Array.from({ length: count }, budgetAt))];
}

/** What a point's status and bound are about. */
export function worthOf({ served, travel, reach, profit }: Pick<FrontierPoint, Exclude<Worth, "cost">>): number {
  return served ?? travel ?? reach ?? profit;
}

/** By rising cost, without the points that earn, or serve, no more than a cheaper one. */
export function undominated(points: readonly FrontierPoint[]): FrontierPoint[] {
  const kept: FrontierPoint[] = [];
  for (const point of points.toSorted((a, b) => a.cost - b.cost || worthOf(b) - worthOf(a) || a.bound - b.bound)) {
    if (kept.length === 0 || worthOf(point) > worthOf(kept[kept.length - 1])) kept.push(point);
  }
  return kept;
}
