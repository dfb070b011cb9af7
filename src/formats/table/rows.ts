import { Context } from "../base/context.js";
import type { InputFile, Rows } from "../base/types.js";
import { open } from "../bytes/source.js";
import { readCsv } from "./csv.js";
import { readWorkbook } from "./workbook.js";

export async function rowsOf(input: InputFile): Promise<Rows> {
  const context = new Context();
  const source = await open(input, context);
  const [grid] = source.binary ? await readWorkbook(source, context) : [await readCsv(source, context)];
  const { file, lines, separator } = grid;
  for (const { message, place } of grid.warnings?.(lines[0]) ?? []) context.warn(message, place);
  const rows = grid.rows.map((row) => row.map((cell) => (cell === undefined ? cell : String(cell))));
  return { file, rows, lines, separator, warnings: context.warnings };
}
