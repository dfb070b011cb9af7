// What a sample of the candidates says about multipliers, with the needs left aside.
import type { Cover } from "../../model/cover.js";
import type { Multipliers } from "../state/multipliers.js";
import { sampledRatios } from "../state/sums.js";

const SAMPLE_SIZE = 256;

export class Ratios {
  /** Profit for each unit of cost, rising, at evenly spaced shares of the total cost. */
  private readonly ratios: Float64Array;
  private readonly stride: number;

  constructor(
    private readonly cover: Cover,
    totalCost: number,
  ) {
    const { cost, profit, candidateCount } = cover;
    const size = totalCost > 0 ? Math.min(16 * SAMPLE_SIZE, Math.max(SAMPLE_SIZE, candidateCount >> 4)) : 0;
    this.ratios = sampledRatios(cost, profit, totalCost, size).sort();
    this.stride = 1 + Math.floor(candidateCount / SAMPLE_SIZE);
  }

  /** The multiplier at which the candidates that pay for themselves make up this share of the total cost. */
  multiplierAt(share: number): number {
    const { ratios } = this;
    if (share >= 1 || ratios.length === 0) return 0;
    const position = Math.min((1 - share) * ratios.length, ratios.length - 1);
    const below = Math.floor(position);
    return ratios[below] + (position - below) * (ratios[Math.ceil(position)] - ratios[below]);
  }

  /** The reverse of `multiplierAt`. */
  shareAt(multiplier: number): number {
    const { ratios } = this;
    const above = ratios.findIndex((ratio) => ratio > multiplier);
    if (above <= 0) return above === 0 ? 1 : 0;
    return 1 - (above - (ratios[above] - multiplier) / (ratios[above] - ratios[above - 1])) / ratios.length;
  }

  /** The size of a typical Lagrangian cost: the scale of margins. */
  spreadAt(multipliers: Multipliers): number {
    const { cost, profit, candidateCount } = this.cover;
    const sizes = new Float64Array(Math.ceil(candidateCount / this.stride));
    for (let i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(multipliers.cost * cost[i * this.stride] - profit[i * this.stride] + multipliers.size);
    }
    return sizes.sort()[sizes.length >> 1] ?? 0;
  }
}
