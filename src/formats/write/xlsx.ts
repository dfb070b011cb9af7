import writeXlsxFile, { type Cell } from "write-excel-file/universal";
import { InputError } from "../../model/errors.js";
import { idOf, type VertexId } from "../../model/problem.js";
import { pairCount, withEveryPair } from "../../model/within.js";
import { MAX_SHEET_ROWS } from "../base/limits.js";
import { type Answer, answerFields, printable, spelled, summaryOf, type Value } from "./fields.js";

/** Sheets of the vertices, of the edges where they fit on one, and of the totals. */
export async function writeXlsx(answer: Answer): Promise<Uint8Array> {
  const { problem } = answer;
  const { vertexCount, directed } = problem;
  const fitsEdges = pairCount(problem) < MAX_SHEET_ROWS;
  const { sources, targets } = fitsEdges ? withEveryPair(problem) : problem;
  if (vertexCount >= MAX_SHEET_ROWS) {
    throw new InputError(`a sheet has ${MAX_SHEET_ROWS} rows, too few for ${vertexCount} vertices. Write CSV.`);
  }
  const fields = answerFields(answer);
  const totals = Object.entries(summaryOf(answer)).filter(([, value]) => value !== undefined);
  const edgeAt = (edge: number) => [idOf(problem, sources[edge]), idOf(problem, targets[edge])];
  const sheets = [
    sheetOf(
      "Vertices",
      fields.map(({ name }) => name),
      vertexCount,
      (vertex) => fields.map(({ at }) => at(vertex)),
    ),
    ...(!fitsEdges
      ? []
      : [
          sheetOf("Edges", ["from", "to", "type"], sources.length, (edge) => [
            ...edgeAt(edge),
            directed ? "Directed" : "Undirected",
          ]),
        ]),
    sheetOf("Summary", ["result", "is"], totals.length, (row) => totals[row]),
  ];
  return new Uint8Array(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
}

function sheetOf(sheet: string, names: string[], rowCount: number, rowAt: (row: number) => Value[]) {
  const header: Cell[] = names.map((value) => ({ value, fontWeight: "bold" }));
  const rows = Array.from({ length: rowCount }, (_, row) => rowAt(row).map(spelled).map(cellOf));
  const columns = names.map((name) => ({ width: /^(id|label|servedBy|from|to)$/.test(name) ? 26 : 12 }));
  return { sheet, data: [header, ...rows], columns, stickyRowsCount: 1 };
}

/** Text is stored as text, so a name that starts with `=` is never a formula, even once it is edited. */
function cellOf(value: VertexId | undefined): Cell {
  return typeof value === "string" ? { value: printable(value), type: String, format: "@" } : (value ?? null);
}
