// Times that are written with their parts: 1:05:30 by spreadsheets, "0 days 01:05:30" by pandas, and PT1H5M30S by ISO 8601.

import type { Cell } from "./table.js";

const CLOCK = /^(?:(\d+) days?,? )?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const ISO = /^P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

export function secondsIn(cell: Cell): number | undefined {
  const parts = typeof cell === "string" && cell.length < 40 ? (CLOCK.exec(cell) ?? ISO.exec(cell)) : null;
  return parts ? [86_400, 3600, 60, 1].reduce((sum, size, i) => sum + size * Number(parts[i + 1] ?? 0), 0) : undefined;
}
