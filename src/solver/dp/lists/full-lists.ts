// Every Pareto point of a program.

import { type Cover, limitsSize } from "../../../model/cover.js";
import { complete, type Steps } from "../../base/steps.js";
import type { Program } from "../program.js";
import { ParetoList } from "./pairs.js";
import { ListBuilder } from "./state-lists.js";
import { EMPTY, type Trail } from "./trail.js";
import { Union } from "./union.js";

/** Every Pareto point of a cover within its budget, by rising cost. `trail.toggle` gives the set of each. */
export interface ParetoFront {
  readonly points: ParetoList;
  readonly trail: Trail;
}

/** Runs a program of the whole cover with full lists. Gives undefined where they would pass the memory limit. */
export function* fullLists(program: Program, cover: Cover, memoryBytes: number): Steps<ParetoFront | undefined> {
  const maxSize = limitsSize(cover) ? cover.maxSize : Infinity;
  const lists = new ListBuilder(program, { ...cover, maxSize }, memoryBytes, undefined);
  yield* complete(lists);
  if (lists.outOfMemory) return undefined;
  const { pairs, spans, trail } = lists.pool;
  const union = new Union();
  union.maxCost = cover.budget;
  union.maxSize = maxSize;
  const total = new ParetoList();
  total.push(0, 0, 0, EMPTY);
  for (let i = 0; i < spans.length; i += 2) {
    union.clear();
    union.beginSums(total, 0, total.length, pairs, spans[i], spans[i + 1]);
    while (!union.advance()) yield union.takeWork();
    total.length = 0;
    total.append(union.list, trail);
    if (pairs.bytes + 3 * (trail.bytes + union.bytes) > memoryBytes) return undefined;
  }
  return { points: frontOf(total, cover.minSize), trail };
}

/** The Pareto points of a list that is sorted by size first, among its pairs of at least `minSize`. */
export function frontOf(list: ParetoList, minSize: number): ParetoList {
  const union = new Union();
  for (let first = 0, end = 0; first < list.length; first = end) {
    const size = list.size[first];
    while (end < list.length && list.size[end] === size) end++;
    if (size >= minSize) union.addShifted(list, first, end, 0, 0, -size, EMPTY);
  }
  return union.list;
}
