import { type Cover, keepsSideRows, limitsSize, pick, totalOf } from "../../../model/cover.js";
import { finish } from "../../base/steps.js";
import { completeGreedily } from "../../state/greedy.js";
import { DROPPED, expand, OPEN, restrict } from "../../state/kernel.js";
import { withoutWaste } from "../../state/selection.js";

/** A budget past which more buys nothing. For partial service that is far below the cost of everything. */
export function greatestBudget(cover: Cover): number {
  const { cost, slack } = cover;
  const sum = (amounts: Float64Array) => amounts.reduce((total, amount) => total + amount, 0);
  if (!slack) return sum(cost);
  const fate = slack.map((isSlack) => (isSlack ? DROPPED : OPEN));
  const kernel = restrict(cover.servers, cover.times, fate, new Uint8Array(cover.needCount));
  const chosen = new Uint8Array(kernel.candidateCount);
  finish(completeGreedily(kernel, pick(cost, kernel.original), chosen));
  const servesAll = withoutWaste(cover, expand(kernel, chosen));
  const size = servesAll.reduce((count, flag) => count + flag, 0);
  const fits = !limitsSize(cover) || (size >= cover.minSize && size <= cover.maxSize);
  if (cover.sideRows && !(fits && keepsSideRows(cover, servesAll))) return sum(cost);
  return fits ? totalOf(cost, servesAll) : sum(cost.toSorted().reverse().subarray(0, cover.maxSize));
}
