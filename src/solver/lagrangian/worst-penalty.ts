// What limit on penalties a pruned program needs in order to hold a given cover.
import type { Incidence } from "../../model/cover.js";
import type { Penalties } from "../dp/compiler/penalties.js";

/** The greatest penalty that a cover has in any one component. */
export function worstPenalty(
  incidence: Incidence,
  { reducedCost, needDual }: Omit<Penalties, "limit">,
  chosen: Uint8Array,
): number {
  const { candidateCount, needCount, needs, servers } = incidence;
  const seenCandidate = new Uint8Array(candidateCount);
  const seenNeed = new Uint8Array(needCount);
  let worst = 0;
  for (let root = 0; root < candidateCount; root++) {
    if (seenCandidate[root] === 1) continue;
    seenCandidate[root] = 1;
    let penalty = 0;
    const stack = [root];
    for (let candidate = stack.pop(); candidate !== undefined; candidate = stack.pop()) {
      penalty += Math.max(0, chosen[candidate] === 1 ? reducedCost[candidate] : -reducedCost[candidate]);
      for (let i = needs.start[candidate]; i < needs.start[candidate + 1]; i++) {
        const need = needs.items[i];
        if (seenNeed[need] === 1) continue;
        seenNeed[need] = 1;
        let spare = -1;
        for (let j = servers.start[need]; j < servers.start[need + 1]; j++) {
          const server = servers.items[j];
          spare += chosen[server];
          if (seenCandidate[server] === 0) stack.push(server);
          seenCandidate[server] = 1;
        }
        penalty += spare * needDual[need];
      }
    }
    worst = Math.max(worst, penalty);
  }
  return worst;
}
