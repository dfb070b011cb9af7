// The linear relaxation of some inequalities. It works in floating point, and only suggests what to add up and to branch on.

import { complete, type Steps } from "../base/steps.js";
import { bounded } from "../mip/cuts.js";
import { MatrixWriter, type ZeroOneProgram } from "../mip/matrix.js";
import { branchingScore, type Pseudocosts } from "../mip/pseudocosts.js";
import { Checkpoints } from "../mip/simplex/checkpoints.js";
import { CUT_OFF, Simplex, UNFINISHED } from "../mip/simplex/simplex.js";
import { WHOLE } from "../mip/tree.js";
import { type Cuts, ZeroHalf } from "../mip/zero-half.js";
import type { Box, Inequality, Sum } from "./inequality.js";

/** A node costs a line as long as the program, so more trials pay than in the solver's own tree. */
const TRIALS = { reliable: 4, exchanges: 40, lookahead: 8 };
/** Rounding the duals may lose this share of the distance to the cut-off. */
const ROUNDING_LOSS = 0.02;

/** No solution is to keep `rows` and `goal`. The relaxation seeks to pass the goal's limit by the most. */
export interface System {
  readonly columns: readonly number[];
  readonly goal: Inequality;
  readonly rows: readonly Inequality[];
  /** The rows from here on are cuts. */
  readonly firstCut: number;
}

/** For each column and then each row: its weight in pricing if it is basic, and else 0 or -1 for its lower or upper bound. */
export type Start = Float32Array;

export class Relaxation {
  readonly program: ZeroOneProgram;
  readonly cutoff: number;
  private readonly simplex: Simplex;
  private readonly checkpoints: Checkpoints;

  constructor(
    readonly system: System,
    private readonly box: Box,
    private readonly room: number,
    start: Start,
  ) {
    const { columns, goal, rows } = system;
    const place = new Int32Array(box.value.length);
    for (let i = 0; i < columns.length; i++) place[columns[i]] = i;
    const cost = new Float64Array(columns.length);
    for (let i = 0; i < goal.columns.length; i++) cost[place[goal.columns[i]]] = -Number(goal.values[i]);
    const matrix = new MatrixWriter();
    for (const row of rows) {
      for (let i = 0; i < row.columns.length; i++) matrix.add(place[row.columns[i]], Number(row.values[i]));
      matrix.endRow();
    }
    const lower = Float64Array.from(rows, ({ limit }) => Number(limit));
    this.program = bounded(cost, matrix.finish(), lower, new Float64Array(rows.length).fill(Infinity));
    this.cutoff = -Number(goal.limit);
    this.simplex = new Simplex(this.program, room);
    this.checkpoints = new Checkpoints(this.simplex, 0);
    this.resume(start);
  }

  get objective(): number {
    return this.simplex.objective();
  }

  get point(): Float64Array {
    return this.simplex.value.subarray(0, this.system.columns.length);
  }

  save(): Start {
    const { basis, weight, value, lower } = this.simplex;
    const start = new Float32Array(weight.length);
    for (let i = 0; i < start.length; i++) start[i] = basis.isBasic[i] ? weight[i] : value[i] > lower[i] ? -1 : 0;
    return start;
  }

  resume(start: Start): void {
    const { basis, weight, value, lower, upper } = this.simplex;
    this.takeBounds();
    for (let i = 0; i < start.length; i++) {
      basis.isBasic[i] = Number(start[i] > 0);
      weight[i] = start[i] > 0 ? start[i] : 1;
      value[i] = start[i] < 0 ? upper[i] : lower[i];
    }
    this.simplex.refactorise();
  }

  *solve(): Steps {
    const { simplex } = this;
    this.takeBounds();
    simplex.restart();
    // A relaxation that stalls is taken as it is.
    for (let batch = 0; batch < 100 + simplex.value.length; batch++) {
      if (simplex.iterate(this.cutoff, 8, true) !== UNFINISHED) return;
      yield 0;
    }
  }

  /** The rows times their duals, in whole numbers, to be added to `scale` times the goal. Rounding loses at most `loss`. */
  duals(loss = ROUNDING_LOSS * Math.abs(this.objective - this.cutoff)) {
    const { rows } = this.system;
    const { start, values } = this.program.rows;
    const duals = new Float64Array(rows.length);
    this.simplex.writeDuals(duals);
    let weight = 1;
    for (let row = 0; row < rows.length; row++)
      for (let i = start[row]; duals[row] > 0 && i < start[row + 1]; i++) weight += Math.abs(values[i]);
    const scale = 2 ** Math.max(0, Math.ceil(Math.log2(weight / Math.max(loss || 0, 1e-4))));
    const [premises, factors]: [Inequality[], bigint[]] = [[], []];
    for (let row = 0; row < rows.length; row++) {
      const factor = Math.round(duals[row] * scale);
      if (!(factor > 0 && factor < 1e150)) continue;
      premises.push(rows[row]);
      factors.push(BigInt(factor));
    }
    return { premises, factors, scale: BigInt(scale) };
  }

  /** The goal, with the reduced costs as its terms. */
  reducedGoal(): Sum {
    const { premises, factors, scale } = this.duals();
    return this.box.sum([...premises, this.system.goal], [...factors, scale]);
  }

  /** {0, ½} cuts that the point breaks. */
  *cuts(): Steps<Inequality[]> {
    const { box, point, system } = this;
    const doubt = (at: number) => Math.min(point[at], 1 - point[at]);
    const fractional = Int32Array.from(this.fractional().sort((a, b) => doubt(b) - doubt(a)));
    const most = 10 + (fractional.length >> 2);
    const search = new ZeroHalf(this.program, point, fractional, 4 * most, this.room);
    yield* complete(search);
    const found = search.result as Cuts;
    const deepest = [...found.depth.keys()].sort((a, b) => found.depth[b] - found.depth[a]).slice(0, most);
    const isHigh = new Set(system.columns.filter((_, i) => point[i] > 0.5));
    return deepest.map((cut) => {
      const { start, items } = found.members;
      const members = Array.from(items.subarray(start[cut], start[cut + 1]), (row) => system.rows[row]);
      const sum = box.sum(members, new Array<bigint>(members.length).fill(1n));
      return box.derive(sum, (column, value) => (isHigh.has(column) ? value : value + 1n) >> 1n, 2n);
    });
  }

  /** The place of the column to branch on, by reliability branching, or -1 where the point is whole. */
  *choose(pseudocosts: Pseudocosts): Steps<number> {
    const { simplex, checkpoints, cutoff, objective } = this;
    const { columns } = this.system;
    const point = this.point.slice();
    const estimate = (at: number) =>
      branchingScore(pseudocosts.rise(columns[at], 0, point[at]), pseudocosts.rise(columns[at], 1, point[at]));
    const candidates = this.fractional()
      .map((at) => ({ at, score: estimate(at) }))
      .sort((a, b) => b.score - a.score);
    const trial = (at: number, side: number) => {
      simplex.lower[at] = simplex.upper[at] = side;
      checkpoints.restore(0);
      const isClosed = simplex.iterate(cutoff, TRIALS.exchanges, false) === CUT_OFF;
      const rise = (isClosed ? cutoff + 1 : simplex.objective()) - objective;
      pseudocosts.record(columns[at], side, point[at], rise);
      [simplex.lower[at], simplex.upper[at]] = [0, 1];
      return isClosed ? Infinity : rise;
    };
    simplex.refactorise();
    checkpoints.save(0);
    let [best, bestScore, patience] = [-1, -Infinity, TRIALS.lookahead];
    for (const { at, score: guess } of candidates) {
      if (patience-- === 0 || bestScore === Infinity) break;
      const isKnown = pseudocosts.observations(columns[at]) >= TRIALS.reliable;
      const score = isKnown ? guess : branchingScore(trial(at, 0), trial(at, 1));
      if (best < 0 || score > bestScore) [best, bestScore, patience] = [at, score, TRIALS.lookahead];
      yield 0;
    }
    checkpoints.restore(0);
    return best;
  }

  private fractional(): number[] {
    const { point, box, system } = this;
    return [...point.keys()].filter(
      (at) => box.value[system.columns[at]] < 0 && point[at] > WHOLE && point[at] < 1 - WHOLE,
    );
  }

  private takeBounds(): void {
    const { lower, upper } = this.simplex;
    const { columns } = this.system;
    for (let i = 0; i < columns.length; i++) {
      const value = this.box.value[columns[i]];
      lower[i] = Number(value === 1);
      upper[i] = Number(value !== 0);
    }
  }
}
