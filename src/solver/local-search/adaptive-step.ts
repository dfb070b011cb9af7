// A search for one number by steps of adaptive length.
const FIRST_STEP = 0.2;
const LEAST_STEP = 0.002;
const GREATEST_STEP = 1;
/** Keeps a value that is pushed one way for ever within what doubles can tell apart. */
const RANGE = 30;

/** Homes in on a positive value, told only which way it lies. Unlike bisection, it recovers from wrong answers. */
export class AdaptiveStep {
  private turned = 0;
  private step = FIRST_STEP;
  private direction = 0;
  private streak = 0;

  constructor(private readonly origin: number) {}

  get value(): number {
    return this.origin * Math.exp(this.turned);
  }

  turn(up: boolean): void {
    const direction = up ? 1 : -1;
    const bracketed = this.direction === -direction;
    this.streak = bracketed ? 0 : this.streak + 1;
    if (bracketed) this.step = Math.max(LEAST_STEP, this.step / 2);
    else if (this.streak > 1) this.step = Math.min(GREATEST_STEP, this.step * 2);
    this.direction = direction;
    this.turned = Math.max(-RANGE, Math.min(RANGE, this.turned + direction * this.step));
  }
}
