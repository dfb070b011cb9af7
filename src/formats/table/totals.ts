import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import type { IdIndex } from "../base/ids.js";
import { idOfCell } from "./cells.js";
import { rolesOf } from "./roles.js";
import { cellAt, placeOf, type Table, whereIs, withoutRows } from "./table.js";

const TOTALS =
  /^((grand|sub)[ -]?)?(totals?|totale|totaal|average|avg|mean|median|sum|summe|gesamt|somme|suma|итого|合計|合计)( ?\(.*\))? ?:?$/i;

/** A row of totals would be a vertex that nothing else can serve. One that the graph knows is a vertex indeed. */
export function withoutTotals(table: Table, idColumn: number, known: IdIndex, context: Context): Table {
  const { totals } = context.options;
  if (totals !== undefined && totals !== "skip" && totals !== "keep") {
    throw new InputError(`--totals must be skip or keep, not ${quote(totals)}.`);
  }
  if (totals === "keep") return table;
  const ids = table.columns[idColumn] ?? [];
  const isUnknown = (row: number) => known.find(idOfCell(cellAt(ids, row)) ?? "") < 0;
  const rows = new Set<number>();
  ids.forEach((cell: unknown, row: number) => {
    if (typeof cell === "string" && TOTALS.test(cell) && isUnknown(row)) rows.add(row);
  });
  const last = table.rowCount - 1;
  if (last > 0 && isUnknown(last)) {
    const isNamed = table.columns.some((column) => typeof column[last] === "string" && TOTALS.test(column[last]));
    // Sums can be chance, so there must be a second sign: no id, or more rows than chance is likely in.
    const leastRows = idColumn >= 0 && cellAt(ids, last) === undefined ? 2 : 5;
    if (isNamed || (last >= leastRows && holdsSums(table, context))) rows.add(last);
  }
  const [first] = rows;
  if (first === undefined) return table;
  if (totals !== "skip") {
    const advice = "Leave it out with --totals skip, or read it as a vertex with --totals keep.";
    throw new InputError(`this row looks like totals. ${advice}`, placeOf(table, first));
  }
  context.note(`skipped the totals ${[...rows].map((row) => whereIs(table, row)).join(", ")}.`, placeOf(table));
  return withoutRows(table, rows);
}

/** Whether the last row holds the sum of the rows above it in each column of costs or profits. */
function holdsSums({ names, columns, rowCount }: Table, { options }: Context): boolean {
  const amounts = columns.filter((_, column) =>
    rolesOf(names[column], options).some((role) => role === "cost" || role === "profit"),
  );
  const isSum = (column: Table["columns"][number]) => {
    let sum = 0;
    for (let row = 0; row < rowCount - 1; row++) sum += roughly(column[row]);
    return sum > 0 && Math.abs(sum - roughly(column[rowCount - 1])) <= 1e-9 * sum;
  };
  return amounts.length > 0 && amounts.every(isSum);
}

/** Good enough to spot a sum: a mark before one or two last digits is the decimal one. */
function roughly(cell: unknown): number {
  if (typeof cell !== "string") return Number(cell ?? 0);
  return Number(
    cell
      .replace(/[^\d.,]/g, "")
      .replace(/[.,](?=\d{3})/g, "")
      .replace(",", "."),
  );
}
