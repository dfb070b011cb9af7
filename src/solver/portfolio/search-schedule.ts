// What the search runs when. It follows the outline in docs/search.md.

import { limitsSize } from "../../model/cover.js";
import { Random } from "../base/random.js";
import { type Steps, until } from "../base/steps.js";
import { branchAndCut } from "../branch/branch-and-cut.js";
import { branching } from "../branch/branching.js";
import { LinearBound, linearRelaxation } from "../lagrangian/linear-bound.js";
import { type Carried, onCore } from "../local-search/core.js";
import { lagrangianSearch } from "../local-search/lagrangian-search.js";
import { neighbourhoodSearch } from "../local-search/neighbourhood-search.js";
import { aimFor } from "../local-search/objective.js";
import { roundRelaxation } from "../local-search/rounding.js";
import { localSearch } from "../local-search/search.js";
import { weightingSearch } from "../local-search/weighting-search.js";
import type { Engine, Run } from "../state/run.js";
import { perform, type Stage, unsupportedRule } from "../state/stage.js";
import { isDense } from "./effort.js";
import { byGains, Gains } from "./gains.js";
import { FILL } from "./lagrangian-schedule.js";
import { TUNING } from "./tuning.js";
import { takeTurns } from "./turns.js";

/** The search of the whole cover and that of its cores each get a start, and then share the work by what they gain. */
export function search(run: Run): Steps {
  const { cover } = run;
  if (cover.minimal) return searchWhole(run);
  if (cover.slack || unsupportedRule(localSearch, cover)) return searchCores(run);
  const leader = Number(isDense(run));
  const starts = [TUNING.wholeStartPerPair[leader === 0 ? "narrow" : "wide"], TUNING.coreStartPerPair];
  const gains = new Gains(2);
  const isStarting = (method: number) =>
    gains.workOf(method) < starts[method] * cover.servers.items.length + method * TUNING.coreStart;
  const { isPlain } = aimFor(cover);
  // With equal costs a core of a sparse cover is hardly smaller, and one long walk beats many short ones.
  const isUniform = leader === 0 && cover.profit.every((profit) => profit === cover.profit[0]);
  const isPoorGuide = () =>
    isUniform ||
    (run.shared(LinearBound).solved && run.bound - run.incumbentProfit > -TUNING.poorGuide.gap * run.incumbentProfit);
  const shareOf = (method: number) => {
    if (isStarting(leader)) return Number(method === leader);
    if (isPlain && isPoorGuide()) return method === 0 ? 1 : TUNING.poorGuide.share;
    return isStarting(method) ? 1 : gains.shareOf(method);
  };
  const strandOf = (steps: Steps, i: number) => ({ steps: gains.credit(i, run, steps), share: () => shareOf(i) });
  return takeTurns(run, [searchWhole(run), searchCores(run)].map(strandOf));
}

/** The search's first set is filled exactly, which settles the problems where most sets tie. */
function* searchWhole(run: Run): Steps {
  let filled = false;
  for (const step of perform(localSearch, run)) {
    yield step;
    if (filled || run.foundBy !== localSearch) continue;
    filled = true;
    yield* perform({ ...FILL, engine: localSearch.engine }, run);
    run.stage = localSearch;
  }
}

function* searchCores(run: Run): Steps {
  const carried: Carried = { set: run.carryover.plan?.slice() };
  const improve = methodsFor(run, carried);
  const lean = neighbourhoodSearch(exactly);
  const [first, last] = [TUNING.firstCore, TUNING.lastCore].map(
    ({ work, perPair }) => work + perPair * run.cover.servers.items.length,
  );
  for (let round = 0; !run.proven; round++) {
    const effort = Math.min(first * TUNING.coreGrowth ** round, last);
    const { solved, hasConverged } = run.shared(LinearBound);
    const relaxing = solved ? TUNING.relaxationShare * Math.sqrt(first * effort) : TUNING.firstRelaxationShare * effort;
    yield* perform(linearRelaxation, run, relaxing);
    if (round === 0 || !hasConverged) yield* perform(roundRelaxation, run);
    const width = TUNING.coreWidths[round % TUNING.coreWidths.length];
    const core = onCore((part) => improve(part, effort), carried);
    const hasSearched = run.shared(LinearBound).solved && (yield* perform(core, run, width));
    // Without room for a core, the leanest method goes on with the whole.
    if (!hasSearched && !(run.incumbent && (yield* perform(lean, run, effort)))) return;
  }
}

const exactly: Engine = (part) => branchAndCut(part, { cutRounds: TUNING.searchCutRounds });

/** What improves a core. */
function methodsFor({ cover, settings }: Run, carried: Carried): (core: Run, effort: number) => Steps {
  const exact = [
    neighbourhoodSearch(exactly),
    limited({ ...branching(TUNING.searchCutRounds), name: "core branching" }),
  ];
  if (limitsSize(cover)) return cover.slack ? byGains(exact.reverse(), 1) : byGains([limited(localSearch), ...exact]);
  const weighting = weightingSearch(new Random(settings.seed));
  if (aimFor(cover).isPlain) return byGains([weighting, ...exact]);
  // Its gains show only once a cover fits the budget, so it keeps a full share.
  const priced = lagrangianSearch(carried, byGains([weighting, neighbourhoodSearch(exactly)]), exactly);
  return byGains(cover.slack ? [priced, ...exact] : [priced, weighting, ...exact], 1);
}

/** A stage that would run on, stopped after its effort. */
function limited(stage: Stage): Stage {
  return { ...stage, run: (run, effort) => until(stage.run(run, Infinity), (work) => work > effort) };
}
