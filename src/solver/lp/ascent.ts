// Duals for a first bound on a large cover. None has to be exact: the bound is worked out from them afterwards.

import type { SparseRows } from "../../model/cover.js";
import { inStrides, type Steps } from "../base/steps.js";
import { weighPass } from "../state/passes.js";
import type { PlainCover } from "../state/plain-cover.js";
import { reducedCosts } from "./safe-bound.js";

/** A candidate's share never falls below this, so that it can come back. */
const LEAST_SHARE = 1e-4;
const IDLE_SHARE = 0.01;
const PRICE_STEPS = 10;

/** A point of the relaxation: how much of each candidate is chosen, and the duals of the needs, of cost and of size. */
export interface RelaxedPoint {
  readonly shares: Float64Array;
  readonly duals: Float64Array;
}

/** Each round of balancing is two more passes. */
export function* ascend(cover: PlainCover, costMultiplier: number, rounds: number): Steps<RelaxedPoint> {
  const { needCount, cost, profit, needs, servers } = cover;
  const { start, items } = servers;
  const asked = new Float32Array(weighPass(cost, profit, costMultiplier, 0));
  const dual = new Float32Array(needCount);
  const evenly = asked.map((own, v) => Math.max(0, own) / (needs.start[v + 1] - needs.start[v]));
  yield* inStrides(start, (from, to) => {
    for (let need = from; need < to; need++) dual[need] = leastOver(servers, need, evenly);
  });
  const shares = yield* balance(cover, asked, dual, rounds);
  const paid = evenly;
  yield* sumRows(needs, dual, paid);
  // No server may be paid more than it asks. After that each need pays what its servers have left, as Erlenkotter has it.
  const room = paid.map((own, v) => (own > 0 ? asked[v] / own : 0));
  yield* inStrides(start, (from, to) => {
    for (let need = from; need < to; need++) dual[need] *= Math.max(0, leastOver(servers, need, room));
  });
  yield* sumRows(needs, dual, paid);
  const left = asked.map((own, v) => own - paid[v]);
  yield* inStrides(start, (from, to) => {
    for (let need = from; need < to; need++) {
      const more = leastOver(servers, need, left);
      if (more <= 0) continue;
      dual[need] += more;
      for (let i = start[need], end = start[need + 1]; i < end; i++) left[items[i]] -= more;
    }
  });
  const duals = new Float64Array(needCount + 2);
  duals.set(dual);
  duals[needCount] = costMultiplier;
  return { duals, shares: new Float64Array(shares).map((share) => (share < IDLE_SHARE ? 0 : share)) };
}

/** Multiplicative updates: a candidate's share grows as it is overpaid, and a need's dual as it is underserved. */
function* balance(
  { needs, servers, times }: PlainCover,
  asked: Float32Array,
  dual: Float32Array,
  rounds: number,
): Steps<Float32Array> {
  const share = asked.map((_, v) => 1 / (needs.start[v + 1] - needs.start[v] || 1));
  const ahead = new Float32Array(asked.length);
  const served = new Float32Array(dual.length);
  for (let round = 0; round < rounds; round++) {
    yield* sumRows(needs, dual, ahead);
    for (let v = 0; v < share.length; v++) {
      const growth = asked[v] > 0 ? Math.min(ahead[v] / asked[v], 2) : 2;
      share[v] = Math.max(LEAST_SHARE, Math.min(1, share[v] * growth));
      // The needs answer to where the shares are heading, which stops the two from circling.
      ahead[v] = share[v] * growth;
    }
    yield* sumRows(servers, ahead, served);
    for (let need = 0; need < dual.length; need++) dual[need] *= Math.min(2, (times?.[need] ?? 1) / served[need]);
  }
  return share;
}

function sumRows({ start, items }: SparseRows, values: Float32Array, sums: Float32Array): Steps {
  return inStrides(start, (from, to) => {
    for (let row = from; row < to; row++) {
      let sum = 0;
      for (let i = start[row], end = start[row + 1]; i < end; i++) sum += values[items[i]];
      sums[row] = sum;
    }
  });
}

function leastOver({ start, items }: SparseRows, row: number, values: Float32Array): number {
  let least = values[items[start[row]]];
  for (let i = start[row] + 1, end = start[row + 1]; i < end; i++) least = Math.min(least, values[items[i]]);
  return least;
}

/** For a few sites, whose reaches hardly overlap: each need pays all that it would lose, and the budget buys the best bargains. */
export function dualsOfLosses(cover: PlainCover): Float64Array {
  const { candidateCount, needCount, cost, profit, needs, slack, budget } = cover;
  const duals = new Float64Array(needCount + 2);
  for (let v = 0; v < candidateCount; v++) if (slack?.[v]) duals[needs.items[needs.start[v]]] = Math.max(0, -profit[v]);
  const { reducedCost } = reducedCosts(cover, duals);
  const spentAt = (price: number) =>
    cost.reduce((sum, own, v) => (reducedCost[v] + price * own < 0 ? sum + own : sum), 0);
  let [low, high] = [0, cost.reduce((most, own, v) => (own > 0 ? Math.max(most, -reducedCost[v] / own) : most), 0)];
  for (let step = 0; step < PRICE_STEPS; step++) {
    const middle = (low + high) / 2;
    if (spentAt(middle) > budget) low = middle;
    else high = middle;
  }
  duals[needCount] = high;
  return duals;
}
