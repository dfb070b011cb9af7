// What the page and the report say about numbers and results.

import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { percent } from "../model/words.js";

// Fourteen digits hide the noise of a floating-point difference; whole numbers are shown in full.
const decimal = new Intl.NumberFormat("en", { maximumSignificantDigits: 14 });
const whole = new Intl.NumberFormat("en");
const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

export function amount(value: number): string {
  return (Number.isInteger(value) ? whole : decimal).format(value);
}

export function roughly(value: number): string {
  return brief.format(value);
}

/** `a - b`, with no more decimals than they have. */
export function difference(a: number, b: number): number {
  if (Number.isInteger(a) && Number.isInteger(b)) return a - b;
  const digits = 13 - Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  return Number((a - b).toFixed(Math.max(0, Math.min(100, digits))));
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${amount(count)} ${count === 1 ? one : many}`;
}

/** A part of a total, as the nearest percentage. */
export function share(part: number, total: number): string {
  return `${amount(Number(((100 * part) / total).toPrecision(2)))}%`;
}

export interface Status {
  tone: "good" | "fair" | "bad";
  headline: string;
  detail: string;
}

const STOPPED: Partial<Record<NonNullable<Result["stopped"]>, string>> = {
  time: "The time limit was reached. ",
  signal: "Stopped. ",
  memory: "The memory limit was reached. ",
};

/** The call that gave a result: `solve` proves things about profit, and `cheapest` about cost. */
export type Goal = "solve" | "cheapest";

export function statusOf(result: Result, goal: Goal = "solve"): Status {
  const stopped = (result.stopped && STOPPED[result.stopped]) ?? "";
  const rounded = result.precision ? " Values with very many digits were rounded for the proof." : "";
  const [better, beyond] =
    goal === "solve" ? ["within this budget earns more", "earn more"] : ["costs less", "cost less"];
  switch (result.status) {
    case "optimal":
      return { tone: "good", headline: "Optimal", detail: `Proven: no plan ${better}.${rounded}` };
    case "feasible":
      return {
        tone: "fair",
        headline: `Within ${percent(result.gap)} of the best possible`,
        detail: `${stopped}No plan can ${beyond} than ${amount(result.bound)}.`,
      };
    case "infeasible":
      return {
        tone: "bad",
        headline: "Infeasible",
        detail: `${result.reason.message} ${result.reason.help}${rounded}`,
      };
    case "unknown":
      return {
        tone: "fair",
        headline: "No plan found",
        detail: `${stopped}There may still be one.`,
      };
  }
}

export function targetStatus(result: Result, target: number): Omit<Status, "detail"> {
  const name = `Target of ${amount(target)}`;
  if ("profit" in result && result.profit >= target) return { tone: "good", headline: `${name} met` };
  if (result.status === "infeasible" || result.bound < target) return { tone: "bad", headline: `${name} out of reach` };
  return { tone: "fair", headline: `${name} undecided` };
}

/** The rules beyond the budget and the target, a sentence each. */
export function rulesInWords({ rules = {}, exempt }: Problem): string[] {
  const { cover, hops = 1, within, size, maxSize, minimal, times = 1, total } = rules;
  const which = exempt?.includes(1) ? "vertex that is not exempt" : "vertex";
  const sentences = [
    cover === "edges"
      ? "Every edge has a chosen end."
      : `Every ${which} is chosen or at most ${counted(hops, "edge")} from a chosen one.`,
  ];
  if (times > 1) sentences.push(`Each is served by ${times} chosen vertices.`);
  if (total) sentences.push("A chosen vertex does not serve itself, and needs another.");
  if (within !== undefined) sentences.push(`Edges join vertices up to ${within} apart.`);
  if (size !== undefined) sentences.push(`The plan has exactly ${counted(size, "vertex", "vertices")}.`);
  if (maxSize !== undefined) sentences.push(`The plan has at most ${counted(maxSize, "vertex", "vertices")}.`);
  if (minimal) sentences.push("No chosen vertex can be spared.");
  return sentences;
}
