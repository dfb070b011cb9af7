// A column of distances or times: its numbers, its unit, and the marks that tools write for "no route".

import { InputError, quote } from "../../model/errors.js";
import {
  convert,
  measureOf,
  OSMNX_UNITS,
  parseQuantity,
  UNIT_NAMES,
  type Unit,
  unitCalled,
  unitInName,
} from "../../model/spec/units.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import type { Draft, Measured } from "../draft/draft.js";
import { reverseColumn } from "../streets/one-ways.js";
import { numbersIn } from "../table/cells.js";
import { secondsIn } from "../table/durations.js";
import { type Cell, placeOf } from "../table/table.js";

const NO_ROUTE = /^-(1|9+)$/;

/** By row. NaN is no route. */
export async function readWays(
  draft: Draft,
  measured: Measured,
  context: Context,
): Promise<{ values: Float64Array; unit?: Unit }> {
  const { table, column, kind } = measured;
  const [name, cells] = [table.names[column], table.columns[column]];
  const unit = unitOfWays(draft, measured, context);
  const reachUnit = parseQuantity(context.options.within ?? "")?.unit;
  const role = kind === "paths" ? "length" : "distance";
  if (cells.slice(0, 1000).some((cell: Cell) => secondsIn(cell) !== undefined)) {
    const own = unit && measureOf(unit) === "time" ? unit : undefined;
    if (!own && !reachUnit)
      throw new InputError(`${quote(name)} holds times. Give --within a unit, as in 10min.`, placeOf(table));
    const numbers = Array.from(cells, (cell: Cell, row) => {
      const seconds = secondsIn(cell);
      if (seconds !== undefined) return convert(seconds, "s", own ?? "s", name);
      if (own || !/[1-9]/.test(String(cell))) return cell;
      throw new InputError(
        `${quote(cell)} stands among times such as 0:08:00. Write it as they are.`,
        placeOf(table, row),
      );
    });
    return {
      values: await numbersIn({ ...table, columns: [numbers], names: [name] }, 0, role, context),
      unit: own ?? "s",
    };
  }
  if (reachUnit && !unit && context.options.speed === undefined) {
    const some = measureOf(reachUnit) === "time" ? "--unit min or --unit s" : "--unit km or --unit m";
    const advice = `Say which with ${some}, or give --within a plain number in it.`;
    throw new InputError(
      `within ${context.options.within} has a unit, but that of ${quote(name)} is not known. ${advice}`,
      placeOf(table),
    );
  }
  const values = await numbersIn(table, column, role, context);
  const first = values.findIndex((value) => value < 0 || value === Infinity);
  // pgRouting closes a way by a negative cost.
  if (first < 0 || (kind === "paths" && reverseColumn(table, column) >= 0)) return { values, unit };
  const mark = kind === "table" && NO_ROUTE.test(String(values[first])) ? values[first] : NaN;
  const stray = values.findIndex((value) => (value < 0 && value !== mark) || value === Infinity);
  if (stray >= 0) {
    const fault = values[stray] < 0 ? `negative. A ${role} must be 0 or more.` : "too large to be a number.";
    throw new InputError(`the ${role} ${quote(cells[stray])} is ${fault}`, placeOf(table, stray));
  }
  const count = values.reduce((sum, value) => sum + Number(value === mark), 0);
  context.warn(
    `took the negative ${mark} to mean no route, for ${counted(count, "pair")}. Empty cells say that for sure.`,
    placeOf(table, first),
  );
  return { values: values.map((value) => (value === mark ? NaN : value)), unit };
}

function unitOfWays(
  { edgeAttributes, crs }: Draft,
  { table, column, unit }: Measured,
  { options }: Context,
): Unit | undefined {
  if (options.unit !== undefined) {
    const given = unitCalled(String(options.unit).toLowerCase());
    if (given) return given;
    throw new InputError(`--unit is ${quote(options.unit)}. Give one of ${UNIT_NAMES.join(", ")}.`);
  }
  const name = table.names[column];
  const isOsmnx = crs !== undefined || edgeAttributes?.includes("osmid");
  return unit ?? unitInName(name) ?? (isOsmnx ? OSMNX_UNITS[name] : undefined);
}
