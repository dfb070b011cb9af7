// Columns that may hold ids, though their names are not the usual ones.
import type { ReadOptions } from "../base/types.js";
import { rolesOf, simplified } from "./roles.js";
import { type Cell, cellAt, type Table } from "./table.js";

/** What GTFS, OSMnx, census tables and postal lists call their ids. */
export const isCode = (name: string) => /^(stopid|osmid|geoid\d*|fips|zip|zipcode)$/.test(simplified(name));

/** The number that a GIS program gives each row, which says less than any name. */
export const isSerial = (name: string) => /^(objectid|oid|fid|ogcfid)$/.test(simplified(name));

export function isDistinct({ columns, rowCount }: Table, column: number): boolean {
  const seen = new Set<Cell>();
  for (let row = 0; row < rowCount; row++) {
    const cell = cellAt(columns[column], row);
    if ((typeof cell !== "string" && typeof cell !== "number") || seen.add(cell).size <= row) return false;
  }
  return true;
}

/** Numbers that name things: known by the column's name, or by leading zeros, which no amount has. */
export function codeColumns({ names, columns }: Table, options: ReadOptions): number[] {
  const free = [...names.keys()].filter((column) => rolesOf(names[column], options).length === 0);
  const [telling, serial] = [isCode, isSerial].map((fits) => free.filter((column) => fits(names[column])));
  const padded = free.filter((column) =>
    columns[column].some((cell: Cell) => typeof cell === "string" && /^0\d+$/.test(cell)),
  );
  return [...new Set([...telling, ...padded, ...serial])];
}
