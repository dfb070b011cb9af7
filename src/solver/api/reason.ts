// Why a problem is infeasible, and what would help.

import type { Problem, Rules } from "../../model/problem.js";
import type { Reason } from "../../model/result.js";
import { shareText } from "../../model/words.js";
import type { Settings } from "../state/settings.js";
import { type Finding, optimise } from "./optimise.js";
import { unservable } from "./unservable.js";

/** Why no set is valid, whatever the budget. `unserved` is a vertex that nothing can serve, or -1. */
export function reasonAtAnyCost(problem: Problem, unserved: number): Reason {
  return unserved >= 0 ? unservable(problem, unserved) : brokenRules(problem.rules ?? {});
}

/** The problem whose cheapest set is the least that this one's budget must pay for. */
function withoutBudget(problem: Problem): Problem {
  const serve = problem.rules?.goal === "coverage" ? 0 : undefined;
  return { ...problem, rules: { ...problem.rules, budget: undefined, target: undefined, goal: undefined, serve } };
}

/** The answer is already proven, so the advice gets little time: this much, or twice what the proof took. */
const ADVICE_MILLISECONDS = 3000;

/** Says why no set fits the budget, and what would help, with the search for the cheapest set that tells. */
export async function explain(problem: Problem, settings: Settings): Promise<{ reason: Reason; least: Finding }> {
  const now = performance.now();
  const deadline = Math.min(settings.deadline, now + Math.max(ADVICE_MILLISECONDS, 2 * (now - settings.began)));
  const own = { decomposition: undefined, vertexCover: undefined, onProgress: undefined, onLog: undefined };
  const least = await optimise(withoutBudget(problem), "cheapest", {
    ...settings,
    ...own,
    engine: "auto",
    gap: 0,
    deadline,
  });
  const isHopeless = least.proven && !least.set;
  return {
    reason: isHopeless ? reasonAtAnyCost(problem, least.encoding?.unserved ?? -1) : budgetReason(problem, least),
    least,
  };
}

function budgetReason({ rules = {} }: Problem, { set, proven }: Finding): Reason {
  if (rules.budget === undefined) return brokenRules(rules);
  const message = `No ${describeSet(rules)} fits the budget of ${rules.budget}.`;
  if (!set) return { code: "budget", message, help: "Raise the budget; cheapest finds the least that is enough." };
  const { cost } = set;
  return proven
    ? { code: "budget", message, help: `Raise the budget to ${cost}.`, leastBudget: cost, enoughBudget: cost }
    : { code: "budget", message, help: `A budget of ${cost} is enough, and a smaller one may be.`, enoughBudget: cost };
}

function brokenRules(rules: Rules): Reason {
  const changes = [
    rules.size !== undefined && "change the size",
    rules.maxSize !== undefined && "raise the greatest size",
    rules.minimal && "allow sets that are not minimal",
  ];
  return {
    code: "rules",
    message: `No ${describeSet(rules)} exists, whatever the budget.`,
    help: `More budget will not help: ${changes.filter(Boolean).join(", or ")}.`,
  };
}

function describeSet(rules: Rules): string {
  const { size, maxSize, minimal } = rules;
  const sizes = [size !== undefined && `exactly ${size}`, maxSize !== undefined && `at most ${maxSize}`];
  const count = sizes.filter(Boolean).join(" and ");
  const sized = count && ` of ${count} ${(maxSize ?? size) === 1 ? "vertex" : "vertices"}`;
  return `${minimal ? "minimal " : ""}set${sized} that ${describeDuty(rules)}`;
}

function describeDuty({ cover, goal, serve, times = 1, total }: Rules): string {
  if (cover === "edges") return "covers every edge";
  if (goal === "coverage") return "holds every required vertex and no forbidden one";
  const whom = serve === undefined ? "every vertex" : `${shareText(serve)} of the demand`;
  return `serves ${whom}${times > 1 ? ` ${times} times` : ""}${total ? " from another vertex" : ""}`;
}
