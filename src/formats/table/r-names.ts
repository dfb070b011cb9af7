import type { Cell } from "./table.js";

/** Whether a column has its row's name, perhaps as R rewrites it: V1 or X1 for 1, and Old.Town for Old Town. */
export function isHeadOf(head: Cell, name: Cell): boolean {
  const dotted = String(name).replace(/[^\p{L}\d._]/gu, ".");
  const number = /^[VX]([1-9]\d*)$/i.exec(String(head))?.[1];
  return Number(number) === Number(name) || [String(name), dotted, `V${name}`, `X${dotted}`].includes(String(head));
}
