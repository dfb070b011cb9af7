import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { AXES } from "../../model/spec/columns.js";
import type { Context } from "../base/context.js";
import { idFromText } from "../base/ids.js";
import type { NumberRole } from "./roles.js";
import { type Cell, cellAt, placeOf, spreadsheetFault, type Table } from "./table.js";

const YES = /^(1([.,]0+)?|true|t|yes|y|x|✓|✔|ja|oui|s[ií]|wahr|vrai|verdadero)$/i;
const NO = /^(0([.,]0+)?|false|f|no|n|nein|non|falsch|faux|falso|-|n\/?a|)$/i;

export function idOfCell(cell: Cell): VertexId | undefined {
  if (typeof cell === "number") return cell;
  if (typeof cell === "boolean") return String(cell);
  return typeof cell === "string" ? idFromText(cell) : undefined;
}

export function checkSound(table: Table, column: number, row: number): void {
  const fault = spreadsheetFault(table.columns[column][row]);
  if (fault) throw new InputError(`${quote(table.names[column])} holds ${fault}`, placeOf(table, row));
}

export function idAt(table: Table, column: number, row: number): VertexId {
  const id = idOfCell(cellAt(table.columns[column], row));
  if (typeof id === "string" && table.spreadsheet) checkSound(table, column, row);
  if (id !== undefined) return id;
  const message = `there is no id in ${quote(table.names[column])}. Fill it in, or remove the row.`;
  throw new InputError(message, placeOf(table, row));
}

export function flagsInColumn(table: Table, column: number): Uint8Array {
  const flags = new Uint8Array(table.rowCount);
  for (let row = 0; row < flags.length; row++) {
    const cell = cellAt(table.columns[column], row) ?? 0;
    if (cell === 0) continue;
    const text = typeof cell === "object" ? "?" : String(cell).trim();
    if (YES.test(text)) flags[row] = 1;
    else if (!NO.test(text)) {
      checkSound(table, column, row);
      const advice = "Write yes, x, 1 or true; or no, 0, false or nothing.";
      throw new InputError(`${quote(table.names[column])} holds ${quote(cell)}. ${advice}`, placeOf(table, row));
    }
  }
  return flags;
}

/** NaN stands for an empty cell. Only positions may be negative. */
export async function readNumbers(
  table: Table,
  column: number,
  role: NumberRole,
  context: Context,
): Promise<Float64Array> {
  const values = await numbersIn(table, column, role, context);

  const row = firstOutside(values, AXES.some((axis) => axis === role) ? -Number.MAX_VALUE : 0);
  if (row < 0) return values;
  const fault = Number.isFinite(values[row]) ? `negative. A ${role} must be 0 or more.` : "too large to be a number.";
  throw new InputError(`the ${role} ${quote(table.columns[column][row])} is ${fault}`, placeOf(table, row));
}

/** The same, of any sign. */
export async function numbersIn(
  table: Table,
  column: number,
  role: NumberRole,
  context: Context,
): Promise<Float64Array> {
  const cells = table.columns[column];
  if (cells instanceof Float64Array) return cells;
  if (cells.every((cell) => typeof cell === "number" || cell === undefined))
    return Float64Array.from({ length: table.rowCount }, (_, row) => Number(cells[row]));
  return (await import("./numbers.js")).parseNumbers(table, column, role, context);
}

function firstOutside(values: Float64Array, least: number): number {
  for (let row = 0; row < values.length; row++) if (values[row] < least || values[row] === Infinity) return row;
  return -1;
}
