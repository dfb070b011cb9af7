import type { Cover } from "../../model/cover.js";
import { slackDownTo } from "../base/rounding.js";
import { crashBasis, seekingOf } from "../branch/formulation.js";
import { LinearBound, linearRelaxation } from "../lagrangian/linear-bound.js";
import type { WarmStart } from "../mip/cuts.js";
import type { Branching } from "../mip/grow.js";
import { growWithin } from "../mip/grow.js";
import type { Stage } from "../state/stage.js";
import { ALL_RULES, perform } from "../state/stage.js";
import { Stated } from "./statement.js";

// Branch and cut under further rules. The linear relaxation without those rules fixes sites and gives the first basis.

/** The cover without the rules that only this folder knows, which no set earns less in. Nothing where that says too little. */
export function relaxedCover(cover: Cover): Cover | undefined {
  return cover.slack && cover.times ? undefined : { ...cover, sideRows: undefined, capacities: undefined };
}

/** Its effort is the relaxation's. */
export const treeUnderRules = (options: Branching, floor?: number): Stage => ({
  name: "branch and cut",
  engine: "priced",
  supports: ALL_RULES.filter((rule) => rule !== "trips"),
  *run(run, effort) {
    const stated = run.shared(Stated);
    const { statement } = stated;
    const seeking = seekingOf(run, floor);
    const values = statement.program.cost.map(() => NaN);
    const relaxed = run.cover.capacities || run.cover.minimal ? undefined : relaxedCover(run.cover);
    let warm: WarmStart | undefined;
    if (relaxed) {
      const part = run.part(relaxed);
      try {
        yield* perform(linearRelaxation, part, effort);
      } finally {
        part.end();
      }
      run.tighten(part.bound);
      const { solved } = part.shared(LinearBound);
      if (solved) {
        const limit = slackDownTo(solved, -seeking.cutoff());
        values.set(solved.reducedCost.map((cost) => (Math.abs(cost) > limit ? Number(cost < 0) : NaN)));
        warm = crashBasis(relaxed, solved);
        stated.shares = solved.share;
      }
    }
    const onPoint = (point: Float64Array) => {
      stated.shares = point;
    };
    for (const step of growWithin(statement, values, seeking, options, warm, onPoint))
      yield typeof step === "number" ? step + run.takeWork() : step;
  },
});
