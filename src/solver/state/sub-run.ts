import { type Steps, until } from "../base/steps.js";
import { innerCover, subproblemOf } from "../lagrangian/compiled.js";
import { expand, type Kernel } from "./kernel.js";
import { Run } from "./run.js";

/** A run over the covers that agree with a kernel's decisions, which passes its news on to the whole. */
export class SubRun {
  readonly run: Run;
  private readonly settledProfit: number;

  /** No cover that differs from the kernel's decisions earns more than `outsideBound`. */
  constructor(
    private readonly whole: Run,
    private readonly kernel: Kernel,
    private readonly outsideBound: number,
  ) {
    const subproblem = subproblemOf(whole.cover, kernel);
    const cover = innerCover(whole.cover, subproblem);
    this.settledProfit = subproblem.settled.profit;
    this.run = new Run(cover, whole.settings);
    if (cover.budget < 0 || cover.minSize > cover.maxSize) this.run.tighten(-Infinity);
  }

  /** Works on the restriction with an engine, until that ends or nothing is left to learn. */
  *solve(engine: (run: Run) => Steps): Steps {
    yield* until(engine(this.run), () => {
      this.exchange();
      return this.run.proven;
    });
    this.exchange();
  }

  private exchange(): void {
    const { whole, run, settledProfit } = this;
    if (run.incumbent && run.incumbentProfit + settledProfit > whole.incumbentProfit)
      whole.offer(expand(this.kernel, run.incumbent));
    // The best set of the whole may lie outside, so only its profit is passed in, as a cut-off.
    run.incumbentProfit = Math.max(run.incumbentProfit, whole.incumbentProfit - settledProfit);
    whole.tighten(Math.max(run.bound + settledProfit, this.outsideBound));
  }
}
