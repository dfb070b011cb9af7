// The parts of a core as moves away from one base cover, ordered and bounded as in Pisinger's expanding core.

import { type Cover, limitsSize } from "../../../model/cover.js";
import { hashOf } from "../../base/arrays.js";
import { divideDown } from "../../base/rounding.js";
import { Pairs } from "../../dp/lists/pairs.js";
import type { Parts } from "../../dp/lists/state-lists.js";
import { EMPTY } from "../../dp/lists/trail.js";
import type { Multipliers, Totals } from "../../state/multipliers.js";

/** What some parts can still do to a cover. A rate is the least slack for each unit moved. */
export interface Leeway {
  leastSlack: number;
  costUpRate: number;
  costDownRate: number;
  sizeUpRate: number;
  sizeDownRate: number;
  /** How far the cost can rise and fall in all. */
  costUp: number;
  costDown: number;
}

/** One part's list, as changes to its pair in the base cover. */
export interface Move {
  readonly first: number;
  readonly end: number;
  /** What the parts after this one can do. */
  leeway: Leeway;
  readonly rank: number;
}

/** A cover made of a least-slack pair of each part, and the moves away from it, cheapest first. */
export interface Moves {
  readonly base: Totals;
  readonly baseSets: number[];
  readonly changes: Pairs;
  readonly moves: Move[];
  /** What all the parts can do. */
  readonly leeway: Leeway;
}

const NONE: Leeway = {
  leastSlack: Infinity,
  costUpRate: Infinity,
  costDownRate: Infinity,
  sizeUpRate: Infinity,
  sizeDownRate: Infinity,
  costUp: 0,
  costDown: 0,
};

/** Meeting the budget and a size at once takes a few passes over the ties. */
const MAX_PASSES = 30;

/** `settled` holds the totals of what lies outside the parts. No part may be empty. */
export function movesOf(
  cover: Cover,
  parts: Parts,
  settled: Totals,
  multipliers: Multipliers,
  sizeWeight: number,
): Moves {
  const { pairs, spans, trail } = parts;
  const { base, basePairs } = baseOf(cover, parts, settled, multipliers, sizeWeight);
  const changes = new Pairs();
  const moves: Move[] = [];
  for (let part = 0; part < basePairs.length; part++) {
    if (spans[2 * part + 1] - spans[2 * part] === 1) continue;
    const from = basePairs[part];
    const first = changes.length;
    for (let pair = spans[2 * part]; pair < spans[2 * part + 1]; pair++) {
      if (pair === from) continue;
      const set = trail.join(pairs.set[pair], pairs.set[from]);
      const size = pairs.size[pair] - pairs.size[from];
      changes.push(pairs.cost[pair] - pairs.cost[from], pairs.profit[pair] - pairs.profit[from], size, set);
    }
    moves.push(moveOf(changes, first, multipliers, sizeWeight));
  }
  sortMoves(moves);
  let leeway = NONE;
  for (let i = moves.length - 1; i >= 0; i--) {
    const own = moves[i].leeway;
    moves[i].leeway = leeway;
    leeway = combined(own, leeway);
  }
  const baseSets = basePairs.map((pair) => pairs.set[pair]).filter((set) => set !== EMPTY);
  return { base, baseSets, changes, moves, leeway };
}

/** Moves are of unlike size if the upper quartile of the cost that they shift is this many times the lower. */
const UNLIKE = 12;

/**
 * Least slack for each unit first, which makes the leeway shrink fast; ties are shuffled to mix moves up and down.
 * But among moves of very unlike size the large go first: there are few ways to combine them, and fewer still that
 * the small ones can make up for.
 */
function sortMoves(moves: Move[]): void {
  const shiftOf = ({ leeway }: Move) => Math.max(leeway.costUp, leeway.costDown);
  const shifts = Float64Array.from(moves, shiftOf).sort();
  const unlike = shifts[(3 * moves.length) >> 2] > UNLIKE * shifts[moves.length >> 2];
  if (unlike) moves.sort((a, b) => shiftOf(b) - shiftOf(a));
  else moves.sort((a, b) => a.rank - b.rank || hashOf(a.first, 0) - hashOf(b.first, 0));
}

/** Squared, and counted in cost. */
export function distanceToLimits(cover: Cover, cost: number, size: number, sizeWeight: number): number {
  const sizeMiss = Math.max(0, size - cover.maxSize, cover.minSize - size);
  return (cost - cover.budget) ** 2 + (sizeWeight * sizeMiss) ** 2;
}

/** Among pairs that tie for the least slack, takes those that bring the cover nearest to its limits. */
function baseOf(cover: Cover, { pairs, spans }: Parts, settled: Totals, multipliers: Multipliers, sizeWeight: number) {
  const lagrangianCost = (pair: number) =>
    multipliers.cost * pairs.cost[pair] - pairs.profit[pair] + multipliers.size * pairs.size[pair];
  const base = { ...settled };
  const shift = (pair: number, sign: number) => {
    base.cost += sign * pairs.cost[pair];
    base.profit += sign * pairs.profit[pair];
    base.size += sign * pairs.size[pair];
  };
  const distanceWith = (pair: number) =>
    distanceToLimits(cover, base.cost + pairs.cost[pair], base.size + pairs.size[pair], sizeWeight);
  const basePairs: number[] = [];
  for (let i = 0; i < spans.length; i += 2) {
    let least = spans[i];
    for (let pair = least + 1; pair < spans[i + 1]; pair++)
      if (lagrangianCost(pair) < lagrangianCost(least)) least = pair;
    basePairs.push(least);
    shift(least, 1);
  }
  const breakTie = (from: number, part: number) => {
    const least = lagrangianCost(from);
    let nearest = from;
    shift(from, -1);
    for (let pair = spans[2 * part]; pair < spans[2 * part + 1]; pair++) {
      if (lagrangianCost(pair) === least && distanceWith(pair) < distanceWith(nearest)) nearest = pair;
    }
    shift(nearest, 1);
    basePairs[part] = nearest;
    return nearest !== from;
  };
  for (let pass = 0, changed = true; changed && pass < (limitsSize(cover) ? MAX_PASSES : 1); pass++) {
    changed = basePairs.map(breakTie).includes(true);
  }
  return { base, basePairs };
}

/** The move made of the changes from `first` on, with its own leeway. */
function moveOf(changes: Pairs, first: number, multipliers: Multipliers, sizeWeight: number): Move {
  const leeway = { ...NONE };
  let rank = Number.MAX_VALUE;
  for (let i = first; i < changes.length; i++) {
    const cost = changes.cost[i];
    const size = changes.size[i];
    const slack = Math.max(0, multipliers.cost * cost - changes.profit[i] + multipliers.size * size);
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
