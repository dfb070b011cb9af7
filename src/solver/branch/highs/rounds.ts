// Runs HiGHS until its bound meets a set that was checked exactly. One round does that where the amounts are small.
// Otherwise its optimum may be over the budget, or too close to others to tell: that set is cut off, and it runs again.
import type { Highs, Model } from "highs";
import { type Cover, totalOf } from "../../../model/cover.js";
import { upperBound, wholeUnitsUp } from "../../base/rounding.js";
import { Run } from "../../state/run.js";
import { cutOff, type NoGood } from "./cuts.js";
import { type ScaledModel, scaledModel } from "./scaled-model.js";

export interface HighsQuestion {
  cover: Cover;
  /** Only sets that earn more than this are sought; -Infinity for any. */
  cutoff: number;
  /** A valid set to search around. */
  start?: Uint8Array;
  seed: number;
  memoryBytes: number;
}

export interface HighsFindings {
  /** A set that is valid, checked exactly, and better than the cut-off and all before it. */
  onSet(chosen: Uint8Array): void;
  /** No valid set earns more than this. It is never below the cut-off, and -Infinity where no set exists. */
  onBound(bound: number): void;
}

export class HighsRounds {
  private readonly scaled: ScaledModel;
  /** The judge of sets. */
  private readonly run: Run;
  private readonly cuts: NoGood[] = [];
  private cutoff: number;
  private bound = Infinity;
  private overBudget = false;

  constructor(
    private readonly highs: Highs,
    private readonly question: HighsQuestion,
    private readonly findings: HighsFindings,
  ) {
    const { cover, cutoff, seed, memoryBytes } = question;
    this.scaled = scaledModel(cover);
    this.run = new Run(cover, { seed, memoryBytes, threads: 1, deadline: Infinity });
    this.cutoff = cutoff;
  }

  /** Whether it reached a proof. */
  solve(): boolean {
    const { cover, start } = this.question;
    const { margin } = this.scaled;
    if (start) this.consider(start);
    if (cover.candidateCount === 0) {
      this.consider([]);
      this.tighten(-Infinity);
    }
    // Very many sets may lie in the margin. Rather than wait for a valid one, try the true budget and one below it.
    const narrower = margin > 0 ? [0, -margin] : [];
    while (this.bound > this.cutoff) {
      const extra = (this.overBudget ? narrower.shift() : undefined) ?? margin;
      const trusted = extra === margin;
      const ended = this.highs.withModel(this.scaled.withBudget(extra), (model) => this.round(model, trusted));
      if (trusted && !ended) return false;
    }
    return true;
  }

  /** Whether HiGHS came to an end that says something. */
  private round(model: Model, trusted: boolean): boolean {
    const { cover } = this.question;
    const { profitUnit, blur } = this.scaled;
    const { callbackType, modelStatus } = this.highs.constants;
    const onLeastLoss = (loss = -Infinity): undefined => {
      if (trusted && loss > -Infinity) this.tighten(profitUnit * upperBound({ value: -loss, error: blur }));
    };
    this.prepare(model);
    const { modelStatus: status } = model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void this.consider(data.mip_solution ?? []),
      [callbackType.mipInterrupt]: ({ data }) => onLeastLoss(data.mip_dual_bound),
    });
    if (status === modelStatus.infeasible) onLeastLoss(Infinity);
    if (status !== modelStatus.optimal) return status === modelStatus.infeasible;
    const chosen = this.consider(model.getSolution().colValue);
    this.overBudget = totalOf(cover.cost, chosen) > cover.budget;
    this.cuts.push(cutOff(cover, chosen));
    onLeastLoss(Math.min(Number(model.info.get("mip_dual_bound")), model.getObjectiveValue()));
    return true;
  }

  private prepare(model: Model): void {
    const { cover, seed } = this.question;
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, random_seed: seed & 0x7fffffff });
    if (this.cutoff > -Infinity) {
      model.options.set(
        "objective_bound",
        2 * this.scaled.blur - wholeUnitsUp(this.cutoff + 1, this.scaled.profitUnit),
      );
    }
    for (const cut of this.cuts) model.addRow(-Infinity, cut.limit, cut);
    // HiGHS would mend a partial or invalid start by solving a narrower model, whose bounds it reports like its own.
    const whole = this.cuts.length === 0 && !cover.minimal;
    if (this.run.incumbent && whole) model.setSolution({ colValue: Float64Array.from(this.run.incumbent) });
  }

  private consider(values: ArrayLike<number>): Uint8Array {
    const { candidateCount } = this.question.cover;
    const chosen = Uint8Array.from({ length: candidateCount }, (_, candidate) => (values[candidate] > 0.5 ? 1 : 0));
    if (this.run.offer(chosen) && this.run.incumbentProfit > this.cutoff) {
      this.cutoff = this.run.incumbentProfit;
      this.findings.onSet(chosen);
    }
    return chosen;
  }

  /** HiGHS' bound says nothing of the sets that the cut-off and the cuts hide from it. */
  private tighten(bound: number): void {
    const tightened = Math.max(bound, this.cutoff);
    if (tightened >= this.bound) return;
    this.bound = tightened;
    this.findings.onBound(tightened);
  }
}
