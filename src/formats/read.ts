import { InputError } from "../model/errors.js";
import type { Problem, VertexId } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";
import { assemble } from "./assemble/assemble.js";
import type { Tables } from "./assemble/problem.js";
import { warnOfUnusedLengths } from "./assemble/unused.js";
import { readTable } from "./assemble/vertex-table.js";
import { Context } from "./base/context.js";
import { lengthName, sidesGiven } from "./base/options.js";
import { ColumnError, type Format, type InputFile, type Reading, type ReadOptions, type Rows } from "./base/types.js";
import { open, type Source } from "./bytes/source.js";
import { type Draft, edgeless } from "./draft/draft.js";
import { detectFormat, formatNamed } from "./graph/detect.js";
import { read as readDimacs } from "./graph/dimacs.js";
import { hasPositions } from "./table/roles.js";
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
  shapefile: async () => (await import("./graph/map.js")).readerOf("shapefile"),
  gpkg: async () => (await import("./graph/map.js")).readerOf("gpkg"),
  kml: async () => (await import("./graph/map.js")).readerOf("kml"),
  epanet: async () => (await import("./graph/epanet.js")).read,
  sif: async () => (await import("./graph/lists.js")).readSif,
  ods: async () => (await import("./graph/xlsx.js")).read,
};

/**
 * Reads a graph file or a table, with the tables of its vertices if there are any. Sites and places that have positions
 * need no graph. Bad input throws `InputError`.
 */
export async function readProblem(graph: InputFile | undefined, options: ReadOptions = {}): Promise<Reading> {
  const context = new Context(options);
  const { notes, warnings, columns } = context;
  try {
    return { problem: await read(graph, context), notes, warnings, columns };
  } catch (error) {
    // A Map holds 2^24 entries, which is fewer than the limit on vertices.
    if (error instanceof RangeError && /maximum size/.test(error.message)) {
      throw new InputError("has over 16,000,000 names. Number the vertices from 1.", { file: graph?.name });
    }
    throw error instanceof InputError && Object.keys(columns).length > 0 ? new ColumnError(error, columns) : error;
  }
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
  if (vertices) {
    const table = () => (vertexTable ??= readTable(vertices, "vertices", context));
    context.hasPositions = async () => hasPositions(await table(), options);
  }
  const { file, draft } = graph === undefined ? noGraph(options) : await readDraft(graph, context);
  const tables: Tables = {
    vertices: draft.vertexTable ? [draft.vertexTable] : [],
    sites: draft.sideTables?.slice(0, 1) ?? [],
    places: draft.sideTables?.slice(1) ?? [],
  };
  if (vertices) tables.vertices.push(await (vertexTable ?? readTable(vertices, "vertices", context)));
  if (sites) tables.sites.push(await readTable(sites, "sites", context));
  if (places) tables.places.push(await readTable(places, "places", context));
  const isPlain =
    !(draft.measured ?? draft.pairs ?? draft.sides ?? draft.sideTables ?? draft.demands) &&
    (lengthName(options) ?? sidesGiven(options)) === undefined;
  const assembled = isPlain
    ? await assemble(file, draft, tables.vertices, context)
    : await (await import("./assemble/problem.js")).assembleMeasured(file, draft, tables, context);
  const within = options.within ?? assembled.rules?.within;
  const problem = {
    ...assembled,
    ...(within !== undefined && { rules: { ...assembled.rules, within } }),
    format: draft.format,
  };

  const isJoined = hasReach(problem);
  if (!isJoined && !problem.distances && problem.sources.length === 0) {
    if (graph === undefined || draft.sideTables) {
      context.warn("nothing joins the sites to the places. Give --within or --radius, or a file of pairs.", { file });
    } else if (draft.vertexTable || MAPS.includes(problem.format)) {
      const advice =
        "Give --within for points or a matrix of distances, or a file of edges first and this one with --vertices.";
      context.warn(`has no edges, so each vertex serves only itself. ${advice}`, { file });
    }
  }
  warnOfUnusedLengths(draft, isJoined, file, context);
  if (!isJoined && !problem.lat) return problem;
  const { applyPositions } = await import("./assemble/positions.js");
  const placedIn = problem.distances ? undefined : tables.vertices.map((table) => placeOf(table).file).at(-1);
  return applyPositions(problem, placedIn ?? file, context);
}

async function readDraft(graph: InputFile, context: Context): Promise<{ file: string; draft: Draft }> {
  const source = await open(graph, context);
  const format = await detectFormat(source, context.options);
  if (source.binary && format !== source.binary && !(source.binary === "ods" && format === "xlsx")) {
    throw new InputError(`is ${source.binary}, and not ${format}. Leave out --format.`, { file: source.file });
  }
  const draft = await (await READERS[format]())(source, context);
  return { file: source.file, draft: { ...draft, format: draft.format ?? format } };
}

function noGraph({ sites, places, ...options }: ReadOptions): { file: string; draft: Draft } {
  if (!sites || !places) {
    throw new InputError("no graph is given. Name a graph or a table, or give both --sites and --places.");
  }
  if (lengthName(options) !== undefined) {
    throw new InputError("--distance and --along are about edges, and no graph is given. Name the file that has them.");
  }
  const [, extension = "csv"] = /\.(xlsx|ods|(?:geo)?json|shp|gpkg|km[lz])(\.[gx]z)?$/i.exec(sites.name) ?? [];
  const format = formatNamed(extension.toLowerCase().replace(/^json/, "geojson"));
  const draft: Draft = { ...edgeless(), vertexCount: 0, ids: [], edgesOnly: true, format };
  return { file: `${sites.name} and ${places.name}`, draft };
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
