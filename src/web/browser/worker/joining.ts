// A scenario's problem with its reach applied. That is kept, as most changes leave who can serve whom as it is.
import type { Problem } from "../../../index.js";
import { toUnjoinedProblem } from "../../../model/input.js";
import { hasReach } from "../../../model/reach/metric.js";
import { type Spread, spreadOf } from "../../../model/reach/spread.js";
import { finished, joinInSteps } from "../../../model/within.js";
import { withSites } from "../../new-sites.js";
import { posed, rulesOf, type Scenario } from "../../scenario.js";

/** A reach that joins more is refused, before it brings the tab down. */
const MEMORY_BYTES = 2 ** 30;

interface Joining {
  sites: Problem;
  rules: string;
  edges: Pick<Problem, "sources" | "targets" | "standIn" | "directed">;
  spread?: Spread;
}

let last: Joining | undefined;

export function joined(data: Problem, scenario: Scenario): { problem: Problem; spread: () => Spread } {
  const unjoined = toUnjoinedProblem(posed(data, scenario), {});
  const sites = withSites(data, scenario.added);
  const { within, hops, cover } = rulesOf(scenario);
  const rules = JSON.stringify([within, hops, cover]);
  if (last?.sites !== sites || last.rules !== rules) {
    last = undefined;
    const { sources, targets, standIn, directed } = hasReach(unjoined)
      ? finished(joinInSteps(unjoined, MEMORY_BYTES))
      : unjoined;
    last = { sites, rules, edges: { sources, targets, standIn, directed } };
  }
  const joining = last;
  const problem = { ...unjoined, ...joining.edges };
  return { problem, spread: () => (joining.spread ??= spreadOf(problem)) };
}
