import { InputError } from "../../model/errors.js";
import { counted, grouped } from "../../words/text.js";
import { checkTableSize, MAX_SHEET_CELLS, MAX_SHEET_ROWS } from "../base/limits.js";
import { type Grid, tidy } from "./grid.js";
import { type Cell, fileOf } from "./table.js";

/** Collects the cells of a workbook's sheets. Lines count from 1, and columns from 0. */
export class Sheets {
  readonly grids: Grid[] = [];
  private rows = new Map<number, Cell[]>();
  private hidden: number[] = [];
  private merged: number[] = [];
  private cellCount = 0;

  constructor(readonly file: string) {}

  set(line: number, column: number, value: Cell): void {
    const cell = tidy(value);
    if (cell === undefined) return;
    const { file } = this;
    if (!(line >= 1 && line <= MAX_SHEET_ROWS && column >= 0)) {
      throw new InputError(
        "has a cell that lies outside any sheet. Open it in a spreadsheet program, and save it again.",
        { file },
      );
    }
    checkTableSize(line, column + 1, { file });
    const row = this.rows.get(line) ?? [];
    if (row.length === 0) this.rows.set(line, row);
    this.count(Math.max(1, column + 1 - row.length));
    while (row.length < column) row.push(undefined);
    row[column] = cell;
  }

  hide(line: number): void {
    this.hidden.push(line);
  }

  /** A cell that spans several rows holds for each. One that spans columns is a title, and stays in the first. */
  merge(line: number, column: number, lastLine: number): void {
    const cell = this.rows.get(line)?.[column];
    if (cell === undefined || !(lastLine > line)) return;
    this.count(lastLine - line);
    for (let below = line + 1; below <= lastLine; below++) if (this.rows.has(below)) this.set(below, column, cell);
    this.merged.push(line);
  }

  endSheet(sheet: string): void {
    const { file, rows, merged } = this;
    const lines = [...rows.keys()].sort((a, b) => a - b);
    const hidden = this.hidden.filter((line) => rows.has(line));
    const warnings = (header: number) => {
      const doubts: [number[], (count: number) => string][] = [
        [
          hidden,
          (n) => `read ${counted(n, "hidden or filtered row")} like the others. Delete rows that should not count.`,
        ],
        [merged, (n) => `gave the value of ${counted(n, "merged cell")} to each row that it spans.`],
      ];
      return doubts.flatMap(([all, describe]) => {
        const below = all.filter((line) => line > header);
        const place = { file: fileOf({ file, sheet }), line: below[0] };
        return below.length > 0 ? [{ message: describe(below.length), place }] : [];
      });
    };
    if (lines.length > 0)
      this.grids.push({ file, sheet, lines, rows: lines.map((line) => rows.get(line) ?? []), warnings });
    [this.rows, this.hidden, this.merged] = [new Map(), [], []];
  }

  private count(cells: number): void {
    this.cellCount += cells;
    if (this.cellCount <= MAX_SHEET_CELLS) return;
    const message = `has over ${grouped(MAX_SHEET_CELLS)} cells, the limit for a workbook. Save its sheets as CSV.`;
    throw new InputError(message, { file: this.file });
  }
}

/** A formula such as =1.1*3 is stored as 3.3000000000000003, but its author sees and means 3.3. */
export function asShown(stored: string): number | string {
  const value = Number(stored);
  if (Number.isNaN(value)) return stored;
  if (Number.isInteger(value) || stored.length < 12) return value;
  const short = Number(value.toPrecision(11));
  return short === Number(value.toPrecision(15)) ? short : value;
}
