// A bound from blocks, for covers whose tree is too large to close. Blocks merge while they are quick to prove, and
// trade costs at their borders in between.

import { pick } from "../../../model/cover.js";
import { bytesOf, type Footprint } from "../../base/memory.js";
import { addUp, slackDownTo } from "../../base/rounding.js";
import { type Steps, watched } from "../../base/steps.js";
import { type Linear, LinearBound } from "../../lagrangian/linear-bound.js";
import { fateByReducedCost } from "../../lp/fixing.js";
import { dominate } from "../../presolve/dominance.js";
import { expand, gatherDuals } from "../../state/kernel.js";
import type { Run } from "../../state/run.js";
import type { Stage } from "../../state/stage.js";
import { innerCover, subproblemOf } from "../../state/subproblem.js";
import { type BlockEngine, Blocks } from "./blocks.js";
import { Partition } from "./partition.js";
import { pricedIn } from "./priced.js";

const BLOCKS: Footprint = { perPair: 48, perNode: 250 };
/** The work for one block at first. */
const FIRST_ALLOWANCE = 8e6;
/** Two blocks are merged where this many times their own work is allowed. */
const MERGED_WORK = 4;

export class BlockProgress {
  work = 0;
  /** The blocks' own bound, and their work when it last fell. */
  bound = Infinity;
  lastGain = 0;
  hasEnded = false;
}

/** Its effort is the size of the first blocks. */
export const blockBound = (engine: BlockEngine): Stage => ({
  name: "blocks",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal", "times", "slack"],
  *run(run, size) {
    const { solved } = run.shared(LinearBound);
    try {
      if (solved) yield* run.memory.holding(bytesOf(run.cover, BLOCKS), () => boundByBlocks(run, solved, engine, size));
    } finally {
      run.shared(BlockProgress).hasEnded = true;
    }
  },
});

function* boundByBlocks(run: Run, solved: Linear, engine: BlockEngine, size: number): Steps {
  const { cover: priced, scale, offset } = pricedIn(run.cover, solved);
  const fate = fateByReducedCost(solved.reducedCost, slackDownTo(solved, run.wanted));
  const kernel = yield* dominate(priced, run.memory, fate);
  if (!kernel) return run.tighten(-Infinity);
  const subproblem = subproblemOf(priced, kernel);
  const cover = innerCover(priced, subproblem);
  const duals = pick(gatherDuals(kernel, solved.duals), kernel.originalNeed).map((dual) => dual * scale);
  const share = pick(solved.share, kernel.original);
  const partition = new Partition(cover, duals, share);
  const blocks = new Blocks(run, cover, duals, share, engine);
  const bound = () => addUp(offset, (subproblem.settled.profit - blocks.least) / scale);

  function* improve(): Steps {
    yield* partition.coarsen(size);
    yield* blocks.begin(partition.members(), FIRST_ALLOWANCE);
    for (let allowance = FIRST_ALLOWANCE; ; ) {
      run.offer(expand(subproblem, blocks.union()));
      yield 3 * run.cover.servers.items.length;
      const works = blocks.works();
      const pairs = yield* partition.match(works, allowance / MERGED_WORK);
      const merged: [number, number][] = [];
      for (const pair of pairs) if (yield* blocks.merge(...pair, allowance)) merged.push(pair);
      partition.join(merged);

      if (pairs.length > 0) continue;
      if (!blocks.mayTrade && (yield* partition.match(works, Infinity)).length === 0) return;
      if (blocks.mayTrade)
        yield* blocks.trade(Math.min(scale * (bound() - run.wanted + 1), Math.abs(blocks.least) / 10), 2 * allowance);
      allowance *= 2;
    }
  }
  const progress = run.shared(BlockProgress);
  // The blocks that are still to come cost nothing at the least, so there is a bound at every step.
  yield* watched(improve(), (work) => {
    progress.work = work;
    if (bound() < progress.bound) [progress.bound, progress.lastGain] = [bound(), work];
    run.tighten(Math.floor(progress.bound));
  });
}
