import { InputError } from "../../model/errors.js";
import type { AttributeOptions } from "../../model/options.js";
import type { Problem } from "../../model/problem.js";
import type { Role } from "../../model/spec/columns.js";
import type { Goal } from "../../model/spec/questions.js";
import type { FORMATS } from "../../model/spec/reading.js";

/** A file's content, which may be packed with gzip, xz or zip, and the name to call it by in messages. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type Format = (typeof FORMATS)[number];

/** The flags in camelCase. A column is chosen by its name or its number from 1, and `"none"` chooses no column. */
export interface ReadOptions extends AttributeOptions {
  /** A table with a row for each vertex. */
  vertices?: InputFile | readonly InputFile[] | undefined;
  /** Tables of the sites, which may be chosen, and of the places, which need service. Each has its own ids. Several are joined. */
  sites?: InputFile | readonly InputFile[];
  places?: InputFile | readonly InputFile[];
  /** Whether the two ends of a table or matrix name one set of vertices (1), or sites and places (2). */
  sides?: number | string | undefined;
  /** The graph's format. Default: told from the content. */
  format?: string | undefined;
  /** The columns that hold the two ends of each edge. */
  from?: string | undefined;
  to?: string | undefined;
  /** The columns that hold positions. */
  lat?: string | undefined;
  lon?: string | undefined;
  x?: string | undefined;
  y?: string | undefined;
  /** The decimal mark of numbers held as text: `"."` or `"point"`, `","` or `"comma"`. */
  decimal?: string | undefined;
  /** Of text that is not UTF-8 or UTF-16, such as `windows-1250`. */
  encoding?: string | undefined;
  /** The sheets of a workbook that hold the vertices and the edges. */
  sheet?: string | undefined;
  edgeSheet?: string | undefined;
  /** The layer of a GeoPackage, of zipped shapefiles or of KML; or two, parted by a comma. */
  layer?: string | undefined;
  /** The line that holds the column names of the vertex table and of the edge table, or `"none"`. */
  header?: number | string | undefined;
  edgeHeader?: number | string | undefined;
  /** What to do with a row that looks like totals: `"skip"` or `"keep"`. */
  totals?: string | undefined;
  /** On streets: `"car"`, `"bike"` or `"foot"`. */
  by?: string | undefined;
  /** Turns lengths into times: a column of speeds, or one such as `"30km/h"`. */
  speed?: string | undefined;
  /** Which way trips run: `"from-site"`, the default, or `"to-site"`. */
  travel?: string | undefined;
  /** Features of an OpenStreetMap file that are sites, or places: `"amenity=school"`, or `"building"`. Commas give several. */
  siteTag?: string | undefined;
  placeTag?: string | undefined;
  /** Is told what a long reading is doing. */
  onStatus?: ((status: string) => void) | undefined;
  /** Of the distances or times, where their name does not tell it. */
  unit?: string;
  defaultDemand?: number;
  /** Choices for one file alone, as `"places:id=code"` or `"new.csv:header=3"`. Several are parted by `;`. */
  for?: string;
  /** Leave out the rows that have no position, and name them in a warning. */
  skipUnplaced?: boolean;
  /** Throw in place of any warning. */
  strict?: boolean;
  /** Join vertices up to this far apart, in place of the edges. */
  within?: string | number | undefined;
  /** With `nearest` or `reach`, distances are read though there is no reach. */
  goal?: Goal | undefined;
  /** Whether each distance holds only from its first end to its second, or both ways. Default: as the file shows. */
  directed?: boolean | undefined;
  undirected?: boolean | undefined;
  /** Megabytes. A reach that joins more pairs than they hold is refused. */
  memoryLimit?: number | undefined;
  /**
   * Called every few milliseconds, and before `bytes` more are taken at once, of which `heapBytes` are strings and
   * objects. To end the reading, it throws, and from then on throws each time.
   */
  checkMemory?: ((bytes: number, heapBytes: number) => void) | undefined;
  /** Ends the reading: the promise is rejected with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Unpacks gzip, and throws a RangeError past `maxBytes`. Default: `DecompressionStream`. */
  gunzip?: ((bytes: Uint8Array, maxBytes: number) => Uint8Array | Promise<Uint8Array>) | undefined;
}

/** A table, or the attributes in a graph file. */
export interface TablePreview {
  file: string;
  sheet?: string;
  /** The columns on offer. */
  names: string[];
  /** The column that was taken for each role. */
  taken: Partial<Record<Role, string>>;
  /** The first few rows, with a cell for each of `names`. */
  sample: string[][];
  rowCount: number;
}

export interface Columns {
  /** With two sides, this is of the sites. */
  vertices?: TablePreview;
  places?: TablePreview;
  edges?: TablePreview;
}

export interface ColumnReading {
  name: string;
  /** A column with two roles is listed twice. */
  role?: Role | "distance" | "along" | "node" | "speed" | "oneway";
  /** `named` by an option, `known` by its name, or `guessed` from its place or its cells. */
  why: "named" | "known" | "guessed" | "unused";
}

/** What became of a table, or of the attributes in a graph file. */
export interface FileReading {
  file: string;
  sheet?: string;
  role: "edges" | "vertices" | "sites" | "places";
  columns: ColumnReading[];
}

export interface Reading {
  problem: Problem;
  reading: FileReading[];
  /** What was taken or done, in sentences. */
  notes: string[];
  /** What may not be as the user meant. */
  warnings: string[];
  columns: Columns;
}

/** A table with no meaning given to its columns. */
export interface Rows {
  file: string;
  /** The rows that are not empty. An empty cell is undefined. */
  rows: (string | undefined)[][];
  /** The line of each row, from 1. */
  lines: readonly number[];
  /** What parts the cells of a text file. */
  separator?: string;
  warnings: string[];
}

/** Bad input that another choice of columns may put right. */
export class ColumnError extends InputError {
  readonly columns: Columns;

  constructor(cause: InputError, columns: Columns) {
    super("", cause);
    this.message = cause.message;
    this.columns = columns;
  }
}
