// A soft limit for annealing.
/** A limit that no set keeps would drive its multiplier to Infinity. */
const GREATEST_MULTIPLIER = 1e30;

/**
 * A limit on a total, kept by a multiplier as in the augmented Lagrangian method. The multiplier rises at once with the excess,
 * and its base drifts until the total hovers at the limit.
 */
export class Limit {
  /** Profit for each unit of the total. Negative where the lower limit binds. */
  base = 0;
  /** The rise in multiplier for each unit of excess, and the greatest rise. */
  private stiffness = 0;
  private greatestRise = 0;

  constructor(
    private readonly low: number,
    private readonly high: number,
    /** How much one candidate usually adds to the total. */
    private readonly unit: number,
  ) {}

  /** An excess of one candidate weighs about `temperature`, and no excess more than `scale` for each candidate. */
  tune(temperature: number, scale: number): void {
    this.stiffness = temperature / (2 * this.unit ** 2);
    this.greatestRise = scale / this.unit;
  }

  multiplierAt(total: number): number {
    const above = this.base + this.rise(total - this.high);
    return above > 0 ? above : Math.min(0, this.base + this.rise(total - this.low));
  }

  /** Moves the base by a fraction of the way to the multiplier at this total. */
  drift(total: number, fraction: number): void {
    this.base += fraction * (this.multiplierAt(total) - this.base);
    this.base = Math.max(-GREATEST_MULTIPLIER, Math.min(GREATEST_MULTIPLIER, this.base));
  }

  private rise(excess: number): number {
    return Math.max(-this.greatestRise, Math.min(this.greatestRise, this.stiffness * excess));
  }
}
