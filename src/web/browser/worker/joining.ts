// A scenario's problem with its reach applied. That is kept, as most changes leave who can serve whom as it is.

import { InputError, type Problem } from "../../../index.js";
import { toUnjoinedProblem } from "../../../input/problem.js";
import type { Pairs } from "../../../model/problem.js";
import { finished, joinInSteps } from "../../../model/reach/join.js";
import { hasReach } from "../../../model/reach/metric.js";
import { isMeasured, type Spread, spreadOf } from "../../../model/reach/spread.js";
import { withSites } from "../../new-sites.js";
import { lacksReach, problemOfScenario, rulesOf, type Scenario } from "../../scenario.js";
import { reachHint } from "../../words.js";

/** A reach that joins more is refused, before it brings the tab down. */
const MEMORY_BYTES = 2 ** 30;

interface Joining {
  sites: Problem;
  rules: string;
  pairs?: Pairs;
  spread?: Spread;
}

let last: Joining | undefined;

/** For the solver. */
export function withPairsFor(data: Problem, scenario: Scenario) {
  return applied(data, scenario, hasReach);
}

/** For telling who serves whom, which a measured reach does without its pairs. */
export function measured(data: Problem, scenario: Scenario) {
  return applied(data, scenario, (problem) => hasReach(problem) && !isMeasured(problem));
}

function applied(
  data: Problem,
  scenario: Scenario,
  needsPairs: (problem: Problem) => boolean,
): { problem: Problem; spread: () => Spread } {
  const posed = problemOfScenario(data, scenario);
  if (lacksReach(posed)) throw new InputError(`Give a reach ${reachHint(posed)}.`);
  const unjoined = toUnjoinedProblem(posed, {});
  const sites = withSites(data, scenario.added);
  const { within, hops, cover } = rulesOf(scenario);
  const rules = JSON.stringify([within, hops, cover, hasReach(unjoined), isMeasured(unjoined)]);
  const joining = last?.sites === sites && last.rules === rules ? last : { sites, rules };
  last = joining;
  if (!joining.pairs && needsPairs(unjoined)) joining.pairs = finished(joinInSteps(unjoined, MEMORY_BYTES)).pairs;
  const problem = { ...unjoined, pairs: joining.pairs };
  return { problem, spread: () => (joining.spread ??= spreadOf(problem)) };
}
