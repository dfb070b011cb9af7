import { unservableIn } from "../../model/check/service.js";
import { hasCapacities } from "../../model/flow/loads.js";
import type { Joined, Problem } from "../../model/problem.js";
import { idOf } from "../../model/problem.js";
import { enoughReach } from "../../model/reach/enough.js";
import type { Reason } from "../../model/result.js";
import { rulesFor, rulesInForce, seeksService, seeksTrips } from "../../model/spec/rules.js";
import type { Cause } from "../../words/reason.js";
import { reasonOf } from "../../words/reason.js";
import type { Settings } from "../state/settings.js";
import type { Finding } from "./optimise.js";
import { optimise } from "./optimise.js";

// Finds why a problem is infeasible.

export const MOST_LISTED = 20;

/** Why no set is valid, whatever the budget. `unserved` is a vertex that nothing can serve, an end of such an edge, or -1. */
export function reasonAtAnyCost(problem: Joined, unserved: number): Reason {
  return reasonOf(unserved < 0 ? { code: "rules" } : unservable(problem, unserved), problem);
}

export function unservable(problem: Joined, first: number, marks?: Uint8Array): Cause {
  const vertex = idOf(problem, first);
  if (problem.rules?.cover === "edges") return { code: "unservable", vertex };
  marks ??= unservableIn(problem);
  const all: number[] = [];
  for (let v = 0; v < marks.length; v++) if (marks[v]) all.push(v);
  const reach = enoughReach(problem, all);
  return {
    code: "unservable",
    vertex,
    unservable: all.slice(0, MOST_LISTED).map((v) => idOf(problem, v)),
    unservableCount: all.length,
    ...(reach !== undefined && { enoughReach: reach }),
  };
}

/** The problem whose cheapest set is the least that this one's budget must pay for. */
function withoutBudget(problem: Joined): Joined {
  const serve = seeksService(problem.rules) ? 0 : problem.rules?.serve;
  return { ...problem, rules: rulesFor("cheapest", { ...problem.rules, serve }) };
}

/** The answer is already proven, so the advice gets little time: this much, or twice what the proof took. */
const ADVICE_MILLISECONDS = 3000;

export function forAdvice(settings: Settings): Settings {
  const now = performance.now();
  const deadline = Math.min(settings.deadline, now + Math.max(ADVICE_MILLISECONDS, 2 * (now - settings.began)));
  const own = { decomposition: undefined, vertexCover: undefined, onProgress: undefined, onLog: undefined };
  return { ...settings, ...own, engine: "auto", gap: 0, deadline };
}

/** Says why no set fits the budget, and what would help, with the search for the cheapest set that tells. */
export async function explain(problem: Joined, settings: Settings): Promise<{ reason: Reason; least: Finding }> {
  const least = await optimise(withoutBudget(problem), "cheapest", forAdvice(settings));
  const isHopeless = least.proven && !least.set;
  return {
    reason: isHopeless
      ? reasonAtAnyCost(problem, least.encoding?.unserved ?? -1)
      : reasonOf(budgetCause(problem, least), problem),
    least,
  };
}

function budgetCause({ rules }: Problem, { set, proven }: Finding): Cause {
  if (rules?.budget === undefined) return { code: "rules" };
  return { code: "budget", ...(set && proven && { leastBudget: set.cost }), ...(set && { enoughBudget: set.cost }) };
}

/** Whether any rule is in play beside those that `explain` knows. */
export function needsBlame(problem: Problem): boolean {
  return (
    seeksTrips(problem.rules) ||
    hasCapacities(problem) ||
    problem.existing !== undefined ||
    rulesInForce(problem.rules).some(({ spec }) => spec.needs)
  );
}
