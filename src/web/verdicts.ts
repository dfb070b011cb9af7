// What the page and the report say about results.

import type { Infeasible, Result, Solution } from "../model/result.js";
import type { Question } from "../model/spec/questions.js";
import { QUESTIONS, seeks, takes, valueFor } from "../model/spec/questions.js";
import type { Rules } from "../model/spec/rules.js";
import { betterInWords, betterWay, verbOf } from "../words/question.js";
import { counted, percent, shareText } from "../words/text.js";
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

const STOPPED: Partial<Record<NonNullable<Result["stopped"]>, string>> = {
  time: "The time limit was reached. ",
  signal: "Stopped. ",
  memory: "The memory limit was reached. ",
};

/** Past this, a gap says nothing. */
export const WIDEST_GAP = 0.9;

function aimOf({ rules: { serve, cover }, words }: Asked): string {
  if (cover === "edges") return "cover every edge";
  return `serve ${serve !== undefined ? shareText(serve) : words.isGraph ? "every vertex" : "everyone"}`;
}

export function statusOf({ result, unreachable = [] }: Outcome, asked: Asked): Status {
  const { question, rules, words } = asked;
  const stopped = (result.stopped && STOPPED[result.stopped]) ?? "";
  const rounded = result.precision ? " Values with very many digits were rounded for the proof." : "";
  const limit = rules.budget === undefined ? "within these rules" : "within this budget";
  switch (result.status) {
    case "optimal": {
      const whom = seeks(question, "served") ? ` ${words.demand[1]}` : "";
      const claim = takes(question, "budget")
        ? `${limit} ${betterInWords(question)}${whom}`
        : `can ${aimOf(asked)} for ${betterWay(question)}`;
      return { tone: "good", headline: "Proven best", detail: `No plan ${claim}.${rounded}` };
    }
    case "feasible": {
      const bound = seeks(question, "served") ? counted(result.bound, ...words.demand) : amount(result.bound);
      const beyond = `${verbOf(question)} ${betterWay(question)} than ${bound}`;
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

function reasonInWords({ reason }: Infeasible, unreachable: number, { rules, words }: Asked): string {
  const { code, leastBudget, enoughBudget } = reason;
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
export function changeInWords(before: Result, after: Result, { question, words }: Asked): string | undefined {
  if (!("vertices" in before && "vertices" in after)) return undefined;
  const isProven = before.status === "optimal" && after.status === "optimal";
  const was = valueFor(question, before);
  const change = difference(valueFor(question, after), was);
  const verb = `${verbOf(question)}s`;
  if (change === 0) return `${verb} ${isProven ? "" : "about "}${seeks(question, "served") ? "as many" : "the same"}`;
  const size = Math.abs(change);
  const what = seeks(question, "served") ? ` ${words.demand[size === 1 ? 0 : 1]}` : "";
  const way = change > 0 ? "more" : seeks(question, "served") ? "fewer" : "less";
  return `${verb} ${isProven ? "" : "about "}${amount(size)} ${way}${what}${was > 0 ? ` (${share(size, was)})` : ""}`;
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
  return `${lead}, no plan ${seeks(asked.question, "served") ? "keeps the rules" : `can ${aimOf(asked)}`}.`;
}
