import { marginFor, slackDownTo } from "../base/rounding.js";
import type { Steps } from "../base/steps.js";
import { insidePass, outsidePass } from "../dp/passes.js";
import type { Evaluation } from "../lagrangian/compiled.js";
import { coreAt } from "../lagrangian/core/core.js";
import { Lagrangian } from "../lagrangian/lagrangian.js";
import { LinearBound, linearRelaxation } from "../lagrangian/linear-bound.js";
import { DROPPED, OPEN, TAKEN } from "../state/kernel.js";
import { lagrangianCosts } from "../state/multipliers.js";
import type { Run } from "../state/run.js";
import { perform } from "../state/stage.js";
import { Effort, programsGoFirst } from "./effort.js";
import { TUNING } from "./tuning.js";

// What all sets near the best agree on. Unlike a presolve it keeps every such set, and not just one of the best.

/** Kept by the run, as each lower floor builds on the same relaxation. */
export class Vicinity {
  private origin: Evaluation | undefined;
  private suitsPrograms: boolean;

  constructor(private readonly run: Run) {
    this.suitsPrograms = programsGoFirst(run);
  }

  /** The fate of each candidate in all sets that earn `floor`. Nothing where no relaxation tells. */
  *fatesAbove(floor: number): Steps<Uint8Array | undefined> {
    const fate = (this.suitsPrograms ? yield* this.byProgram(floor) : undefined) ?? (yield* this.byRelaxation(floor));
    const { servers, needCount } = this.run.cover;
    for (let need = 0; fate && need < needCount; need++) {
      let [count, last] = [0, 0];
      for (let i = servers.start[need]; i < servers.start[need + 1]; i++) {
        if (fate[servers.items[i]] === DROPPED) continue;
        count++;
        last = servers.items[i];
      }
      if (count === 1) fate[last] = TAKEN;
    }
    return fate;
  }

  private *byProgram(floor: number): Steps<Uint8Array | undefined> {
    const { run } = this;
    const lagrangian = Lagrangian.of(run, new Effort(run).next().effort);
    const multipliers = { cost: run.multiplier ?? 0, size: 0 };
    this.origin ??= (yield* coreAt(lagrangian, multipliers, 0))?.origin;
    const core = this.origin && (yield* coreAt(lagrangian, multipliers, marginFor(this.origin, floor)));
    this.suitsPrograms = core !== undefined && core.outsideBound < floor;
    if (!core || !this.suitsPrograms) return undefined;
    const { program, original, taken } = core.compiled;
    const inside = insidePass(program, lagrangianCosts(core.compiled, multipliers));
    const outside = outsidePass(program, inside);
    const most = slackDownTo(core.origin, floor);
    const fate = taken.map((isTaken) => (isTaken ? TAKEN : DROPPED));
    for (const [own, candidate] of original.entries())
      if (inside.inside[own + 1] + outside[own + 1] <= most) fate[candidate] = OPEN;
    return fate;
  }

  private *byRelaxation(floor: number): Steps<Uint8Array | undefined> {
    const { run } = this;
    const { servers, candidateCount } = run.cover;
    const linear = run.shared(LinearBound);
    if (!linear.solved)
      yield* perform(linearRelaxation, run, TUNING.relaxationPerPair * (servers.items.length + candidateCount));
    if (!linear.solved) return undefined;
    const most = slackDownTo(linear.solved, floor);
    return Uint8Array.from(linear.solved.reducedCost, (cost) => (cost > most ? DROPPED : -cost > most ? TAKEN : OPEN));
  }
}
