import { hasCapacities } from "../../model/flow/loads.js";
import type { Joined } from "../../model/problem.js";
import { markedVertices } from "../../model/problem.js";
import { quickMetricOf } from "../../model/reach/join.js";
import { hasReach } from "../../model/reach/metric.js";
import { isMeasured } from "../../model/reach/spread.js";
import type { Question } from "../../model/spec/questions.js";
import { QUESTIONS, seeks } from "../../model/spec/questions.js";
import { partialRule } from "../../model/spec/rules.js";
import type { Settings } from "../state/settings.js";
import { isOver } from "../state/settings.js";
import type { CheckedSet } from "./answer.js";
import { judgedSet, valueOfSet } from "./answer.js";
import { longestReach } from "./trips/lists.js";

// A plan without the sites that add nothing to it.

/** So little is done even once the run is over. */
const FEW_STEPS = 1e5;
/** More than the rounding of demands to whole loads can move a value. */
const TOLERANCE = 1e-6;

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
  let set = rules.then ? judge(given.marked).set : given;
  const penalty = seeks(question, "reach")
    ? valueOfSet(question, set)
    : rules.then && hasReach(problem)
      ? longestReach(problem)
      : 0;
  const burdenOf = ({ travel = 0, service }: CheckedSet) =>
    rules.then ? travel + penalty * (service ? service.demand - service.served : 0) : 0;
  const gainOf = (other: CheckedSet) =>
    QUESTIONS[question].sense * (valueOfSet(question, other) - valueOfSet(question, set));
  // Flows are dear, and capacities make no plan better, unless they spare some of its people their trips.
  const roomy = { ...problem, capacity: undefined, rules: { ...rules, capacityEach: undefined } };
  const isPlainlyWorse = (marked: Uint8Array) =>
    hasCapacities(problem) &&
    !(seeks(question, "travel") && partialRule(rules)) &&
    gainOf(judgedSet(roomy, marked, { metric }).set) < -TOLERANCE * valueOfSet(question, set);
  for (const site of markedVertices(given.marked)) {
    if (isOver(settings) && given.vertices.length * problem.vertexCount > FEW_STEPS) break;
    if (seeks(question, "profit") && (profit?.[site] ?? 1) > 0) continue;
    const fewer = set.marked.with(site, 0);
    if (isPlainlyWorse(fewer)) continue;
    const trial = judge(fewer);
    const gain = gainOf(trial.set);
    if (trial.breaches.length === 0 && (gain > 0 || (gain === 0 && burdenOf(trial.set) <= burdenOf(set))))
      set = trial.set;
  }
  return set;
}
