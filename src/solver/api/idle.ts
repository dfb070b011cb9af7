import type { Joined } from "../../model/problem.js";
import { markedVertices } from "../../model/problem.js";
import { quickMetricOf } from "../../model/reach/join.js";
import { hasReach } from "../../model/reach/metric.js";
import { isMeasured } from "../../model/reach/spread.js";
import type { Question } from "../../model/spec/questions.js";
import { QUESTIONS, seeks } from "../../model/spec/questions.js";
import type { Settings } from "../state/settings.js";
import { isOver } from "../state/settings.js";
import type { CheckedSet } from "./answer.js";
import { judgedSet, valueOfSet } from "./answer.js";
import { longestReach } from "./trips/lists.js";

// A plan without the sites that add nothing to it.

/** So little is done even once the run is over. */
const FEW_STEPS = 1e5;

export function withoutIdleSites(
  problem: Joined,
  question: Question,
  given: CheckedSet,
  settings: Settings,
): CheckedSet {
  const { rules = {}, profit } = problem;
  if (rules.size !== undefined) return given;
  const metric = isMeasured(problem) ? quickMetricOf(problem) : undefined;
  const judge = (marked: Uint8Array) => judgedSet(problem, marked, { metric, withFigures: rules.then !== undefined });
  let { set } = judge(given.marked);
  const penalty = seeks(question, "reach")
    ? valueOfSet(question, set)
    : rules.then && hasReach(problem)
      ? longestReach(problem)
      : 0;
  const burdenOf = ({ travel = 0, service }: CheckedSet) =>
    rules.then ? travel - penalty * (service?.served ?? 0) : 0;
  for (const site of markedVertices(given.marked)) {
    if (isOver(settings) && given.vertices.length * problem.vertexCount > FEW_STEPS) break;
    if (seeks(question, "profit") && (profit?.[site] ?? 1) > 0) continue;
    const trial = judge(set.marked.with(site, 0));
    const gain = QUESTIONS[question].sense * (valueOfSet(question, trial.set) - valueOfSet(question, set));
    if (trial.breaches.length === 0 && (gain > 0 || (gain === 0 && burdenOf(trial.set) <= burdenOf(set))))
      set = trial.set;
  }
  return set;
}
