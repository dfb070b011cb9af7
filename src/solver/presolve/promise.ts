// Whether a presolve is worth its passes. On a small cover they are too quick to ask.

import type { Incidence, SparseRows } from "../../model/cover.js";
import { rowOf } from "../state/components.js";

const LARGE = 500_000;
const SAMPLES = 128;
/** A sample that meets rows this long in all counts as nested: such covers are dense, and dense ones shrink. */
const MOST_WORK = 20_000;
const LEAST_NESTED_SHARE = 0.04;
/** Roads and power lines lie below this many servers for each need. Lattices and social networks lie above. */
const TREE_LIKE = 4.5;

export function isLarge({ servers }: Incidence): boolean {
  return servers.items.length >= LARGE;
}

/** Whether a sample finds rows that lie within others, which is what dominance feeds on. */
export function mayBeDominated(incidence: Incidence): boolean {
  const { needs, servers } = incidence;
  return !isLarge(incidence) || nestedShare(needs, servers) + nestedShare(servers, needs) >= LEAST_NESTED_SHARE;
}

/** Whether exchanges and elimination are likely to dissolve what is left once this share of the candidates is taken. */
export function mayDissolve(incidence: Incidence, takenShare: number): boolean {
  const meanServers = incidence.servers.items.length / incidence.needCount;
  return !isLarge(incidence) || meanServers * (1 - takenShare) ** meanServers < TREE_LIKE;
}

function nestedShare(rows: SparseRows, columns: SparseRows): number {
  const rowCount = rows.start.length - 1;
  let nested = 0;
  for (let sample = 0; sample < SAMPLES; sample++)
    if (isNested(Math.floor(((sample + 0.5) * rowCount) / SAMPLES), rows, columns)) nested++;
  return nested / SAMPLES;
}

function isNested(row: number, rows: SparseRows, columns: SparseRows): boolean {
  const members = new Set(rowOf(rows, row));
  const [rarest] = Array.from(members, (member) => rowOf(columns, member)).sort((a, b) => a.length - b.length);
  let work = 0;
  return (rarest ?? []).some((other) => {
    const own = rowOf(rows, other);
    work += own.length;
    return work > MOST_WORK || (other !== row && own.filter((member) => members.has(member)).length === members.size);
  });
}
