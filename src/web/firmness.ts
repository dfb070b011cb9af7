// How firm a plan is, in words. `tested` is its question's answer with `plans` and `replacement`.

import { idOf, type VertexId } from "../model/problem.js";
import { gapBetween, type Solution } from "../model/result.js";
import { type Question, valueFor } from "../model/spec/questions.js";
import { capital, counted } from "../words/text.js";
import { inEveryPlan, lossBeside, onlyIn, swapInWords } from "../words/trips.js";
import { finderOf, type Network } from "./network.js";
import { type Asked, lossOfPlan, noPlanInWords } from "./verdicts.js";
import { amount } from "./words.js";

/** The best and its runners-up. */
export const GOOD_PLANS = 5;

const sitesOf = ({ problem }: Network, ids: VertexId[]) => ids.map(finderOf(problem, "site"));

/** Whether the rules leave no choice about a site. */
export function isSettled({ problem: { required, existing, rules } }: Network, site: number): boolean {
  return Boolean(required?.[site] || (existing?.[site] && (rules?.close ?? rules?.move) === undefined));
}

/** The sites that were free to be left out, and that no good plan does without. */
export function firmSites(tested: Solution, network: Network): number[] {
  return tested.alternatives?.length
    ? sitesOf(network, inEveryPlan(tested)).filter((site) => !isSettled(network, site))
    : [];
}

/** A runner-up's own status is about the plans after it. This is how it stands among all. */
export function amongAll(rival: Solution, tested: Solution, question: Question): Solution {
  const gap = gapBetween(valueFor(question, rival), tested.bound);
  return { ...rival, status: gap === 0 ? tested.status : "feasible", bound: tested.bound, gap, stopped: "gap" };
}

/** Such as "Swap Tower for Cork" and "serves 120 fewer people". */
export function rivalInWords(rival: Solution, tested: Solution, network: Network, asked: Asked): [string, string] {
  const [dropped, added] = [onlyIn(tested, rival), onlyIn(rival, tested)].map((ids) =>
    network.names(sitesOf(network, ids), 3),
  );
  const loss = lossOfPlan(tested, lossBeside(asked.question, tested, rival), true, asked);
  return [capital(swapInWords(dropped, added)), loss];
}

/** The loss is Infinity where there is no plan without the site, and absent where that is not known. */
export function replacementOf(
  site: number,
  tested: Solution,
  network: Network,
): { loss?: number; isProven: boolean; added: number[] } {
  const index = tested.vertices.indexOf(idOf(network.problem, site));
  const { status, added = [] } = tested.substitutes?.[index] ?? {};
  const loss = status === "infeasible" ? Infinity : (tested.replacement?.[index] ?? undefined);
  return { loss, isProven: status === "optimal", added: sitesOf(network, added) };
}

export function replacementInWords(site: number, tested: Solution, network: Network, asked: Asked): string {
  if (!tested.vertices.includes(idOf(network.problem, site)))
    return "A further search found a plan as good or better without it.";
  const { loss, isProven, added } = replacementOf(site, tested, network);
  if (loss === undefined) return "No plan without it was found in the time given.";
  if (loss === Infinity) return `Without it, ${noPlanInWords(asked)}.`;
  const instead = added.length > 0 ? `, with ${network.names(added, 3)}` : "";
  return `Without it, the best plan ${isProven ? "" : "found "}${lossOfPlan(tested, loss, true, asked)}${instead}.`;
}

export function firmnessInWords(tested: Solution, network: Network, asked: Asked): string[] {
  const { alternatives, noMorePlans, vertices } = tested;
  const { site } = asked.words;
  const free = sitesOf(network, vertices).filter((vertex) => !isSettled(network, vertex));
  // A loss that is not proven is only a ceiling, and the highest is the one that was searched for least.
  const lossAt = (vertex: number) => {
    const { loss = -1, isProven } = replacementOf(vertex, tested, network);
    return isProven || loss === Infinity ? loss : -1;
  };
  const known = free.filter((vertex) => lossAt(vertex) >= 0).sort((a, b) => Math.sign(lossAt(b) - lossAt(a)) || 0);
  const hardest = known.slice(0, 1).map((vertex) => {
    const among = known.length < free.length ? ` of the ${amount(known.length)} fully tested` : "";
    return `Hardest to replace${among} is ${network.name(vertex)}. ${replacementInWords(vertex, tested, network, asked)}`;
  });
  if (!alternatives) return hardest;
  if (alternatives.length === 0)
    return noMorePlans ? ["There is no other plan."] : ["No runner-up was found in the time given.", ...hardest];
  const firm = firmSites(tested, network);
  const isRanked = [tested, ...alternatives].every(({ status }) => status === "optimal");
  const plans = `the ${alternatives.length + 1} best plans${isRanked ? "" : " found"}`;
  const doubt = isRanked ? "" : " The search was cut short, and may have missed closer plans.";
  const whole = `the ${counted(free.length, ...site)}${free.length < vertices.length ? " chosen freely" : ""}`;
  const [swap, loss] = rivalInWords(alternatives[0], tested, network, asked);
  return [
    ...(free.length > 0
      ? [
          `Of ${whole}, ${firm.length === 0 ? "none" : amount(firm.length)} ${firm.length > 1 ? "are" : "is"} in each of ${plans}.${doubt}`,
        ]
      : []),
    `The ${alternatives[0].status === "optimal" ? "runner-up" : "best other plan found"} (${swap[0].toLowerCase()}${swap.slice(1)}) ${loss}.`,
    ...hardest,
  ];
}
