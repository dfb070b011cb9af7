import type { Cover } from "../../model/cover.js";
import type { Steps } from "../base/steps.js";
import { BYTES_PER_TRANSITION } from "../dp/compile.js";
import { ANY_OPTIMUM, presolve } from "../presolve/presolve.js";
import { expand } from "../state/kernel.js";
import {
  Magnitudes,
  type MultiplierBox,
  type Multipliers,
  pointBox,
  type Sample,
  type Totals,
  totalsOf,
} from "../state/multipliers.js";
import type { Run } from "../state/run.js";
import {
  type Compiled,
  compileSubproblem,
  type Evaluation,
  evaluate,
  presolveAt,
  strictCandidates,
  subproblemOf,
  wholeTotals,
} from "./compiled.js";
import { Ratios } from "./ratios.js";

/** A sample with the bound that it gives at this budget. */
export type Best = Pick<Evaluation, "multipliers" | "bound" | "error">;

/** What is known about a cover's bound as a function of the multipliers, and the means to learn more. */
export class Lagrangian {
  readonly cover: Cover;
  readonly magnitudes: Magnitudes;
  readonly ratios: Ratios;
  readonly samples: Sample[];
  /** Every cover seen. */
  readonly covers: Totals[];
  /** The sample with the least bound. */
  best: Best | undefined;

  constructor(
    readonly run: Run,
    /** No program may have more transitions. */
    public effort: number,
  ) {
    this.cover = run.cover;
    this.samples = run.samples;
    this.covers = run.samples.map(({ totals }) => totals);
    if (run.incumbent) this.covers.push(totalsOf(run.cover, run.incumbent));
    this.magnitudes = new Magnitudes(run.cover);
    this.ratios = new Ratios(run.cover, this.magnitudes.plain.cost);
  }

  get maxTransitions(): number {
    // The other half is for the lists, and for the search that runs beside.
    return Math.min(this.effort, this.run.settings.memoryBytes / 2 / BYTES_PER_TRANSITION);
  }

  /** The core that holds every cover of slack up to `margin` at any multipliers in the box; undefined where too wide. */
  *core(box: MultiplierBox, margin: number): Steps<Compiled | undefined> {
    const subproblem = yield* presolveAt(this.run, box, margin);
    return yield* compileSubproblem(
      subproblem,
      this.maxTransitions,
      strictCandidates(this.cover, subproblem, box.low, margin),
    );
  }

  /** Finds the bound at some multipliers. Says whether the graph was narrow enough there. */
  *sample(multipliers: Multipliers): Steps<boolean> {
    const core = yield* this.core(pointBox(multipliers), ANY_OPTIMUM);
    if (core) this.offer(core, this.sampleCompiled(core, multipliers));
    return core !== undefined;
  }

  /** The core must have been made for these multipliers. */
  sampleCompiled(core: Compiled, multipliers: Multipliers): Evaluation {
    const evaluation = evaluate(this.cover, this.magnitudes, core, multipliers);
    const { totals, bound, error } = evaluation;
    this.samples.push({ multipliers, totals });
    this.covers.push(totals);
    if (!this.best || bound + error < this.best.bound + this.best.error) {
      this.best = { multipliers, bound, error };
      this.run.multiplier = multipliers.cost;
      this.run.tighten(bound + error);
    }
    return evaluation;
  }

  offer(core: Compiled, { chosen, totals }: Pick<Evaluation, "chosen" | "totals">): void {
    const { run, cover } = this;
    if (!run.isNews(totals.cost, totals.profit) || totals.size < cover.minSize || totals.size > cover.maxSize) return;
    // A core watches minimality only within its margin.
    if (cover.minimal) run.offer(expand(core, chosen));
    else run.keep(expand(core, chosen), totals.cost, totals.profit);
  }

  /** Finds the cover of least cost, in exact arithmetic. If that passes the budget, so does every cover. */
  *sampleCheapest(): Steps<boolean> {
    const { cover } = this;
    const kernel = yield* presolve(cover, cover.cost, cover.cost, ANY_OPTIMUM, cover.minimal);
    const subproblem = subproblemOf(cover, kernel);
    const core = yield* compileSubproblem(
      subproblem,
      this.maxTransitions,
      cover.minimal ? Uint8Array.from(subproblem.cost, (cost) => Number(cost === 0)) : undefined,
    );
    if (!core) return false;
    const costAlone = { ...core, profit: new Float64Array(core.candidateCount) };
    const { chosen } = evaluate(cover, this.magnitudes, costAlone, { cost: 1, size: 0 });
    const totals = wholeTotals(core, chosen);
    this.covers.push(totals);
    this.offer(core, { chosen, totals });
    if (totals.cost > cover.budget) this.run.tighten(-Infinity);
    return true;
  }
}
