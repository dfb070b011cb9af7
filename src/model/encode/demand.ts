import type { CoverRow } from "../cover.js";
import type { Loads } from "../flow/loads.js";
import { groupsOf, totalAmong } from "../groups.js";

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

  private readonly needOf: Int32Array;
  /** 1 for each vertex that all candidates together serve. */
  private readonly within: Uint8Array;

  /** The demands of the needs that are marked in `reversed` are rounded the other way. With capacities, `loads` has the units. */
  constructor(
    private readonly problem: Joined,
    needs: Needs,
    rounding: Rounding,
    reversed?: Uint8Array,
    private readonly loads?: Loads,
  ) {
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
    this.needOf = needOf;
    this.within = within;
    this.scaled =
      loads?.scaled ?? scale(amounts, rounding, reversed && within.map((_, vertex) => reversed[needOf[vertex]] ?? 0));
    this.units = totalsByNeed(problem, needs.vertexOfNeed, this.scaled.units, needOf);
    this.rounded = this.scaled.rounded;
    this.step = this.rounded ? Number(`1e${this.scaled.exponent}`) : undefined;
    this.reachable = this.worthOf(exactTotal(loads?.load ?? demand, within));
    this.unreachable = this.worthOf(exactTotal(loads?.load ?? demand, beyond));
  }

  private worthOf(total: Decimal): Decimal {
    return this.loads ? multiply(total, { digits: this.scaled.factor, exponent: this.scaled.exponent }) : total;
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
    return this.spareOf(serve, this.reachable, add(this.reachable, this.unreachable), this.units);
  }

  /** For each group, the limit on the slack of its needs, which begins at the candidate `firstSlack`. */
  groupRows(share: string | number, firstSlack: number): CoverRow[] {
    const { problem, needOf } = this;
    const amounts = this.loads?.load ?? problem.demand;
    return groupsOf(problem, "group").map(({ vertices }) => {
      const terms = new Map<number, number>();
      for (const vertex of vertices) {
        const slack = firstSlack + needOf[vertex];
        if (needOf[vertex] >= 0) terms.set(slack, (terms.get(slack) ?? 0) + this.scaled.units[vertex]);
      }
      const weights = Float64Array.from(terms.values());
      const reachable = this.worthOf(totalAmong(amounts, vertices, (vertex) => this.within[vertex]));
      const all = this.worthOf(totalAmong(amounts, vertices, (vertex) => !problem.exempt?.[vertex]));
      return {
        candidates: Int32Array.from(terms.keys()),
        weights,
        least: -Infinity,
        most: this.spareOf(share, reachable, all, weights),
      };
    });
  }

  private spareOf(share: string | number, reachable: Decimal, all: Decimal, units: Float64Array): number {
    const wanted = multiply(all, decimalOf(shareOf(share)));
    if (compare(wanted, reachable) > 0) return -1;
    return Math.min(
      units.reduce((sum, own) => sum + own, 0),
      unitsOf(subtract(reachable, wanted), this.scaled, "down"),
    );
  }
}
