// A scenario's problem with its reach applied. That is kept, as most changes leave who can serve whom as it is.
import { InputError, type Problem } from "../../../index.js";
import { toUnjoinedProblem } from "../../../model/input.js";
import { hasReach } from "../../../model/reach/metric.js";
import { isMeasured, type Spread, spreadOf } from "../../../model/reach/spread.js";
import { finished, joinInSteps } from "../../../model/within.js";
import { withSites } from "../../new-sites.js";
import { lacksReach, posed, rulesOf, type Scenario } from "../../scenario.js";
import { reachHint } from "../../words.js";

/** A reach that joins more is refused, before it brings the tab down. */
const MEMORY_BYTES = 2 ** 30;

interface Joining {
  sites: Problem;
  rules: string;
  edges?: Pick<Problem, "sources" | "targets" | "standIn" | "directed">;
  spread?: Spread;
}

let last: Joining | undefined;

/** For the solver. */
export function joined(data: Problem, scenario: Scenario) {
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
  const unjoined = toUnjoinedProblem(posed(data, scenario), {});
  if (lacksReach(unjoined)) throw new InputError(`Give a reach ${reachHint(unjoined)}.`);
  const sites = withSites(data, scenario.added);
  const { within, hops, cover } = rulesOf(scenario);
  const rules = JSON.stringify([within, hops, cover]);
  const joining = last?.sites === sites && last.rules === rules ? last : { sites, rules };
  last = joining;
  if (!joining.edges && needsPairs(unjoined)) {
    const { sources, targets, standIn, directed } = finished(joinInSteps(unjoined, MEMORY_BYTES));
    joining.edges = { sources, targets, standIn, directed };
  }
  const problem = { ...unjoined, ...joining.edges };
  return { problem, spread: () => (joining.spread ??= spreadOf(problem)) };
}
