// Chvátal's greedy heuristic for set cover.
import type { Incidence } from "../../model/cover.js";
import { paced, STRIDE, type Steps } from "../base/steps.js";
import { Coverage } from "./coverage.js";

/** Ratios within a factor of 2^(1/8) count as equal, so that buckets can stand in for a heap. */
const BUCKETS_PER_DOUBLING = 8;
const BUCKETS = 512;

/** Adds candidates to `chosen`, least cost for each newly served need first, until every need is served. */
export function* completeGreedily(incidence: Incidence, cost: Float64Array, chosen: Uint8Array): Steps {
  const { start } = incidence.needs;
  const coverage = new Coverage(incidence);
  const first = new Int32Array(BUCKETS).fill(-1);
  const next = new Int32Array(incidence.candidateCount);
  let dearest = Number.MIN_VALUE;
  let bucket = -1;

  // A ratio only rises, so a candidate that still belongs in the current bucket is among the best.
  const takeOrDefer = (candidate: number): number => {
    const gain = coverage.gainOf(candidate);
    if (gain > 0) {
      const doublings = Math.log2(cost[candidate] / dearest / gain);
      const due = cost[candidate] > 0 ? Math.max(0, BUCKETS - 1 + Math.floor(BUCKETS_PER_DOUBLING * doublings)) : 0;
      if (due <= bucket) coverage.flip(candidate);
      else {
        next[candidate] = first[due];
        first[due] = candidate;
      }
    }
    return 12 + 2 * (start[candidate + 1] - start[candidate]);
  };

  yield* paced(chosen.length, (candidate) => {
    dearest = Math.max(dearest, cost[candidate]);
    return chosen[candidate] === 0 ? 0 : coverage.flip(candidate);
  });
  yield* paced(chosen.length, takeOrDefer);
  let work = BUCKETS;
  for (bucket = 0; bucket < BUCKETS; bucket++) {
    while (first[bucket] >= 0) {
      const candidate = first[bucket];
      first[bucket] = next[candidate];
      work += takeOrDefer(candidate);
      if (work < STRIDE) continue;
      yield work;
      work = 0;
    }
  }
  chosen.set(coverage.chosen);
  yield work;
}
