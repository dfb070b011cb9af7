// A table whose ends were guessed may be no list of edges at all, with the rest of the graph in its other columns.
import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { isNumeric } from "../table/grid.js";
import { type Cell, placeOf, type Table } from "../table/table.js";
import { BIT } from "./shapes-of-rows.js";

const SAMPLE = 200;

const topOf = ({ columns }: Table, width: number) =>
  columns.slice(0, width).map((column) => Array.from<Cell>(column.slice(0, SAMPLE)));

export function refuseMatrix(table: Table): void {
  if (table.rowCount < 4 || table.names.length < 4) return;
  const isBits = (cells: Cell[]) => cells.filter((cell) => BIT.test(String(cell))).length > 0.7 * cells.length;
  if (!topOf(table, 4).slice(1).every(isBits)) return;
  const advice = "Keep only its 0 and 1, with the same names along both sides; or name two ends with --from and --to.";
  throw new InputError(`looks like an adjacency matrix with a stray row, column or cell. ${advice}`, placeOf(table));
}

/** For a table of which the first two columns are taken as the ends. */
export function warnOfMoreNeighbours(table: Table, context: Context): void {
  const columns = topOf(table, SAMPLE);
  const ends = new Set(columns.splice(0, 2).flat());
  const neighbour = columns.flat().find((cell) => cell !== undefined && !isNumeric(cell) && ends.has(cell));
  if (neighbour === undefined) return;
  const advice = "If each row is a vertex and all its neighbours, give it as CSV with --format adjlist.";
  context.warn(
    `only two columns were read, though a later one names ${quote(neighbour)} too. ${advice}`,
    placeOf(table),
  );
}
