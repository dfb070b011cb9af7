import { InputError, quote } from "../../model/errors.js";
import type { Role } from "../../model/spec/columns.js";
import { AMOUNT_ROLES, COLUMNS } from "../../model/spec/columns.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { lostIn, nextNumber } from "../base/digits.js";
import type { Mark } from "../base/spelling.js";
import { bare, CURRENCY, MAX_LENGTH, plainSpelling, SPELLINGS } from "../base/spelling.js";
import { isNumberRole, type NumberRole, rolesOf } from "./roles.js";
import { type Cell, cellAt, placeOf, spreadsheetFault, type Table, whereIs } from "./table.js";

const MARKS: Record<string, Mark> = { ".": ".", point: ".", dot: ".", ",": ",", comma: "," };
const MISSING = /^(n\/?a|#n\/a|nan|null|none|[-–—]|)$/i;
const ENDLESS = /^(\+?inf(inity)?|∞|<null>)$/i;

/** The first row that can only have a decimal point, the first for a comma, and the first that could have either. */
function surveyMarks(cells: readonly Cell[]): Partial<Record<Mark | "either", number>> {
  const first: Partial<Record<Mark | "either", number>> = {};
  cells.forEach((cell, row) => {
    if (typeof cell !== "string" || !/[.,]/.test(cell) || cell.length > MAX_LENGTH) return;
    const text = bare(cell);
    const [point, comma] = [SPELLINGS["."].test(text), SPELLINGS[","].test(text)];
    if (point !== comma) first[point ? "." : ","] ??= row;
    else if (point && /[.,]/.test(text)) first.either ??= row;
  });
  return first;
}

/** The decimal mark that the table's other numbers agree on. */
function markOfTable(table: Table, context: Context, counts: (role: Role) => boolean): Mark | undefined {
  const surveys = table.columns.flatMap((cells, column) => {
    const isNumbers = rolesOf(table.names[column], context.options).some(counts);
    return isNumbers && Array.isArray(cells) ? [surveyMarks(cells)] : [];
  });
  const marks = ([".", ","] as const).filter((mark) => surveys.some((survey) => survey[mark] !== undefined));
  return marks.length === 1 ? marks[0] : undefined;
}

function decimalMark(table: Table, column: number, role: string, context: Context): Mark {
  const decimal = table.options?.decimal ?? context.options.decimal;
  if (decimal !== undefined && !Object.hasOwn(MARKS, decimal)) {
    throw new InputError(`--decimal must be point or comma, not ${quote(decimal)}.`);
  }
  const cells = table.columns[column] as readonly Cell[];
  if (!table.spreadsheet && !cells.some((cell) => typeof cell === "string" && cell.includes(","))) return ".";
  if (decimal !== undefined) return MARKS[decimal];
  const { ".": point, ",": comma, either } = surveyMarks(cells);
  if (point !== undefined && comma !== undefined) {
    const [early, late] = [Math.min(point, comma), Math.max(point, comma)];
    const other = `${quote(cells[early])} ${whereIs(table, early)}`;
    const message = `the ${role} ${quote(cells[late])} has another decimal mark than ${other}. Use one in the column.`;
    throw new InputError(message, placeOf(table, late));
  }
  if (comma !== undefined) return ",";
  if (point !== undefined || either === undefined) return ".";

  const text = bare(String(cells[either]));
  const seen: Mark = text.includes(",") ? "," : ".";
  // No angle is in the thousands.
  if (role === "lat" || role === "lon") return seen;
  const agreed = markOfTable(table, context, isNumberRole);
  // Positions are often pasted in from a map, with another mark than the rest.
  const isPasted =
    agreed === "." &&
    seen === "." &&
    table.separator === ";" &&
    !markOfTable(table, context, (other) => isNumberRole(other) && COLUMNS[other].kind !== "position");
  if (agreed && !(isPasted && role !== "x" && role !== "y")) return agreed;
  const [asPoint, asComma] = [plainSpelling(text, "."), plainSpelling(text, ",")];
  const doubt = `the ${role} ${quote(cells[either])} is ${asPoint} with --decimal point, and ${asComma} with --decimal comma.`;
  if (!isPasted && (seen === "," || table.separator === ";"))
    throw new InputError(`${doubt} Give one.`, placeOf(table, either));
  context.warn(`${doubt} The first was taken.`, placeOf(table, either));
  return ".";
}

/** A column of numbers as people write them. NaN stands for an empty cell. */
export async function parseNumbers(
  table: Table,
  column: number,
  role: NumberRole,
  context: Context,
): Promise<Float64Array> {
  const mark = decimalMark(table, column, role, context);
  const isAmount = AMOUNT_ROLES.some((each) => each === role);
  const isWay = role === "distance" || role === "length";
  const values = new Float64Array(table.rowCount);
  const rounded: number[] = [];
  const cells = table.columns[column];
  if (isAmount) checkOneCurrency(table, column);
  await context.each(table.rowCount, (row) => {
    const cell = cellAt(cells, row) ?? "";
    if (typeof cell === "number" || (typeof cell === "string" && /^\d{1,15}$/.test(cell))) {
      values[row] = Number(cell);
      return;
    }
    if (isWay && typeof cell === "string" && mark === "." && /^\d+\.\d+$/.test(cell)) {
      values[row] = Number(cell);
      return;
    }
    const text = typeof cell === "string" ? bare(isAmount || isWay ? cell : signedAngle(cell)) : undefined;
    const plain = text === undefined ? undefined : plainSpelling(text, mark);
    if (plain === undefined && (text === undefined || !(MISSING.test(text) || (isWay && ENDLESS.test(text))))) {
      const fault = spreadsheetFault(cell);
      if (fault) throw new InputError(`the ${role} is ${fault}`, placeOf(table, row));
      const advice = `Write a number such as 12${mark}5, or choose another column with --${role === "length" ? "along" : role}.`;
      throw new InputError(`the ${role} ${quote(cell)} is not a number. ${advice}`, placeOf(table, row));
    }
    values[row] = Number(plain);
    const lost = isAmount && plain !== undefined ? lostIn(plain, values[row]) : 0;
    if (lost !== 0) rounded.push(row);
    // A cost must never shrink, or a set could pass the budget.
    if (lost > 0 && role === "cost") values[row] = nextNumber(values[row], 1);
  });
  if (rounded.length > 0) {
    const [row] = rounded;
    const how = `${counted(rounded.length, role)} with more digits than can be held${role === "cost" ? " upwards" : ""}`;
    context.warn(`rounded ${how}, such as ${quote(cells[row])} to ${values[row]}.`, placeOf(table, row));
  }
  return values;
}

/** A column's cells in JavaScript's spelling where they are numbers. Asking for one that is in doubt throws. */
export function plainSpellings(table: Table, column: number, context: Context): (row: number) => string | undefined {
  let mark: Mark | undefined;
  return (row) => {
    const text = bare(String(table.columns[column][row]));
    const [point, comma] = [plainSpelling(text, "."), plainSpelling(text, ",")];
    if (point === undefined || comma === undefined || point === comma) return point ?? comma;
    mark ??= decimalMark(table, column, table.names[column], context);
    return mark === "." ? point : comma;
  };
}

/** `0.12° W` is -0.12. */
function signedAngle(text: string): string {
  const angle = /^([\d.,]+) ?°? ?([NESW])$/.exec(text);
  if (!angle) return text.replace(/°$/, "");
  return "SW".includes(angle[2]) ? `-${angle[1]}` : angle[1];
}

function checkOneCurrency(table: Table, column: number): void {
  const signs: Record<string, string> = { USD: "$", US$: "$", EUR: "€", GBP: "£" };
  let first: string | undefined;
  table.columns[column].forEach((cell: Cell, row: number) => {
    const found = typeof cell === "string" && /[^\d.,]/.test(cell) ? CURRENCY.exec(cell)?.[0].toUpperCase() : undefined;
    if (found === undefined) return;
    first ??= signs[found] ?? found;
    if (first === (signs[found] ?? found)) return;
    const message = `${quote(cell)} is in another currency than the ${first} above it. Convert the column to one.`;
    throw new InputError(message, placeOf(table, row));
  });
}
