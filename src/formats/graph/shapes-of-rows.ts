// Text without a header, known by the shape of its first rows.
import type { ReadOptions } from "../base/types.js";
import { isHeadOf } from "../table/r-names.js";
import { rolesOf } from "../table/roles.js";

const NUMBER = /^([-+]?[\d.]+(e[-+]?\d+)?|inf|nan)$/i;
export const BIT = /^([01]([.,]0*)?(e\+0+)?|true|false)$/i;

/** Numbers parted by blanks, as NumPy's savetxt, R's write.table and pandas' to_string give a matrix. */
export function isBlankMatrix(all: readonly string[]): boolean {
  return [/\s+/, "\t"].some((separator) => isMatrixBy(separator, all));
}

function isMatrixBy(separator: RegExp | string, all: readonly string[]): boolean {
  const rows = all.slice(0, 50).map((row) => row.split(separator));
  const [first, second] = rows;
  if (!second || first.length < 3) return false;
  if (second.length === first.length + 1)
    return rows.slice(1).every((row, i) => isHeadOf(first[i], row[0]) && row.length === second.length);
  if (
    all.length > first.length ||
    !rows.every((row) => row.length === first.length && row.every((cell) => NUMBER.test(cell) || BIT.test(cell)))
  )
    return false;
  const isHollow = first.length > 3 && rows.every((row, i) => Number(row[i]) === 0);
  return isHollow || rows.every((row) => row.every((cell) => BIT.test(cell)));
}

/** `1: 2 3`, or Gephi's rows of uneven length, whose later cells name vertices as the first do. */
export function isAdjacencyList(all: readonly string[], options: ReadOptions): boolean {
  if ((options.from ?? options.to ?? options.header ?? options.edgeHeader ?? options.within) !== undefined)
    return false;
  const lines = all.slice(0, 1000);
  if (lines.length > 1 && lines.every((line) => /^[^\s:,;]+:(\s|$)/.test(line))) return true;
  const separator = lines[0]?.includes(";") ? ";" : ",";
  const rows = lines.map((line) => line.split(separator).map((cell) => cell.trim()));
  const widths = new Set(rows.map((row) => row.length));
  if (widths.size < 2 || !rows.some((row) => row.length > 2) || lines.some((line) => /["\t]/.test(line))) return false;
  const isHeader = (row: string[]) =>
    row.length > 1 && row.some((cell) => cell.length > 1 && rolesOf(cell, options).length > 0);
  if (rows.some((row) => row.includes("")) || rows.slice(0, 50).some(isHeader)) return false;
  const ends = new Set(rows.flatMap((row) => row.slice(0, 2)));
  const later = rows.flatMap((row) => row.slice(2));
  // A third number may be a weight that only some edges have.
  if (later.some((cell) => NUMBER.test(cell))) {
    return (
      widths.size > 2 &&
      later.every((cell) => /^\d+$/.test(cell)) &&
      new Set(rows.map(([id]) => id)).size === rows.length
    );
  }
  return later.some((cell) => ends.has(cell));
}
