import { InputError } from "../../model/errors.js";
import type { Steps } from "../base/steps.js";
import type { Run } from "../state/run.js";

const MAX_CANDIDATES = 30;

/** Tries every set, in an order that changes one candidate at a time. */
export function* bruteForce(run: Run): Steps {
  const { candidateCount, needCount, needs, cost, profit, budget } = run.cover;
  if (candidateCount > MAX_CANDIDATES) {
    throw new InputError(
      `brute-force takes up to ${MAX_CANDIDATES} vertices to choose from, not ${candidateCount}. Use the engine auto.`,
    );
  }
  const chosen = new Uint8Array(candidateCount);
  const timesServed = new Int32Array(needCount);
  let unserved = needCount;
  let totalCost = 0;
  let totalProfit = 0;
  for (let set = 1; ; set++) {
    if (unserved === 0 && totalCost <= budget && totalProfit > run.incumbentProfit) run.offer(chosen);
    if (set === 2 ** candidateCount) break;
    const candidate = 31 - Math.clz32(set & -set);
    const change = chosen[candidate] ? -1 : 1;
    chosen[candidate] += change;
    totalCost += change * cost[candidate];
    totalProfit += change * profit[candidate];
    for (let i = needs.start[candidate]; i < needs.start[candidate + 1]; i++) {
      if (timesServed[needs.items[i]] === 0) unserved--;
      timesServed[needs.items[i]] += change;
      if (timesServed[needs.items[i]] === 0) unserved++;
    }
    if (set % 4096 === 0) yield 40_000;
  }
  run.tighten(-Infinity);
}
