// What the page and the report say about results.

import type { Infeasible, Result, Solution } from "../model/result.js";
import type { Question } from "../model/spec/questions.js";
import { isAboutTrips, QUESTIONS, seeks, takes, valueFor } from "../model/spec/questions.js";
import type { Rules } from "../model/spec/rules.js";
import { betterInWords, betterWay, verbOf } from "../words/question.js";
import { counted, percent, shareText } from "../words/text.js";
import { tripInWords } from "../words/trips.js";
import type { Outcome } from "./plan.js";
import { amount, difference, share, type Words } from "./words.js";

export interface Status {
  tone: "good" | "fair" | "bad";
  headline: string;
  detail: string;
}

export interface Asked {
  question: Question;
  rules: Rules;
  words: Words;
}

/** What is best in a plan for this question. A total of travel means more to a planner as the mean trip. */
function worthInWords(value: number, { travel, meanTrip = 0, unit }: Solution, { question, words }: Asked): string {
  if (isAboutTrips(question))
    return tripInWords(seeks(question, "travel") && travel ? (value * meanTrip) / travel : value, unit);
  return seeks(question, "served") ? counted(value, ...words.demand) : amount(value);
}

const tripOf = (question: Question) => (seeks(question, "travel") ? "mean trip" : "longest trip");

const STOPPED: Partial<Record<NonNullable<Result["stopped"]>, string>> = {
  time: "The time limit was reached. ",
  signal: "Stopped. ",
  memory: "The memory limit was reached. ",
};

/** Past this, a gap says nothing. */
export const WIDEST_GAP = 0.9;

function aimOf({ rules: { serve, serveEach, cover }, words }: Asked): string {
  if (cover === "edges") return "cover every edge";
  if (serve === undefined && serveEach !== undefined) return `serve ${shareText(serveEach)} of each district`;
  return `serve ${serve !== undefined ? shareText(serve) : words.isGraph ? "every vertex" : "everyone"}`;
}

export function statusOf({ result, unreachable = [] }: Outcome, asked: Asked): Status {
  const { question, rules, words } = asked;
  const stopped = (result.stopped && STOPPED[result.stopped]) ?? "";
  const { distance, ...amounts } = result.precision ?? {};
  const rounded = Object.keys(amounts).length > 0 ? " Values with very many digits were rounded for the proof." : "";
  const limit = rules.budget === undefined ? "within these rules" : "within this budget";
  switch (result.status) {
    case "optimal": {
      const whom = seeks(question, "served") ? ` ${words.demand[1]}` : "";
      const claim = takes(question, "budget")
        ? `${limit} ${isAboutTrips(question) ? `has a shorter ${tripOf(question)}` : betterInWords(question)}${whom}`
        : `can ${aimOf(asked)} for ${betterWay(question)}`;
      return { tone: "good", headline: "Proven best", detail: `No plan ${claim}.${rounded}` };
    }
    case "feasible": {
      const bound = worthInWords(result.bound, result, asked);
      const beyond = isAboutTrips(question)
        ? `have a ${tripOf(question)} under ${bound}`
        : `${verbOf(question)} ${betterWay(question)} than ${bound}`;
      const headline =
        result.gap < WIDEST_GAP ? `Within ${percent(result.gap)} of the best possible` : "A plan, not proven best";
      return { tone: "fair", headline, detail: `${stopped}No plan can ${beyond}.` };
    }
    case "infeasible": {
      const headline = seeks(question, "served") ? "No plan keeps these rules" : `No plan can ${aimOf(asked)}`;
      return { tone: "bad", headline, detail: reasonInWords(result, unreachable.length, asked) + rounded };
    }
    case "unknown":
      return { tone: "fair", headline: "No plan found", detail: `${stopped}There may still be one.` };
  }
}

const OBSTACLES: Record<string, string | undefined> = {
  budget: "the budget",
  size: "the number of sites",
  maxSize: "the number of sites",
  within: "the reach",
  times: "the backup cover",
  serve: "the share to serve",
  serveEach: "the share of each district",
  add: "the number of sites to add",
  close: "the number of sites to close",
  move: "the number of sites to move",
  existing: "that today’s sites stay",
  minEach: "the least for each group of sites",
  maxEach: "the most for each group of sites",
  capacity: "the capacities",
  capacityEach: "the capacity",
  required: "the required sites",
  forbidden: "the forbidden sites",
};

function reasonInWords({ reason }: Infeasible, unreachable: number, { rules, words }: Asked): string {
  const { code, leastBudget, enoughBudget, shortage, blame } = reason;
  const { site, place } = words;
  if (code === "budget") {
    if (leastBudget !== undefined) return `The budget is too small: it takes ${amount(leastBudget)}.`;
    return `The budget is too small.${enoughBudget === undefined ? "" : ` ${amount(enoughBudget)} is enough.`}`;
  }
  if (code === "unservable" && unreachable > 0) {
    const { times = 1 } = rules;
    const by = times > 1 ? `in reach of fewer than ${times} ${site[1]}` : `out of reach of every ${site[0]}`;
    return `${counted(unreachable, ...place)} ${unreachable === 1 ? "is" : "are"} ${by} that may be chosen.`;
  }
  if (shortage) {
    const { group, wanted, most } = shortage;
    const whom = group ?? (shortage.placeCount ? counted(shortage.placeCount, ...place) : `the ${place[1]}`);
    return `For ${whom}, ${counted(wanted, ...words.demand)} must be served, and at most ${amount(most)} can be.`;
  }
  if (blame?.length && !words.isGraph)
    return `The obstacle is ${[...new Set(blame.map((rule) => OBSTACLES[rule] ?? `the rule “${rule}”`))].join(", or ")}.`;
  if (words.isGraph) return `${reason.message} ${reason.help}`;
  const limit =
    (rules.size ?? rules.maxSize) === undefined
      ? "The rules leave"
      : `With the other rules, the number of ${site[1]} leaves`;
  return `${limit} no plan, at any cost.`;
}

export function targetStatus(result: Result, target: number): Omit<Status, "detail"> {
  const name = `Target of ${amount(target)}`;
  if ("profit" in result && result.profit >= target) return { tone: "good", headline: `${name} met` };
  if (result.status === "infeasible" || result.bound < target) return { tone: "bad", headline: `${name} out of reach` };
  return { tone: "fair", headline: `${name} undecided` };
}

/** How one best plan compares with another, to follow "the best plan". Nothing where either result has no plan. */
export function changeInWords(before: Result, after: Result, asked: Asked): string | undefined {
  if (!("vertices" in before && "vertices" in after)) return undefined;
  const isProven = before.status === "optimal" && after.status === "optimal";
  const { question } = asked;
  const [was, is] = [before, after].map((plan) => valueFor(question, plan));
  // Exempt places leave the total of travel, but the mean can still be compared.
  const now = seeks(question, "travel") && before.meanTrip ? (was * (after.meanTrip ?? 0)) / before.meanTrip : is;
  return differenceInWords(before, is === was ? 0 : difference(now, was), isProven, asked);
}

/** The same, for a plan that is known only by how much worse it is than the best. */
export function lossOfPlan(best: Solution, loss: number, isProven: boolean, asked: Asked): string {
  return differenceInWords(best, -QUESTIONS[asked.question].sense * loss, isProven, asked);
}

function differenceInWords(before: Solution, change: number, isProven: boolean, asked: Asked): string {
  const { question, words } = asked;
  const was = valueFor(question, before);
  const part = was > 0 ? ` (${share(Math.abs(change), was)})` : "";
  if (isAboutTrips(question)) {
    const about = isProven ? "" : "about ";
    if (change === 0) return `has ${about}the same ${tripOf(question)}`;
    const size = worthInWords(Math.abs(change), before, asked);
    return `has a ${tripOf(question)} ${about}${size} ${change > 0 ? "longer" : "shorter"}${part}`;
  }
  const verb = `${verbOf(question)}s`;
  if (change === 0) return `${verb} ${isProven ? "" : "about "}${seeks(question, "served") ? "as many" : "the same"}`;
  const size = Math.abs(change);
  const what = seeks(question, "served") ? ` ${words.demand[size === 1 ? 0 : 1]}` : "";
  const way = change > 0 ? "more" : seeks(question, "served") ? "fewer" : "less";
  return `${verb} ${isProven ? "" : "about "}${amount(size)} ${way}${what}${part}`;
}

/** Whether the one that looks worse may yet have a plan that beats the other. */
function isTooClose(one: Solution, other: Solution, question: Question): boolean {
  const worth = (value: number) => QUESTIONS[question].sense * value;
  const [worse, better] = [one, other].sort((a, b) => worth(valueFor(question, a) - valueFor(question, b)));
  return worse.status !== "optimal" && worth(worse.bound) > worth(valueFor(question, better));
}

/** `lead` is such as "With your changes" or "Without it". */
export function effectInWords(lead: string, before: Result, after: Result, asked: Asked): string {
  if ("vertices" in before && "vertices" in after && isTooClose(before, after, asked.question)) {
    return `${lead}, the best plan is about as good, or too close to tell: not both are proven.`;
  }
  const change = changeInWords(before, after, asked);
  if (change) return `${lead}, the best plan ${change}.`;
  if (after.status === "unknown" || before.status === "unknown") return "No plan was found to compare.";
  if (after.status !== "infeasible") return `${lead}, there is a plan, where before there was none.`;
  if (before.status === "infeasible") return "There is no plan either way.";
  return `${lead}, ${noPlanInWords(asked)}.`;
}

export function noPlanInWords(asked: Asked): string {
  return `no plan ${seeks(asked.question, "served") ? "keeps the rules" : `can ${aimOf(asked)}`}`;
}

/** A loss as a bare figure, in what the question is judged by. */
export function lossFigure(best: Solution, loss: number, asked: Asked): string {
  return isAboutTrips(asked.question) ? worthInWords(loss, best, asked) : amount(loss);
}
