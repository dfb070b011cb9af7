// Caprara and Fischetti's {0, ½} cuts: half the sum of some rows and bounds, rounded up. They are found by Gaussian
// elimination modulo 2, as Koster, Zymolka and Kutschka do, and made in integers.
import { bitCount, hashOfPair, lowestBit, type Real, toInteger } from "../base/arrays.js";
import { PairSet } from "../base/pair-set.js";
import { type Job, STRIDE } from "../base/steps.js";
import { addRow, type Matrix, MatrixWriter, rowTimes, type ZeroOneProgram } from "./matrix.js";

/** Rows with larger numbers are left out, which keeps every sum exact and the cuts plain. */
const LARGEST_ENTRY: Real = 8;
/** A sum of rows is a cut if its slack is below 1. Those that come close to 1 are not worth a row. */
const MOST_SLACK: Real = 0.9;
/** Longer sums make dense rows, which slow every node. */
const MOST_MEMBERS = 60;
/** The table of bits grows with the square of the rows, so those that would take it past this are left out. */
const MOST_WORDS: Real = 16_000_000;
const ON_BOUND: Real = 1e-6;

/** Rows whose sums must be at least `lower`. */
export interface Cuts {
  readonly rows: Matrix;
  readonly lower: Float64Array;
  /** How far the point lies behind each. */
  readonly depth: Float64Array;
  /** The rows of the program that each is half the sum of. */
  readonly members: Matrix;
}

export class ZeroHalf implements Job {
  work = 0;
  result: Cuts | undefined = undefined;
  /** The program's rows that are nearly tight. */
  private readonly tight: Int32Array;
  private tightCount = 0;
  private readonly slack: Float64Array;
  /** For each sum of rows: bits for its odd columns, then for the rows in it. */
  private readonly bits: Int32Array;
  private readonly columnWords: number;
  private readonly words: number;
  private readonly isOdd: Uint8Array;
  private readonly memberCount: Int32Array;
  private readonly isPivot: Uint8Array;
  private nextColumn = 0;
  private readonly sum: Float64Array;
  private readonly cuts = new MatrixWriter();
  private readonly members = new MatrixWriter();
  private readonly lower: Float64Array;
  private readonly depth: Float64Array;
  private readonly seen = new PairSet(64);

  /** `fractional` lists the point's fractional columns, those furthest from a bound first. */
  constructor(
    private readonly program: ZeroOneProgram,
    private readonly point: Float64Array,
    private readonly fractional: Int32Array,
    maxCuts: number,
    room: Real,
  ) {
    const { start, items, values } = program.rows;
    const rowCount = program.lower.length;
    const tight = new Int32Array(rowCount);
    const slack = new Float64Array(rowCount);
    const columnWords = (fractional.length + 31) >> 5;
    const mostWords = toInteger(Math.min(MOST_WORDS, room / 4));
    let count = 0;
    for (let row = 0; row < rowCount && count * (columnWords + (count >> 5)) < mostWords; row++) {
      slack[count] = Math.max(rowTimes(program.rows, row, point) - program.lower[row], 0);
      let isPlain = slack[count] < MOST_SLACK;
      for (let i = start[row]; i < start[row + 1] && isPlain; i++) isPlain = Math.abs(values[i]) <= LARGEST_ENTRY;
      if (isPlain) tight[count++] = row;
    }
    const words = columnWords + ((count + 31) >> 5);
    this.tight = tight;
    this.tightCount = count;
    this.slack = slack;
    this.columnWords = columnWords;
    this.words = words;
    this.bits = new Int32Array(count * words);
    this.isOdd = new Uint8Array(count);
    this.isPivot = new Uint8Array(count);
    this.memberCount = new Int32Array(count).fill(1);
    this.sum = new Float64Array(point.length);
    this.lower = new Float64Array(maxCuts);
    this.depth = new Float64Array(maxCuts);
    const placeOf = new Int32Array(point.length).fill(-1);
    for (let place = 0; place < fractional.length; place++) placeOf[fractional[place]] = place;
    for (let k = 0; k < count; k++) {
      let parity = toInteger(program.lower[tight[k]]);
      for (let i = start[tight[k]]; i < start[tight[k] + 1]; i++) {
        if ((toInteger(values[i]) & 1) === 0) continue;
        const place = placeOf[items[i]];
        // An odd column is made even by its nearer bound.
        if (point[items[i]] > 0.5) parity++;
        if (place >= 0) this.bits[k * words + (place >> 5)] ^= 1 << (place & 31);
      }
      this.isOdd[k] = parity & 1;
      this.bits[k * words + columnWords + (k >> 5)] = 1 << (k & 31);
    }
  }

  advance(): boolean {
    while (this.nextColumn < this.fractional.length && this.cuts.rowCount < this.lower.length) {
      if (this.work >= STRIDE) return false;
      this.eliminate(this.nextColumn++);
    }
    const count = this.cuts.rowCount;
    this.result = {
      rows: this.cuts.finish(),
      lower: this.lower.subarray(0, count),
      depth: this.depth.subarray(0, count),
      members: this.members.finish(),
    };
    return true;
  }

  /** Makes a column even in every sum but one, with the shortest sum that has no slack. */
  private eliminate(place: number): void {
    const { bits, words, memberCount, tightCount } = this;
    const word = place >> 5;
    const bit = 1 << (place & 31);
    let pivot = -1;
    for (let k = 0; k < tightCount; k++) {
      if ((bits[k * words + word] & bit) === 0 || this.isPivot[k] === 1 || this.slack[k] > ON_BOUND) continue;
      if (pivot < 0 || memberCount[k] < memberCount[pivot]) pivot = k;
    }
    this.work += 2 * tightCount;
    if (pivot < 0) return;
    this.isPivot[pivot] = 1;
    for (let k = 0; k < tightCount; k++) {
      if (k === pivot || (bits[k * words + word] & bit) === 0) continue;
      let members = 0;
      for (let i = 0; i < words; i++) {
        bits[k * words + i] ^= bits[pivot * words + i];
        if (i >= this.columnWords) members += bitCount(bits[k * words + i]);
      }
      memberCount[k] = members;
      this.isOdd[k] ^= this.isOdd[pivot];
      this.work += words;
      if (this.isOdd[k] === 1 && members <= MOST_MEMBERS && this.slackOf(k) < MOST_SLACK) this.addCut(k);
    }
  }

  private slackOf(k: number): Real {
    let slack = this.slack[k];
    for (let i = 0; i < this.columnWords && slack < MOST_SLACK; i++) {
      for (let rest = this.bits[k * this.words + i]; rest !== 0; rest &= rest - 1) {
        const value = this.point[this.fractional[32 * i + lowestBit(rest)]];
        slack += Math.min(value, 1 - value);
      }
    }
    return slack;
  }

  private addCut(k: number): void {
    const { sum, cuts, members, point, program } = this;
    if (cuts.rowCount === this.lower.length) return;
    let limit: Real = 0;
    members.size = members.start[members.rowCount];
    for (let i = this.columnWords; i < this.words; i++) {
      for (let rest = this.bits[k * this.words + i]; rest !== 0; rest &= rest - 1) {
        const row = this.tight[32 * (i - this.columnWords) + lowestBit(rest)];
        this.work += addRow(program.rows, row, 1, sum);
        limit += program.lower[row];
        members.add(row, 1);
      }
    }
    const first = cuts.size;
    let activity: Real = 0;
    let norm: Real = 0;
    let hash = 0;
    for (let column = 0; column < sum.length; column++) {
      if (sum[column] === 0) continue;
      const entry = point[column] > 0.5 ? Math.floor(sum[column] / 2) : Math.ceil(sum[column] / 2);
      if (2 * entry < sum[column]) limit--;
      sum[column] = 0;
      if (entry === 0) continue;
      cuts.add(column, entry);
      activity += entry * point[column];
      norm += entry * entry;
      hash = hashOfPair(hash ^ column, toInteger(entry));
    }
    this.work += sum.length;
    limit = Math.ceil(limit / 2);
    if (activity > limit - (1 - MOST_SLACK) / 2 || !this.seen.add((hash >>> 2) + 1, 0)) cuts.size = first;
    else {
      this.lower[cuts.rowCount] = limit;
      this.depth[cuts.rowCount] = (limit - activity) / Math.sqrt(norm + 1e-9);
      cuts.endRow();
      members.endRow();
    }
  }
}
