import type { Problem, Progress, Reason, Result, Rules, Service, Solution, Unknown } from "../../index.js";
import { partialRule } from "../../model/question.js";
import { counted, partText, percent, shareText } from "../../model/words.js";
import { columns, duration, listOf, paragraphs, roughly, vertexCount, wrapped } from "./words.js";

export type Goal = "solve" | "cheapest" | "coverage";

const BETTER: Record<Goal, string> = { solve: "earns more", cheapest: "costs less", coverage: "serves more" };

const STOPS: Record<NonNullable<Result["stopped"]>, string> = {
  time: "The time limit ended the run. A longer --time-limit may do better.",
  signal: "The run was interrupted.",
  gap: "The run ended at the --gap that was asked for.",
  target: "The run ended once the target was decided.",
  memory: "The memory limit ended the run. A larger --memory-limit may do better.",
  exhausted: "The engine has nothing more to try.",
};

/** The answer for a person. `notes` say what was read. */
export function describeResult(goal: Goal, result: Result, problem: Problem, rules: Rules, notes: string[]): string[] {
  const footer = [
    ...notes,
    ...unitNotes(problem, partialRule(rules) !== undefined),
    ...precisionNote(result),
    `Took ${duration(result.seconds)} (engine: ${result.engine}).`,
  ];
  const stop = result.stopped && result.status !== "optimal" ? [STOPS[result.stopped]] : [];
  if (result.status === "infeasible")
    return paragraphs([...describeReason(result.reason), ...otherQuestion(result.reason, rules)], footer);
  if (result.status === "unknown") return paragraphs([...describeUnknown(goal, result), ...stop], footer);
  return paragraphs(
    [...targetLine(result, rules), headline(goal, result, rules), ...stop],
    [...figures(goal, result, problem, rules), ...wrapped(listOf(result.vertices, problem))],
    describeUnserved(result, problem),
    worthOfBudget(result),
    footer,
  );
}

export function describeReason({ message, help }: Reason): string[] {
  return ["Infeasible: it is proven that no valid set exists.", message, help];
}

function otherQuestion({ code }: Reason, { goal, cover, minimal, times = 1 }: Rules): string[] {
  const suits = code === "budget" && goal !== "coverage" && cover !== "edges" && !minimal && times === 1;
  return suits ? ["Or ask domsack coverage for the most that this budget can serve."] : [];
}

export function serviceRows({ served, demand }: Partial<Service>): string[][] {
  if (served === undefined || demand === undefined) return [];
  return [["Served", `${served} of a demand of ${demand} (${partText(served, demand)})`]];
}

function describeUnserved({ unserved = [] }: Solution, problem: Problem): string[] {
  if (unserved.length === 0) return [];
  const count = problem.siteCount === undefined ? vertexCount(unserved.length) : counted(unserved.length, "place");
  return [`Not served: ${count}`, ...wrapped(listOf(unserved, problem, undefined, problem.siteCount))];
}

export function describeProgress({ best, bound, gap }: Progress): string {
  const gapText = gap === null ? "" : `  gap ${percent(gap, 3)}`;
  return `${best === null ? "no set yet" : `best ${best}`}  bound ${bound}${gapText}`;
}

export function unitNotes({ cost, profit, demand }: Problem, isPartial = false): string[] {
  return [
    ...(cost ? [] : ["No vertex has a cost, so each costs 1."]),
    ...(profit || isPartial ? [] : ["No vertex has a profit, so each earns 1."]),
    ...(demand || !isPartial ? [] : ["No vertex has a demand, so each counts 1."]),
  ];
}

export function precisionNote({ precision = {} }: Pick<Result, "precision">): string[] {
  return Object.entries(precision).map(
    ([name, step]) => `The ${name}s have too many digits to add exactly, so the solver counted in steps of ${step}.`,
  );
}

function headline(goal: Goal, { status, bound, gap }: Solution, { serve }: Rules): string {
  const better = serve === undefined ? BETTER[goal] : `serves ${shareText(serve)} for less`;
  if (status === "optimal") return `Optimal: it is proven that no valid set ${better}.`;
  return `Feasible: this set is valid, but not proven best. None ${better} than ${bound} (gap ${percent(gap, 3)}).`;
}

function targetLine({ targetMet }: Solution, { target }: Rules): string[] {
  if (targetMet === undefined) return [];
  if (targetMet === null) return [`Undecided: the target of ${target} was neither met nor ruled out.`];
  return [targetMet ? `Yes: the target of ${target} is met.` : `No: it is proven that no valid set earns ${target}.`];
}

function figures(goal: Goal, result: Solution, problem: Problem, { budget }: Rules): string[] {
  const { profit, cost, vertices, served } = result;
  const chosen = [
    "Chosen",
    `${vertices.length} of ${problem.siteCount === undefined ? vertexCount(problem.vertexCount) : counted(problem.siteCount, "site")}`,
  ];
  const gains = [
    ...serviceRows(result),
    ...(served === undefined || problem.profit ? [["Profit", String(profit)]] : []),
  ];
  if (goal === "cheapest") return columns([["Cost", String(cost)], ...gains, chosen]);
  return columns([
    ...gains,
    ["Cost", budget === undefined ? String(cost) : `${cost} of a budget of ${budget}`],
    chosen,
  ]);
}

function worthOfBudget({ marginalProfit }: Solution): string[] {
  if (marginalProfit === undefined) return [];
  if (marginalProfit === 0) return ["More budget would earn little or nothing."];
  return [`One more unit of budget would earn roughly ${roughly(marginalProfit)}.`];
}

function describeUnknown(goal: Goal, { bound, enoughBudget, targetMet }: Unknown): string[] {
  return [
    targetMet === false
      ? "No: it is proven that no valid set meets the target."
      : "Unknown: no valid set was found, and no proof that there is none.",
    `No valid set ${BETTER[goal]} than ${bound}.`,
    ...(enoughBudget === undefined ? [] : [`The cheapest set found costs ${enoughBudget}, so that budget is enough.`]),
  ];
}
