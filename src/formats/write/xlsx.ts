import writeXlsxFile, { type Cell } from "write-excel-file/universal";
import { numbered, questionInWords, rulesInWords, termsOf } from "../../model/describe.js";
import { InputError } from "../../model/errors.js";
import { idOf, type Problem, type VertexId } from "../../model/problem.js";
import { pairCount, withEveryPair } from "../../model/within.js";
import { percent } from "../../model/words.js";
import { MAX_SHEET_ROWS } from "../base/limits.js";
import { type Field, printable, spelled, type Value } from "./fields.js";
import { ownFields } from "./own-columns.js";
import { type Answer, answerFields, OF_PLACES, OF_SITES, summaryOf } from "./plan.js";

/** Excel calls a workbook with a longer text damaged. */
const MAX_CELL_LETTERS = 32_767;
const WIDTH = { least: 10, most: 44, summary: 100, sampledRows: 200 };

/** Summary, Sites and Places; or for one set of vertices, Vertices, Edges where they fit on a sheet, and Summary. */
export async function writeXlsx(answer: Answer): Promise<Uint8Array> {
  const { problem } = answer;
  const { vertexCount, siteCount } = problem;
  const fields = answerFields(answer);
  const lines = summaryLines(answer);
  const summary = sheetOf("Summary", ["result", "is"], lines.length, (row) => lines[row]);
  const ofSites = fields.filter(({ name }) => name !== "side" && !OF_PLACES.test(name));
  const ofPlaces = fields.filter(({ name }) => name !== "side" && !OF_SITES.includes(name));
  const sheets =
    siteCount === undefined
      ? [vertexSheet("Vertices", problem, fields, 0, vertexCount), ...edgeSheets(problem), summary]
      : [
          summary,
          vertexSheet("Sites", problem, ofSites, 0, siteCount),
          vertexSheet("Places", problem, ofPlaces, siteCount, vertexCount),
        ];
  return new Uint8Array(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
}

function vertexSheet(sheet: string, problem: Problem, ours: Field[], start: number, end: number) {
  if (end - start >= MAX_SHEET_ROWS) {
    throw new InputError(`a sheet has ${MAX_SHEET_ROWS} rows, too few for ${end - start} vertices. Write CSV.`);
  }
  const fields = [...ours, ...ownFields(problem, ours, true, start, end)];
  const names = fields.map(({ name }) => name);
  return sheetOf(sheet, names, end - start, (row) => fields.map(({ at }) => at(start + row)));
}

function edgeSheets(problem: Problem) {
  if (pairCount(problem) >= MAX_SHEET_ROWS) return [];
  const { sources, targets } = withEveryPair(problem);
  const type = problem.directed ? "Directed" : "Undirected";
  const edgeAt = (edge: number) => [idOf(problem, sources[edge]), idOf(problem, targets[edge]), type];
  return [sheetOf("Edges", ["from", "to", "type"], sources.length, edgeAt)];
}

function summaryLines(answer: Answer): Value[][] {
  const { problem, result, question, assignment } = answer;
  const totals = summaryOf(answer);
  const { served, demand } = totals;
  const unserved = assignment.served.reduce((sum, flag, vertex) => sum + Number(!flag && !problem.exempt?.[vertex]), 0);
  const isAboutDemand = typeof served === "number" && typeof demand === "number";
  const lines: Value[][] = [
    ...Object.entries(totals),
    ["share served", isAboutDemand && demand > 0 ? `${Math.floor((1000 * served) / demand + 1e-9) / 10}%` : undefined],
    ["unserved", isAboutDemand ? numbered(unserved, termsOf(problem).place) : undefined],
    ["chosen", numbered(result.vertices.length, termsOf(problem).site)],
    ["question", question && questionInWords(problem, question)],
    [
      "certainty",
      result.status === "optimal"
        ? "Proven best."
        : `A valid plan, within ${percent(result.gap)} of the best possible.`,
    ],
    ...rulesInWords(problem).map((sentence) => ["rule", sentence]),
  ];
  return lines.filter(([, value]) => value !== undefined);
}

function sheetOf(sheet: string, names: string[], rowCount: number, rowAt: (row: number) => Value[]) {
  const isSummary = sheet === "Summary";
  const header: Cell[] = names.map((name) => ({ ...textCell(name), fontWeight: "bold" }));
  const rows = Array.from({ length: rowCount }, (_, row) =>
    rowAt(row)
      .map(spelled)
      .map(isSummary ? leftCellOf : cellOf),
  );
  const sample = Array.from({ length: Math.min(rowCount, WIDTH.sampledRows) }, (_, row) => rowAt(row));
  const columns = names.map((name, column) => {
    const longest = Math.max(name.length, ...sample.map((row) => String(row[column] ?? "").length));
    return { width: Math.max(WIDTH.least, Math.min(isSummary ? WIDTH.summary : WIDTH.most, longest + 2)) };
  });
  return { sheet, data: [header, ...rows], columns, stickyRowsCount: 1 };
}

/** Text is stored as text, so a name that starts with `=` is never a formula, even once it is edited. */
function textCell(text: string) {
  // The library looks texts up in a plain object, where "constructor" would damage the file. Reading trims the blank.
  const safe = text in Object.prototype ? `${text} ` : text.slice(0, MAX_CELL_LETTERS);
  return { value: printable(safe), type: String, format: "@" };
}

function cellOf(value: VertexId | undefined): Cell {
  return typeof value === "string" ? textCell(value) : (value ?? null);
}

/** Beside sentences, a number at the far right would be lost. */
function leftCellOf(value: VertexId | undefined): Cell {
  return typeof value === "number" ? { value, align: "left" } : cellOf(value);
}
