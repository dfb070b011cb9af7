// Chooses one pair from each part, as a multiple-choice knapsack. Every partial sum is a whole cover, with the
// base pairs in the parts still to come, so each one within the limits is a solution.
import { type Cover, limitsSize } from "../../../model/cover.js";
import { leastEstimateOf, slackDownTo } from "../../base/rounding.js";
import { STRIDE, type Steps } from "../../base/steps.js";
import { Pairs } from "../../dp/lists/pairs.js";
import type { Parts } from "../../dp/lists/state-lists.js";
import { EMPTY } from "../../dp/lists/trail.js";
import { Union } from "../../dp/lists/union.js";
import { lagrangianProfit, type Multipliers, type Totals } from "../../state/multipliers.js";
import { distanceToLimits, type Leeway, type Move, type Moves, movesOf } from "./moves.js";

export interface MergeTask {
  readonly cover: Cover;
  readonly parts: Parts;
  /** 1 for each candidate that is chosen outside the parts. `settled` includes them. */
  readonly forced: Uint8Array;
  readonly settled: Totals;
  readonly multipliers: Multipliers;
  /** How far rounding can move a Lagrangian total. */
  readonly error: number;
  /** Only covers that earn at least `goal` are sought, and none earns more than `ceiling`. */
  readonly goal: number;
  readonly ceiling: number;
  /** A cover that is met on the way is reported if it earns this much. */
  readonly wanted: number;
  /** What one candidate more or less counts for, in cost, when moves are ordered. */
  readonly sizeWeight: number;
  readonly beam: number;
  readonly memoryBytes: number;
  /** Receives better covers, over the parts' candidates. */
  onCover(chosen: Uint8Array): void;
}

export type Completeness = "complete" | "thinned" | "memory";

/** Sets are collected once there are this many more than after the last time. */
const COLLECT_AFTER = 1 << 22;
/** A better cover is held back for at most this much work, since reporting it takes time linear in the graph. */
const REPORT_AFTER = 20 * STRIDE;

export function* merge(task: MergeTask): Steps<Completeness> {
  const { spans } = task.parts;
  for (let i = 0; i < spans.length; i += 2) if (spans[i] === spans[i + 1]) return "complete";
  return yield* new Merger(task).run();
}

class Merger {
  private readonly moves: Moves;
  private readonly union = new Union();
  private readonly before = new Pairs();
  private goal: number;
  private wanted: number;
  /** The set of the best cover that is not yet reported, or -1. */
  private found = -1;
  private readonly minSize: number;
  private readonly maxSize: number;

  constructor(private readonly task: MergeTask) {
    const { cover, multipliers } = task;
    const counts = limitsSize(cover);
    this.minSize = counts ? cover.minSize : 0;
    this.maxSize = counts ? cover.maxSize : 0;
    const settled = counts ? task.settled : { ...task.settled, size: 0 };
    this.moves = movesOf(cover, task.parts, settled, multipliers, task.sizeWeight);
    this.goal = task.goal;
    this.wanted = task.wanted;
    this.union.costMultiplier = multipliers.cost;
    this.union.sizeMultiplier = multipliers.size;
  }

  *run(): Steps<Completeness> {
    const { union, task } = this;
    const { base, moves, leeway } = this.moves;
    const { trail } = task.parts;
    const firstOwnSet = trail.size;
    let collectAt = firstOwnSet + COLLECT_AFTER;
    let completeness: Completeness = "complete";
    let unreported = 0;
    union.list.push(base.cost, base.profit, base.size, EMPTY);
    this.sift(leeway);
    for (const move of moves) {
      if (union.list.length === 0 || this.goal > task.ceiling) break;
      if (2 * (union.bytes + this.before.bytes) + 3 * trail.bytes + task.parts.pairs.bytes > task.memoryBytes) {
        completeness = "memory";
        break;
      }
      yield* this.apply(move);
      this.sift(move.leeway);
      if (union.list.length > task.beam) {
        this.thin(move);
        completeness = "thinned";
      }
      unreported += union.list.length;
      if (trail.size > collectAt || unreported > REPORT_AFTER) {
        unreported = 0;
        this.report();
      }
      if (trail.size > collectAt) {
        trail.collect(firstOwnSet, union.list.set.subarray(0, union.list.length));
        collectAt = 2 * trail.size + COLLECT_AFTER;
      }
      if (union.work >= STRIDE) yield union.takeWork();
    }
    this.report();
    yield union.takeWork();
    return completeness;
  }

  private *apply({ first, end, leeway }: Move): Steps {
    const { union, before } = this;
    const { changes } = this.moves;
    const { cover, multipliers, error, parts } = this.task;
    union.maxCost = cover.budget + leeway.costDown;
    const limits = lagrangianProfit(cover, { cost: 0, profit: 0, size: 0 }, multipliers);
    union.maxLagrangian = slackDownTo({ value: limits, error }, this.goal);
    if (end - first === 1) {
      const { cost, profit, size, set } = changes;
      union.addShifted(union.list, 0, union.list.length, cost[first], profit[first], size[first], set[first]);
    } else {
      before.length = 0;
      before.append(union.list, parts.trail);
      yield* union.addSums({ pairs: before, first: 0, end: before.length }, { pairs: changes, first, end });
    }
  }

  /** Among ties every sum promises the same, and those nearest to the limits are the likeliest to meet them. */
  private thin({ rank, leeway }: Move): void {
    const { list } = this.union;
    const { beam, cover, sizeWeight } = this.task;
    if (rank === 0)
      list.keepLeast(beam, (pair) => distanceToLimits(cover, list.cost[pair], list.size[pair], sizeWeight));
    else list.thin(beam, (pair) => -this.promiseOf(list, pair, leeway));
  }

  /** Notes the best solution in the list, and keeps the sums that further moves could bring to the goal. */
  private sift(leeway: Leeway): void {
    const { list } = this.union;
    const { trail } = this.task.parts;
    const { budget } = this.task.cover;
    const { cost, profit, size, set, extra } = list;
    let leastPromise = leastEstimateOf(this.goal, this.task.error);
    let kept = 0;
    for (let pair = 0; pair < list.length; pair++) {
      if (
        profit[pair] >= this.wanted &&
        cost[pair] <= budget &&
        size[pair] >= this.minSize &&
        size[pair] <= this.maxSize
      ) {
        this.found = trail.join(set[pair], extra[pair]);
        this.wanted = profit[pair] + 1;
        this.goal = Math.max(this.goal, this.wanted);
        leastPromise = leastEstimateOf(this.goal, this.task.error);
      }
      if (this.promiseOf(list, pair, leeway) < leastPromise) continue;
      cost[kept] = cost[pair];
      profit[kept] = profit[pair];
      size[kept] = size[pair];
      set[kept] = trail.join(set[pair], extra[pair]);
      extra[kept++] = EMPTY;
    }
    this.union.work += 2 * list.length;
    list.length = kept;
  }

  /** The most that a sum can earn after at least one more move. The rates were rounded down, so no loss is overstated. */
  private promiseOf(list: Pairs, pair: number, leeway: Leeway): number {
    const { cost: costMultiplier, size: sizeMultiplier } = this.task.multipliers;
    const room = this.task.cover.budget - list.cost[pair];
    const size = list.size[pair];
    // Room is either filled, at some slack for each unit, or lost at its multiplier. An excess must be shed.
    let loss = leeway.leastSlack;
    if (room < 0) {
      loss = -room > leeway.costDown ? Infinity : Math.max(loss, -room * leeway.costDownRate);
    } else {
      const filled = Math.min(room, leeway.costUp);
      loss = Math.max(loss, filled * Math.min(leeway.costUpRate, costMultiplier) + (room - filled) * costMultiplier);
    }
    const sizeLeft = (sizeMultiplier > 0 ? this.maxSize : this.minSize) - size;
    if (size > this.maxSize) loss = Math.max(loss, (size - this.maxSize) * leeway.sizeDownRate);
    else if (size < this.minSize) loss = Math.max(loss, (this.minSize - size) * leeway.sizeUpRate);
    else if (sizeLeft > 0) loss = Math.max(loss, sizeLeft * Math.min(leeway.sizeUpRate, sizeMultiplier));
    else if (sizeLeft < 0) loss = Math.max(loss, -sizeLeft * Math.min(leeway.sizeDownRate, -sizeMultiplier));
    return list.profit[pair] + costMultiplier * room + sizeMultiplier * sizeLeft - loss;
  }

  private report(): void {
    if (this.found < 0) return;
    const chosen = this.task.forced.slice();
    for (const set of [this.found, ...this.moves.baseSets]) this.task.parts.trail.toggle(set, chosen);
    this.task.onCover(chosen);
    this.found = -1;
  }
}
