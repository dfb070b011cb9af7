// Pruning of states by reduced costs.
import { bitCount, lowestBit, type Real } from "../../base/arrays.js";
import type { Bag } from "./bag.js";
import { CHOSEN, FIELDS, SERVED, type TableStack } from "./tables.js";

/**
 * With multipliers on the needs, a cover's Lagrangian cost is a constant plus its penalty: the absolute reduced cost of each
 * candidate that it has against the sign, and a need's multiplier for each server beyond the first. Penalties only add up,
 * so a partial cover that is already past a limit can go, however wide the graph is.
 */
export interface Penalties {
  readonly reducedCost: Float64Array;
  readonly needDual: Float64Array;
  /** The program keeps every cover whose penalty is at most this in each component. */
  readonly limit: Real;
}

/** Works out penalties by slot, for the bag that is loaded. */
export class BagPenalties {
  readonly limit: Real;

  constructor(
    private readonly bag: Bag,
    private readonly penalties: Penalties,
  ) {
    this.limit = penalties.limit;
  }

  ofNeeds(needs: number): Real {
    const { needDual, reducedCost } = this.penalties;
    let total: Real = 0;
    for (let rest = needs; rest !== 0; rest &= rest - 1) {
      total += needDual[this.bag.needAt[lowestBit(rest)] - reducedCost.length];
    }
    return total;
  }

  /** What is added when the bag's node is forgotten. */
  ofNode(chosen: number, served: number): Real {
    const { candidateBit, needBit, partners } = this.bag;
    if (candidateBit !== 0) return this.ofCandidates(candidateBit, chosen);
    const spare = bitCount(chosen & partners) + bitCount(served & needBit) - 1;
    return spare > 0 ? spare * this.ofNeeds(needBit) : 0;
  }

  /** Removes the top table's entries that will pass the limit once their candidates, and `needs`, are forgotten. */
  prune(tables: TableStack, needs: number): void {
    const { entries, penalty, entryCount } = tables;
    const scope = tables.scope[tables.depth - 1];
    let kept = tables.first[tables.depth - 1];
    for (let entry = kept; entry < entryCount; entry++) {
      const chosen = entries[FIELDS * entry + CHOSEN];
      let total = penalty[entry] + this.ofCandidates(scope, chosen);
      let served = entries[FIELDS * entry + SERVED];
      for (let rest = chosen; rest !== 0; rest &= rest - 1) {
        const serves = this.bag.serves[lowestBit(rest)] & needs;
        total += this.ofNeeds(served & serves);
        served |= serves;
      }
      if (total > this.limit) continue;
      for (let field = 0; field < FIELDS; field++) entries[FIELDS * kept + field] = entries[FIELDS * entry + field];
      penalty[kept++] = penalty[entry];
    }
    tables.entryCount = kept;
  }

  private ofCandidates(scope: number, chosen: number): Real {
    let total: Real = 0;
    for (let rest = scope; rest !== 0; rest &= rest - 1) {
      const reducedCost = this.penalties.reducedCost[this.bag.candidateAt[lowestBit(rest)]];
      total += Math.max((chosen & rest & -rest) !== 0 ? reducedCost : -reducedCost, 0);
    }
    return total;
  }
}
