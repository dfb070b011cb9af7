// A system without its fixed columns and idle rows, so that later lines need not name them.

import { gcd } from "../../model/encode/exact-program.js";
import { alone, type Box, type Inequality } from "./inequality.js";
import type { Start, System } from "./relaxation.js";

/** Later passes find little. */
const PASSES = 6;

/** Gives a contradiction if it meets one. Cuts that do not bind are dropped, and those `added` begin as basic. */
export function shrink(
  system: System,
  start: Start,
  box: Box,
  added: readonly Inequality[] = [],
): { system: System; start: Start } | Inequality {
  const all = [...system.rows, ...added];
  const stateOf = (row: number) => start[system.columns.length + row] ?? 1;
  let live = [...all.keys()].filter((row) => row < system.firstCut || row >= system.rows.length || stateOf(row) <= 0);
  for (let pass = 0, fixed = -1; fixed < box.trail.length && pass < PASSES; pass++) {
    fixed = box.trail.length;
    live = live.filter((row) => !isIdle(all[row], box));
    const rows = [system.goal, ...live.map((row) => all[row])];
    for (const row of rows) {
      const contradiction = box.squeeze(alone(row));
      if (contradiction) return contradiction;
    }
    fixUnopposed(system.columns, rows, box);
  }
  live = live.filter((row) => !isIdle(all[row], box));
  const open = [...system.columns.keys()].filter((at) => box.value[system.columns[at]] < 0);
  return {
    system: {
      columns: open.map((at) => system.columns[at]),
      goal: withoutFixed(system.goal, box, 1n),
      rows: live.map((row) => withoutFixed(all[row], box, divisorOf(all[row], box))),
      firstCut: live.filter((row) => row < system.firstCut).length,
    },
    start: Float32Array.from([...open.map((at) => start[at]), ...live.map(stateOf)]),
  };
}

function isIdle({ columns, values, limit }: Inequality, { value }: Box): boolean {
  let least = 0n;
  for (let i = 0; i < columns.length; i++)
    if (value[columns[i]] === 1 || (value[columns[i]] < 0 && values[i] < 0n)) least += values[i];
  return least >= limit;
}

/** Where all rows want the same of a column, each may have it by the column's own bound. So that needs no proof. */
function fixUnopposed(columns: readonly number[], rows: readonly Inequality[], box: Box): void {
  const [UP, DOWN] = [1, 2];
  const wishes = new Uint8Array(box.value.length);
  for (const row of rows)
    for (let i = 0; i < row.columns.length; i++) wishes[row.columns[i]] |= row.values[i] > 0n ? UP : DOWN;
  for (const column of columns)
    if (box.value[column] < 0 && wishes[column] !== UP + DOWN) box.fix(column, Number(wishes[column] === UP));
}

function divisorOf({ columns, values }: Inequality, box: Box): bigint {
  let divisor = 0n;
  for (let i = 0; i < columns.length && divisor !== 1n; i++)
    if (box.value[columns[i]] < 0) divisor = gcd(values[i], divisor);
  return divisor || 1n;
}

function withoutFixed(row: Inequality, box: Box, divisor: bigint): Inequality {
  if (divisor === 1n && row.columns.every((column) => box.value[column] < 0)) return row;
  const wanted = (column: number, value: bigint) =>
    box.value[column] >= 0 ? 0n : divisor === 1n ? value : value / divisor;
  return box.derive(alone(row), wanted, divisor);
}
