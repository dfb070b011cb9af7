// Duals for the needs, from the linear relaxation. The method is the restarted, reflected Halpern form of the
// primal-dual hybrid gradient method, with diagonal steps, and a balance between the two sides that adapts as in PDLP.
// It need not converge: any duals that are not negative give a true bound.

import { type Cover, limitsSize } from "../../model/cover.js";
import { STRIDE, type Steps } from "../base/steps.js";
import type { Multipliers } from "../state/multipliers.js";
import { type Duals, reducedCosts } from "./safe-bound.js";

/** Iterations between two looks at the bound. */
const PERIOD = 32;
const MAX_ITERATIONS = 4096;

export class Relaxation {
  /** How much of each candidate is chosen, after the last plain step. */
  readonly share: Float64Array;
  best: Duals;
  bestBound = Infinity;
  private iterations = 0;

  /** The point, and where it was at the last restart. The duals are the needs' multipliers, then those of cost and size. */
  private readonly primal: Float64Array;
  private readonly dual: Float64Array;
  private readonly primalAnchor: Float64Array;
  private readonly dualAnchor: Float64Array;
  private readonly plainDual: Float64Array;
  private readonly reflected: Float64Array;
  private readonly primalStep: Float64Array;
  private readonly dualStep: Float64Array;
  /** Dual steps are multiplied by this and primal steps divided. */
  private balance: number;
  private sinceRestart = 0;
  private residualAtRestart = Infinity;
  private lastResidual = Infinity;

  constructor(
    private readonly cover: Cover,
    start: Multipliers,
  ) {
    const { candidateCount, needCount, cost, profit, needs, servers } = cover;
    const totalCost = cost.reduce((sum, value) => sum + value, 0);
    const meanCost = totalCost / candidateCount || 1;
    const sizeRow = Number(limitsSize(cover));
    this.primalStep = cost.map((own, v) => 1 / (needs.start[v + 1] - needs.start[v] + own / meanCost + sizeRow || 1));
    this.dualStep = new Float64Array(needCount + 2);
    for (let need = 0; need < needCount; need++)
      this.dualStep[need] = 1 / (servers.start[need + 1] - servers.start[need]);
    this.dualStep[needCount] = totalCost > 0 ? 1 / (totalCost * meanCost) : 0;
    this.dualStep[needCount + 1] = sizeRow / candidateCount;
    this.share = new Float64Array(candidateCount);
    this.primal = new Float64Array(candidateCount);
    this.primalAnchor = new Float64Array(candidateCount);
    this.reflected = new Float64Array(candidateCount);
    this.dual = new Float64Array(needCount + 2);
    this.dual.set([start.cost, start.size], needCount);
    this.dualAnchor = this.dual.slice();
    this.plainDual = this.dual.slice();
    this.best = { multipliers: start, needDual: new Float64Array(needCount) };
    this.balance = profit.reduce((sum, value) => sum + Math.abs(value), 0) / candidateCount || 1;
  }

  /** Doubles the iterations until that lowers the bound by no more than `tolerance`, or would pass `maxWork`. */
  *improve(tolerance: () => number, maxWork: number): Steps {
    const size = this.cover.servers.items.length + 2 * this.cover.candidateCount;
    const maxIterations = Math.min(MAX_ITERATIONS, maxWork / size);
    let work = 0;
    for (let end = 4 * PERIOD, before = Infinity; ; end *= 2) {
      while (this.iterations < end) {
        const residual = this.iterate();
        if (++this.iterations % PERIOD === 0) this.look(residual);
        work += size;
        if (work < STRIDE) continue;
        yield work;
        work = 0;
      }
      if (before - this.bestBound <= tolerance() || 2 * end > maxIterations) return;
      before = this.bestBound;
    }
  }

  /** One step, which returns how far the plain step moved. */
  private iterate(): number {
    const pull = 1 / (++this.sinceRestart + 1);
    return Math.sqrt(this.stepPrimal(pull) + this.stepDual(pull));
  }

  private stepPrimal(pull: number): number {
    const { candidateCount, needCount, cost, profit, budget, minSize, maxSize } = this.cover;
    const { start, items } = this.cover.needs;
    const { primal, dual, primalAnchor, primalStep, share, reflected, plainDual, dualStep, balance } = this;
    const costMultiplier = dual[needCount];
    const sizeMultiplier = dual[needCount + 1];
    const scale = 1 / balance;
    let spent = 0;
    let size = 0;
    let moved = 0;
    for (let v = 0; v < candidateCount; v++) {
      let reducedCost = costMultiplier * cost[v] - profit[v] + sizeMultiplier;
      for (let i = start[v], end = start[v + 1]; i < end; i++) reducedCost -= dual[items[i]];
      const step = primal[v] - scale * primalStep[v] * reducedCost;
      const next = 0.5 * (Math.abs(step) - Math.abs(step - 1) + 1);
      const change = next - primal[v];
      share[v] = next;
      reflected[v] = next + change;
      spent += cost[v] * (next + change);
      size += next + change;
      moved += change * change;
      primal[v] = next + change + pull * (primalAnchor[v] - next - change);
    }
    plainDual[needCount] = Math.max(0, costMultiplier + balance * dualStep[needCount] * (spent - budget));
    const sizeStep = balance * dualStep[needCount + 1];
    plainDual[needCount + 1] =
      Math.max(0, sizeMultiplier + sizeStep * (size - maxSize)) +
      Math.min(0, sizeMultiplier + sizeStep * (size - minSize));
    return moved * balance;
  }

  private stepDual(pull: number): number {
    const { needCount } = this.cover;
    const { start, items } = this.cover.servers;
    const { dual, dualAnchor, dualStep, reflected, plainDual, balance } = this;
    let moved = 0;
    for (let row = 0; row < needCount + 2; row++) {
      if (row < needCount) {
        let lacking = 1;
        for (let i = start[row], end = start[row + 1]; i < end; i++) lacking -= reflected[items[i]];
        const step = dual[row] + balance * dualStep[row] * lacking;
        plainDual[row] = 0.5 * (step + Math.abs(step));
        moved += (plainDual[row] - dual[row]) ** 2;
      }
      const mirrored = 2 * plainDual[row] - dual[row];
      dual[row] = mirrored + pull * (dualAnchor[row] - mirrored);
    }
    return moved / balance;
  }

  private look(residual: number): void {
    const { needCount } = this.cover;
    const multipliers = { cost: this.plainDual[needCount], size: this.plainDual[needCount + 1] };
    const current = { multipliers, needDual: this.plainDual.slice(0, needCount) };
    const bound = reducedCosts(this.cover, current).value;
    if (bound < this.bestBound) {
      this.best = current;
      this.bestBound = bound;
    }
    const stalls = residual > this.lastResidual && residual < 0.8 * this.residualAtRestart;
    this.lastResidual = residual;
    if (residual < 0.2 * this.residualAtRestart || stalls || this.sinceRestart > 0.36 * this.iterations)
      this.restart(residual);
  }

  private restart(residual: number): void {
    const primalMove = distance(this.share, this.primalAnchor, this.primalStep);
    const dualMove = distance(this.plainDual, this.dualAnchor, this.dualStep);
    if (primalMove > 1e-9 && dualMove > 0) this.balance = Math.sqrt((this.balance * dualMove) / primalMove);
    this.primal.set(this.share);
    this.primalAnchor.set(this.share);
    this.dual.set(this.plainDual);
    this.dualAnchor.set(this.plainDual);
    this.sinceRestart = 0;
    this.residualAtRestart = residual;
  }
}

function distance(a: Float64Array, b: Float64Array, step: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) if (step[i] > 0) sum += (a[i] - b[i]) ** 2 / step[i];
  return Math.sqrt(sum);
}
