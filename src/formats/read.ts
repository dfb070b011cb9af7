import { doubtsAbout } from "../input/doubts.js";
import { refuseIfStrict } from "../input/unheeded.js";
import { InputError } from "../model/errors.js";
import type { Problem, VertexId } from "../model/problem.js";
import { joined } from "../model/reach/join.js";
import { hasDistances, hasReach } from "../model/reach/metric.js";
import { seeksTrips } from "../model/spec/rules.js";
import { account } from "./assemble/account.js";
import { assemble } from "./assemble/assemble.js";
import type { Tables } from "./assemble/problem.js";
import { warnOfUnusedLengths } from "./assemble/unused.js";
import type { TableRole } from "./assemble/vertex-table.js";
import { readTables, withoutNonStops } from "./assemble/vertex-table.js";
import { Context } from "./base/context.js";
import { lengthName, sidesGiven } from "./base/options.js";
import { optionsOfFile } from "./base/scopes.js";
import { ColumnError, type Format, type InputFile, type Reading, type ReadOptions, type Rows } from "./base/types.js";
import { open, type Source } from "./bytes/source.js";
import { type Draft, emptyDraft } from "./draft/draft.js";
import { detectFormat, formatNamed } from "./graph/detect.js";
import { read as readDimacs } from "./graph/dimacs.js";
import { measureOfReach } from "./table/pair-columns.js";
import { hasPositions, isDistanceName } from "./table/roles.js";
import { placeOf, type Table } from "./table/table.js";

const MAPS: unknown[] = ["geojson", "shapefile", "gpkg", "kml"];

type Reader = (source: Source, context: Context) => Promise<Draft>;

/** All but the commonest are loaded on demand, to keep the start short. */
const READERS: Record<Format, () => Promise<Reader>> = {
  pace: async () => readDimacs,
  dimacs: async () => readDimacs,
  metis: async () => (await import("./graph/metis.js")).read,
  mtx: async () => (await import("./graph/matrix-market.js")).read,
  edgelist: async () => (await import("./graph/edge-list.js")).read,
  adjlist: async () => (await import("./graph/lists.js")).readAdjacencyList,
  csv: async () => (await import("./graph/table.js")).read,
  xlsx: async () => (await import("./graph/xlsx.js")).read,
  graphml: async () => (await import("./graph/graphml.js")).read,
  gml: async () => (await import("./graph/gml.js")).read,
  gexf: async () => (await import("./graph/gexf.js")).read,
  pajek: async () => (await import("./graph/pajek.js")).read,
  dot: async () => (await import("./graph/dot.js")).read,
  graph6: async () => (await import("./graph/graph6.js")).read,
  json: async () => (await import("./graph/json.js")).read,
  geojson: async () => (await import("./graph/json.js")).read,
  matpower: async () => (await import("./graph/matpower.js")).read,
  orlib: async () => (await import("./graph/set-cover.js")).readOrLibrary,
  hgr: async () => (await import("./graph/set-cover.js")).readHittingSet,
  shapefile: async () => (await import("./graph/map-graph.js")).readerOf("shapefile"),
  gpkg: async () => (await import("./graph/map-graph.js")).readerOf("gpkg"),
  kml: async () => (await import("./graph/map-graph.js")).readerOf("kml"),
  epanet: async () => (await import("./graph/epanet.js")).read,
  osm: async () => (await import("./streets/osm.js")).read,
  sif: async () => (await import("./graph/lists.js")).readSif,
  ods: async () => (await import("./graph/xlsx.js")).read,
};

/**
 * Reads a graph file or a table, with the tables of its vertices if there are any. Sites and places that have positions
 * need no graph. Bad input throws `InputError`.
 */
export async function readProblem(graph: InputFile | undefined, options: ReadOptions = {}): Promise<Reading> {
  const context = new Context(withGraphOptions(graph, options));
  const { notes, warnings, columns } = context;
  try {
    const problem = await read(graph, context);
    const reading = account(context);
    refuseIfStrict(warnings, options);
    return { problem, reading, notes, warnings, columns };
  } catch (error) {
    // A Map holds 2^24 entries, which is fewer than the limit on vertices.
    if (error instanceof RangeError && /maximum size/.test(error.message)) {
      throw new InputError("has over 16,000,000 names. Number the vertices from 1.", { file: graph?.name });
    }
    throw error instanceof InputError && Object.keys(columns).length > 0 ? new ColumnError(error, columns) : error;
  }
}

/** One that came in the graph's own file. */
function sideTable({ sideTables }: Draft, role: "sites" | "places", { options, ledger }: Context): Table[] {
  const table = sideTables?.[role === "sites" ? 0 : 1];
  if (table) ledger.files.push({ role, file: role });
  return table ? [{ ...table, options: optionsOfFile(role, role, options) }] : [];
}

async function oneTable(tables: Table[], role: TableRole, context: Context): Promise<Table> {
  if (tables.length === 1) return tables[0];
  const { inOneSystem, stacked } = await import("./assemble/stack.js");
  return stacked(
    tables.some(({ plane, rowCount }) => plane && rowCount > 0) ? inOneSystem([tables])[0] : tables,
    role,
    context,
  );
}

/** What is chosen for the graph alone holds for the whole reading, unless other files could take it too. */
function withGraphOptions(graph: InputFile | undefined, options: ReadOptions): ReadOptions {
  const { header, ...own } = optionsOfFile("graph", String(graph?.name), options);
  const isAlone = (options.vertices ?? options.sites ?? options.places) === undefined;
  const { format, from, to, distance, along, unit, sides, edgeSheet, edgeHeader = header } = own;
  const given = Object.entries(
    isAlone ? { ...own, header } : { format, from, to, distance, along, unit, sides, edgeSheet, edgeHeader },
  );
  return { ...options, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
}

async function read(graph: InputFile | undefined, context: Context): Promise<Problem> {
  const { options } = context;
  const { vertices, sites, places } = options;
  if (options.distance !== undefined && options.along !== undefined) {
    throw new InputError(
      "both --distance and --along are given. Choose the first for whole ways, or the second for paths.",
    );
  }
  if (vertices && (sites || places)) {
    throw new InputError(
      "--vertices is for one set of vertices. With sites and places, give only --sites and --places.",
    );
  }
  let vertexTable: Promise<Table> | undefined;
  const readVertices = async () => oneTable(await readTables(vertices ?? [], "vertices", context), "vertices", context);
  if (vertices)
    context.hasPositions = async () => {
      vertexTable ??= readVertices();
      const table = await vertexTable;
      return hasPositions(table, { ...options, ...table.options });
    };
  let sideTables: Promise<Table[][]> | undefined;
  const readSides = () =>
    (sideTables ??= Promise.resolve().then(async () => [
      sites ? await readTables(sites, "sites", context) : [],
      places ? await readTables(places, "places", context) : [],
    ]));
  if (sites && places) context.sideTables = async () => (await readSides()).flat();
  const { file, draft } = graph === undefined ? noGraph(options) : await readDraft(graph, context);
  const tables: Tables = {
    vertices: draft.vertexTable ? [withoutNonStops(draft.vertexTable, context)] : [],
    sites: sideTable(draft, "sites", context),
    places: sideTable(draft, "places", context),
  };
  if (vertices) tables.vertices.push(await (vertexTable ?? readVertices()));
  let sides = (await readSides()).map((own, side) => own.concat(draft.found?.[side === 0 ? "sites" : "places"] ?? []));
  if (sides.flat().some(({ plane, rowCount }) => plane && rowCount > 0))
    sides = (await import("./assemble/stack.js")).inOneSystem(sides);
  if (sides[0].length > 0) tables.sites.push(await oneTable(sides[0], "sites", context));
  if (sides[1].length > 0) tables.places.push(await oneTable(sides[1], "places", context));

  const isPlain =
    !(draft.streets ?? draft.measured ?? draft.pairs ?? draft.sides ?? draft.sideTables ?? draft.demands) &&
    (lengthName(options) ?? sidesGiven(options)) === undefined;
  const assembled = isPlain
    ? await assemble(file, draft, tables.vertices, context)
    : await (await import("./assemble/problem.js")).assembleMeasured(file, draft, tables, context);
  const within = options.within ?? assembled.rules?.within;
  let problem: Problem = {
    ...assembled,
    ...(within !== undefined && { rules: { ...assembled.rules, within } }),
    format: draft.format,
  };

  if (options.skipUnplaced && !problem.streets)
    problem = (await import("./assemble/unplaced.js")).withoutUnplaced(problem, file, context);
  const isJoined = hasReach(problem);
  const isMeasuring = isJoined || seeksTrips({ goal: options.goal ?? problem.rules?.goal });
  const hasAreas = graph === undefined && problem.outlines?.slice(0, problem.siteCount).some(Boolean);
  if (hasAreas && measureOfReach(options) === "time")
    throw new InputError("the sites are areas. Leave out --within, and each serves the places inside it.", { file });
  if (hasAreas && !isMeasuring) {
    problem = await (await import("./assemble/areas.js")).joinedByAreas(problem, file, context);
  }
  if (!isMeasuring && !problem.distances && problem.sources.length === 0) {
    if (graph === undefined || draft.sideTables) {
      context.warn("nothing joins the sites to the places. Give --within or --radius, or a file of pairs.", { file });
    } else if (draft.vertexTable || MAPS.includes(problem.format)) {
      const advice =
        "Give --within for points or a matrix of distances, or a file of edges first and this one with --vertices.";
      context.warn(`has no edges, so each vertex serves only itself. ${advice}`, { file });
    }
  }
  warnOfUnusedLengths(draft, isMeasuring, file, context);
  if (
    isMeasuring &&
    hasDistances(problem) &&
    !problem.distances &&
    draft.edgesOnly &&
    draft.sources.length > 0 &&
    (vertices ?? sites ?? places) &&
    !draft.edgeAttributes?.some(isDistanceName)
  ) {
    context.warn(
      "plays no part: the reach goes by positions, in place of its edges. Leave it out, or name its distances with --distance or --along.",
      { file },
    );
  }
  for (const doubt of isJoined ? [] : doubtsAbout(joined(problem))) context.warn(doubt, { file });
  if (
    isMeasuring &&
    !isJoined &&
    !problem.distances &&
    hasDistances(problem) &&
    problem.sources.length > 0 &&
    !draft.edgesOnly
  )
    context.note(
      "trips are measured in a straight line, and not along the edges. For those, name their lengths with --along.",
      { file },
    );
  if (!isJoined && !problem.lat) return problem;
  const { applyPositions } = await import("./assemble/positions.js");
  const placedIn = problem.distances ? undefined : tables.vertices.map((table) => placeOf(table).file).at(-1);
  return applyPositions(problem, placedIn ?? file, context);
}

async function readDraft(graph: InputFile, whole: Context): Promise<{ file: string; draft: Draft }> {
  const { header, ...options } = optionsOfFile("graph", String(graph?.name), whole.options);
  const context = whole.with(options);
  const source = await open(graph, context);
  context.ledger.files.push({ role: "graph", file: source.file });
  const format = await detectFormat(source, context.options);
  if (source.binary && format !== source.binary && !(source.binary === "ods" && format === "xlsx")) {
    throw new InputError(`is ${source.binary}, and not ${format}. Leave out --format.`, { file: source.file });
  }
  const draft = await (await READERS[format]())(source, context);
  whole.hasPositions = context.hasPositions;
  const hasEntry = context.ledger.entries.some(({ role }) => role === "edges");
  if (!hasEntry && draft.sources.length > 0)
    context.ledger.offer("edges", {
      file: source.file,
      sheet: draft.measured?.table.sheet,
      names: draft.edgeAttributes ?? [],
    });
  const measured = draft.measured && { ...draft.measured, table: { ...draft.measured.table, options } };
  return { file: source.file, draft: { ...draft, measured, format: draft.format ?? format } };
}

function noGraph({ sites, places, ...options }: ReadOptions): { file: string; draft: Draft } {
  if (!sites || !places) {
    throw new InputError("no graph is given. Name a graph or a table, or give both --sites and --places.");
  }
  const [siteNames, placeNames] = [sites, places].map((files) =>
    [files]
      .flat()
      .map((file) => file?.name)
      .join(" + "),
  );
  if (lengthName(options) !== undefined) {
    throw new InputError("--distance and --along are about edges, and no graph is given. Name the file that has them.");
  }
  const [, extension = "csv"] = /\.(xlsx|ods|(?:geo)?json|shp|gpkg|km[lz])(\.[gx]z)?$/i.exec(siteNames) ?? [];
  const format = formatNamed(extension.toLowerCase().replace(/^json/, "geojson"));
  const draft: Draft = { ...emptyDraft(), format };
  return { file: `${siteNames} and ${placeNames}`, draft };
}

/**
 * The chosen ids in anything that `writeSolution` or `solve --json` wrote, a PACE solution, a table or a plain list.
 * An id that the problem lacks is given back as it was written, for `verify` to report.
 */
export async function readSolution(
  file: InputFile,
  problem: Problem,
  { signal, checkMemory }: Pick<ReadOptions, "signal" | "checkMemory"> = {},
): Promise<VertexId[]> {
  return (await import("./stored/solution.js")).readIds(file, problem, new Context({ signal, checkMemory }));
}

/** The cells of a CSV file, or of a workbook's first sheet, as text. */
export async function readRows(file: InputFile): Promise<Rows> {
  return (await import("./table/rows.js")).rowsOf(file);
}
