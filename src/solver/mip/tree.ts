// Depth-first branch and bound on a 0-1 program, with the reliability branching of Achterberg, Koch and Martin. A node is
// closed, and a column fixed, only by a safe bound, and solutions are checked in integers.
import { dot, type Real, toInteger } from "../base/arrays.js";
import { addUp } from "../base/rounding.js";
import { STRIDE } from "../base/steps.js";
import { isShort, rowTimes, type ZeroOneProgram } from "./matrix.js";
import { branchingScore, Pseudocosts } from "./pseudocosts.js";
import { SafeBound } from "./safe-bound.js";
import { MAX_EXCHANGES } from "./simplex/basis.js";
import { Checkpoints } from "./simplex/checkpoints.js";
import { CUT_OFF, Simplex, UNFINISHED } from "./simplex/simplex.js";

/** Values this close to 0 or 1 count as whole. */
export const WHOLE: Real = 1e-6;
/** A column is tried by strong branching until it has been seen this often, for at most this many exchanges a side. */
const RELIABLE = 2;
const TRIAL_EXCHANGES = 25;
/** The trials at a node end after this many in a row that were no better. */
const LOOKAHEAD = 2;

/** A dive gives up at this many dead ends. */
const DIVE_TRIES = 3;

const SOLVING = 0;
const CHOOSING = 1;
const DONE = 2;

/** The fields of each step of the path. */
const COLUMN = 0;
const SIDE = 1;
const IS_SECOND = 2;
const TRAIL_END = 3;
const VALUE = 4;
const OBJECTIVE = 5;
const BOUND = 6;
const STEP = 7;

export class Tree {
  work = 0;
  /** Only solutions that cost at most this are sought. It falls with each one found, and the caller may lower it. */
  cutoff: Real = 0;
  nodeCount = 0;
  solutionCount = 0;
  /** The share of the tree that is closed, with each child as half of its parent. */
  closedShare: Real = 0;
  readonly solution: Uint8Array;
  protected simplex: Simplex;
  protected safe: SafeBound;
  protected checkpoints: Checkpoints;
  private readonly pseudocosts: Pseudocosts;
  private phase: number = SOLVING;
  protected depth = 0;
  /** The share of the whole tree that lies below depth 0. */
  private share: Real = 1;
  private readonly path: Float64Array;
  /** The columns that are fixed, in order. */
  private readonly trail: Int32Array;
  private trailEnd = 0;
  /** The node's relaxation, and whether its rise is still to be recorded. */
  protected readonly point: Float64Array;
  protected objective: Real = 0;
  private bound: Real = -Infinity;
  /** The bound that goes with the reduced costs; `bound` may be the parent's. */
  private ownBound: Real = -Infinity;
  private isFresh = false;
  private batches = 0;
  /** The dead ends that the dive has left. */
  private diveTries = 0;
  /** The fractional columns that have not been looked at, and the best that has. */
  private readonly candidates: Int32Array;
  private candidateCount = 0;
  private best = -1;
  private bestScore: Real = 0;
  private bestSide = 0;
  private patience = 0;
  private readonly rounded: Float64Array;

  /** `isBasic` may mark any variables to start from. `room` caps the bytes of the factors, and those of the saved bases. Only the first `columnCount` columns are branched on. */
  constructor(
    protected program: ZeroOneProgram,
    isBasic: Uint8Array,
    cutoff: Real,
    room: Real,
    columnCount: number,
  ) {
    const simplex = new Simplex(program, room);
    this.cutoff = cutoff;
    this.simplex = simplex;
    this.safe = new SafeBound(program);
    this.checkpoints = new Checkpoints(simplex, room);
    this.pseudocosts = new Pseudocosts(columnCount);
    this.solution = new Uint8Array(columnCount);
    this.path = new Float64Array(STEP * (columnCount + 1));
    this.trail = new Int32Array(columnCount);
    this.point = new Float64Array(columnCount);
    this.rounded = new Float64Array(columnCount);
    this.candidates = new Int32Array(columnCount);
    simplex.basis.isBasic.set(isBasic);
    simplex.refactorise();
  }

  /** Before the first step: the root's relaxation goes on from these duals of the first rows. */
  startFrom(duals: Float64Array): void {
    this.simplex.startFrom(duals);
  }

  /** Once the root is solved: a dive goes before the search, and leaves the root as it was. */
  dive(): void {
    this.diveTries = DIVE_TRIES;
  }

  /** Works for a stride, or until there is a better solution. Returns true once the tree is closed. */
  advance(): boolean {
    const { solutionCount } = this;
    while (this.phase !== DONE && this.countWork() < STRIDE && this.solutionCount === solutionCount) {
      if (this.phase === SOLVING) this.solveNode();
      else this.considerNext();
    }
    this.countWork();
    return this.phase === DONE;
  }

  /** Like `advance`, but returns true once the root's relaxation is solved. */
  advanceRoot(): boolean {
    while (this.phase === SOLVING && this.countWork() < STRIDE) this.solveNode();
    this.countWork();
    return this.phase !== SOLVING;
  }

  /** No solution within the cut-off that is still to be found costs less. */
  openBound(): Real {
    if (this.phase === DONE) return Infinity;
    let least = this.bound;
    for (let at = 0; at < STEP * this.depth; at += STEP) {
      if (this.path[at + IS_SECOND] === 0) least = Math.min(least, this.path[at + BOUND]);
    }
    return least;
  }

  /** Gives away the open node that is nearest to the root, if there is one. */
  lend(): Subtree | undefined {
    const { path, trail } = this;
    let depth = 0;
    while (depth < this.depth && path[STEP * depth + IS_SECOND] === 1) depth++;
    if (depth === this.depth || this.phase === DONE || this.diveTries > 0) return undefined;
    const at = STEP * depth;
    const last = toInteger(path[at + TRAIL_END]);
    const fixed = new Int32Array(last + 1);
    for (let i = 0; i <= last; i++) fixed[i] = 2 * trail[i] + toInteger(this.simplex.lower[trail[i]]);
    fixed[last] ^= 1;
    path[at + IS_SECOND] = 1;
    return { fixed, bound: path[at + BOUND], share: this.shareAt(depth + 1) };
  }

  /** Leaves what it was doing, and goes on below a node of another tree on the same program. */
  enterSubtree({ fixed, bound, share }: Subtree): void {
    this.unfix(0);
    for (let i = 0; i < fixed.length; i++) this.fix(fixed[i] >> 1, fixed[i] & 1);
    this.depth = 0;
    this.bound = bound;
    this.share = share;
    this.diveTries = 0;
    this.isFresh = false;
    this.phase = SOLVING;
    this.simplex.refactorise();
  }

  /** The node's relaxation. */
  relaxed(): Relaxed {
    return {
      point: this.point,
      reducedCost: this.safe.reducedCost,
      isBasic: this.simplex.basis.isBasic,
      duals: this.safe.duals,
      bound: this.ownBound,
    };
  }

  private countWork(): number {
    const { simplex, safe } = this;
    // These steps take about half as long as those of the other stages.
    this.work += (simplex.work + simplex.basis.work + safe.work + 40) >> 1;
    simplex.work = 0;
    simplex.basis.work = 0;
    safe.work = 0;
    return this.work;
  }

  private safeBound(): Real {
    this.simplex.writeDuals(this.safe.duals);
    return this.safe.compute(this.simplex.lower, this.simplex.upper);
  }

  private solveNode(): void {
    const { simplex, point } = this;
    // A relaxation that stalls is taken as it is: any duals give a bound.
    if (simplex.iterate(this.cutoff, 8, true) === UNFINISHED && ++this.batches < 100 + simplex.value.length) return;
    this.batches = 0;
    this.objective = simplex.objective();
    if (this.isFresh) {
      const at = STEP * (this.depth - 1);
      const { path } = this;
      const rise = Math.min(this.objective, this.cutoff + 1) - path[at + OBJECTIVE];
      this.pseudocosts.record(toInteger(path[at + COLUMN]), toInteger(path[at + SIDE]), path[at + VALUE], rise);
      this.isFresh = false;
    }
    this.ownBound = this.safeBound();
    this.bound = Math.max(this.bound, this.ownBound);
    if (this.bound <= this.cutoff) {
      for (let column = 0; column < point.length; column++) point[column] = simplex.value[column];
      this.tryRounding();
    }
    if (this.bound > this.cutoff) this.backtrack();
    else if (!this.refine()) this.listCandidates();
  }

  /** A tree that adds rows as it goes says here whether it has. */
  protected refine(): boolean {
    return false;
  }

  /** Fixes columns by their reduced costs on the way. */
  private listCandidates(): void {
    const { lower, upper, direction } = this.simplex;
    const { reducedCost } = this.safe;
    const { point, candidates } = this;
    const room = addUp(this.cutoff, -this.ownBound);
    let free = -1;
    this.candidateCount = 0;
    for (let column = 0; column < point.length; column++) {
      if (lower[column] === upper[column]) continue;
      if (Math.abs(reducedCost[column]) > room) {
        this.fix(column, reducedCost[column] > 0 ? 0 : 1);
        direction[column] = 0;
      } else if (point[column] > WHOLE && point[column] < 1 - WHOLE) candidates[this.candidateCount++] = column;
      else if (free < 0 || Math.abs(reducedCost[column]) < Math.abs(reducedCost[free])) free = column;
    }
    this.best = this.candidateCount === 0 ? free : -1;
    this.bestScore = 0;
    this.bestSide = free >= 0 && point[free] > 0.5 ? 1 : 0;
    this.patience = LOOKAHEAD;
    this.phase = CHOOSING;
    if (this.simplex.basis.exchangeCount > MAX_EXCHANGES - TRIAL_EXCHANGES - 1) this.simplex.refactorise();
    this.checkpoints.save(this.depth);
  }

  /** Looks at the candidate that promises most, or branches on the best. */
  private considerNext(): void {
    const { pseudocosts, point } = this;
    if (this.diveTries > 0) this.roundUp();
    if (this.candidateCount === 0 || this.patience === 0) {
      this.branch();
      return;
    }
    const column = this.takeMostPromising();
    let down = pseudocosts.rise(column, 0, point[column]);
    let up = pseudocosts.rise(column, 1, point[column]);
    if (pseudocosts.observations(column) < RELIABLE) {
      up = this.trial(column, 1);
      down = up < Infinity ? this.trial(column, 0) : 0;
      if (up === Infinity || down === Infinity) {
        this.fix(column, up === Infinity ? 0 : 1);
        this.checkpoints.restore(this.depth);
        this.phase = SOLVING;
        return;
      }
    }
    this.patience--;
    if (this.best >= 0 && !(branchingScore(down, up) > this.bestScore)) return;
    this.best = column;
    this.bestScore = branchingScore(down, up);
    this.bestSide = up <= 2 * down ? 1 : 0;
    this.patience = LOOKAHEAD;
  }

  /** A dive chooses the greatest fraction, with no trials. Slack only follows from the rest. */
  private roundUp(): void {
    for (; this.candidateCount > 0; this.candidateCount--) {
      const column = this.candidates[this.candidateCount - 1];
      const score = this.point[column] + (isShort(this.simplex.columns, column) ? 0 : 1);
      if (score <= this.bestScore) continue;
      this.best = column;
      this.bestScore = score;
      this.bestSide = 1;
    }
  }

  private takeMostPromising(): number {
    const { candidates, pseudocosts, point } = this;
    let best = 0;
    let bestScore: Real = 0;
    for (let i = 0; i < this.candidateCount; i++) {
      const column = candidates[i];
      const score = branchingScore(
        pseudocosts.rise(column, 0, point[column]),
        pseudocosts.rise(column, 1, point[column]),
      );
      if (score <= bestScore) continue;
      best = i;
      bestScore = score;
    }
    this.work += 5 * this.candidateCount;
    const column = candidates[best];
    candidates[best] = candidates[--this.candidateCount];
    return column;
  }

  /** Strong branching: how far a few exchanges raise the bound on one side. Infinity proves that side closed. */
  private trial(column: number, side: number): Real {
    const { simplex } = this;
    this.fix(column, side);
    this.checkpoints.restore(this.depth);
    const isCutOff = simplex.iterate(this.cutoff, TRIAL_EXCHANGES, false) === CUT_OFF;
    const rise = (isCutOff ? this.cutoff + 1 : simplex.objective()) - this.objective;
    const isClosed = isCutOff && this.safeBound() > this.cutoff;
    this.pseudocosts.record(column, side, this.point[column], rise);
    this.unfix(this.trailEnd - 1);
    return isClosed ? Infinity : Math.min(rise, 1e300);
  }

  private branch(): void {
    const { path, best } = this;
    if (best < 0) {
      // Every column is fixed.
      this.tryRounding();
      this.backtrack();
      return;
    }
    const at = STEP * this.depth;
    path[at + COLUMN] = best;
    path[at + SIDE] = this.bestSide;
    path[at + IS_SECOND] = 0;
    path[at + TRAIL_END] = this.trailEnd;
    path[at + VALUE] = this.point[best];
    path[at + OBJECTIVE] = this.objective;
    path[at + BOUND] = this.bound;
    this.enter();
  }

  /** Goes to the child that the path names at this depth. */
  private enter(): void {
    const at = STEP * this.depth;
    this.fix(toInteger(this.path[at + COLUMN]), toInteger(this.path[at + SIDE]));
    this.checkpoints.restore(this.depth++);
    this.bound = this.path[at + BOUND];
    this.isFresh = true;
    this.nodeCount++;
    this.phase = SOLVING;
  }

  private shareAt(depth: number): Real {
    let share = this.share;
    for (let i = 0; i < depth; i++) share /= 2;
    return share;
  }

  private backtrack(): void {
    const { path } = this;
    if (this.diveTries === 0) this.closedShare += this.shareAt(this.depth);
    else if (--this.diveTries === 0 && this.depth > 0) {
      this.unfix(toInteger(path[TRAIL_END]));
      this.depth = 0;
      this.bound = path[BOUND];
      this.checkpoints.restore(0);
      this.phase = SOLVING;
      return;
    }
    while (this.depth > 0) {
      const at = STEP * --this.depth;
      if (path[at + IS_SECOND] === 1) continue;
      this.unfix(toInteger(path[at + TRAIL_END]));
      path[at + IS_SECOND] = 1;
      path[at + SIDE] = 1 - path[at + SIDE];
      this.enter();
      return;
    }
    this.phase = DONE;
  }

  private fix(column: number, side: number): void {
    this.simplex.lower[column] = side;
    this.simplex.upper[column] = side;
    this.trail[this.trailEnd++] = column;
  }

  private unfix(trailEnd: number): void {
    while (this.trailEnd > trailEnd) {
      const column = this.trail[--this.trailEnd];
      this.simplex.lower[column] = 0;
      this.simplex.upper[column] = 1;
    }
  }

  /** Keeps the nearest whole point if it is a better solution. */
  private tryRounding(): void {
    const { rounded, point, simplex } = this;
    for (let column = 0; column < rounded.length; column++) {
      rounded[column] = point[column] > 0.5 ? simplex.upper[column] : simplex.lower[column];
    }
    this.consider(rounded);
  }

  protected consider(rounded: Float64Array): void {
    const { cost, rows, lower, upper } = this.program;
    const total = dot(rounded, cost, 0);
    if (total > this.cutoff) return;
    for (let row = lower.length - 1; row >= 0; row--) {
      const sum = rowTimes(rows, row, rounded);
      if (sum < lower[row] || sum > upper[row]) return;
    }
    for (let column = 0; column < rounded.length; column++) this.solution[column] = toInteger(rounded[column]);
    this.solutionCount++;
    this.cutoff = total - 1;
  }
}

export interface Subtree {
  /** Twice each column that is fixed, plus its value. */
  readonly fixed: Int32Array;
  readonly bound: Real;
  /** Its share of the whole tree. */
  readonly share: Real;
}

export interface Relaxed {
  readonly point: Float64Array;
  readonly reducedCost: Float64Array;
  /** For each column, then each row. */
  readonly isBasic: Uint8Array;
  readonly duals: Float64Array;
  /** No solution costs less. One that has a column against the sign of its reduced cost costs that much more. */
  readonly bound: Real;
}
