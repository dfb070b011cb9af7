import { joined } from "../bytes/raw.js";
import { TextSink } from "./sink.js";

/** Excel reads UTF-8 only after a byte-order mark, which other programs would rather not see. */
const BYTE_ORDER_MARK = Uint8Array.of(0xef, 0xbb, 0xbf);

/** A table that a spreadsheet opens as it is meant. */
export function csvOf(rows: Iterable<readonly unknown[]>): Uint8Array {
  const sink = new TextSink();
  let isAscii = true;
  for (const row of rows) {
    const line = row.map(csvCell).join(",");
    isAscii &&= !/[^\0-\x7f]/.test(line);
    sink.line(line);
  }
  return isAscii ? sink.bytes() : joined([BYTE_ORDER_MARK, sink.bytes()]);
}

function csvCell(value: unknown): string {
  if (typeof value !== "string") return String(value ?? "");
  // The apostrophe keeps a spreadsheet from running the text as a formula.
  const text = /^-\d[\d.,]*$/.test(value) ? value : value.replace(/^(\s*)(?='*[=+\-@])/, "'");
  return /[",;\t\r\n|]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
