import type { Supply } from "./flow/max-flow.js";

/** Rows of numbers in one array: row r is `items[start[r]]` up to, but without, `items[start[r + 1]]`. */
export interface SparseRows {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Who serves whom, stored both ways, with no repeats. */
export interface Incidence {
  readonly candidateCount: number;
  readonly needCount: number;
  /** For each candidate, the needs that it serves. */
  readonly needs: SparseRows;
  /** For each need, the candidates that serve it: at least one. */
  readonly servers: SparseRows;
  /** For each need, how many of its servers must be chosen: from 1 to all. Absent where that is 1 for every need. */
  readonly times?: Int32Array;
}

/**
 * The covering knapsack that every variant comes down to, and all that engines see: choose candidates that serve every
 * need, within the budget, for the greatest profit. All amounts are integers whose totals are exact in a double.
 * Required vertices are already chosen and gone. Plain data, so it can be sent to a worker.
 */
export interface Cover extends Incidence {
  /** Never negative. */
  readonly cost: Float64Array;
  /** The cheapest cover is sought with the costs negated as profits, and with zero costs and a zero budget. */
  readonly profit: Float64Array;
  readonly budget: number;
  /** Limits on the number chosen; 0 and `candidateCount` where there are none. */
  readonly minSize: number;
  readonly maxSize: number;
  /** Whether each chosen candidate must have a need that would be unserved without it. */
  readonly minimal: boolean;
  /**
   * For partial service: 1 for each candidate that stands for leaving its one need unserved. Limits on size do not count
   * these, and none has a profit above 0. A need has at most one, which counts for all its `times`. It never comes with `minimal`.
   */
  readonly slack?: Uint8Array;
  /** What the rules that declare their own rows ask. */
  readonly sideRows?: readonly CoverRow[];
  /** A need is then served as far as its load can be placed, and its slack stands for the part that cannot. */
  readonly capacities?: Supply;
  /** A set then earns less by the cost of its trips. */
  readonly trips?: Trips;
}

/** Each place goes to the chosen site that costs it least. Places are numbered apart from the needs. Costs are whole. */
export interface Trips {
  /** For each site, places that it may serve, and beside them what that costs. */
  readonly serves: SparseRows;
  readonly cost: Float64Array;
  /** No other way costs a place less than this, and it may take one at that cost. Infinity where there is none. */
  readonly outside: Float64Array;
  /** What each place is likely to be worth to the sites, for the relaxation to start from. */
  readonly prices: Float64Array;
  /** 1 for each site that need not be looked at. */
  readonly shut: Uint8Array;
  /** With capacities, a place may be split. */
  readonly load?: Float64Array;
  readonly room?: Float64Array;
}

/** Whether its rules are beyond what the presolve, the dynamic program and the walks know. */
export function hasFurtherRules({ sideRows, capacities, trips, slack, times }: Cover): boolean {
  return Boolean(sideRows || capacities || trips || (slack && times));
}

/** Of a cover as the encoder makes it, whose slack comes last. */
export function siteCountOf({ candidateCount, needCount, slack }: Cover): number {
  return slack ? candidateCount - needCount : candidateCount;
}

/** The whole `weights` of the chosen `candidates` add up to between `least` and `most`, which may be infinite. */
export interface CoverRow {
  readonly candidates: Int32Array;
  readonly weights: Float64Array;
  readonly least: number;
  readonly most: number;
}

export function keepsSideRows({ sideRows = [] }: Cover, chosen: Uint8Array): boolean {
  return sideRows.every(({ candidates, weights, least, most }) => {
    const sum = weights.reduce((total, weight, i) => total + weight * chosen[candidates[i]], 0);
    return sum >= least && sum <= most;
  });
}

export function limitsSize(cover: Cover): boolean {
  return cover.minSize > 0 || cover.maxSize < cover.candidateCount;
}

/** The same pairs by column. Each new row comes out sorted. */
export function transpose({ start, items }: SparseRows, columnCount: number): SparseRows {
  const rowCount = start.length - 1;
  const size = start[rowCount];
  const columnStart = new Int32Array(columnCount + 1);
  for (let i = 0; i < size; i++) columnStart[items[i]]++;
  for (let column = 0; column < columnCount; column++) columnStart[column + 1] += columnStart[column];
  const rows = new Int32Array(size);
  for (let row = rowCount - 1; row >= 0; row--) {
    for (let i = start[row], end = start[row + 1]; i < end; i++) rows[--columnStart[items[i]]] = row;
  }
  return { start: columnStart, items: rows };
}

export function incidenceOf(servers: SparseRows, candidateCount: number): Incidence {
  return {
    candidateCount,
    needCount: servers.start.length - 1,
    needs: transpose(servers, candidateCount),
    servers,
    times: undefined,
  };
}

/** The sum of `values` over the candidates marked 1 in `chosen`. */
export function totalOf(values: Float64Array, chosen: Uint8Array): number {
  let total = 0;
  for (let candidate = 0; candidate < chosen.length; candidate++) total += values[candidate] * chosen[candidate];
  return total;
}

export function pick(values: Float64Array, indices: Int32Array): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]];
  return picked;
}

/** The same choice with the least cost as its goal, and no budget. */
export function byCost(cover: Cover): Cover {
  return {
    ...cover,
    cost: new Float64Array(cover.candidateCount),
    profit: cover.cost.map((cost) => 0 - cost),
    budget: 0,
  };
}

/** Writes each mark to its place in `into`. */
export function scatter(marks: Uint8Array, places: Int32Array, into: Uint8Array): Uint8Array {
  for (let i = 0; i < places.length; i++) into[places[i]] = marks[i];
  return into;
}

/** The form that `Incidence.times` takes. */
export function unlessAllOne(times: Int32Array): Int32Array | undefined {
  for (let need = 0; need < times.length; need++) if (times[need] > 1) return times;
  return undefined;
}

/** In place, by Shell's method. */
export function sortEachRow(rows: SparseRows): SparseRows {
  const { start, items } = rows;
  for (let row = 0; row + 1 < start.length; row++) {
    const first = start[row];
    const end = start[row + 1];
    let gap = 1;
    while (16 * gap < end - first) gap = 3 * gap + 1;
    for (; gap > 0; gap = (gap / 3) | 0) {
      for (let i = first + gap; i < end; i++) {
        const item = items[i];
        let at = i;
        for (; at - gap >= first && items[at - gap] > item; at -= gap) items[at] = items[at - gap];
        items[at] = item;
      }
    }
  }
  return rows;
}
