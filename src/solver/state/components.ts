// The connected components of an incidence.
import type { Incidence, SparseRows } from "../../model/cover.js";

/** For each component, its candidates and its needs. */
export interface Components {
  readonly count: number;
  readonly candidates: SparseRows;
  readonly needs: SparseRows;
}

export function componentsOf({ candidateCount, needCount, needs, servers }: Incidence): Components {
  const [candidateList, needList] = [new Int32Array(candidateCount), new Int32Array(needCount)];
  const [seenCandidate, seenNeed] = [new Uint8Array(candidateCount), new Uint8Array(needCount)];
  const [candidateStart, needStart] = [[0], [0]];
  let [listed, needsListed] = [0, 0];
  for (let root = 0; root < candidateCount; root++) {
    if (seenCandidate[root] === 1) continue;
    seenCandidate[root] = 1;
    candidateList[listed++] = root;
    for (let next = listed - 1; next < listed; next++) {
      for (let i = needs.start[candidateList[next]], last = needs.start[candidateList[next] + 1]; i < last; i++) {
        const need = needs.items[i];
        if (seenNeed[need] === 1) continue;
        seenNeed[need] = 1;
        needList[needsListed++] = need;
        for (let j = servers.start[need], end = servers.start[need + 1]; j < end; j++) {
          if (seenCandidate[servers.items[j]] === 0) candidateList[listed++] = servers.items[j];
          seenCandidate[servers.items[j]] = 1;
        }
      }
    }
    candidateStart.push(listed);
    needStart.push(needsListed);
  }
  return {
    count: needStart.length - 1,
    candidates: { start: Int32Array.from(candidateStart), items: candidateList },
    needs: { start: Int32Array.from(needStart), items: needList },
  };
}

export function rowOf({ start, items }: SparseRows, row: number): Int32Array {
  return items.subarray(start[row], start[row + 1]);
}
