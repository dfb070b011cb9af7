import { InputError } from "../model/errors.js";
import type { Problem, VertexId } from "../model/problem.js";
import { assemble } from "./assemble/assemble.js";
import { Context } from "./base/context.js";
import { ColumnError, type Format, type InputFile, type Reading, type ReadOptions, type Rows } from "./base/types.js";
import { open, type Source } from "./bytes/source.js";
import type { Draft } from "./draft/draft.js";
import { detectFormat } from "./graph/detect.js";
import { read as readDimacs } from "./graph/dimacs.js";
import { readVertexTable } from "./table/open.js";
import { placeOf } from "./table/table.js";

type Reader = (source: Source, context: Context) => Promise<Draft>;

/** All but the commonest are loaded on demand, to keep the start short. */
const READERS: Record<Format, () => Promise<Reader>> = {
  pace: async () => readDimacs,
  dimacs: async () => readDimacs,
  metis: async () => (await import("./graph/metis.js")).read,
  mtx: async () => (await import("./graph/matrix-market.js")).read,
  edgelist: async () => (await import("./graph/edge-list.js")).read,
  adjlist: async () => (await import("./graph/edge-list.js")).readAdjacencyList,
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
};

/** Reads a graph file or a table, with the table of its vertices if there is one. Bad input throws `InputError`. */
export async function readProblem(graph: InputFile, options: ReadOptions = {}): Promise<Reading> {
  const context = new Context(options);
  const { notes, warnings, columns } = context;
  try {
    return { problem: await read(graph, context), notes, warnings, columns };
  } catch (error) {
    // A Map holds 2^24 entries, which is fewer than the limit on vertices.
    if (error instanceof RangeError && /maximum size/.test(error.message)) {
      throw new InputError("has over 16,000,000 names. Number the vertices from 1.", { file: graph.name });
    }
    throw error instanceof InputError && (columns.vertices || columns.edges) ? new ColumnError(error, columns) : error;
  }
}

async function read(graph: InputFile, context: Context): Promise<Problem> {
  const { options } = context;
  const source = await open(graph, context);
  const { file } = source;
  const format = await detectFormat(source, options);
  const draft = await (await READERS[format]())(source, context);
  const tables = draft.vertexTable ? [draft.vertexTable] : [];
  if (options.vertices) tables.push(await readVertexTable(await open(options.vertices, context), context));
  const problem = { ...(await assemble(file, draft, tables, context)), format: draft.format ?? format };

  const isJoined = (options.within ?? problem.rules?.within) !== undefined;
  if (!isJoined && problem.sources.length === 0 && (draft.vertexTable || problem.format === "geojson")) {
    const advice = "Join the points with --within, or give a file of edges first and this one with --vertices.";
    context.warn(`has no edges, so each vertex serves only itself. ${advice}`, { file });
  }
  if (!isJoined && !problem.lat) return problem;
  const { applyPositions } = await import("./positions.js");
  return applyPositions(problem, tables.map((table) => placeOf(table).file).at(-1) ?? file, context);
}

/**
 * The chosen ids in anything that `writeSolution` or `solve --json` wrote, a PACE solution, a table or a plain list.
 * An id that the problem lacks is given back as it was written, for `verify` to report.
 */
export async function readSolution(file: InputFile, problem: Problem): Promise<VertexId[]> {
  return (await import("./stored/solution.js")).readIds(file, problem);
}

/** The cells of a CSV file, or of a workbook's first sheet, as text. */
export async function readRows(file: InputFile): Promise<Rows> {
  return (await import("./table/rows.js")).rowsOf(file);
}
