// The demand that a long table of distances repeats on each row of a place.
import { InputError, quote } from "../../model/errors.js";
import { idOf, type Problem } from "../../model/problem.js";
import type { Context } from "../base/context.js";
import type { Draft } from "../draft/draft.js";
import { readNumbers } from "../table/cells.js";
import { placeOf, whereIs } from "../table/table.js";

type Demand = Pick<Problem, "demand" | "demandFault">;

/** A fault in a column that nobody asked for must not stop a question that has no use for it. */
export async function demandOrFault(read: () => Promise<Demand>, context: Context): Promise<Demand> {
  try {
    return await read();
  } catch (error) {
    if (context.options.demand !== undefined || !(error instanceof InputError)) throw error;
    return { demandFault: error.message };
  }
}

/** `ends` holds the vertex of the place for each edge. */
export async function demandOfRows(
  draft: Draft,
  ends: Int32Array,
  problem: Problem,
  context: Context,
): Promise<Demand> {
  if (!draft.demands) return {};
  const { table, column } = draft.demands;
  const values = await readNumbers(table, column, "demand", context);
  context.ledger.take("edges", table, column, "demand");
  const demand = new Float64Array(problem.vertexCount).fill(NaN).fill(0, 0, problem.siteCount ?? 0);
  const firstRow = new Int32Array(problem.vertexCount);
  await context.each(ends.length, (edge) => {
    const [row, place] = [draft.tags?.[edge] ?? edge, ends[edge]];
    if (Number.isNaN(values[row]) || values[row] === demand[place]) return;
    if (!Number.isNaN(demand[place])) {
      const found = `the demand of ${quote(idOf(problem, place))} is ${values[row]} here, and ${demand[place]} ${whereIs(table, firstRow[place])}.`;
      throw new InputError(`${found} Give a place one demand.`, placeOf(table, row));
    }
    demand[place] = values[row];
    firstRow[place] = row;
  });
  const lacking = demand.findIndex((value, vertex) => Number.isNaN(value) && !problem.exempt?.[vertex]);
  if (lacking >= 0) {
    throw new InputError(`no row gives the demand of ${quote(idOf(problem, lacking))}. Add it.`, placeOf(table));
  }
  context.note(`took each place's demand from ${quote(table.names[column])}.`, placeOf(table));
  return { demand: demand.map((value) => value || 0) };
}
