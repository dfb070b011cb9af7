import { type Place, quote } from "../../model/errors.js";
import { checkTableSize } from "../base/limits.js";
import type { TablePreview } from "../base/types.js";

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
}

export const SAMPLE_ROWS = 5;

export function cellAt(column: Column, row: number): Cell {
  const cell = column[row];
  return Number.isNaN(cell) ? undefined : cell;
}

export function fileOf({ file, sheet }: Pick<Table, "file" | "sheet">): string {
  return sheet === undefined ? file : `${file}, sheet ${quote(sheet)}`;
}

export function placeOf(table: Table, row?: number): Place {
  return { file: fileOf(table), line: row === undefined ? undefined : table.lineOf(row) };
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
  const kept = Array.from({ length: table.rowCount }, (_, row) => row).filter((row) => !dropped.has(row));
  return {
    ...table,
    top: undefined,
    columns: table.columns.map((column) => kept.map((row) => cellAt(column, row))),
    rowCount: kept.length,
    lineOf: (row) => table.lineOf(kept[row]),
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
    if (value === undefined || value === null || value === "") return;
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
