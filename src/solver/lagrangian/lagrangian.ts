// The Lagrangian dual function of a run: what is known of its bound at all multipliers, and the means to learn more.

import type { Cover } from "../../model/cover.js";
import { type Estimate, upperBound } from "../base/rounding.js";
import type { Steps } from "../base/steps.js";
import { cheapestCover } from "../dp/passes.js";
import { ANY_OPTIMUM, presolve } from "../presolve/presolve.js";
import { expand } from "../state/kernel.js";
import {
  lagrangianCosts,
  lagrangianProfit,
  Magnitudes,
  type MultiplierBox,
  type Multipliers,
  pointBox,
  type Totals,
} from "../state/multipliers.js";
import type { Run } from "../state/run.js";
import { type Rule, unsupportedRule } from "../state/stage.js";
import { type Subproblem, subproblemOf, wholeTotals, withSettled } from "../state/subproblem.js";
import { chosenTotals } from "../state/sums.js";
import { type Compiled, cheapestAt, compileWithin, type Evaluation, presolveAt } from "./compiled.js";
import { Ratios } from "./ratios.js";

/** The rules that the dynamic program and its lists know. */
export const PROGRAM_RULES: Rule[] = ["minSize", "maxSize", "minimal"];

export class Lagrangian {
  readonly cover: Cover;
  readonly magnitudes: Magnitudes;
  readonly ratios: Ratios;
  /** Every cover seen. */
  readonly covers: Totals[];
  /** The evaluation with the least bound. */
  best: (Estimate & { multipliers: Multipliers }) | undefined;
  /** No program may have more transitions. */
  effort = Infinity;
  /** Whether the memory holds back the programs or their lists, so that more effort is of no use. */
  isCramped = false;

  static of(run: Run, effort: number): Lagrangian {
    const rule = unsupportedRule({ supports: PROGRAM_RULES }, run.cover);
    if (rule) throw new Error(`The dynamic program does not know the rule ${rule}.`);
    return Object.assign(run.shared(Lagrangian), { effort });
  }

  constructor(readonly run: Run) {
    this.cover = run.cover;
    this.covers = run.samples.map(({ totals }) => totals);
    if (run.incumbent) this.covers.push(chosenTotals(run.cover, run.incumbent));
    this.magnitudes = new Magnitudes(run.cover);
    this.ratios = new Ratios(run.cover, this.magnitudes.plain.cost);
  }

  /** Holds every cover of slack up to `margin` at any multipliers in the box; undefined where that is too wide. */
  *compile(box: MultiplierBox, margin: number): Steps<Compiled | undefined> {
    const subproblem = yield* presolveAt(this.run, box, margin);
    this.run.observer?.narrow(subproblem, Infinity);
    // A cover in which a candidate dearer than the margin is redundant has too much slack anyway.
    const isStrict = (cost: number) => Number(cost <= Math.max(margin, 0));
    const strict = this.cover.minimal ? Uint8Array.from(lagrangianCosts(subproblem, box.low), isStrict) : undefined;
    const program = yield* compileWithin(subproblem, this.run.memory, this.effort, strict);
    const error = Math.max(this.magnitudes.roundingError(box.low), this.magnitudes.roundingError(box.high));
    return program && { ...subproblem, program, error };
  }

  evaluate(compiled: Compiled, multipliers: Multipliers): Evaluation {
    if (!(multipliers.cost >= 0)) throw new Error(`The multiplier ${multipliers.cost} gives no bound.`);
    const { program } = compiled;
    const { chosen, sums, magnitude } = cheapestAt(program, compiled, multipliers);
    const totals = withSettled(compiled, sums);
    const own = this.magnitudes.roundingError(multipliers, program.batchCount, magnitude);
    const value = lagrangianProfit(this.cover, totals, multipliers);
    return { multipliers, chosen, totals, value, error: Math.max(own, compiled.error) };
  }

  /** Finds the bound at some multipliers. Says whether the graph was narrow enough there. */
  *sample(multipliers: Multipliers): Steps<boolean> {
    const compiled = yield* this.compile(pointBox(multipliers), ANY_OPTIMUM);
    if (compiled) this.offer(compiled, this.sampleCompiled(compiled, multipliers).chosen);
    return compiled !== undefined;
  }

  /** The subproblem must have been made for these multipliers, so that its bound is the whole cover's. */
  sampleCompiled(compiled: Compiled, multipliers: Multipliers): Evaluation {
    const evaluation = this.evaluate(compiled, multipliers);
    const { totals, value, error } = evaluation;
    this.run.samples.push({ multipliers, totals });
    this.covers.push(totals);
    if (!this.best || value + error < this.best.value + this.best.error) {
      this.best = { multipliers, value, error };
      this.run.multiplier = multipliers.cost;
      this.run.tighten(upperBound(evaluation));
    }
    return evaluation;
  }

  offer(subproblem: Subproblem, chosen: Uint8Array): Totals {
    const { run, cover } = this;
    const totals = wholeTotals(subproblem, chosen);
    if (run.isNews(totals.cost, totals.profit) && totals.size >= cover.minSize && totals.size <= cover.maxSize) {
      // A program watches minimality only within its margin.
      if (cover.minimal) run.offer(expand(subproblem, chosen));
      else run.keep(expand(subproblem, chosen), totals.cost, totals.profit);
    }
    return totals;
  }

  /** Finds the cover of least cost, in exact arithmetic. If that passes the budget, so does every cover. */
  *sampleCheapest(): Steps<boolean> {
    const { cover } = this;
    const subproblem = subproblemOf(
      cover,
      yield* presolve(cover, this.run.memory, cover.cost, cover.cost, ANY_OPTIMUM, cover.minimal),
    );
    const strict = cover.minimal ? Uint8Array.from(subproblem.cost, (cost) => Number(cost === 0)) : undefined;
    const program = yield* compileWithin(subproblem, this.run.memory, this.effort, strict);
    if (!program) return false;
    const totals = this.offer(subproblem, cheapestCover(program, subproblem.cost));
    this.covers.push(totals);
    if (totals.cost > cover.budget) this.run.tighten(-Infinity);
    return true;
  }
}
