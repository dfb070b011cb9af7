import { unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkTableSize, MAX_SHEET_ROWS, MAX_TEXT_BYTES, maxUnpackedBytes, unpacksTooFar } from "../base/limits.js";
import type { Source } from "../bytes/source.js";
import { type Grid, tidy } from "./grid.js";
import type { Cell } from "./table.js";

/** The sheets that hold anything. */
export async function readWorkbook({ file, bytes }: Source, context: Context): Promise<Grid[]> {
  let sheets: { sheet: string; data: Cell[][] }[];
  try {
    const checked = zipSync(unzipChecked(bytes, file), { level: 0 });
    await context.pause();
    sheets = await readXlsxFile(new Uint8Array(checked).buffer, { parseNumber: asShown });
  } catch (error) {
    context.options.signal?.throwIfAborted();
    if (error instanceof InputError) throw error;
    throw new InputError("is not a sound .xlsx workbook. Save it again as .xlsx or as CSV.", { file });
  }
  const grids: Grid[] = [];
  for (const { sheet, data } of sheets) {
    const grid: Grid = { file, sheet, rows: [], lines: [] };
    await context.each(data.length, (i) => {
      const row = data[i].map((cell) => (cell instanceof Date ? dateText(cell) : tidy(cell)));
      if (row.every((cell) => cell === undefined)) return;
      grid.rows.push(row);
      grid.lines.push(i + 1);
    });
    if (grid.rows.length > 0) grids.push(grid);
  }
  if (grids.length === 0) throw new InputError("has no sheet with anything in it.", { file });
  return grids;
}

/** A formula such as =1.1*3 is stored as 3.3000000000000003, but its author sees and means 3.3. */
function asShown(stored: string): number {
  const value = Number(stored);
  const short = Number(value.toPrecision(11));
  return !Number.isInteger(value) && short === Number(value.toPrecision(15)) ? short : value;
}

function dateText(date: Date): string {
  return Number.isNaN(date.getTime()) ? "a date" : date.toISOString().replace("T00:00:00.000Z", "");
}

/** The library sets no limits of its own, so it is given only parts whose sizes have been checked. */
function unzipChecked(bytes: Uint8Array, file: string): Record<string, Uint8Array> {
  const limit = Math.min(maxUnpackedBytes(bytes.length), MAX_TEXT_BYTES);
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size: packedSize, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      size += Math.max(packedSize, originalSize >>> 0);
      if (size > limit) throw unpacksTooFar(file, limit);
      return true;
    },
  });
  if (!parts["xl/workbook.xml"]) {
    throw new InputError("is a zip archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.", { file });
  }
  for (const part of Object.values(parts)) {
    const xml = new TextDecoder().decode(part);
    if (xml.includes("<!ENTITY")) throw new InputError("declares XML entities, which are not read.", { file });
    checkExtent(xml, file);
  }
  return parts;
}

/** The library fills in every empty cell up to the furthest one. */
function checkExtent(xml: string, file: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)/g)) {
    let column = 0;
    for (const letter of letters) column = 26 * column + Number.parseInt(letter, 36) - 9;
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  if (rows > MAX_SHEET_ROWS) throw new InputError(`has a row ${rows}, past the end of any sheet.`, { file });
  checkTableSize(rows, columns, { file });
}
