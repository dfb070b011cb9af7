import type { Cell, Table } from "./table.js";

const WKT =
  /^(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION) ?(Z|M|ZM)? ?(\((?! *[a-z]{3} *\))|EMPTY)/i;

/** The column of geometries, whatever its name, or -1. */
export function wktColumn({ top, columns }: Table): number {
  const isWkt = (cell: Cell) => typeof cell === "string" && cell.length > 9 && /[)Y]$/.test(cell) && WKT.test(cell);
  return (top ?? columns).findIndex((cells) => Array.isArray(cells) && cells.slice(0, 20).some(isWkt));
}
