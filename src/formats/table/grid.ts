import { InputError, type Place, quote } from "../../model/errors.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { checkTableSize } from "../base/limits.js";
import type { ReadOptions } from "../base/types.js";
import { isHeadOf } from "./r-names.js";
import { rolesOf } from "./roles.js";
import { type Cell, fileOf, type Table, textOfCell } from "./table.js";

/** The rows of a CSV file or a sheet that are not empty, before the header is known. */
export interface Grid {
  file: string;
  sheet?: string;
  separator?: string;
  rows: Cell[][];
  lines: number[];
  /** What a sheet has to tell of its rows below this line. */
  warnings?: (header: number) => { message: string; place: Place }[];
}

/** What a table is read as. `either` is the GRAPH argument, which holds edges or points. */
export type Purpose = "vertices" | "edges" | "either";

/** The header is looked for among this many rows. */
export const TOP_ROWS = 50;

/** Trims text, of invisible marks too, and gives accents one form. */
export function tidy(cell: Cell): Cell {
  if (typeof cell !== "string") return cell ?? undefined;
  const text = cell.trim();
  if (/^[\w .,]*$/.test(text)) return text || undefined;
  const visible = text.replace(/^[\u200b\u200e\u200f\ufeff]+|[\u200b\u200e\u200f\ufeff]$/g, "");
  return visible.normalize() || undefined;
}

export function isNumeric(cell: Cell): boolean {
  return typeof cell === "number" || (typeof cell === "string" && /^[-+]?\p{Sc}?\.?\d[\d.,]*$/u.test(cell));
}

function filledCount(row: readonly Cell[]): number {
  return row.reduce<number>((count, cell) => count + (cell === undefined ? 0 : 1), 0);
}

export function knownNameCount(row: readonly Cell[], options: ReadOptions): number {
  const names = row.slice(0, 200).filter((cell) => typeof cell === "string" && !isNumeric(cell)) as string[];
  return new Set(names.filter((name) => rolesOf(name, options).length > 0)).size;
}

export function mostCommon(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The first row of the table proper, below any title, and whether it holds names. */
function findStart({ rows }: Grid, options: ReadOptions): { start: number; named: boolean } {
  if (isNumberedMatrix(rows)) return { start: 0, named: true };
  const top = rows.slice(0, TOP_ROWS);
  const usualWidth = mostCommon(top.map(filledCount));
  const firstFull = top.findIndex((row) => filledCount(row) >= usualWidth);
  const known = top.map((row) => (isEdgeAmong(row, top, options) ? 0 : knownNameCount(row, options)));
  // Names never stand below rows of numbers, though a vertex may well be called "source" or "x".
  const firstData = top.findIndex((row, i) => i > firstFull && filledCount(row) >= usualWidth && row.some(isNumeric));
  const above = known.slice(0, firstData < 0 ? firstFull + 5 : firstData + 2);
  const best = above.indexOf(Math.max(...above));
  if (known[best] >= 2) return { start: best, named: true };
  const first = top[firstFull];
  // A header may lack a name or two, such as the one above a matrix's row names.
  const before = top[firstFull - 1] ?? [];
  const isCornerless = before[0] === undefined && filledCount(before) === filledCount(first) - 1;
  // pandas names only the second column of a Series.
  const isSeries = isCornerless && before.length === 2 && (known[firstFull - 1] === 1 || before[1] === "0");
  if (known[firstFull] === 0 && (filledCount(before) > 1 || isSeries) && (known[firstFull - 1] === 1 || isCornerless)) {
    return { start: firstFull - 1, named: true };
  }
  if (first[0] === undefined || known[firstFull] > 0) return { start: firstFull, named: !isNumeric(first[0]) };
  const below = rows.slice(firstFull + 1);
  // The names above a matrix's numbers come again down its side.
  const headsNumbers =
    first.length > 2 &&
    below.every(
      (row) =>
        row.length <= first.length &&
        !row.slice(1, 3).some((cell) => cell !== undefined && !isNumeric(cell)) &&
        row.some(isNumeric),
    );
  const isData = first.some(isNumeric) || (!headsNumbers && recurs(first, below));
  return { start: firstFull, named: !isData };
}

/** pandas numbers the columns of a matrix that has no names, which makes it one row longer than it is wide. */
function isNumberedMatrix([first, ...rest]: readonly Cell[][]): boolean {
  const isCount = first.every((cell, column) => String(cell) === String(column));
  return isCount && first.length > 2 && rest.length === first.length && rest.every((row, i) => Number(row[i]) === 0);
}

/** R's write.table and pandas' to_string put nothing above the rows' names, not even a separator. */
function lacksCorner({ rows: [heads, ...rest], separator }: Grid): boolean {
  if (separator === undefined || heads.length < 2 || !rest.every((row) => row.length === heads.length + 1))
    return false;
  if (rest.length === heads.length && rest.every(([name], i) => isHeadOf(heads[i], name))) return true;
  // Among commas, a cell too many is more likely a decimal comma.
  return (
    separator !== "," && rest.length > 1 && !heads.some(isNumeric) && rest.every(([name], i) => name === String(i + 1))
  );
}

/** Lines of prose below the table, such as its source: set apart by an empty line, or by how they start. */
function dropFootnotes(grid: Grid, body: number[], context: Context): void {
  const { rows, lines } = grid;
  const textOf = (i: number) =>
    filledCount(rows[body[i]]) === 1 ? String(rows[body[i]].find((cell) => cell !== undefined)) : "";
  let first = body.length;
  while (first > 0 && /\p{L}.*[ :]/u.test(textOf(first - 1).slice(0, 200))) first--;
  if (first === 0) return;
  const startsNotes = (i: number) =>
    lines[body[i]] > lines[body[i - 1]] + 1 || /^(\*|(source|note|quelle|fuente)s? ?:)/i.test(textOf(i));
  while (first < body.length && !startsNotes(first)) first++;
  if (first === body.length) return;
  const found = `skipped ${counted(body.length - first, "line")} of text below the table, from ${quote(textOf(first))}.`;
  context.warn(found, { file: fileOf(grid), line: lines[body[first]] });
  body.length = first;
}

/** Vertices may be called "x" and "y", or "source". They are known by turning up in other rows too. */
function isEdgeAmong(row: readonly Cell[], rows: readonly Cell[][], options: ReadOptions): boolean {
  const roles = row.slice(0, 2).flatMap((cell) => rolesOf(String(cell), options));
  if (roles.includes("from") && roles.includes("to") && row === rows[0]) return false;
  const mayBeEnds = row.length <= 3 && row[1] !== undefined && !rows.some((other) => other.slice(0, 2).some(isNumeric));
  return (
    mayBeEnds &&
    recurs(
      row,
      rows.filter((other) => other[1] !== undefined && (other[0] !== row[0] || other[1] !== row[1])),
    )
  );
}

/** Whether one of the first two cells is found again in the first two columns, as the end of an edge would be. */
function recurs(first: readonly Cell[], below: readonly Cell[][]): boolean {
  const ends = first.slice(0, 2);
  return below.some((row) => ends.includes(row[0]) || (row[1] !== undefined && ends.includes(row[1])));
}

function givenStart(grid: Grid, header: number | string): { start: number; named: boolean } {
  if (header === "none") return { start: 0, named: false };
  const start = grid.lines.indexOf(Number(header));
  if (start >= 0) return { start, named: true };
  const advice = "Give the number of the line with the column names, or none.";
  throw new InputError(`there is no header on line ${quote(header)}. ${advice}`, { file: fileOf(grid) });
}

export function headerOption(purpose: Purpose, { header, edgeHeader, vertices }: ReadOptions) {
  if (purpose === "either") return edgeHeader ?? (vertices ? undefined : header);
  return purpose === "edges" ? edgeHeader : header;
}

export async function tableOf(grid: Grid, purpose: Purpose, context: Context): Promise<Table> {
  const { file, sheet, separator, rows, lines } = grid;
  if (rows.length === 0) throw new InputError("is empty. A table starts with column names.", { file: fileOf(grid) });
  const header = headerOption(purpose, context.options);
  if (header !== "none" && lacksCorner(grid)) rows[0] = [undefined, ...rows[0]];
  const { start, named } = header === undefined ? findStart(grid, context.options) : givenStart(grid, header);
  if (start > 0) {
    const message = `skipped ${counted(start, "row")} above the table, which starts on line ${lines[start]}.`;
    const flag = purpose === "vertices" ? "--header" : "--edge-header";
    // A row as full as the header, or with no header below it, may have been data.
    const isTitle = named && rows.slice(0, start).every((row) => filledCount(row) < filledCount(rows[start]));
    if (isTitle || header !== undefined) context.note(message, { file: fileOf(grid) });
    else context.warn(`${message} If that is wrong, give ${flag} LINE or none.`, { file: fileOf(grid) });
  }
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  checkTableSize(rows.length, width, { file: fileOf(grid) });
  const heads = named ? rows[start] : [];
  const body = bodyOf(grid, named ? start + 1 : start, heads, context);
  dropFootnotes(grid, body, context);
  for (const { message, place } of grid.warnings?.(named ? lines[start] : 0) ?? []) context.warn(message, place);
  if (named && separator !== undefined) checkWidths(grid, body, heads);

  const all = Array.from({ length: width }, (): Cell[] => []);
  const addRow = (i: number) => {
    const row = rows[body[i]];
    for (let column = 0; column < width; column++) all[column].push(row[column]);
  };
  await context.each(body.length, addRow, width);
  const kept = [...all.keys()].filter((column) => heads[column] !== undefined || filledCount(all[column]) > 0);
  return {
    file,
    sheet,
    separator,
    names: kept.map((column, i) => textOfCell(heads[column] ?? i + 1)),
    columns: kept.map((column) => all[column]),
    rowCount: body.length,
    lineOf: (row) => lines[body[row]],
    spreadsheet: true,
    headless: !named,
  };
}

/** The rows of data. Files that were joined end to end repeat their header. */
function bodyOf(grid: Grid, first: number, heads: readonly Cell[], context: Context): number[] {
  const body: number[] = [];
  for (let i = first; i < grid.rows.length; i++) {
    const row = grid.rows[i];
    if (i === first && heads.length > 0 && isHashtags(row))
      context.note("skipped its row of HXL hashtags.", { file: fileOf(grid) });
    else if (heads.length < 2 || !heads.every((head, column) => head === row[column])) body.push(i);
    else context.warn("skipped the header where it is repeated among the rows.", { file: fileOf(grid) });
  }
  return body;
}

/** Humanitarian data has a second header, such as `#loc+name`. */
export function isHashtags(row: readonly Cell[]): boolean {
  const tags = row.filter((cell) => cell !== undefined);
  return tags.length > 1 && tags.every((cell) => /^#[a-z][a-z\d_]*( ?\+\w+)*$/.test(String(cell)));
}

/** A separator inside a value that has no quotes pushes the rest of its row into the wrong columns. */
function checkWidths({ file, rows, lines, separator }: Grid, body: readonly number[], heads: readonly Cell[]): void {
  const width = heads.length;
  const namedWidth = heads.findLastIndex((head) => head !== undefined) + 1;
  const someFit = body.some((i) => rows[i].length === width);
  for (const i of body) {
    const row = rows[i];
    if (row.length <= width) continue;
    const pushedOut = separator === "," && someFit && row[namedWidth - 1] !== undefined;
    if (!pushedOut && row.findLastIndex((cell) => cell !== undefined) < namedWidth) continue;
    const advice = `Put quotes around a value that holds ${quote(separator)}, or name the extra column.`;
    throw new InputError(`this row has ${row.length} cells, but the header has ${width}. ${advice}`, {
      file,
      line: lines[i],
    });
  }
}
