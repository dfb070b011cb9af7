import type { Cell, Table } from "./table.js";

const WKT =
  /^(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION) ?(Z|M|ZM)? ?(\((?! *[a-z]{3} *\))|EMPTY)/i;

/** Well-known binary in hexadecimal, as PostGIS gives a geometry: a byte order, a type, and at least a point. */
export const isHexWkb = (text: string) =>
  text.length % 2 === 0 && /^(01[\da-f]{4}00[02468ace]0|00[02468ace]000[\da-f]{4})[\da-f]{32,}$/i.test(text);

/** The column of geometries, whatever its name, or -1. */
export function wktColumn({ top, columns }: Table): number {
  const isWkt = (cell: Cell) =>
    typeof cell === "string" && cell.length > 9 && (/[)Y]$/.test(cell) ? WKT.test(cell) : isHexWkb(cell));
  return (top ?? columns).findIndex((cells) => Array.isArray(cells) && cells.slice(0, 20).some(isWkt));
}
