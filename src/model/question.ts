// Which rules go with which question.
import { InputError } from "./errors.js";
import type { Problem, Rules } from "./problem.js";

/** The greatest profit within the budget, the least cost whatever the budget, or the most demand within the budget. */
export type Goal = "profit" | "cheapest" | "coverage";

/** The name of the question or rule that lets vertices go unserved, if any does. */
export function partialRule({ goal, serve }: Rules = {}): "coverage" | "serve" | undefined {
  return goal === "coverage" ? goal : serve === undefined ? undefined : "serve";
}

/** Refuses what has no meaning for partial service, or is not known for it. */
export function checkPartial({ rules = {}, demandFault }: Problem): void {
  const partial = partialRule(rules);
  if (!partial) return;
  if (demandFault) {
    const other = demandFault.includes("--demand") ? "" : "name another column with --demand, or ";
    throw new InputError(`${demandFault} Or ${other}give --demand none.`);
  }
  const refuse = (rule: string, advice: string) => new InputError(`${partial} does not take ${rule}. ${advice}`);
  if (rules.cover === "edges") throw refuse("cover edges", "Only vertices have a demand, so leave it out.");
  if (rules.minimal) throw refuse("minimal", "Leave it out: no plan holds a site that adds nothing.");
  if ((rules.times ?? 1) > 1) throw refuse("times", "Leave it out, or serve everything with solve or cheapest.");
}

/**
 * The problem with just the rules that this question goes by. What a problem holds for another question is dropped, but
 * what the caller `asked` for is refused, as is a share to serve where everything must be.
 */
export function posed(problem: Problem, goal: Goal, asked: Rules): Problem {
  const rules = { ...problem.rules, goal: goal === "coverage" ? goal : undefined };
  if (asked.goal === "coverage" && goal !== "coverage") {
    throw new InputError("the goal coverage is a question of its own. Ask coverage, or leave out goal.");
  }
  if (((goal === "profit" ? rules : asked).serve ?? undefined) !== undefined && goal !== "cheapest") {
    throw new InputError("serve goes only with cheapest, which finds the least cost of that share. Or leave it out.");
  }
  if (goal === "coverage" && (asked.target ?? undefined) !== undefined) {
    throw new InputError(
      "coverage does not take target, which is about profit. To reach a share, ask cheapest to serve it.",
    );
  }
  const unused = { profit: [], cheapest: ["budget", "target"], coverage: ["target", "serve"] } as const;
  for (const name of unused[goal]) rules[name] = undefined;
  checkPartial({ ...problem, rules });
  return { ...problem, rules };
}
