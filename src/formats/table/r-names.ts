import type { Cell } from "./table.js";

/** Whether a column has its row's name, perhaps as R rewrites it: V1 or X1 for 1, and Old.Town for Old Town. */
export function isHeadOf(head: Cell, name: Cell): boolean {
  const dotted = String(name).replace(/[^\p{L}\d._]/gu, ".");
  return [String(name), `V${name}`, dotted, `X${dotted}`].includes(String(head));
}
