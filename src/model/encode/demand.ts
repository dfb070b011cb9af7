// Partial service as a cover: each need gets a slack candidate, which stands for leaving it unserved.

import { type Rounding, type Scaled, scale, unitsOf } from "../amounts.js";
import { type Incidence, incidenceOf } from "../cover.js";
import { add, compare, type Decimal, decimalOf, exactTotal, multiply, numberOf, subtract } from "../decimal.js";
import type { Joined } from "../problem.js";
import { shareOf } from "../spec/checks.js";
import type { Needs } from "./needs.js";

/** A vertex without demand is no need, so that no site is chosen for its sake. */
export function withoutIdleNeeds(problem: Joined): Joined {
  const { demand, exempt } = problem;
  if (!demand?.includes(0)) return problem;
  const spared = exempt?.slice() ?? new Uint8Array(demand.length);
  for (let vertex = 0; vertex < demand.length; vertex++) if (demand[vertex] === 0) spared[vertex] = 1;
  return { ...problem, exempt: spared };
}

/** For each vertex, the need that its demand belongs to, or -1. */
function needOfEach({ vertexCount, exempt, pairs: { standIn } }: Joined, vertexOfNeed: Int32Array): Int32Array {
  const own = new Int32Array(vertexCount).fill(-1);
  for (let need = 0; need < vertexOfNeed.length; need++) own[vertexOfNeed[need]] = need;
  return own.map((need, vertex) => (exempt?.[vertex] ? -1 : standIn ? own[standIn[vertex]] : need));
}

/** For each need, the total of the amounts of its vertices. */
export function totalsByNeed(
  problem: Joined,
  vertexOfNeed: Int32Array,
  amounts: Float64Array | undefined,
  needOf = needOfEach(problem, vertexOfNeed),
): Float64Array {
  const totals = new Float64Array(vertexOfNeed.length);
  for (let vertex = 0; vertex < needOf.length; vertex++)
    if (needOf[vertex] >= 0) totals[needOf[vertex]] += amounts ? amounts[vertex] : 1;
  return totals;
}

/** The slack of need i is the candidate `candidateCount + i`. */
export function withSlack({ candidateCount, needCount, servers }: Incidence): Incidence & { slack: Uint8Array } {
  const start = servers.start.map((first, need) => first + need);
  const items = new Int32Array(start[needCount]);
  for (let need = 0; need < needCount; need++) {
    items.set(servers.items.subarray(servers.start[need], servers.start[need + 1]), start[need]);
    items[start[need + 1] - 1] = candidateCount + need;
  }
  const count = candidateCount + needCount;
  return { ...incidenceOf({ start, items }, count), slack: new Uint8Array(count).fill(1, candidateCount) };
}

/** Converts between the demand that is served and the total of the chosen slack. */
export class Demands {
  /** For each need. */
  readonly units: Float64Array;
  readonly rounded: boolean;
  /** The step to which demands were rounded, if they were. */
  readonly step: number | undefined;
  private readonly scaled: Scaled;
  /** What all candidates together serve, and what even they do not. */
  private readonly reachable: Decimal;
  private readonly unreachable: Decimal;

  /** The demands of the needs that are marked in `reversed` are rounded the other way. */
  constructor(problem: Joined, needs: Needs, rounding: Rounding, reversed?: Uint8Array) {
    const {
      vertexCount,
      demand,
      exempt,
      pairs: { standIn },
    } = problem;
    const needOf = needOfEach(problem, needs.vertexOfNeed);
    const amounts = new Float64Array(vertexCount);
    const [within, beyond] = [new Uint8Array(vertexCount), new Uint8Array(vertexCount)];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (needOf[vertex] >= 0) amounts[vertex] = demand ? demand[vertex] : 1;
      if (!exempt?.[vertex]) (needs.unservable[standIn ? standIn[vertex] : vertex] ? beyond : within)[vertex] = 1;
    }
    this.scaled = scale(amounts, rounding, reversed && within.map((_, vertex) => reversed[needOf[vertex]] ?? 0));
    this.units = totalsByNeed(problem, needs.vertexOfNeed, this.scaled.units, needOf);
    this.rounded = this.scaled.rounded;
    this.step = this.rounded ? Number(`1e${this.scaled.exponent}`) : undefined;
    this.reachable = exactTotal(demand, within);
    this.unreachable = exactTotal(demand, beyond);
  }

  /** About how many units all candidates together serve. */
  get reachableUnits(): number {
    return unitsOf(this.reachable, this.scaled, "down");
  }

  servedWithout(units: number): number {
    const { factor, exponent } = this.scaled;
    return Math.max(0, numberOf(subtract(this.reachable, { digits: BigInt(units) * factor, exponent })));
  }

  /** The units that may go unserved, or -1 where nothing serves this share. */
  spareUnits(serve: string | number): number {
    const wanted = multiply(add(this.reachable, this.unreachable), decimalOf(shareOf(serve)));
    if (compare(wanted, this.reachable) > 0) return -1;
    const all = this.units.reduce((sum, units) => sum + units, 0);
    return Math.min(all, unitsOf(subtract(this.reachable, wanted), this.scaled, "down"));
  }
}
