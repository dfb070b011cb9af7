import { hasCapacities } from "../../../model/flow/loads.js";
import type { Problem } from "../../../model/problem.js";
import { ANY_DISTANCE, hasReach } from "../../../model/reach/metric.js";
import type { SideRow } from "../../../model/spec/rules.js";
import { partialRule } from "../../../model/spec/rules.js";
import { indicesBelow } from "../../base/sort.js";
import type { Steps } from "../../base/steps.js";
import { sizeOf } from "../../state/multipliers.js";
import type { Decision } from "./covering.js";
import { decideWhole, FewPlaces } from "./covering.js";
import type { Pursuit } from "./pursuit.js";
import { spender } from "./spend.js";

// The least reach, by bisection over covers. A cover near the answer may be too hard, so each gets a limited work: the
// search then closes in on it from both sides, and the work grows.

const WORK = { first: 2e7, growth: 3 };
/** With the two sides this close, the next question is whether any plan at all is better than the best. */
const NEAR = 0.004;

export function* leastReach(pursuit: Pursuit): Steps {
  const { metric } = pursuit;
  let { problem } = pursuit;
  const isForAll = !partialRule(problem.rules) && !hasCapacities(problem);
  let few = isForAll ? new FewPlaces(problem, metric) : undefined;
  const complete = spender(problem, metric, !isForAll);
  const onPlan = (plan: Uint8Array, reach: number) => reach < pursuit.value && pursuit.offer(plan);
  function* decide(reach: number, work: number, isHard = false): Steps<Decision> {
    for (;;) {
      const longest = Math.min(pursuit.value, ANY_DISTANCE);
      if (few && isHard && (yield* few.tighten(reach, longest, pursuit))) return "none";
      const found = yield* few
        ? few.decide(reach, longest, pursuit, work, complete, onPlan)
        : decideWhole(problem, reach, pursuit, work);
      if (typeof found !== "object" || pursuit.offer(few ? found : complete(found)) || pursuit.offer(found))
        return found;
      // Amounts that were rounded in the solver's favour have let it through.
      problem = { ...problem, rows: [...(problem.rows ?? []), otherThan(problem, found)] };
      few &&= new FewPlaces(problem, metric);
    }
  }

  if (!few) yield* anyPlan(pursuit);
  if (!pursuit.best && !pursuit.proven && (yield* decide(ANY_DISTANCE, Infinity)) === "none")
    return pursuit.raise(Infinity);
  // A metric lets a hair more through than it is asked for.
  let hair = Number.EPSILON;
  for (let work = WORK.first; pursuit.best && !pursuit.proven; work *= WORK.growth) {
    // Between these, this work has decided nothing.
    let [firstHard, lastHard] = [Infinity, -Infinity];
    for (let probes = 0; !pursuit.proven; probes++) {
      const { bound, value } = pursuit;
      const justBetter = Math.max(0, Math.min(value * (1 - hair), value - Number.MIN_VALUE));
      const [below, above] = [Math.min(firstHard, value) - bound, value - Math.max(lastHard, bound)];
      const isHard = firstHard < value && lastHard >= bound;
      if (
        isHard &&
        Math.max(below, above) < Math.max(NEAR * value, (value - bound) / 4) &&
        (lastHard >= justBetter || value - bound > 4 * NEAR * value)
      )
        break;
      const isNear = isHard ? Math.max(below, above) < NEAR * value : value - bound < NEAR * value || probes % 4 === 3;
      const reach =
        isNear && !(isHard && lastHard >= justBetter)
          ? justBetter
          : Math.min(justBetter, isHard && above > below ? value - above / 2 : bound + below / 2);
      const found = yield* decide(reach, work, isHard && reach < firstHard);
      if (found === "none")
        pursuit.raise(reach === justBetter ? value : Math.min(value, few?.nextAfter(reach) ?? reach));
      else if (!found)
        [firstHard, lastHard] = [Math.min(isHard ? firstHard : Infinity, reach), Math.max(lastHard, reach)];
      else if (pursuit.value === value) hair *= 1000;
      if (!found && reach === justBetter && value - bound < NEAR * value) break;
    }
  }
}

/** A first valid plan, or the proof that there is none. All pairs are joined only where the few places cannot tell. */
export function* anyPlan(pursuit: Pursuit): Steps {
  const { metric } = pursuit;
  let { problem } = pursuit;
  const complete = spender(problem, metric, true);
  if (!hasReach(problem)) {
    const forAll = { ...problem, rules: { ...problem.rules, serve: undefined, serveEach: undefined } };
    const found = yield* new FewPlaces(forAll, metric).decide(ANY_DISTANCE, ANY_DISTANCE, pursuit, Infinity, complete);
    if (found === "none" && !partialRule(problem.rules)) return pursuit.raise(Infinity);
    if (typeof found === "object" && pursuit.offer(found)) return;
  }
  for (;;) {
    const found = yield* decideWhole(problem, hasReach(problem) ? undefined : ANY_DISTANCE, pursuit, Infinity);
    if (found === "none") pursuit.raise(Infinity);
    if (typeof found !== "object" || pursuit.offer(complete(found)) || pursuit.offer(found)) return;
    problem = { ...problem, rows: [...(problem.rows ?? []), otherThan(problem, found)] };
  }
}

/** The row that shuts out just this set. */
function otherThan({ siteCount, vertexCount }: Problem, marked: Uint8Array): SideRow {
  const vertices = indicesBelow(siteCount ?? vertexCount);
  return { vertices, weights: vertices.map((site) => 2 * marked[site] - 1), most: sizeOf(marked) - 1 };
}
