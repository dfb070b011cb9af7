import type { Problem } from "../../model/problem.js";
import type { Reason, Result } from "../../model/result.js";
import type { Settings } from "../state/settings.js";
import { cheapestOf } from "./cheapest.js";
import { budgetReason } from "./reason.js";

/** The answer is already proven, so the advice gets little time: this much, or twice what the proof took. */
const ADVICE_MILLISECONDS = 3000;

/** Says why a problem that is proven infeasible is so, and what would help, with the cheapest set that tells. */
export async function explain(problem: Problem, settings: Settings): Promise<{ reason: Reason; cheapest: Result }> {
  const now = performance.now();
  const deadline = Math.min(settings.deadline, now + Math.max(ADVICE_MILLISECONDS, 2 * (now - settings.began)));
  const own = { decomposition: undefined, vertexCover: undefined, onProgress: undefined };
  const cheapest = await cheapestOf(problem, { ...settings, ...own, engine: "auto", gap: 0, deadline });
  return { reason: cheapest.status === "infeasible" ? cheapest.reason : budgetReason(problem, cheapest), cheapest };
}
