// Columns that may hold ids, though their names are not the usual ones.

import type { ReadOptions } from "../base/types.js";
import { rolesOf, simplified, usualColumns } from "./roles.js";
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

const NODE_COLUMNS = ["node", "nodeid", "nearestnode", "osmid"];

/** The column that says at which node of a network each row stands, or -1. */
export function nodeColumn({ names }: Table): number {
  return names.findIndex((name) => NODE_COLUMNS.includes(simplified(name)));
}

/** A column "node" is a usual one for ids, but several rows may stand at one node. */
export function idBesideNode(table: Table): string | undefined {
  const names = usualColumns(table, "id", {}).map((column) => table.names[column]);
  return names.find((name) => !NODE_COLUMNS.includes(simplified(name)));
}

/** The numbers that R and pandas put before each row, under no name. */
export function isRowNumber({ names, columns, top, headless }: Table, column: number): boolean {
  if (headless || column > 0 || !/^(1|X|index|Unnamed: 0|\.\.\.1)$/.test(names[0])) return false;
  const cells = Array.from<Cell, number>((top ?? columns)[0].slice(0, 1000), Number);
  return cells.every((cell, row) => Number.isInteger(cell) && (row === 0 || cell > cells[row - 1]));
}
