// Adaptive operator selection: methods of search get work in proportion to what they gained for it of late.

import type { Steps } from "../base/steps.js";
import type { Run } from "../state/run.js";
import { perform, type Stage } from "../state/stage.js";

/** A method that gains nothing still gets this much, where the best gets 1. */
const LEAST_SHARE = 0.08;
/** What a method did counts for this power of the share of all work that was done by then. */
const FORGETTING = 3;

export class Gains {
  private readonly gains: number[];
  private readonly works: number[];
  private readonly allWork: number[];
  private total = 1;

  constructor(count: number) {
    this.gains = Array(count).fill(0);
    this.works = Array(count).fill(1);
    this.allWork = Array(count).fill(0);
  }

  /** Runs the steps of one method, and credits it with what each of them improves. */
  *credit(method: number, run: Run, steps: Steps): Steps {
    let [profit, cost] = [run.toBeat, run.cheapestCost];
    for (const step of steps) {
      const gain = run.toBeat > -Infinity ? run.toBeat - profit : cost - run.cheapestCost;
      // The root damps the first gains, which go to whoever is first.
      this.record(method, Number.isFinite(gain) ? Math.sqrt(gain) : 0, typeof step === "number" ? step : 0);
      yield step;
      [profit, cost] = [run.toBeat, run.cheapestCost];
    }
  }

  workOf(method: number): number {
    return this.allWork[method];
  }

  shareOf(method: number): number {
    const rates = this.gains.map((gain, i) => gain / this.works[i]);
    const best = Math.max(...rates);
    return best > 0 ? Math.max(LEAST_SHARE, rates[method] / best) : 1;
  }

  private record(method: number, gain: number, work: number): void {
    const kept = (this.total / (this.total + work)) ** FORGETTING;
    this.total += work;
    this.allWork[method] += work;
    for (let i = 0; i < this.gains.length; i++) {
      this.gains[i] = kept * this.gains[i] + (i === method ? gain : 0);
      this.works[i] = kept * this.works[i] + (i === method ? work : 0) + 1;
    }
  }
}

/** Shares each effort among stages by their recent gains. The first gets at least `firstShare`, where the best gets 1. */
export function byGains(stages: Stage[], firstShare = 0): (run: Run, effort: number) => Steps {
  const gains = new Gains(stages.length);
  return function* (run, effort) {
    const shares = stages.map((_, i) => Math.max(gains.shareOf(i), i === 0 ? firstShare : 0));
    const total = shares.reduce((sum, share) => sum + share);
    for (const [i, stage] of stages.entries())
      yield* gains.credit(i, run, perform(stage, run, (effort * shares[i]) / total));
  };
}
