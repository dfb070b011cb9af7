import type { Problem, Progress, Reason, Result, Rules, Service, Solution, Unknown } from "../../index.js";
import { joined } from "../../model/reach/join.js";
import { flagOf } from "../../model/spec/options.js";
import type { Question } from "../../model/spec/questions.js";
import { isAboutTrips, seeks, takes } from "../../model/spec/questions.js";
import { partialRule, ruleAgainstPartial, seeksService, seeksTrips } from "../../model/spec/rules.js";
import type { Unit } from "../../model/spec/units.js";
import { betterInWords } from "../../words/question.js";
import { reasonOf } from "../../words/reason.js";
import { partText, percent, shareText } from "../../words/text.js";
import { exactTrip } from "../../words/trips.js";
import { commandVoiceOf, howMany, OF_GRAPHS, type Voice } from "../../words/voice.js";
import { describeFigures, describeFirmness, travelRows } from "./figures.js";
import { columns, duration, listOf, paragraphs, toThreeDigits, wrapped } from "./words.js";

const STOPS: Record<NonNullable<Result["stopped"]>, string> = {
  time: "The time limit ended the run. A longer --time-limit may do better.",
  signal: "The run was interrupted.",
  gap: "The run ended at the --gap that was asked for.",
  target: "The run ended once the target was decided.",
  memory: "The memory limit ended the run. A larger --memory-limit may do better.",
  exhausted: "The engine has nothing more to try.",
};

/** The answer for a person. `notes` say what was read. */
export function describeResult(question: Question, result: Result, problem: Problem, notes: string[]): string[] {
  const { rules = {} } = problem;
  const voice = commandVoiceOf(problem);
  const footer = [
    ...notes,
    ...unitNotes(
      problem,
      partialRule(rules) !== undefined || seeks(question, "travel"),
      showsProfit(question, problem),
    ),
    ...precisionNote(result),
    `Took ${duration(result.seconds)} (engine: ${result.engine}).`,
  ];
  const stop = result.stopped && result.status !== "optimal" ? [STOPS[result.stopped]] : [];
  if (result.status === "infeasible")
    return paragraphs([...describeReason(result.reason, problem), ...otherQuestion(result.reason, rules)], footer);
  if (result.status === "unknown") return paragraphs([...describeUnknown(question, result, voice), ...stop], footer);
  return paragraphs(
    [...targetLine(result, rules, voice), headline(question, result, rules, voice), ...stop],
    [...figures(question, result, problem, rules), ...wrapped(listOf(result.vertices, problem))],
    describeUnserved(result, problem),
    ...describeFigures(result, problem),
    ...describeFirmness(question, result, problem),
    worthOfBudget(result, voice),
    footer,
  );
}

/** `problem` has the rules of its question. */
export function describeReason(reason: Reason, problem: Problem): string[] {
  const voice = commandVoiceOf(problem);
  if (voice.isGraph) return ["Infeasible: it is proven that no valid set exists.", reason.message, reason.help];
  const { message, help } = reasonOf(reason, joined(problem), { ...voice, rule: flagOf });
  return ["No plan: it is proven that there is none.", message, help];
}

function otherQuestion({ code }: Reason, rules: Rules): string[] {
  const suits = code === "budget" && !seeksService(rules) && !seeksTrips(rules) && !ruleAgainstPartial(rules);
  return suits ? ["Or ask domsack coverage for the most that this budget can serve."] : [];
}

export function serviceRows({ served, demand }: Partial<Service>, { number }: Voice): string[][] {
  if (served === undefined || demand === undefined) return [];
  return [["Served", `${number(served)} of a demand of ${number(demand)} (${partText(served, demand)})`]];
}

function describeUnserved({ unserved = [] }: Solution, problem: Problem): string[] {
  if (unserved.length === 0) return [];
  const voice = commandVoiceOf(problem);
  return [
    `Not served: ${howMany(unserved.length, voice.place, voice)}`,
    ...wrapped(listOf(unserved, problem, undefined, problem.siteCount)),
  ];
}

export function describeProgress({ best, bound, gap }: Progress, { set, number } = OF_GRAPHS): string {
  const gapText = gap === null ? "" : `  gap ${percent(gap, 3)}`;
  return `${best === null ? `no ${set} yet` : `best ${number(best)}`}  bound ${number(bound)}${gapText}`;
}

/** A planner who gave no profits and did not ask for any is not told of them. */
function showsProfit(question: Question, problem: Problem): boolean {
  return (
    seeks(question, "profit") ||
    problem.profit !== undefined ||
    (commandVoiceOf(problem).isGraph && !isAboutTrips(question))
  );
}

export function unitNotes(problem: Problem, isPartial = false, withProfit = true): string[] {
  const { cost, profit, demand } = problem;
  const { site, place } = commandVoiceOf(problem);
  return [
    ...(cost ? [] : [`No ${site[0]} has a cost, so each costs 1.`]),
    ...(profit || isPartial || !withProfit ? [] : [`No ${site[0]} has a profit, so each earns 1.`]),
    ...(demand || !isPartial ? [] : [`No ${place[0]} has a demand, so each counts 1.`]),
  ];
}

export function precisionNote({ precision = {}, unit }: Pick<Result, "precision"> & { unit?: Unit }): string[] {
  return Object.entries(precision).map(([name, step]) =>
    name === "distance"
      ? `The proof counts distances in steps of ${step}${unit ? ` ${unit}` : ""}.`
      : `The ${name}s have too many digits to add exactly, so the solver counted in steps of ${step}.`,
  );
}

function headline(
  question: Question,
  { status, bound, gap, unit }: Solution,
  { serve, serveEach, then }: Rules,
  { isGraph, number }: Voice,
): string {
  const better =
    serve === undefined || isAboutTrips(question) ? betterInWords(question) : `serves ${shareText(serve)} for less`;
  const counting =
    (serve ?? serveEach) === undefined || seeks(question, "served") ? "" : ", with the unserved counted at the reach";
  if (status === "optimal")
    return `${isGraph ? "Optimal: it is proven that no valid set" : "Proven best: no plan"} ${better}${then && !seeks(question, "travel") ? `, and none as good has less travel${counting}` : ""}.`;
  if (then && gap === 0) return `No plan ${better}, but it is not proven that none as good has less travel.`;
  const beyond = `${better} than ${isAboutTrips(question) ? exactTrip(bound, unit) : number(bound)}`;
  return isGraph
    ? `Feasible: this set is valid, but not proven best. None ${beyond} (gap ${percent(gap, 3)}).`
    : `Within ${percent(gap, 3)} of the best possible: no plan ${beyond}.`;
}

function targetLine({ targetMet }: Solution, rules: Rules, { validSet, number }: Voice): string[] {
  if (targetMet === undefined || rules.target === undefined) return [];
  const target = number(rules.target);
  if (targetMet === null) return [`Undecided: the target of ${target} was neither met nor ruled out.`];
  return [targetMet ? `Yes: the target of ${target} is met.` : `No: it is proven that no ${validSet} earns ${target}.`];
}

function figures(question: Question, result: Solution, problem: Problem, { budget }: Rules): string[] {
  const { profit, cost, vertices, served } = result;
  const voice = commandVoiceOf(problem);
  const { number, site } = voice;
  const chosen = [
    "Chosen",
    `${number(vertices.length)} of ${howMany(problem.siteCount ?? problem.vertexCount, site, voice)}`,
  ];
  const gains = [
    ...serviceRows(result, voice),
    ...((served === undefined && showsProfit(question, problem)) || problem.profit ? [["Profit", number(profit)]] : []),
  ];
  if (!takes(question, "budget")) return columns([["Cost", number(cost)], ...gains, ...travelRows(result), chosen]);
  const [before, after] = isAboutTrips(question) ? [travelRows(result), []] : [[], travelRows(result)];
  return columns([
    ...before,
    ...gains,
    ["Cost", budget === undefined ? number(cost) : `${number(cost)} of a budget of ${number(budget)}`],
    ...after,
    chosen,
  ]);
}

function worthOfBudget({ marginalProfit }: Solution, { number }: Voice): string[] {
  if (marginalProfit === undefined) return [];
  if (marginalProfit === 0) return ["More budget would earn little or nothing."];
  return [`One more unit of budget would earn roughly ${number(toThreeDigits(marginalProfit))}.`];
}

function describeUnknown(
  question: Question,
  { bound, enoughBudget, targetMet }: Unknown,
  { set, validSet, number }: Voice,
): string[] {
  return [
    targetMet === false
      ? `No: it is proven that no ${validSet} meets the target.`
      : `Unknown: no ${validSet} was found, and no proof that there is none.`,
    `No ${validSet} ${betterInWords(question)} than ${number(bound)}.`,
    ...(enoughBudget === undefined
      ? []
      : [`The cheapest ${set} found costs ${number(enoughBudget)}, so that budget is enough.`]),
  ];
}
