import { hot } from "./hot.js";
import type { Rules, SideRow } from "./spec/rules.js";
import type { Unit } from "./spec/units.js";
import type { OnStreets } from "./streets/streets.js";

export type VertexId = string | number;

/** Measured links, which `within` and `radius` go by in place of positions. */
export interface Distances {
  /** `table`: a link is the whole way, and a pair without one is out of reach. `paths`: a way may take many links. */
  readonly kind: "table" | "paths";
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  /** Distances or times, finite and not negative. */
  readonly lengths: Float64Array;
  /** Whether a link leads only from its source to its target. */
  readonly directed: boolean;
  readonly unit?: Unit;
  /** Where sites and places stand on a network with nodes of its own, the links join those, and this places each vertex. */
  readonly nodeOf?: Int32Array;
  readonly nodeCount?: number;
}

/**
 * The rings of an area, of all its parts and holes, each as `[x0, y0, x1, y1, ...]` and ending where it starts. They run
 * either way round: a point is inside where an odd number of rings enclose it, as with the fill rule `evenodd`.
 */
export type Outline = readonly Float64Array[];

/** A table of vertices as its file had it, with the columns that were not used too. */
export interface VertexTable {
  readonly names: readonly string[];
  /** The cells by row. An empty one is undefined or NaN. */
  readonly columns: readonly ArrayLike<unknown>[];
  readonly rowCount: number;
  /** Row r describes the vertex `firstVertex + vertexOfRow[r]`. The defaults are 0 and r. */
  readonly firstVertex?: number;
  readonly vertexOfRow?: Int32Array;
}

/**
 * A graph in columns, as the readers give it: plain data, with vertices numbered from 0.
 * An absent column means the default for every vertex.
 */
export interface Problem {
  readonly vertexCount: number;
  /**
   * With two sides, the first so many vertices are sites, which need no service, and the rest are places, which cannot
   * be chosen. Edges lead from sites to places.
   */
  readonly siteCount?: number;
  /** Default: the numbers from 1. A site and a place may have the same id. */
  readonly ids?: readonly VertexId[];
  /** Whether an edge lets only its source serve its target. */
  readonly directed: boolean;
  /** The two ends of each edge. Loops and repeats are allowed. */
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  /** Each stands for the shortest decimal that prints it, so 0.1 is one tenth. Default 1. */
  readonly cost?: Float64Array;
  readonly profit?: Float64Array;
  /** What serving the vertex counts for, as exact as a cost. Default 1. An exempt vertex counts for nothing. */
  readonly demand?: Float64Array;
  /** Why a column that is named like a demand could not be read. It is an error only for a question about demand. */
  readonly demandFault?: string;
  /** 1 where the vertex must be chosen. */
  readonly required?: Uint8Array;
  /** 1 where the vertex may not be chosen. */
  readonly forbidden?: Uint8Array;
  /** 1 where the vertex need not be served. */
  readonly exempt?: Uint8Array;
  /** 1 for each site that stands today. It stays, unless `close` or `move` is given. */
  readonly existing?: Uint8Array;
  /** The most demand that each site can serve. A place's demand may be split among sites. */
  readonly capacity?: Float64Array;
  /** The name of each place's group, and of each site's. Empty where a vertex is in none. */
  readonly group?: readonly string[];
  readonly siteGroup?: readonly string[];
  /** Names to show, where they differ from the ids. */
  readonly labels?: readonly string[];
  /** Positions; NaN where a vertex has none. */
  readonly lat?: Float64Array;
  readonly lon?: Float64Array;
  readonly x?: Float64Array;
  readonly y?: Float64Array;
  /** The coordinate system of x and y, where the file declares one that could not be turned into lon and lat. */
  readonly crs?: string;
  /** For each vertex that is an area, its outline: in lon and lat where the problem has those, and otherwise in x and y. */
  readonly outlines?: readonly (Outline | undefined)[];
  /** Each vertex's own reach, or NaN for `within`: in metres with lat and lon, and otherwise in the data's unit. */
  readonly radius?: Float64Array;
  readonly distances?: Distances;
  /** The streets that `distances` were made from. Programs need not read them. */
  readonly streets?: OnStreets;
  /** To be shown with any answer, as the licence of the data asks. */
  readonly credit?: string;
  /** Only from `readProblem`, which gives the pairs of a reach as the edges: see `Pairs`. */
  readonly standIn?: Int32Array;
  /** What joining has found, kept so that it is not done twice. Programs need not read it. */
  readonly pairs?: Pairs;
  /** The tables that the vertices were read from. */
  readonly tables?: readonly VertexTable[];
  readonly rules?: Rules;
  /** What the solver asks of itself, such as another plan than the last. Programs need not read it. */
  readonly rows?: readonly SideRow[];
  /** The format of the file that it was read from. */
  readonly format?: string;
}

/** Who serves whom at one hop: what a reach joins, or else the problem's own edges. */
export interface Pairs extends Pick<Problem, "vertexCount" | "directed" | "sources" | "targets"> {
  /**
   * Joining sites to places merges the places that the same sites reach. For each vertex this is then the one that
   * stands in for it, which alone has the pairs. A site, and a place that no site reaches, stands for itself.
   */
  readonly standIn?: Int32Array;
  /** What a reach's pairs were made from. */
  readonly origin?: readonly unknown[];
}

/** A problem as it was given, and beside it who serves whom. */
export interface Joined extends Problem {
  readonly pairs: Pairs;
}

export function idOf(problem: Pick<Problem, "ids">, vertex: number): VertexId {
  return problem.ids ? problem.ids[vertex] : vertex + 1;
}

export function isId(value: unknown): value is VertexId {
  return typeof value === "string" || Number.isFinite(value);
}

/** The ids of the vertices that are marked 1, in order. */
export function markedIds({ ids }: Pick<Problem, "ids">, marks: Uint8Array): VertexId[] {
  const numbers = Array.from(numbersMarked(marks));
  return ids ? numbers.map((number) => ids[number - 1]) : numbers;
}

const numbersMarked = hot("markedPass", markedPass);

/** Counted from 1. */
function markedPass(marks: Uint8Array): Int32Array {
  const numbers = new Int32Array(marks.length);
  let count = 0;
  for (let vertex = 0; vertex < marks.length; vertex++) if (marks[vertex]) numbers[count++] = vertex + 1;
  return numbers.subarray(0, count);
}

/** 1 for each vertex that may be chosen. */
export function allowedIn({ vertexCount, forbidden }: Problem): Uint8Array {
  return forbidden ? forbidden.map((flag) => Number(!flag)) : new Uint8Array(vertexCount).fill(1);
}

/** The vertices that are marked, in order. */
export function markedVertices(marks: Uint8Array): Int32Array {
  return numbersMarked(marks).map((number) => number - 1);
}

export function marksOf(vertices: Iterable<number>, count: number): Uint8Array {
  const marks = new Uint8Array(count);
  for (const vertex of vertices) marks[vertex] = 1;
  return marks;
}

/** What serving the vertex counts for. */
export function demandOf({ demand, exempt }: Pick<Problem, "demand" | "exempt">, vertex: number): number {
  return exempt?.[vertex] ? 0 : (demand?.[vertex] ?? 1);
}
