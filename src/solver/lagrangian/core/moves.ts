// The parts of a core as moves away from one base cover, ordered and bounded as in Pisinger's expanding core.

import { hashOfPair, type Real } from "../../base/arrays.js";
import { divideDown } from "../../base/rounding.js";
import { indicesBelow, sortedByKey } from "../../base/sort.js";
import { ParetoList } from "../../dp/lists/pairs.js";
import type { ListPool } from "../../dp/lists/pool.js";
import type { Multipliers, Totals } from "../../state/multipliers.js";
import { BaseCover, type Limits } from "./base-cover.js";

/** What some parts can still do to a cover. A rate is the least slack for each unit moved. */
export interface Leeway {
  leastSlack: Real;
  costUpRate: Real;
  costDownRate: Real;
  sizeUpRate: Real;
  sizeDownRate: Real;
  /** How far the cost can rise and fall in all. */
  costUp: Real;
  costDown: Real;
}

/** One part's list, as changes to its pair in the base cover. */
export interface Move {
  readonly first: number;
  readonly end: number;
  /** What the parts after this one can do. */
  leeway: Leeway;
  readonly rank: Real;
}

/** A cover made of a least-slack pair of each part, and the moves away from it, cheapest first. */
export interface Moves {
  readonly base: BaseCover;
  readonly changes: ParetoList;
  readonly moves: Move[];
  /** What all the parts can do. */
  readonly leeway: Leeway;
}

function noLeeway(): Leeway {
  return {
    leastSlack: Infinity,
    costUpRate: Infinity,
    costDownRate: Infinity,
    sizeUpRate: Infinity,
    sizeDownRate: Infinity,
    costUp: 0,
    costDown: 0,
  };
}

/** `settled` holds the totals of what lies outside the parts. No part may be empty. */
export function movesOf(limits: Limits, parts: ListPool, settled: Totals, multipliers: Multipliers): Moves {
  const { pairs, spans, trail } = parts;
  const base = new BaseCover(limits, parts, settled, multipliers);
  const changes = new ParetoList();
  const unsorted: Move[] = [];
  for (let part = 0; part < base.pairs.length; part++) {
    if (spans[2 * part + 1] - spans[2 * part] === 1) continue;
    const from = base.pairs[part];
    const first = changes.length;
    for (let pair = spans[2 * part]; pair < spans[2 * part + 1]; pair++) {
      if (pair === from) continue;
      const set = trail.join(pairs.set[pair], pairs.set[from]);
      const size = pairs.size[pair] - pairs.size[from];
      changes.push(pairs.cost[pair] - pairs.cost[from], pairs.profit[pair] - pairs.profit[from], size, set);
    }
    unsorted.push(moveOf(changes, first, multipliers, limits.sizeWeight));
  }
  const moves = sortedMoves(unsorted);
  let leeway = noLeeway();
  for (let i = moves.length - 1; i >= 0; i--) {
    const own = moves[i].leeway;
    moves[i].leeway = leeway;
    leeway = combined(own, leeway);
  }
  return { base, changes, moves, leeway };
}

/** Moves are of unlike size if the upper quartile of the cost that they shift is this many times the lower. */
const UNLIKE = 12;

/**
 * Least slack for each unit first, which makes the leeway shrink fast; ties are shuffled to mix moves up and down.
 * But among moves of very unlike size the large go first: there are few ways to combine them, and fewer still that
 * the small ones can make up for.
 */
function sortedMoves(moves: Move[]): Move[] {
  const count = moves.length;
  if (count === 0) return moves;
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) keys[i] = -Math.max(moves[i].leeway.costUp, moves[i].leeway.costDown);
  let order = sortedByKey(indicesBelow(count), keys);
  if (keys[order[count - 1 - ((3 * count) >> 2)]] >= UNLIKE * keys[order[count - 1 - (count >> 2)]]) {
    for (let i = 0; i < count; i++) keys[i] = hashOfPair(moves[i].first, 0);
    order = sortedByKey(order, keys);
    for (let i = 0; i < count; i++) keys[i] = moves[i].rank;
    order = sortedByKey(order, keys);
  }
  const sorted: Move[] = [];
  for (let i = 0; i < count; i++) sorted.push(moves[order[i]]);
  return sorted;
}

/** The move made of the changes from `first` on, with its own leeway. */
function moveOf(changes: ParetoList, first: number, multipliers: Multipliers, sizeWeight: Real): Move {
  const leeway = noLeeway();
  let rank: Real = Infinity;
  for (let i = first; i < changes.length; i++) {
    const cost = changes.cost[i];
    const size: Real = changes.size[i];
    const slack = Math.max(multipliers.cost * cost - changes.profit[i] + multipliers.size * size, 0);
    leeway.leastSlack = Math.min(leeway.leastSlack, slack);
    if (cost > 0) leeway.costUpRate = Math.min(leeway.costUpRate, divideDown(slack, cost));
    if (cost < 0) leeway.costDownRate = Math.min(leeway.costDownRate, divideDown(slack, -cost));
    if (size > 0) leeway.sizeUpRate = Math.min(leeway.sizeUpRate, divideDown(slack, size));
    if (size < 0) leeway.sizeDownRate = Math.min(leeway.sizeDownRate, divideDown(slack, -size));
    leeway.costUp = Math.max(leeway.costUp, cost);
    leeway.costDown = Math.max(leeway.costDown, -cost);
    rank = Math.min(rank, slack / (Math.abs(cost) + sizeWeight * Math.abs(size)));
  }
  return { first, end: changes.length, leeway, rank };
}

function combined(a: Leeway, b: Leeway): Leeway {
  return {
    leastSlack: Math.min(a.leastSlack, b.leastSlack),
    costUpRate: Math.min(a.costUpRate, b.costUpRate),
    costDownRate: Math.min(a.costDownRate, b.costDownRate),
    sizeUpRate: Math.min(a.sizeUpRate, b.sizeUpRate),
    sizeDownRate: Math.min(a.sizeDownRate, b.sizeDownRate),
    costUp: a.costUp + b.costUp,
    costDown: a.costDown + b.costDown,
  };
}
