import { BATCH } from "../base/context.js";
import type { Lines } from "./pieces.js";

/** Excel reads UTF-8 only after a byte-order mark, which other programs would rather not see. */
const BYTE_ORDER_MARK = "\ufeff";

/** A table that a spreadsheet opens as it is meant. The rows are gone through twice. */
export function* csvLines(rows: Iterable<readonly unknown[]>): Lines {
  let [mark, count] = ["", 0];
  for (const row of rows) {
    if (row.some((cell) => typeof cell === "string" && /[^\0-\x7f]/.test(cell))) mark = BYTE_ORDER_MARK;
    if (mark) break;
    if (++count % BATCH === 0) yield;
  }
  for (const row of rows) {
    yield mark + row.map(csvCell).join(",");
    mark = "";
  }
}

function csvCell(value: unknown): string {
  if (typeof value !== "string") return String(value ?? "");
  // The apostrophe keeps a spreadsheet from running the text as a formula.
  const text = /^-\d[\d.,]*$/.test(value) ? value : value.replace(/^(\s*)(?='*[=+\-@])/, "'");
  return /[",;\t\r\n|]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
