// Simulated annealing on the whole cover. Every state serves every need; the budget and the size are kept by multipliers.

import type { Random } from "../../base/random.js";
import { STRIDE, type Steps } from "../../base/steps.js";
import type { Run } from "../../state/run.js";
import { Selection } from "../../state/selection.js";
import { OFFER_DELAY, offer } from "../repair.js";
import { Snapshot } from "../snapshot.js";
import { Limit } from "./limit.js";
import { Mover } from "./mover.js";

/** The last temperature, as a fraction of the mean Lagrangian cost. */
const COLDEST = 0.001;
/** How far the multipliers drift in one move for each candidate. */
const DRIFT_PER_SWEEP = 0.3;
const FEWEST_STAGES = 200;

export class Annealer {
  readonly selection: Selection;
  readonly budget: Limit;
  readonly size: Limit;
  private readonly mover: Mover;
  /** The best valid set met, and its profit. */
  private readonly found: Snapshot;
  private foundProfit = -Infinity;
  private next = 0;

  constructor(
    private readonly run: Run,
    private readonly random: Random,
  ) {
    const { cost, budget, minSize, maxSize, candidateCount } = run.cover;
    this.selection = new Selection(run.cover);
    this.mover = new Mover(this.selection, random);
    this.found = new Snapshot(this.selection.chosen);
    let totalCost = 1;
    for (let candidate = 0; candidate < candidateCount; candidate++) totalCost += cost[candidate];
    this.budget = new Limit(-Infinity, budget, totalCost / candidateCount);
    this.size = new Limit(minSize > 0 ? minSize : -Infinity, maxSize < candidateCount ? maxSize : Infinity, 1);
  }

  /** Cools from `heat`, a fraction of the mean Lagrangian cost, in about `allowance` work. `start` keeps minimality. */
  *anneal(start: Uint8Array, heat: number, allowance: number): Steps {
    yield* this.selection.become(start);
    this.found.takeAll();
    this.foundProfit = -Infinity;
    const scale = this.meanLagrangianCost();
    yield 2 * start.length;
    const stage = Math.min(STRIDE, allowance / FEWEST_STAGES);
    let heldBack = 0;
    for (let spent = 0; spent < allowance; ) {
      const temperature = scale * heat * (COLDEST / heat) ** (spent / allowance);
      this.budget.tune(temperature, scale);
      this.size.tune(temperature, scale);
      const work = this.wander(temperature, stage);
      yield work;
      spent += work;
      heldBack += work;
      if (heldBack < OFFER_DELAY && spent < allowance) continue;
      heldBack = 0;
      if (this.foundProfit > this.run.incumbentProfit) yield* offer(this.run, this.found.chosen);
    }
  }

  /** Where profit nearly equals Lagrangian cost, a small share of the profit stands in. */
  private meanLagrangianCost(): number {
    const { cost, profit, candidateCount } = this.run.cover;
    let total = 0;
    for (let candidate = 0; candidate < candidateCount; candidate++) {
      const lagrangianCost = this.budget.base * cost[candidate] + this.size.base - profit[candidate];
      total += Math.abs(lagrangianCost) + 0.01 * Math.abs(profit[candidate]);
    }
    return total / candidateCount || 1;
  }

  private wander(temperature: number, allowance: number): number {
    const { selection, mover, budget, size } = this;
    const { candidateCount } = this.run.cover;
    const drift = DRIFT_PER_SWEEP / Math.max(candidateCount, 30);
    mover.work = 0;
    while (mover.work < allowance) {
      const { cost: oldCost, size: oldSize, profit: oldProfit } = selection;
      budget.drift(oldCost, drift);
      size.drift(oldSize, drift);
      mover.costMultiplier = budget.multiplierAt(oldCost);
      mover.sizeMultiplier = size.multiplierAt(oldSize);
      mover.work += 50;
      this.next = this.next + 1 < candidateCount ? this.next + 1 : 0;
      if (mover.move(this.next) && this.accepts(oldCost, oldSize, oldProfit, temperature)) this.keep();
      else mover.undo();
    }
    return mover.work;
  }

  private accepts(oldCost: number, oldSize: number, oldProfit: number, temperature: number): boolean {
    const { cost, size, profit, fits } = this.selection;
    if (fits && profit > this.foundProfit && profit > this.run.incumbentProfit) return true;
    const paid =
      this.budget.multiplierAt((cost + oldCost) / 2) * (cost - oldCost) +
      this.size.multiplierAt((size + oldSize) / 2) * (size - oldSize);
    const loss = (paid - (profit - oldProfit)) / temperature;
    // Glauber's rule: it takes only half of the ties, so that a sweep in order cannot cycle.
    return loss < 16 && this.random.fraction() * (1 + Math.exp(loss)) < 1;
  }

  private keep(): void {
    const { selection, mover, found } = this;
    for (let i = 0; i < mover.flipCount; i++) found.touch(mover.flipped[i]);
    if (!selection.fits || selection.profit <= this.foundProfit) return;
    this.foundProfit = selection.profit;
    found.take();
  }
}
