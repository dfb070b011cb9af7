import { decimalOf, numberOf, subtract } from "../model/decimal.js";
import type { VertexId } from "../model/problem.js";
import type { GroupFigures, Solution } from "../model/result.js";
import type { Worth } from "../model/spec/questions/question.js";
import type { Question } from "../model/spec/questions.js";
import { QUESTIONS, valueFor } from "../model/spec/questions.js";
import type { Unit } from "../model/spec/units.js";
import { grouped } from "./text.js";

// Distances, districts and today's sites, as the command, the workbook and the page say them.

/** To three digits or the nearest whole, in the unit that suits its size. */
export function tripInWords(distance: number, unit?: Unit): string {
  return inWords(distance, unit, 3);
}

function inWords(distance: number, unit: Unit | undefined, digits: number): string {
  const [value, name] =
    unit === "m" && distance >= 1000
      ? [distance / 1000, "km"]
      : unit === "s" && distance >= 60
        ? [distance / 60, "min"]
        : [distance, unit ?? ""];
  return `${grouped(value >= 10 ** (digits - 1) ? Math.round(value) : Number(value.toPrecision(digits)))} ${name}`.trim();
}

/** A total of travel, or a bound, to the digits that a proof speaks of. */
export function exactTrip(value: number, unit?: Unit): string {
  return inWords(value, unit, 6);
}

/** The least served first, and of those served alike the one with the longest trips. */
export function worstFirst(groups: readonly GroupFigures[]): GroupFigures[] {
  const share = ({ served, demand }: GroupFigures) => (demand > 0 ? served / demand : 1);
  return groups.toSorted((a, b) => share(a) - share(b) || (b.meanTrip ?? 0) - (a.meanTrip ?? 0));
}

/** How much worse a plan is than the best: "1,200 fewer people". `whom` is what demand is counted in. */
export function lossInWords(question: Question, loss: number, whom: string, unit?: Unit): string {
  if (loss === 0) return "just as good";
  const phrases: Record<Worth, string> = {
    profit: `earns ${grouped(loss)} less`,
    cost: `costs ${grouped(loss)} more`,
    served: `serves ${grouped(loss)} fewer ${whom}`.trim(),
    travel: `${tripInWords(loss, unit)} more travel in all`,
    reach: `the longest trip is ${tripInWords(loss, unit)} longer`,
  };
  return phrases[QUESTIONS[question].field];
}

/** "swap Tower for Cork". */
export function swapInWords(dropped: string, added: string): string {
  return dropped && added ? `swap ${dropped} for ${added}` : dropped ? `drop ${dropped}` : `add ${added}`;
}

/** The sites that a plan has and another lacks. */
export function onlyIn(one: Pick<Solution, "vertices">, other: Pick<Solution, "vertices">): VertexId[] {
  const others = new Set(other.vertices);
  return one.vertices.filter((id) => !others.has(id));
}

/** Those of a result's sites that all its alternatives have too. */
export function inEveryPlan({ vertices, alternatives = [] }: Solution): VertexId[] {
  const plans = alternatives.map((plan) => new Set(plan.vertices));
  return vertices.filter((id) => plans.every((plan) => plan.has(id)));
}

/** How much worse than the best another plan is. */
export function lossBeside(question: Question, best: Solution, other: Solution): number {
  const [first, second] = [best, other].map((plan) => decimalOf(valueFor(question, plan)));
  return Math.abs(numberOf(subtract(first, second)));
}
