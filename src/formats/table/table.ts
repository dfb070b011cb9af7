import { type Place, quote } from "../../model/errors.js";
import type { Outline } from "../../model/problem.js";
import { checkTableSize } from "../base/limits.js";
import type { ReadOptions, TablePreview } from "../base/types.js";

/** Empty is `undefined`. Only JSON gives other things than text, numbers and booleans. */
export type Cell = unknown;
/** Plain numbers take the typed form, where NaN is empty. The other form may end early. */
export type Column = Float64Array | readonly Cell[];

/** A table, or the attributes of a graph's vertices. */
export interface Table {
  readonly file: string;
  readonly sheet?: string;
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  /** The first few cells of each column, where a whole column is read only once it is used. */
  readonly top?: readonly Column[];
  readonly rowCount: number;
  readonly lineOf: (row: number) => number | undefined;
  /** Whether people may have typed it, as opposed to a graph file's attributes. */
  readonly spreadsheet?: boolean;
  readonly separator?: string;
  /** Whether the columns have no names but their numbers. */
  readonly headless?: boolean;
  /** The declared coordinate system of its x and y, and the way to degrees if there is one. */
  readonly plane?: { crs: string; toDegrees?: (x: number, y: number) => number[] };
  /** Where it was joined from several files: the one of each row. */
  readonly fileOfRow?: (row: number) => string;
  /** The options that were given for its file alone. */
  readonly options?: ReadOptions;
  /** For each row that is an area. */
  readonly outlines?: readonly (Outline | undefined)[];
}

export const SAMPLE_ROWS = 5;

/** Stands in a workbook's cell like one of its errors, so that it is a fault only in a column that is used. */
export const UNSAVED_FORMULA = "#FORMULA!";

/** What to say of a cell that holds a spreadsheet's error in place of a value. */
export function spreadsheetFault(cell: Cell): string | undefined {
  if (typeof cell !== "string" || cell[0] !== "#") return undefined;
  if (cell === UNSAVED_FORMULA)
    return "a formula with no saved value. Open the workbook in a spreadsheet program, and save it.";
  return /^#([A-Z][A-Z/0]+[!?]|N\/A)$/.test(cell)
    ? `the error ${cell}. Correct its formula, or write the value.`
    : undefined;
}

export function cellAt(column: Column, row: number): Cell {
  const cell = column[row];
  return Number.isNaN(cell) ? undefined : cell;
}

/** For the columns of a table that reads each only once it is used: a way to a column's cells that keeps none. */
export const cellReaders = new WeakMap<object, (column: number) => ((row: number) => Cell) | undefined>();

/** For one who goes through all columns, and needs each cell only for a moment. */
export function cellsOf(columns: readonly ArrayLike<Cell>[], column: number): (row: number) => Cell {
  return cellReaders.get(columns)?.(column) ?? ((row) => columns[column][row]);
}

export function fileOf({ file, sheet }: Pick<Table, "file" | "sheet">): string {
  return sheet === undefined ? file : `${file}, sheet ${quote(sheet)}`;
}

export function placeOf(table: Table, row?: number): Place {
  return row === undefined
    ? { file: fileOf(table) }
    : { file: table.fileOfRow?.(row) ?? fileOf(table), line: table.lineOf(row) };
}

/** For a message that names a second row. The rows of a shapefile or a database have no lines. */
export function whereIs(table: Table, row: number): string {
  const line = table.lineOf(row);
  return line === undefined ? `in row ${row + 1}` : `on line ${line}`;
}

export function textOfCell(cell: Cell): string {
  if (cell === undefined) return "";
  return typeof cell === "object" ? quote(cell) : String(cell);
}

export function previewOf({ file, sheet, names, columns, top, rowCount }: Table): TablePreview {
  const sample = Array.from({ length: Math.min(SAMPLE_ROWS, rowCount) }, (_, row) =>
    (top ?? columns).map((column) => textOfCell(cellAt(column, row))),
  );
  return { file, ...(sheet === undefined ? {} : { sheet }), names: [...names], taken: {}, sample, rowCount };
}

export function withoutRows(table: Table, dropped: ReadonlySet<number>): Table {
  return pickRows(
    table,
    Array.from({ length: table.rowCount }, (_, row) => row).filter((row) => !dropped.has(row)),
  );
}

export function pickRows(table: Table, kept: readonly number[]): Table {
  return {
    ...table,
    outlines: table.outlines && kept.map((row) => table.outlines?.[row]),
    top: undefined,
    columns: table.columns.map((column) => kept.map((row) => cellAt(column, row))),
    rowCount: kept.length,
    lineOf: (row) => table.lineOf(kept[row]),
    fileOfRow: table.fileOfRow && ((row) => placeOf(table, kept[row]).file as string),
  };
}

/** Gathers attributes, which any vertex may have or lack, into columns. */
export class AttributeTable {
  private readonly file: string;
  private readonly columns = new Map<string, Cell[]>();

  constructor(file: string) {
    this.file = file;
  }

  set(row: number, name: string, value: Cell): void {
    if (value !== undefined && value !== null && value !== "") this.keep(row, name, value);
  }

  /** Like `set`, for a value that may be empty text. */
  keep(row: number, name: string, value: Cell): void {
    let column = this.columns.get(name);
    if (!column) {
      column = [];
      this.columns.set(name, column);
    }
    checkTableSize(row, this.columns.size, { file: this.file });
    while (column.length < row) column.push(undefined);
    column[row] = value;
  }

  get(row: number, name: string): Cell {
    return this.columns.get(name)?.[row];
  }

  finish(rowCount: number, lineOf: Table["lineOf"]): Table {
    return { file: this.file, names: [...this.columns.keys()], columns: [...this.columns.values()], rowCount, lineOf };
  }
}
