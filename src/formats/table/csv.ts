import Papa from "papaparse";
import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkTextBytes } from "../base/limits.js";
import type { ReadOptions } from "../base/types.js";
import { linesOf, type Source, textOf } from "../bytes/source.js";
import { type Grid, knownNameCount, mostCommon, TOP_ROWS, tidy } from "./grid.js";
import type { Cell } from "./table.js";

const LINE_FEED = 10;
const RETURN = 13;
const BLANKS = " ";
/** In a tie the earlier wins: commas also stand inside numbers, and blanks inside names. */
const SEPARATORS = ["\t", ";", "|", ",", BLANKS];
const PIECE = 1 << 20;

export async function readCsv(source: Source, context: Context): Promise<Grid> {
  const { file } = source;
  checkTextBytes(source.bytes.length, file);
  let text = await textOf({ ...source, bytes: withLineFeeds(source.bytes, context) }, context);
  const declared = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(text);
  if (declared) text = text.slice(declared[0].length);
  const separator = declared?.[1] ?? findSeparator(text.slice(0, 1 << 16), context.options);
  const grid: Grid = { file, separator, rows: [], lines: [] };
  let line = 1;
  // A piece ends at a line end outside quotes, or else it is read again at twice the length.
  for (let start = 0, size = PIECE; start < text.length; await context.pause()) {
    const lineEnd = text.indexOf("\n", start + size);
    const end = lineEnd < 0 ? text.length : lineEnd;
    const { data, errors } = split(text.slice(start, end), separator);
    if (errors[0]?.code === "MissingQuotes" && end < text.length) {
      size *= 2;
      continue;
    }
    for (const [i, cells] of data.entries()) {
      if (i === errors[0]?.row) {
        const advice = 'Put quotes around the whole value, and write a quote inside it as "".';
        throw new InputError(`a quote is not closed, or is followed by more text. ${advice}`, { file, line });
      }
      addRow(grid, cells, line);
      for (const cell of cells) if (cell.includes("\n")) line += linesOf(cell).length - 1;
      line++;
    }
    [start, size] = [end + 1, PIECE];
  }
  return grid;
}

/** With a line feed for each kind of line end. A `replace` in the text would take five times its size. */
function withLineFeeds(bytes: Uint8Array, context: Context): Uint8Array {
  if (!bytes.includes(RETURN)) return bytes;
  context.reserve(bytes.length);
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== RETURN) plain[length++] = bytes[at];
    else if (bytes[bytes[at + 1] === RETURN ? at + 2 : at + 1] !== LINE_FEED) plain[length++] = LINE_FEED;
  }
  return plain.subarray(0, length);
}

function addRow(grid: Grid, cells: readonly string[], line: number): void {
  const row = cells.map((cell) => tidy(unwrapped(cell)));
  const isComment = cells[0] === "#" ? grid.separator === BLANKS : cells.length === 1 && cells[0].startsWith("# ");
  if (isComment || row.every((cell) => cell === undefined)) return;
  grid.rows.push(row);
  grid.lines.push(line);
}

/** Takes off the quotes that a blank hides from the parser in `a, "b"`, and the guards of `'=text` and `="007"`. */
export function unwrapped(cell: string): string {
  if (cell[0] !== " " && cell[0] !== "'" && cell[0] !== "=") return cell;
  return cell.replace(/^(?: +|=)"([^"]*)" *$|^'(?='*[=+\-@])/, "$1");
}

function split(text: string, separator: string): Pick<Papa.ParseResult<string[]>, "data" | "errors"> {
  if (separator !== BLANKS) return Papa.parse<string[]>(text, { delimiter: separator, newline: "\n" });
  const words = (line: string) => Array.from(line.matchAll(/"([^"]*)"|\S+/g), (word) => word[1] ?? word[0]);
  return { data: text.split("\n").map(words), errors: [] };
}

/** The separator that shows the most column names, and then the most rows of one width. */
function findSeparator(head: string, options: ReadOptions): string {
  const top = head.split("\n", 4 * TOP_ROWS).join("\n");
  const scores = SEPARATORS.map((separator) => {
    const rows: Cell[][] = split(top, separator).data.filter((row) => row.some((cell) => cell.trim() !== ""));
    const width = mostCommon(rows.map((row) => row.length).filter((length) => length > 1));
    const evenShare = rows.filter((row) => row.length === width).length / (rows.length || 1);
    const names = Math.max(0, ...rows.slice(0, TOP_ROWS).map((row) => knownNameCount(row, options)));
    if (separator !== BLANKS) return (names > 1 ? 2 : 0) + (evenShare >= 0.5 ? evenShare : 0);
    // One column of names with blanks in them is no table of several columns.
    const isOneColumn = rows[0]?.length === 1 && knownNameCount(rows[0], options) === 1;
    return isOneColumn || evenShare < 0.5 ? 0 : (names > 1 ? 1.5 : 0) + evenShare / 4;
  });
  const best = Math.max(...scores);
  return best > 0
    ? SEPARATORS[scores.indexOf(best)]
    : (SEPARATORS.find((each) => head.includes(each) && each !== BLANKS) ?? ",");
}
