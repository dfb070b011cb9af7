import type { Cover, SparseRows } from "../cover.js";

/**
 * - `serve`: one for each need, which enough chosen candidates must serve.
 * - `budget`: one, unless the budget is infinite. It lists every candidate, the free ones too.
 * - `size`, `minSize`, `maxSize`: at most one each; `size` where the two limits are equal. Slack is not counted.
 * - `side`: one for each finite limit of a side row.
 * - `private`: one for each need, whose column may be 1 only if it has no chosen server to spare.
 * - `minimal`: one for each candidate, which may be chosen only if one of its needs is private.
 */
export type RowKind = "serve" | "budget" | "size" | "minSize" | "maxSize" | "side" | "private" | "minimal";

/** Consecutive rows of one kind. Row `first + i` is about need or candidate i. */
export interface RowBlock {
  readonly kind: RowKind;
  readonly first: number;
  readonly count: number;
}

/**
 * The textbook integer program: maximise `objective` over columns that are all 0 or 1. The candidates come first.
 * For a minimal cover, one column for each need follows, which says that the need is private.
 */
export interface LinearModel {
  readonly columnCount: number;
  readonly rowCount: number;
  readonly objective: Float64Array;
  /** The columns in each row. */
  readonly rows: SparseRows;
  /** One for each of `rows.items`. */
  readonly coefficients: Float64Array;
  /** The limits on each row's sum. No row is a range: one limit is infinite, or the two are equal. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly blocks: readonly RowBlock[];
}

/** Takes the rows term by term. The model is described twice: once to count, and once to fill arrays of that size. */
interface RowWriter {
  term(column: number, coefficient: number): void;
  endRow(kind: RowKind, lower: number, upper: number): void;
}

/** With `asServed`, each column of slack says the opposite: that its need is served. The budget then leaves those out. */
export function linearModel(cover: Cover, asServed = false): LinearModel {
  let termCount = 0;
  let rowCount = 0;
  writeRows(cover, asServed, { term: () => termCount++, endRow: () => rowCount++ });

  const rows = { start: new Int32Array(rowCount + 1), items: new Int32Array(termCount) };
  const coefficients = new Float64Array(termCount);
  const lower = new Float64Array(rowCount);
  const upper = new Float64Array(rowCount);
  const blocks: { kind: RowKind; first: number; count: number }[] = [];
  let term = 0;
  let row = 0;
  writeRows(cover, asServed, {
    term(column, coefficient) {
      rows.items[term] = column;
      coefficients[term++] = coefficient;
    },
    endRow(kind, least, most) {
      if (blocks.at(-1)?.kind !== kind) blocks.push({ kind, first: row, count: 0 });
      blocks[blocks.length - 1].count++;
      lower[row] = least;
      upper[row] = most;
      rows.start[++row] = term;
    },
  });

  const columnCount = cover.candidateCount + (cover.minimal ? cover.needCount : 0);
  const objective = new Float64Array(columnCount);
  objective.set(cover.profit);
  return { columnCount, rowCount, objective, rows, coefficients, lower, upper, blocks };
}

function writeRows(cover: Cover, asServed: boolean, writer: RowWriter): void {
  const { start, items } = cover.servers;
  const opposite = asServed ? cover.slack : undefined;
  for (let need = 0; need < cover.needCount; need++) {
    const times = cover.times?.[need] ?? 1;
    for (let i = start[need]; i < start[need + 1]; i++)
      writer.term(items[i], cover.slack?.[items[i]] ? (opposite ? -times : times) : 1);
    writer.endRow("serve", opposite ? 0 : times, Infinity);
  }
  if (cover.budget < Infinity) {
    for (let candidate = 0; candidate < cover.candidateCount; candidate++) {
      if (!opposite?.[candidate]) writer.term(candidate, cover.cost[candidate]);
    }
    writer.endRow("budget", -Infinity, cover.budget);
  }
  writeSizeRows(cover, writer);
  for (const { candidates, weights, least, most } of cover.sideRows ?? []) {
    const limit = (lower: number, upper: number) => {
      for (let i = 0; i < candidates.length; i++) writer.term(candidates[i], weights[i]);
      writer.endRow("side", lower, upper);
    };
    if (least > -Infinity) limit(least, Infinity);
    if (most < Infinity) limit(-Infinity, most);
  }
  if (cover.minimal) writeMinimalityRows(cover, writer);
}

/** How many rows the budget and the size have. */
export function limitRowCount(cover: Cover): number {
  let count = Number(cover.budget < Infinity);
  writeSizeRows(cover, { term() {}, endRow: () => count++ });
  return count;
}

function writeSizeRows({ candidateCount, minSize, maxSize, slack }: Cover, writer: RowWriter): void {
  const limit = (kind: RowKind, lower: number, upper: number) => {
    for (let candidate = 0; candidate < candidateCount; candidate++) if (!slack?.[candidate]) writer.term(candidate, 1);
    writer.endRow(kind, lower, upper);
  };
  if (minSize === maxSize && candidateCount > 0) {
    limit("size", minSize, maxSize);
    return;
  }
  if (minSize > 0) limit("minSize", minSize, Infinity);
  if (maxSize < candidateCount) limit("maxSize", -Infinity, maxSize);
}

function writeMinimalityRows({ candidateCount, needCount, needs, servers, times }: Cover, writer: RowWriter): void {
  for (let need = 0; need < needCount; need++) {
    const serverCount = servers.start[need + 1] - servers.start[need];
    writeOnes(writer, servers, need);
    const spare = serverCount - (times?.[need] ?? 1);
    if (spare > 0) writer.term(candidateCount + need, spare);
    writer.endRow("private", -Infinity, serverCount);
  }
  for (let candidate = 0; candidate < candidateCount; candidate++) {
    writer.term(candidate, -1);
    writeOnes(writer, needs, candidate, candidateCount);
    writer.endRow("minimal", 0, Infinity);
  }
}

function writeOnes(writer: RowWriter, { start, items }: SparseRows, row: number, firstColumn = 0): void {
  for (let i = start[row], end = start[row + 1]; i < end; i++) writer.term(firstColumn + items[i], 1);
}
