import { InputError, quote } from "../../model/errors.js";
import { idOf, type Problem, type VertexId } from "../../model/problem.js";
import { LATEST_VERSION } from "../../model/spec/rules.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { IdIndex, idFromText, withoutDefaultIds } from "../base/ids.js";
import type { InputFile } from "../base/types.js";
import { checkVersion, isObject, parseJson } from "../bytes/json-text.js";
import { headOf, isZip, linesOf, open, type Source, textOf } from "../bytes/source.js";
import type { Draft } from "../draft/draft.js";
import { flagsInColumn, idOfCell } from "../table/cells.js";
import { tidy } from "../table/grid.js";
import { readVertexTable } from "../table/open.js";
import { rolesOf, simplified, usualColumns } from "../table/roles.js";
import { cellAt, placeOf, type Table } from "../table/table.js";
import { printable } from "../write/fields.js";

const CHOSEN = ["chosen", "selected"];

export async function readIds(input: InputFile, problem: Problem, context: Context): Promise<VertexId[]> {
  const source = await open(input, context);
  const { siteCount } = problem;
  // Only a site can be chosen, and a place may have its id.
  const sites =
    siteCount === undefined
      ? problem
      : { ...problem, vertexCount: siteCount, ids: withoutDefaultIds(problem.ids?.slice(0, siteCount)) };
  const known = IdIndex.of(sites);
  const ids = await readAny(source, sites, known, context);
  return ids.map((id) => known.ids[known.find(id)] ?? id);
}

async function readAny(source: Source, problem: Problem, known: IdIndex, context: Context): Promise<VertexId[]> {
  const sheet = problem.siteCount === undefined ? "vertices" : "sites";
  if (isZip(source.bytes)) return fromTable(await readVertexTable(source, context, sheet), problem);
  const head = headOf(source).trimStart();
  const [firstLine] = linesOf(head);
  if (known.find(firstLine) < 0 || source.extension === "json") {
    if (/^[{[]/.test(head)) return fromJson(source, problem, context);
    if (/^<[?!g]/.test(head)) {
      return fromGraph(await (await import("../graph/graphml.js")).read(source, context), problem, source.file);
    }
    const isHeading = (name: string) => CHOSEN.includes(simplified(name)) || rolesOf(name, {}).includes("id");
    const cells = firstLine.split(/[,;\t]/).filter((cell) => known.find(cell) < 0 || cell === "chosen");
    if (cells.some(isHeading)) return fromTable(await readVertexTable(source, context), problem);
  }
  const lines = linesOf(await textOf(source, context));
  return fromPace(source, lines, problem, known) ?? lines.flatMap((line) => idsOnLine(line.trim(), known));
}

async function fromJson(source: Source, problem: Problem, context: Context): Promise<VertexId[]> {
  const { file } = source;
  const json = await parseJson(source, context);
  const { root } = json;
  if (isObject(root)) checkVersion(root, file, LATEST_VERSION);
  const { isGeoJson, readGeoJson } = await import("../graph/geojson.js");
  if (isGeoJson(root)) return fromGraph(await readGeoJson(json, context), problem, file);
  const vertices = isObject(root) ? root.vertices : root;
  if (!Array.isArray(vertices)) {
    const status = isObject(root) && root.status !== undefined ? ` Its status is ${quote(root.status)}.` : "";
    throw new InputError(`holds no set.${status} Expected a list of ids, or an object with "vertices".`, { file });
  }
  return vertices.map((id: unknown) => {
    if (typeof id === "string" || typeof id === "number") return id;
    throw new InputError(`${quote(id)} is no id. Give texts or numbers.`, { file });
  });
}

function fromGraph({ attributes, ids, vertexCount }: Draft, problem: Problem, file: string): VertexId[] {
  if (vertexCount === 0) return [];
  if (!attributes || chosenColumn(attributes) < 0) {
    throw new InputError('no vertex has the attribute "chosen". Give a file that --output wrote.', { file });
  }
  // Where a site and a place share an id, the points of GeoJSON are only numbered.
  const own = problem.siteCount === undefined ? undefined : attributes.columns[attributes.names.indexOf("id")];
  return chosenRows(attributes, (row) => idOfCell(own?.[row]) ?? (ids ? ids[row] : row + 1), problem);
}

/** Without a column that says which rows are chosen, all are. */
function fromTable(table: Table, problem: Problem): VertexId[] {
  const [column = table.names.length === 1 ? 0 : -1] = usualColumns(table, "id", {});
  if (column < 0) throw new InputError(`found no column "id" among ${listed(table.names, 20)}.`, placeOf(table));
  return chosenRows(table, (row) => idOfCell(cellAt(table.columns[column], row)) ?? "", problem);
}

function chosenColumn({ names }: Table): number {
  return CHOSEN.map((name) => names.map(simplified).indexOf(name)).find((column) => column >= 0) ?? -1;
}

function chosenRows(table: Table, idAt: (row: number) => VertexId, problem: Problem): VertexId[] {
  const rows = Array.from({ length: table.rowCount }, (_, row) => row);
  const column = chosenColumn(table);
  const flags = column < 0 ? undefined : flagsInColumn(table, column);
  // Text cannot tell 7 from "7", but a row for each vertex in the input's order can.
  const spelling = (id: VertexId) => printable(String(tidy(String(id)) ?? "")).replace(/[\s'\ufffd]/g, "");
  const sideColumn = problem.siteCount === undefined ? -1 : table.names.indexOf("side");
  const siteRows = rows.filter((row) => table.columns[sideColumn]?.[row] !== "place");
  const isWhole =
    siteRows.length === problem.vertexCount &&
    siteRows.every((row, vertex) => row === vertex && spelling(idAt(row)) === spelling(idOf(problem, row)));
  const place = rows.find((row) => flags?.[row] && table.columns[sideColumn]?.[row] === "place");
  if (place !== undefined) {
    throw new InputError(
      `the place ${quote(idAt(place))} is marked as chosen. Only a site can be.`,
      placeOf(table, place),
    );
  }
  return rows.filter((row) => flags?.[row] ?? true).map((row) => (isWhole ? idOf(problem, row) : idAt(row)));
}

/** A count, then that many vertex numbers, one a line. Nothing where the file is a plain list after all. */
function fromPace({ file, extension }: Source, lines: string[], problem: Problem, known: IdIndex) {
  const filled = lines.map((line) => line.trim()).filter(Boolean);
  const rest = filled.filter((line) => !/^c\s/.test(line) && (line !== "c" || known.find(line) >= 0));
  const header = /^s\s+\w+\s+\d+\s+(\d+)$/.exec(rest[0] ?? "");
  const words = header ? [header[1], ...rest.slice(1)] : rest;
  if (words.length === 0 || !words.every((word) => /^\d+$/.test(word))) return undefined;
  const [count, ...numbers] = words.map(Number);
  const isMarked = extension === "sol" || header !== null || rest.length < filled.length;
  const areIds = problem.ids !== undefined && words.every((word) => known.find(word) >= 0);
  if (!isMarked && (count !== numbers.length || areIds)) return undefined;
  if (count !== numbers.length) {
    const advice = "A PACE solution starts with its size; give a plain list another extension.";
    throw new InputError(`the first number says ${count} vertices, but ${numbers.length} follow. ${advice}`, { file });
  }
  return numbers.map((number) => {
    if (!problem.ids) return number;
    if (number >= 1 && number <= problem.vertexCount) return idOf(problem, number - 1);
    throw new InputError(`there is no vertex ${number}: PACE numbers them from 1 to ${problem.vertexCount}.`, { file });
  });
}

/** One id, or several with commas or blanks between them. */
function idsOnLine(line: string, known: IdIndex): VertexId[] {
  if (line === "") return [];
  if (known.find(line) >= 0) return [idFromText(line)];
  if (line.startsWith("#")) return [];
  const unquoted = /^"((?:[^"]|"")*)"$/.exec(line)?.[1];
  if (unquoted !== undefined) return [idFromText(unquoted.replaceAll('""', '"'))];
  if (/[,;\t]/.test(line)) return line.split(/[,;\t]/).flatMap((part) => idsOnLine(part.trim(), known));
  const words = line.split(/\s+/);
  return (words.some((word) => known.find(word) >= 0) ? words : [line]).map(idFromText);
}
