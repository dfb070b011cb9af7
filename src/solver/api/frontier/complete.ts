// Two ways to every Pareto point. Both give up soon where the points are many.

import type { Cover } from "../../../model/cover.js";
import { Memory } from "../../base/memory.js";
import { type Steps, until } from "../../base/steps.js";
import { fullLists } from "../../dp/lists/full-lists.js";
import { compileWithin } from "../../lagrangian/compiled.js";
import { PROGRAM_RULES } from "../../lagrangian/lagrangian.js";
import { presolve } from "../../presolve/presolve.js";
import { expand } from "../../state/kernel.js";
import { supports } from "../../state/stage.js";
import { innerCover, subproblemOf } from "../../state/subproblem.js";
import { pointOf, type Sweep, type SweepPoint } from "./sweep.js";

const MAX_TRANSITIONS = 300_000;
const MAX_WORK = 2e7;
/** A larger cover has more points than are ever listed, unless its costs are small. */
const MAX_CANDIDATES = 1000;
/** Up to this many candidates, a solve is so quick that one for each point is affordable on any graph. */
const MAX_CANDIDATES_TO_STEP = 60;

/** The paper's program with full lists. `range` is the number of budgets between the least and the greatest. */
export function* listedPoints(
  cover: Cover,
  range: number,
  few: number,
  memoryBytes: number,
): Steps<SweepPoint[] | "many" | undefined> {
  if (cover.candidateCount > (range <= few ? 10 : 1) * MAX_CANDIDATES) return undefined;
  if (!supports(PROGRAM_RULES, cover)) return undefined;
  const memory = new Memory(memoryBytes);
  const zeros = new Float64Array(cover.candidateCount);
  // With an endless margin, only the rules that lose no cover at all can fire.
  const subproblem = subproblemOf(cover, yield* presolve(cover, memory, zeros, zeros, Infinity, cover.minimal));
  const strict = cover.minimal ? new Uint8Array(subproblem.candidateCount).fill(1) : undefined;
  const program = yield* compileWithin(subproblem, memory, MAX_TRANSITIONS, strict);
  if (!program) return undefined;
  const front = yield* until(fullLists(program, innerCover(cover, subproblem), memoryBytes), (work) => work > MAX_WORK);
  if (!front || front.points.length > few) return "many";
  const { points, trail } = front;
  const { settled } = subproblem;
  return Array.from(points.set.subarray(0, points.length), (set, i) => {
    const chosen = expand(subproblem, trail.toggle(set, new Uint8Array(subproblem.candidateCount)));
    const budget = i + 1 < points.length ? settled.cost + points.cost[i + 1] - 1 : cover.budget;
    return pointOf(cover, chosen, settled.profit + points.profit[i], budget);
  });
}

/** Solves, then lowers the budget to just under that set's cost, and so on down to the least cost. */
export function* steppedPoints(
  sweep: Sweep,
  cover: Cover,
  leastCost: number,
  few: number,
): Steps<SweepPoint[] | undefined> {
  if (cover.candidateCount > MAX_CANDIDATES_TO_STEP) return undefined;
  const points: SweepPoint[] = [];
  for (let budget = cover.budget, solves = 0; budget >= leastCost; solves++) {
    const point = yield* sweep.solve(budget, few);
    if (point.profit === points.at(-1)?.profit) points.pop();
    if (point.profit < point.bound || points.push(point) > few || solves > 2 * few) return undefined;
    budget = point.cost - 1;
    yield 0;
  }
  return points;
}
