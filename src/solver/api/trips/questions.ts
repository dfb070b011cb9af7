import { withReachOf } from "../../../model/check/assignment.js";
import { judgeMarked } from "../../../model/check/judge.js";
import { pick } from "../../../model/cover.js";
import { encode } from "../../../model/encode/encode.js";
import { withRows } from "../../../model/encode/site-rows.js";
import type { Joined } from "../../../model/problem.js";
import type { Question } from "../../../model/spec/questions.js";
import { QUESTIONS, seeks, valueFor } from "../../../model/spec/questions.js";
import { indicesBelow } from "../../base/sort.js";
import type { Steps } from "../../base/steps.js";
import { appraise } from "../../state/appraise.js";
import type { Settings } from "../../state/settings.js";
import type { CheckedSet } from "../answer.js";
import { judgedSet, valueOfSet } from "../answer.js";
import { withoutIdleSites } from "../idle.js";
import type { Finding } from "../optimise.js";
import { joinInTime } from "../prepare.js";
import type { Start } from "../start.js";
import { candidatesIn } from "../start.js";
import { longestReach } from "./lists.js";
import { leastTravel } from "./nearest.js";
import { Pursuit } from "./pursuit.js";
import { anyPlan, leastReach } from "./reach.js";

// The two questions about trips, and the least travel among the best plans of any question.

export function findTrips(problem: Joined, question: Question, settings: Settings, start?: Start): Promise<Finding> {
  const pursuit = new Pursuit(problem, settings, (set) => valueOfSet(question, set), start?.catchments);
  function* steps(): Steps {
    pursuit.raise(settings.ceiling ?? 0);
    if (start) pursuit.offer(start.marked);
    if (problem.vertexCount === 0) return pursuit.raise(pursuit.offer(new Uint8Array(0)) ? 0 : Infinity);
    if (seeks(question, "reach")) return yield* leastReach(pursuit);
    if (!pursuit.best) yield* anyPlan(pursuit);
    if (pursuit.best && !pursuit.proven) yield* leastTravel(pursuit, encode(problem, question));
  }
  return pursuit.follow(steps());
}

/** Of the plans that are as good as this one. Its bound is about travel, and so is not passed on. */
export async function withLeastTravel(
  given: Joined,
  question: Question,
  settings: Settings,
  first: Finding,
  set: CheckedSet,
): Promise<Finding> {
  const joining = await joinInTime(withReachOf(given, set), settings);
  if (!joining.problem || joining.stopped) return { ...first, proven: false, stopped: joining.stopped };
  const problem = joining.problem;
  const { sense } = QUESTIONS[question];
  const penalty = longestReach(problem);
  const pursuit = new Pursuit(
    problem,
    { ...settings, gap: 0, onProgress: undefined, onLog: undefined },
    ({ marked }) => {
      const scrutiny = { metric: pursuit.metric, withFigures: true };
      const figures = judgeMarked(given, marked, scrutiny);
      const {
        travel = 0,
        served = 0,
        demand = 0,
      } = seeks(question, "reach") ? judgeMarked(problem, marked, scrutiny) : figures;
      const loss = sense * (valueOfSet(question, set) - valueFor(question, figures));
      return loss > (seeks(question, "reach") ? 1e-9 * valueOfSet(question, set) : 0)
        ? Infinity
        : travel + penalty * (demand - served);
    },
  );
  function* steps(): Steps {
    pursuit.offer(set.marked);
    const encoding = encode(problem, question);
    const { cover } = encoding;
    const earned = appraise(cover, candidatesIn(encoding, set.marked))?.profit ?? -Infinity;
    const candidates = indicesBelow(cover.candidateCount).filter((candidate) => cover.profit[candidate] !== 0);
    const weights = pick(cover.profit, candidates).map(Math.abs);
    const asGood = {
      candidates,
      weights,
      ...(earned > 0 ? { least: earned, most: Infinity } : { least: -Infinity, most: -earned }),
    };
    const isFree = candidates.length === 0 || (earned === 0 && cover.profit[candidates[0]] > 0);
    const tied = withRows({ ...cover, profit: cover.profit.map(() => 0) }, isFree ? [] : [asGood]);
    if (!pursuit.proven) yield* leastTravel(pursuit, { ...encoding, cover: tied });
  }
  const second = await pursuit.follow(steps());
  const best = second.set ? withoutIdleSites(given, question, judgedSet(given, second.set.marked).set, settings) : set;
  const precision = { ...first.precision, ...second.precision };
  return {
    ...first,
    set: best,
    bound: valueOfSet(question, best),
    proven: second.proven,
    stopped: second.stopped,
    precision,
  };
}
