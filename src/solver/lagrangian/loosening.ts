// A bound for minimal covers that are too wide for the dynamic program, in the manner of mini-buckets (Dechter and
// Rish): a few candidates and needs are let off their rules, so that what is left is narrow.

import { type Cover, incidenceOf } from "../../model/cover.js";
import { Heap, indexStamps } from "../base/heap.js";
import type { Footprint } from "../base/memory.js";
import { bytesOf } from "../base/memory.js";
import { paced, type Steps, until } from "../base/steps.js";
import { rowOf } from "../state/components.js";
import type { Engine, Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";

/** Letting off a candidate that does not pay for itself still loosens the bound, by about this share of the mean profit. */
const LEAST_LOSS = 0.05;
/** The sets of neighbours, as they fill. */
const LINKS: Footprint = { perPair: 200, perNode: 300 };

/** `bound` works on the loosened cover, whose width is the stage's effort. */
export const loosenedBound = (bound: Engine): Stage => ({
  name: "loosened bound",
  engine: "priced",
  supports: ["minSize", "maxSize", "minimal"],
  *run(run, width) {
    const loose = run.part(
      loosened(run.cover, yield* run.memory.holding(bytesOf(run.cover, LINKS), () => chooseLoose(run, width))),
    );
    loose.multiplier = run.multiplier;
    yield* until(bound(loose), () => loose.proven);
    if (loose.bound < run.bound) run.multiplier = loose.multiplier;
    run.tighten(loose.bound);
  },
});

/**
 * Marks candidates, and after them needs. Nodes are eliminated by least degree, and where that would pass `width`, the
 * node there that costs the least for each link is taken out instead.
 */
function* chooseLoose({ cover, multiplier = 0 }: Run, width: number): Steps<Uint8Array> {
  const { candidateCount, needCount, needs, servers, cost, profit } = cover;
  const isLoose = new Uint8Array(candidateCount + needCount);
  const least = (LEAST_LOSS * profit.reduce((sum, own) => sum + Math.abs(own), 1)) / candidateCount;
  const ownLoss = (v: number) => (isLoose[v] ? 0 : least + Math.max(0, profit[v] - multiplier * cost[v]));
  const lossOf = (node: number) =>
    node < candidateCount
      ? ownLoss(node)
      : rowOf(servers, node - candidateCount).reduce((sum, v) => sum + ownLoss(v), 0);
  const links: Set<number>[] = [];
  const queue = new Heap(indexStamps(isLoose.length));
  yield* paced(isLoose.length, (node) => {
    const row =
      node < candidateCount
        ? rowOf(needs, node).map((need) => candidateCount + need)
        : rowOf(servers, node - candidateCount);
    links.push(new Set(row));
    queue.insert(node, row.length);
    return 50 + 20 * row.length;
  });
  yield* paced(isLoose.length, () => {
    let node = queue.at(0);
    const degree = links[node].size;
    if (degree > width) {
      const worth = (other: number) => lossOf(other) / links[other].size;
      for (const other of links[node]) if (worth(other) < worth(node)) node = other;
      isLoose[node] = 1;
    }
    queue.delete(node);
    for (const other of links[node]) {
      links[other].delete(node);
      if (!isLoose[node]) for (const third of links[node]) if (third !== other) links[other].add(third);
      queue.update(other, links[other].size);
    }
    return 100 + 100 * (degree + links[node].size);
  });
  return isLoose;
}

/**
 * Each minimal cover is one here too, with some of the free candidates that come last. A need that has lost a server may
 * be served by a free one. A candidate that has lost a need gets one of its own, and so may always be chosen.
 */
function loosened(cover: Cover, isLoose: Uint8Array): Cover {
  const { candidateCount, needCount, servers } = cover;
  const [start, items]: number[][] = [[0], []];
  const hasLostNeed = isLoose.slice(0, candidateCount);
  let count = candidateCount;
  for (let need = 0; need < needCount; need++) {
    const row = rowOf(servers, need);
    if (isLoose[candidateCount + need]) {
      for (const v of row) hasLostNeed[v] = 1;
      continue;
    }
    for (const v of row) if (!isLoose[v]) items.push(v);
    if (items.length - start[start.length - 1] < row.length) items.push(count++);
    start.push(items.length);
  }
  for (let v = 0; v < candidateCount; v++) if (hasLostNeed[v]) start.push(items.push(v, count++));
  const [cost, profit] = [cover.cost, cover.profit].map((amounts) => {
    const longer = new Float64Array(count);
    longer.set(amounts);
    return longer;
  });
  const rows = { start: Int32Array.from(start), items: Int32Array.from(items) };
  return { ...incidenceOf(rows, count), cost, profit, budget: cover.budget, minSize: 0, maxSize: count, minimal: true };
}
