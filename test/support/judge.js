// Judges all that an answer claims. A claim is refuted by a valid set that beats it, so `known` may be any valid sets
// by rising cost, from `someSets`. By default it is every Pareto point, and then every false claim is found.
// Each judge gives a list of `{ kind, message }`, which is empty for a right answer. `precision` excuses nothing.
import { assess, atLeast, decimalText, exact, nearest, paretoSets } from "./exact.js";

const crashes = ({ faults = [] }) => faults.map(({ error }) => ({ kind: "crashed", message: error }));

/** A result of `solve(problem)`, or of `coverage(problem)` where the problem has that goal. */
export function judgeSolve(problem, result, known = paretoSets(problem)) {
  const { budget, target } = problem;
  const best = bestWithin(known, budget === undefined ? undefined : exact(budget));
  const faults = [...crashes(result), ...judgeReason(problem, result.reason, known), ...judgeEnough(result, known)];
  const set = result.vertices && judgeSet(problem, result, faults);
  if (best && result.status === "infeasible") faults.push(refuted("false-infeasible", "infeasible", best));
  else if (best) faults.push(...judgeProfit(result, set, best));
  if (problem.goal === "coverage" && best && result.status === "unknown" && !result.precision)
    faults.push({ kind: "no-plan", message: "coverage was stopped without a plan" });
  if (target === undefined) return faults;
  if (result.targetMet === false && best && nearest(best.profit) >= target) {
    faults.push(refuted("false-target-missed", `${target} is out of reach`, best));
  }
  const isUndecided = result.targetMet === null && ["optimal", "infeasible"].includes(result.status);
  if (isUndecided || (result.targetMet === true) !== result.profit >= target) {
    faults.push({ kind: "wrong-target-met", message: `targetMet is ${result.targetMet} at profit ${result.profit}` });
  }
  return faults;
}

/** A result of `cheapest(problem)`. */
export function judgeCheapest(given, result, known = paretoSets(given)) {
  const problem = { ...given, budget: undefined };
  const [least] = known;
  const faults = [...crashes(result), ...judgeReason(problem, result.reason, known)];
  const set = result.vertices && judgeSet(problem, result, faults);
  if (!least) return faults;
  if (result.status === "infeasible") faults.push(refuted("false-infeasible", "infeasible", least));
  else if (result.status === "optimal" && set.cost > least.cost) {
    faults.push(refuted("false-optimal", `the cost ${decimalText(set.cost)} is least`, least));
  } else if (!(result.bound <= atLeast(least.cost))) {
    faults.push(refuted("false-bound", `no set costs less than ${result.bound}`, least));
  }
  return faults;
}

/** A result of `frontier(problem, { budget: problem.budget, sets: true })`. */
export function judgeFrontier(problem, frontier, known = paretoSets(problem)) {
  const { points, complete, reason } = frontier;
  const faults = [...crashes(frontier), ...judgeReason(problem, reason, known)];
  const sets = points.map((point) => judgeSet(problem, point, faults));
  for (const [i, set] of sets.entries()) {
    const best = bestWithin(known, set.cost);
    if (best) faults.push(...judgeProfit(points[i], set, best));
    if (i > 0 && (set.cost <= sets[i - 1].cost || set.profit <= sets[i - 1].profit)) {
      faults.push({ kind: "dominated-point", message: `${describe(set)} follows ${describe(sets[i - 1])}` });
    }
  }
  const affordable = known.filter(({ cost }) => problem.budget === undefined || cost <= exact(problem.budget));
  const missing = complete && affordable.find(({ cost, profit }) => !(bestWithin(sets, cost)?.profit >= profit));
  if (reason && affordable.length > 0) faults.push(refuted("false-infeasible", "no set is valid", affordable[0]));
  else if (missing) faults.push(refuted("false-complete", "the frontier is complete", missing));
  return faults;
}

/** Those of these lists of ids that are valid, as `known` for a problem that is too large for brute force. */
export function someSets(problem, lists) {
  const valid = lists.map((vertices) => assess(problem, vertices)).filter(({ broken }) => !broken);
  valid.sort((a, b) => Number(a.cost - b.cost));
  return Object.assign(valid, { isPartial: true });
}

const JUDGES = { solve: judgeSolve, coverage: judgeSolve, cheapest: judgeCheapest, frontier: judgeFrontier };

/** For tests: throws, with the problem, unless the answer to that question is right. */
export function checkAnswer(problem, answer, question = "solve", known = paretoSets(problem)) {
  const faults = JUDGES[question](problem, answer, known).map(({ kind, message }) => `${kind}: ${message}`);
  if (faults.length > 0) throw new Error(`${faults.join("\n")}\nfor ${question} of ${JSON.stringify(problem)}`);
}

function bestWithin(sets, budget) {
  let best;
  for (const set of sets) {
    if ((budget === undefined || set.cost <= budget) && !(best?.profit >= set.profit)) best = set;
  }
  return best;
}

/** Adds the faults of a returned set to `faults`, and gives it with its exact totals. */
function judgeSet(problem, answer, faults) {
  const { vertices, cost } = answer;
  const profit = problem.goal === "coverage" ? answer.served : answer.profit;
  const set = assess(problem, vertices);
  const fault = (kind, text) => faults.push({ kind, message: `${describe(set)} ${text}` });
  if (set.broken) fault("invalid-set", `breaks the rule of ${set.broken}`);
  if (problem.budget !== undefined && set.cost > exact(problem.budget)) fault("over-budget", "passes the budget");
  if (cost !== atLeast(set.cost) || profit !== nearest(set.profit)) {
    fault("wrong-total", `is given as cost ${cost}, profit ${profit}`);
  }
  const wasted =
    problem.size === undefined && set.spare.find((node) => set.service || (node.cost > 0 && node.profit === 0));
  // A point of a frontier has only `served`.
  if (set.service && answer.engine) {
    const { served, demand, unserved } = set.service;
    const claimed = [answer.served, answer.demand, answer.unserved.toSorted()];
    if (String(claimed) !== String([nearest(served), nearest(demand), unserved.toSorted()])) {
      fault("wrong-service", `is said to serve ${answer.served} of ${answer.demand}, without {${answer.unserved}}`);
    }
  }
  if (wasted) fault("wasted-money", `does not need ${wasted.id}, which adds nothing`);
  return set;
}

/** A bound is reported as a double, so it is compared with the best profit as that would be reported. */
function judgeProfit({ status, bound }, set, best) {
  if (status === "optimal" && set.profit < best.profit) {
    return [refuted("false-optimal", `the profit ${decimalText(set.profit)} is optimal`, best)];
  }
  return bound >= nearest(best.profit) ? [] : [refuted("false-bound", `no set earns more than ${bound}`, best)];
}

function judgeReason(problem, reason, known) {
  const [least] = known;
  if (!reason || !least) return [];
  if (reason.code !== "budget") return [refuted("false-reason", `no budget helps (${reason.code})`, least)];
  if (reason.leastBudget > atLeast(least.cost)) {
    return [refuted("false-least-budget", `${reason.leastBudget} is the least budget`, least)];
  }
  return reason.leastBudget <= problem.budget
    ? [{ kind: "false-reason", message: `the least budget ${reason.leastBudget} is within the budget` }]
    : judgeEnough(reason, known);
}

/** Only a list of all Pareto points can refute that a budget is enough. */
function judgeEnough({ enoughBudget }, known) {
  if (enoughBudget === undefined || known.isPartial || known[0]?.cost <= exact(enoughBudget)) return [];
  return [{ kind: "false-enough-budget", message: `no set fits the budget ${enoughBudget}, which is called enough` }];
}

const describe = ({ vertices, cost, profit }) =>
  `{${vertices}} (cost ${decimalText(cost)}, profit ${decimalText(profit)})`;

const refuted = (kind, claim, set) => ({ kind, message: `"${claim}" is refuted by ${describe(set)}` });
