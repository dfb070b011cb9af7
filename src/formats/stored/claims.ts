// The figures that a stored plan states beside its set.

import type { Claims } from "../../model/check/claims.js";
import type { Context } from "../base/context.js";
import type { InputFile } from "../base/types.js";
import { isObject, parseJson } from "../bytes/json-text.js";
import { headOf, open } from "../bytes/source.js";
import { sheetCalled } from "../table/sheets.js";
import { readWorkbook } from "../table/workbook.js";

/** A map's or a workbook's summary has what is served whatever the question, so that is no claim of partial service. */
export async function readClaims(input: InputFile, context: Context): Promise<Claims> {
  const source = await open(input, context);
  let summary: unknown;
  if (source.binary === "xlsx") {
    const rows = sheetCalled(await readWorkbook(source, context), "summary")?.rows ?? [];
    summary = Object.fromEntries(rows.map(([name, value]) => [String(name).toLowerCase(), value]));
  } else if (!source.binary && /^\s*\{\s*"/.test(headOf(source, 100))) {
    const { root } = await parseJson(source, context);
    if (isObject(root) && root.vertices) return root;
    summary = isObject(root) && root.result;
  }
  const { status, profit, cost, travel } = isObject(summary) ? summary : ({} as Record<string, unknown>);
  return { status, profit, cost, travel } as Claims;
}
