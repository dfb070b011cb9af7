// Sparse Gaussian elimination of a basis, with pivots chosen for little fill, after Markowitz: the column with the
// fewest entries, and in it the shortest row whose entry is not small.
import { grown, type Real, toInteger } from "../../base/arrays.js";
import { BucketQueue } from "../../base/bucket-queue.js";
import { type Matrix, MatrixWriter } from "../matrix.js";

/** A pivot is at least this share of its column's largest entry. */
const PIVOT_THRESHOLD: Real = 0.1;
const LEAST_PIVOT: Real = 1e-8;
const MAX_COLUMN_SCORE = 200;
/** An elimination cannot pause, and its fill has no other limit. Past this work, the columns that are left count as dependent. */
const MOST_WORK: Real = 20_000_000;
/** The fill that a unit of work can make, with its copies and its room to grow. */
const BYTES_PER_WORK: Real = 8;

export class Markowitz {
  work = 0;
  /** For each step, its row, its column and their entry. */
  readonly pivotRow: Int32Array;
  readonly pivotColumn: Int32Array;
  readonly pivot: Float64Array;
  /** For each step, the multiples of its row that were taken from other rows. */
  readonly multiples = new MatrixWriter();
  /** The rows as they end up, without their pivots: each lies in `pool` from `first` on. */
  readonly pool = new MatrixWriter();
  readonly first: Int32Array;
  readonly length: Int32Array;
  /** 1 for each row that still needs a pivot. */
  readonly isOpen: Uint8Array;
  /** 1 for each row that needed none, as its logical is basic. */
  readonly hasLogical: Uint8Array;
  /** Whether a column was found to depend on others. */
  hasDropped = false;
  private readonly room: Int32Array;
  private readonly count: Int32Array;
  /** Each column's rows as a linked list: a link is (row, next link), and link 0 ends a list. */
  private readonly firstLink: Int32Array;
  private links = new Int32Array(1024);
  private linksEnd = 2;
  private readonly queue: BucketQueue;
  private readonly dense: Float64Array;
  private readonly mark: Int32Array;
  private stamp = 0;
  private readonly mostWork: number;
  /** The open rows of the column in hand, and where each holds it. */
  private readonly holders: Int32Array;
  private readonly places: Int32Array;

  constructor(
    private readonly columns: Matrix,
    rowCount: number,
    room: Real,
  ) {
    this.mostWork = toInteger(Math.min(MOST_WORK, room / BYTES_PER_WORK));
    const columnCount = columns.start.length - 1;
    this.pivotRow = new Int32Array(rowCount);
    this.pivotColumn = new Int32Array(rowCount);
    this.pivot = new Float64Array(rowCount);
    this.first = new Int32Array(rowCount);
    this.length = new Int32Array(rowCount);
    this.isOpen = new Uint8Array(rowCount);
    this.hasLogical = new Uint8Array(rowCount);
    this.room = new Int32Array(rowCount);
    this.holders = new Int32Array(rowCount);
    this.places = new Int32Array(rowCount);
    this.count = new Int32Array(columnCount);
    this.firstLink = new Int32Array(columnCount);
    this.dense = new Float64Array(columnCount);
    this.mark = new Int32Array(columnCount);
    this.queue = new BucketQueue(columnCount, MAX_COLUMN_SCORE);
  }

  /** `isBasic` marks the columns to eliminate, then the rows that need no pivot. A dependent column is unmarked. */
  eliminate(isBasic: Uint8Array): void {
    const basicCount = this.load(isBasic);
    const limit = this.work + this.mostWork;
    for (let left = basicCount; left > 0; left--) {
      const column = this.queue.takeLeast();
      const holderCount = this.findHolders(column);
      const chosen = this.work < limit ? this.choosePivot(holderCount) : -1;
      if (chosen < 0) {
        isBasic[column] = 0;
        this.hasDropped = true;
      }
      this.pivotOn(column, chosen, holderCount);
    }
  }

  private load(isBasic: Uint8Array): number {
    const { start, items, values } = this.columns;
    const { first, length, room, isOpen, pool, count } = this;
    const columnCount = count.length;
    room.fill(0);
    for (let column = 0; column < columnCount; column++) {
      if (isBasic[column] === 1) for (let i = start[column]; i < start[column + 1]; i++) room[items[i]]++;
    }
    pool.clear();
    for (let row = 0; row < room.length; row++) {
      this.hasLogical[row] = isBasic[columnCount + row];
      isOpen[row] = 1 - isBasic[columnCount + row];
      room[row] += 4 * isOpen[row];
      first[row] = pool.size;
      length[row] = 0;
      pool.size += room[row];
    }
    pool.reserve(pool.size);
    this.multiples.clear();
    this.hasDropped = false;
    this.linksEnd = 2;
    this.work = 4 * pool.size + columnCount;
    let basicCount = 0;
    for (let column = 0; column < columnCount; column++) {
      if (isBasic[column] === 0) continue;
      basicCount++;
      count[column] = 0;
      this.firstLink[column] = 0;
      for (let i = start[column]; i < start[column + 1]; i++) this.append(items[i], column, values[i]);
      this.queue.place(column, count[column]);
    }
    for (let row = 0; row < room.length; row++) this.hurrySingleton(row);
    return basicCount;
  }

  private append(row: number, column: number, value: Real): void {
    const at = this.first[row] + this.length[row]++;
    this.pool.items[at] = column;
    this.pool.values[at] = value;
    if (this.isOpen[row] === 0) return;
    if (this.linksEnd === this.links.length) this.links = grown(this.links, 0);
    this.links[this.linksEnd] = row;
    this.links[this.linksEnd + 1] = this.firstLink[column];
    this.firstLink[column] = this.linksEnd;
    this.linksEnd += 2;
    this.count[column]++;
  }

  /** A row of one entry makes no fill, so its column goes next. */
  private hurrySingleton(row: number): void {
    if (this.isOpen[row] === 1 && this.length[row] === 1) this.queue.place(this.pool.items[this.first[row]], 0);
  }

  private findHolders(column: number): number {
    const { links, first } = this;
    const { items } = this.pool;
    let holderCount = 0;
    for (let link = this.firstLink[column]; link !== 0; link = links[link + 1]) {
      const row = links[link];
      if (this.isOpen[row] === 0) continue;
      let at = first[row];
      while (items[at] !== column) at++;
      this.work += 2 + at - first[row];
      this.holders[holderCount] = row;
      this.places[holderCount++] = at;
    }
    return holderCount;
  }

  private choosePivot(holderCount: number): number {
    const { holders, places, length } = this;
    const { values } = this.pool;
    let least = LEAST_PIVOT;
    for (let i = 0; i < holderCount; i++) least = Math.max(least, PIVOT_THRESHOLD * Math.abs(values[places[i]]));
    let chosen = -1;
    for (let i = 0; i < holderCount; i++) {
      if (Math.abs(values[places[i]]) >= least && (chosen < 0 || length[holders[i]] < length[holders[chosen]]))
        chosen = i;
    }
    return chosen;
  }

  /** Takes the column out of every open row. With no `chosen` holder, that is all. */
  private pivotOn(column: number, chosen: number, holderCount: number): void {
    const { holders, places, pool, multiples, first, length } = this;
    const row = chosen < 0 ? -1 : holders[chosen];
    const pivot: Real = chosen < 0 ? 1 : pool.values[places[chosen]];
    const firstMultiple = multiples.size;
    for (let i = 0; i < holderCount; i++) {
      const value = pool.values[places[i]];
      const last = first[holders[i]] + --length[holders[i]];
      pool.items[places[i]] = pool.items[last];
      pool.values[places[i]] = pool.values[last];
      if (chosen >= 0 && i !== chosen && value !== 0) multiples.add(holders[i], value / pivot);
    }
    if (chosen < 0) return;
    const step = multiples.rowCount;
    this.pivotRow[step] = row;
    this.pivotColumn[step] = column;
    this.pivot[step] = pivot;
    this.isOpen[row] = 0;
    multiples.endRow();
    const end = first[row] + length[row];
    for (let i = first[row]; i < end; i++) this.dense[pool.items[i]] = pool.values[i];
    for (let i = firstMultiple; i < multiples.size && length[row] > 0; i++)
      this.subtract(row, multiples.values[i], multiples.items[i]);
    for (let i = first[row]; i < end; i++) {
      this.dense[pool.items[i]] = 0;
      this.queue.place(pool.items[i], --this.count[pool.items[i]]);
    }
    for (let i = 0; i < holderCount; i++) this.hurrySingleton(holders[i]);
    this.work += 30 + 10 * (holderCount + length[row]);
  }

  /** Takes a multiple of the pivot's row, which `dense` holds, from another row. */
  private subtract(source: number, multiple: Real, row: number): void {
    const { pool, first, length, dense, mark } = this;
    if (length[row] + length[source] > this.room[row]) this.moveToEnd(row, 2 * length[row] + length[source]);
    const { items, values } = pool;
    const stamp = ++this.stamp;
    for (let i = first[row], end = i + length[row]; i < end; i++) {
      values[i] -= multiple * dense[items[i]];
      mark[items[i]] = stamp;
    }
    for (let i = first[source], end = i + length[source]; i < end; i++) {
      if (mark[items[i]] !== stamp && values[i] !== 0) this.append(row, items[i], -multiple * values[i]);
    }
    this.work += 3 * length[row];
  }

  private moveToEnd(row: number, room: number): void {
    const { pool } = this;
    pool.reserve(pool.size + room);
    for (let i = 0; i < this.length[row]; i++) {
      pool.items[pool.size + i] = pool.items[this.first[row] + i];
      pool.values[pool.size + i] = pool.values[this.first[row] + i];
    }
    this.first[row] = pool.size;
    this.room[row] = room;
    pool.size += room;
  }
}
