import { InputError, quote } from "../../model/errors.js";
import type { Role } from "../../model/spec/columns.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { nearestMatch } from "../base/ids.js";
import type { ReadOptions } from "../base/types.js";
import type { Source } from "../bytes/source.js";
import { type Grid, knownNameCount, TOP_ROWS, tableOf } from "./grid.js";
import { rolesOf } from "./roles.js";
import type { Table } from "./table.js";
import { readWorkbook } from "./workbook.js";

type Kind = "vertices" | "edges";

const USUAL_SHEETS = { vertices: /^(vertices|nodes|sites|points)$/i, edges: /^(edges|links|arcs|connections)$/i };

export async function readVertexSheet(source: Source, context: Context, sheetName?: string): Promise<Table> {
  const grids = await readWorkbook(source, context);
  const named = sheetCalled(grids, sheetName);
  const grid = named ?? findSheet(grids, "vertices", context.options) ?? (grids.length === 1 ? grids[0] : undefined);
  if (!grid) throw noSheet(grids, "vertices");
  return tableOf(grid, "vertices", context);
}

export function sheetCalled(grids: readonly Grid[], name: string | undefined): Grid | undefined {
  return grids.find(({ sheet = "" }) => sheet.trim().toLowerCase() === name?.trim().toLowerCase());
}

/** The sheet that the user named, or else the only one with such columns or such a name. */
export function findSheet(grids: readonly Grid[], kind: Kind, options: ReadOptions): Grid | undefined {
  const choice = kind === "edges" ? options.edgeSheet : options.sheet;
  if (choice !== undefined) {
    const chosen = sheetCalled(grids, String(choice));
    if (chosen || choice === "none") return chosen;
    const names = grids.map(({ sheet = "" }) => sheet);
    throw new InputError(`there is no sheet ${quote(choice)} of ${kind}.${nearestMatch(choice, names)}`, {
      file: grids[0]?.file,
    });
  }
  const fitting = grids.filter((grid) => kindOf(grid, options) === kind);
  const named = (fitting.length > 0 ? fitting : grids).filter(({ sheet = "" }) =>
    USUAL_SHEETS[kind].test(sheet.trim()),
  );
  if (named.length === 1) return named[0];
  if (fitting.length > 1) throw noSheet(fitting, kind);
  return fitting[0];
}

function kindOf({ rows }: Grid, options: ReadOptions): Kind | undefined {
  const header = rows.slice(0, TOP_ROWS).find((row) => knownNameCount(row, options) >= 2) ?? rows[0];
  const roles = header.flatMap((cell): Role[] => (typeof cell === "string" ? rolesOf(cell, options) : []));
  if (roles.includes("from") && roles.includes("to")) return "edges";
  return roles.length > 0 ? "vertices" : undefined;
}

export function noSheet(grids: readonly Grid[], kind: Kind): InputError {
  const flag = kind === "edges" ? "--edge-sheet" : "--sheet";
  const names = listed(grids.map(({ sheet }) => sheet));
  return new InputError(`the ${kind} could be on any of the sheets ${names}. Choose with ${flag} NAME.`, {
    file: grids[0].file,
  });
}
