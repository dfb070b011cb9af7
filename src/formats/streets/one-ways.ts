// One-way streets as tables have them: a column "oneway", or pgRouting's costs, of which a negative one closes its way.

import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { numbersIn } from "../table/cells.js";
import { simplified } from "../table/roles.js";
import { placeOf, type Table } from "../table/table.js";
import { waysOpen } from "./measure.js";

export interface OneWays {
  /** By row: the cost each way, or Infinity. */
  forward: Float64Array;
  backward: Float64Array;
}

/** The column of costs for the way back, or -1. */
export function reverseColumn({ names }: Table, column: number): number {
  const own = simplified(names[column] ?? "");
  return names.findIndex((name) => [`reverse${own}`, `${own}reverse`, `rev${own}`].includes(simplified(name)));
}

/** Nothing where the table tells no directions. `costs` are those of its column `column`, if it is one. */
export async function oneWaysOf(
  table: Table,
  column: number,
  costs: Float64Array,
  context: Context,
): Promise<OneWays | undefined> {
  const { ledger, options } = context;
  const signed =
    reverseColumn(table, column) >= 0 ? column : table.names.findIndex((_, other) => reverseColumn(table, other) >= 0);
  const marked = table.names.findIndex((name) => simplified(name) === "oneway");
  if (signed < 0 && marked < 0) return undefined;
  const [forward, backward] = [costs.map(Math.abs), costs.map(Math.abs)];
  if (options.undirected) return { forward, backward };
  ledger.take("edges", table, signed < 0 ? marked : reverseColumn(table, signed), "oneway");
  const [there, back] =
    signed < 0
      ? []
      : await Promise.all(
          [signed, reverseColumn(table, signed)].map((each) => numbersIn(table, each, "length", context)),
        );
  for (let row = 0; row < costs.length; row++) {
    const open = there ? [!(there[row] < 0), back[row] >= 0] : waysOpen(table.columns[marked][row]);
    if (!open)
      throw new InputError(
        `${quote(table.names[marked])} holds ${quote(table.columns[marked][row])}. Write yes, no, or -1 for the other way.`,
        placeOf(table, row),
      );
    if (signed === column && signed >= 0) backward[row] = back[row];
    if (!open[0]) forward[row] = Infinity;
    if (!open[1]) backward[row] = Infinity;
  }
  return { forward, backward };
}
