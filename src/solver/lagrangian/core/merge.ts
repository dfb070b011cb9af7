// Chooses one pair from each part, as a multiple-choice knapsack. Every partial sum is a whole cover, with the
// base pairs in the parts still to come, so each one within the limits is a solution.
import { type Real, toInteger } from "../../base/arrays.js";
import { type Estimate, leastEstimateOf, slackDownTo } from "../../base/rounding.js";
import { type Job, STRIDE } from "../../base/steps.js";
import { ParetoList } from "../../dp/lists/pairs.js";
import type { ListPool } from "../../dp/lists/pool.js";
import { EMPTY } from "../../dp/lists/trail.js";
import { Union } from "../../dp/lists/union.js";
import type { Multipliers, Totals } from "../../state/multipliers.js";
import { distanceToLimits, type Limits } from "./base-cover.js";
import { type Leeway, type Move, type Moves, movesOf } from "./moves.js";

/** What is sought in a core. */
export interface Quest {
  readonly limits: Limits;
  readonly multipliers: Multipliers;
  /** What the limits are worth at the multipliers, and how far rounding can move a Lagrangian total. */
  readonly worth: Estimate;
  /** Only covers that earn at least `goal` are sought, and none earns more than `ceiling`. */
  readonly goal: Real;
  readonly ceiling: Real;
  /** A cover that is met on the way is reported if it earns this much. */
  readonly wanted: Real;
  readonly beam: number;
  readonly memoryBytes: Real;
}

/** Sets are collected once there are this many more than after the last time. */
const COLLECT_AFTER = 1 << 22;
/** A better cover is held back for at most this much work, since reporting it takes time linear in the graph. */
const REPORT_AFTER = 20 * STRIDE;

export class Merger implements Job {
  work = 0;
  thinned = false;
  outOfMemory = false;
  private readonly moves: Moves;
  private readonly union = new Union();
  private readonly before = new ParetoList();
  private readonly chosen: Uint8Array;
  private goal: Real;
  private wanted: Real;
  /** The move that is next, and whether the union is part way through its sums. */
  private next = 0;
  private isSumming = false;
  /** The set of the best cover that is not yet in `chosen`, or -1, and the work since `chosen` was written. */
  private found = -1;
  private unreported = 0;
  private hasCover = false;
  private readonly firstOwnSet: number;
  private collectAt: number;

  /** `forced` has 1 for each candidate that is chosen outside the parts, and `settled` includes them. No part may be empty. */
  constructor(
    private readonly quest: Quest,
    private readonly parts: ListPool,
    private readonly forced: Uint8Array,
    settled: Totals,
    private readonly beam: number,
  ) {
    const moves = movesOf(quest.limits, parts, settled, quest.multipliers);
    const { base } = moves;
    this.moves = moves;
    this.chosen = new Uint8Array(forced.length);
    this.goal = quest.goal;
    this.wanted = quest.wanted;
    this.firstOwnSet = parts.trail.size;
    this.collectAt = parts.trail.size + COLLECT_AFTER;
    this.union.costMultiplier = quest.multipliers.cost;
    this.union.sizeMultiplier = quest.multipliers.size;
    this.union.list.push(base.cost, base.profit, toInteger(base.size), EMPTY);
    this.sift(moves.leeway);
  }

  advance(): boolean {
    const { union } = this;
    const { moves } = this.moves;
    let done = false;
    while (!done && union.work < STRIDE) {
      if (this.isSumming) {
        if (union.advance()) this.finishMove(moves[this.next++]);
      } else if (this.next < moves.length && this.mayGoOn()) this.beginMove(moves[this.next]);
      else done = true;
    }
    if (done) this.report();
    this.work += union.takeWork();
    return done;
  }

  /** The best cover that has been reported since the last call, over the parts' candidates. */
  takeCover(): Uint8Array | undefined {
    const { hasCover } = this;
    this.hasCover = false;
    return hasCover ? this.chosen : undefined;
  }

  private mayGoOn(): boolean {
    const { union, parts, quest } = this;
    if (union.list.length === 0 || this.goal > quest.ceiling) return false;
    const bytes = 2 * (union.bytes + this.before.bytes) + 3 * parts.trail.bytes + parts.pairs.bytes;
    this.outOfMemory = bytes > quest.memoryBytes;
    return !this.outOfMemory;
  }

  private beginMove({ first, end, leeway }: Move): void {
    const { union, before, quest } = this;
    const { changes } = this.moves;
    union.maxCost = quest.limits.budget + leeway.costDown;
    union.maxLagrangian = slackDownTo(quest.worth, this.goal);
    this.isSumming = true;
    if (end - first === 1) {
      const { cost, profit, size, set } = changes;
      union.addShifted(union.list, 0, union.list.length, cost[first], profit[first], size[first], set[first]);
    } else {
      before.length = 0;
      before.append(union.list, this.parts.trail);
      union.beginSums(before, 0, before.length, changes, first, end);
    }
  }

  private finishMove(move: Move): void {
    const { list } = this.union;
    const { trail } = this.parts;
    this.isSumming = false;
    this.sift(move.leeway);
    if (list.length > this.beam) this.thin(move);
    this.unreported += list.length;
    if (trail.size > this.collectAt || this.unreported > REPORT_AFTER) this.report();
    if (trail.size > this.collectAt) {
      trail.collect(this.firstOwnSet, list.set, list.length);
      this.collectAt = 2 * trail.size + COLLECT_AFTER;
    }
  }

  /** Among ties every sum promises the same, and those nearest to the limits are the likeliest to meet them. */
  private thin({ rank, leeway }: Move): void {
    const { list } = this.union;
    const loss = this.union.scratch();
    for (let pair = 0; pair < list.length; pair++) {
      loss[pair] =
        rank === 0
          ? distanceToLimits(this.quest.limits, list.cost[pair], list.size[pair])
          : -this.promiseOf(list, pair, leeway);
    }
    if (rank === 0) list.keepLeast(this.beam, loss);
    else list.thin(this.beam, loss);
    this.thinned = true;
  }

  /** Notes the best solution in the list, and keeps the sums that further moves could bring to the goal. */
  private sift(leeway: Leeway): void {
    const { list } = this.union;
    const { trail } = this.parts;
    const { budget, minSize, maxSize } = this.quest.limits;
    const { error } = this.quest.worth;
    const { cost, profit, size, set, extra } = list;
    let leastPromise = leastEstimateOf(this.goal, error);
    let kept = 0;
    for (let pair = 0; pair < list.length; pair++) {
      if (profit[pair] >= this.wanted && cost[pair] <= budget && size[pair] >= minSize && size[pair] <= maxSize) {
        this.found = trail.join(set[pair], extra[pair]);
        this.wanted = profit[pair] + 1;
        this.goal = Math.max(this.goal, this.wanted);
        leastPromise = leastEstimateOf(this.goal, error);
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
  private promiseOf(list: ParetoList, pair: number, leeway: Leeway): Real {
    const { cost: costMultiplier, size: sizeMultiplier } = this.quest.multipliers;
    const { budget, minSize, maxSize } = this.quest.limits;
    const room = budget - list.cost[pair];
    const size: Real = list.size[pair];
    // Room is either filled, at some slack for each unit, or lost at its multiplier. An excess must be shed.
    let loss = leeway.leastSlack;
    if (room < 0) {
      loss = -room > leeway.costDown ? Infinity : Math.max(loss, -room * leeway.costDownRate);
    } else {
      const filled = Math.min(room, leeway.costUp);
      loss = Math.max(loss, filled * Math.min(leeway.costUpRate, costMultiplier) + (room - filled) * costMultiplier);
    }
    const sizeLeft = (sizeMultiplier > 0 ? maxSize : minSize) - size;
    if (size > maxSize) loss = Math.max(loss, (size - maxSize) * leeway.sizeDownRate);
    else if (size < minSize) loss = Math.max(loss, (minSize - size) * leeway.sizeUpRate);
    else if (sizeLeft > 0) loss = Math.max(loss, sizeLeft * Math.min(leeway.sizeUpRate, sizeMultiplier));
    else if (sizeLeft < 0) loss = Math.max(loss, -sizeLeft * Math.min(leeway.sizeDownRate, -sizeMultiplier));
    return list.profit[pair] + costMultiplier * room + sizeMultiplier * sizeLeft - loss;
  }

  private report(): void {
    this.unreported = 0;
    if (this.found < 0) return;
    const { chosen } = this;
    const { trail, pairs } = this.parts;
    const basePairs = this.moves.base.pairs;
    chosen.set(this.forced);
    trail.toggle(this.found, chosen);
    for (let part = 0; part < basePairs.length; part++) trail.toggle(pairs.set[basePairs[part]], chosen);
    this.found = -1;
    this.hasCover = true;
  }
}
