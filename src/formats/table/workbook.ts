import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import type { Grid } from "./grid.js";
import { Sheets } from "./sheet-cells.js";

/** The sheets that hold anything. */
export async function readWorkbook({ file, binary, parts }: Source, context: Context): Promise<Grid[]> {
  if (!parts || (binary !== "xlsx" && binary !== "ods")) {
    throw new InputError("is no .xlsx or .ods workbook. Check the file, and --format.", { file });
  }
  const sheets = new Sheets(file);
  const { readSheets } = await (binary === "ods" ? import("./ods.js") : import("./xlsx.js"));
  await readSheets(parts, sheets, context);
  if (sheets.grids.length === 0) throw new InputError("has no sheet with anything in it.", { file });
  return sheets.grids;
}
