// What is measured on streets, and at which speed.

import { InputError, quote } from "../../model/errors.js";
import type { Unit } from "../../model/spec/units.js";
import { convert } from "../../model/spec/units.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import type { ReadOptions } from "../base/types.js";
import { measureOfReach } from "../table/pair-columns.js";
import { findColumn } from "../table/roles.js";
import { type Cell, placeOf, type Table } from "../table/table.js";

const KM_AN_HOUR: Record<string, number> = {
  "": 1,
  "km/h": 1,
  kmh: 1,
  kph: 1,
  mph: 1.609344,
  knots: 1.852,
  "m/s": 3.6,
};

/** In metres a second. A plain number is km/h. NaN for anything else. */
export function speedIn(cell: Cell, usual = ""): number {
  const [, digits, unit] = /^(\d+(?:\.\d+)?) ?([a-z/]*)$/.exec(String(cell).trim().toLowerCase()) ?? [];
  return (Number(digits) * KM_AN_HOUR[unit || usual]) / 3.6 || NaN;
}

/** By row, from `--speed`. */
export function speedsOf(table: Table, context: Context): (row: number) => number {
  const { speed = "" } = context.options;
  context.heeded.add("speed");
  const fixed = speedIn(speed);
  if (fixed) return () => fixed;
  const column = findColumn(table, speed);
  if (column < 0)
    throw new InputError(
      `--speed is ${quote(speed)}. Give one such as 30km/h, or one of the columns ${listed(table.names, 20)}.`,
      placeOf(table),
    );
  context.ledger.take("edges", table, column, "speed");
  const usual = /mph/i.test(table.names[column]) ? "mph" : "";
  return (row) => {
    const own = speedIn(table.columns[column][row], usual);
    if (own) return own;
    throw new InputError(
      `the speed of street ${row + 1} is ${quote(table.columns[column][row] ?? "")}. Give each street one above 0.`,
      placeOf(table, row),
    );
  };
}

/** The metres in one unit of the lengths that a speed turns into times. */
export function metresPerUnit(unit: Unit | undefined, table: Table): number {
  if (unit) return convert(1, unit, "m", "for --speed, the length");
  throw new InputError(
    "has lengths whose unit is not known, so they give no times. Say it with --unit m.",
    placeOf(table),
  );
}

/** By `--along`, or else by the unit of the reach. */
export function measuresTime(options: ReadOptions): boolean {
  return options.along === undefined
    ? measureOfReach(options) !== "length"
    : options.along === "time" || options.speed !== undefined;
}

export function isToSite({ options: { travel = "from-site" }, heeded }: Context): boolean {
  heeded.add("travel");
  if (travel === "from-site" || travel === "to-site") return travel === "to-site";
  throw new InputError(`--travel is ${quote(travel)}. Give from-site or to-site.`);
}

/** Whether a cell of a column "oneway" leaves a street open forward, and backward. */
export function waysOpen(cell: Cell): [boolean, boolean] | undefined {
  const text = String(cell ?? "").toLowerCase();
  if (/^(yes|true|1|f|ft|y)$/.test(text)) return [true, false];
  if (/^(-1|reverse|t|tf)$/.test(text)) return [false, true];
  return /^(no|false|0|2|b|n|unknown|reversible|alternating|)$/.test(text) ? [true, true] : undefined;
}
