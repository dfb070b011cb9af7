import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import { type Draft, emptyDraft } from "../draft/draft.js";
import { tableOf } from "../table/grid.js";
import { hasPositions } from "../table/roles.js";
import { findSheet, noSheet, sheetCalled } from "../table/sheets.js";
import type { Table } from "../table/table.js";
import { readWorkbook } from "../table/workbook.js";
import { draftOfTable, readEdgeTable } from "./table.js";

/** A workbook holds the edges, the vertices, or both, each on a sheet; or else the sheets Sites and Places. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { options } = context;
  const grids = await readWorkbook(source, context);
  if (grids.length === 1 && (options.sheet ?? options.edgeSheet) === undefined) {
    return draftOfTable(await tableOf(grids[0], "either", context), context);
  }
  const edges = findSheet(grids, "edges", options);
  const others = grids.filter((grid) => grid !== edges);
  const hasTables = (options.vertices ?? options.sites ?? options.places) !== undefined;
  const [sites, places] = ["sites", "places"].map((name) => sheetCalled(others, name));
  if (sites && places && !edges && !hasTables && options.sheet === undefined) {
    const sideTables: [Table, Table] = [
      await tableOf(sites, "vertices", context),
      await tableOf(places, "vertices", context),
    ];
    return { ...emptyDraft(), sideTables };
  }
  const vertices = hasTables ? undefined : findSheet(others, "vertices", options);
  const unread = others.filter((grid) => grid !== vertices).map(({ sheet }) => sheet);
  if (!edges && !vertices) throw noSheet(grids, hasTables ? "edges" : "vertices");
  if (unread.length > 0 && !hasTables) {
    const message = `did not read the sheets ${listed(unread)}. Choose with --sheet and --edge-sheet.`;
    if (edges && vertices) context.note(message, { file: source.file });
    else context.warn(message, { file: source.file });
  }
  const vertexTable = vertices && (await tableOf(vertices, "vertices", context));
  if (vertexTable) context.hasPositions = async () => hasPositions(vertexTable, options);
  if (edges) return { ...(await readEdgeTable(await tableOf(edges, "edges", context), context)), vertexTable };
  return draftOfTable(vertexTable as Table, context);
}
