import { FORMATS } from "./base/types.js";

export interface ReadFlag {
  /** With its dashes. In camelCase it is a key of `ReadOptions`, which takes the value as text. */
  flag: string;
  value: string;
  help: string;
}

/** The flags that say how to read files. `--vertices`, `--within` and the two defaults are the command line's own. */
export const READ_FLAGS: readonly ReadFlag[] = [
  { flag: "--format", value: "NAME", help: `the graph's format: ${FORMATS.join(", ")}` },
  { flag: "--id", value: "NAME", help: "the column or attribute that names each vertex" },
  { flag: "--cost", value: "NAME", help: "the column or attribute of costs, or none" },
  { flag: "--profit", value: "NAME", help: "the column or attribute of profits, or none" },
  { flag: "--demand", value: "NAME", help: "the column or attribute of demands, or none" },
  { flag: "--distance", value: "NAME", help: "the column of each pair's distance or time, for --within; or none" },
  { flag: "--along", value: "NAME", help: "the edges' attribute of lengths, for --within to go by shortest paths" },
  { flag: "--radius", value: "NAME", help: "the column that gives each site a reach of its own" },
  { flag: "--sides", value: "COUNT", help: "1 if a table's two ends name one set, 2 if they name sites and places" },
  { flag: "--from", value: "NAME", help: "the column where each edge starts" },
  { flag: "--to", value: "NAME", help: "the column where each edge ends" },
  { flag: "--lat", value: "NAME", help: "the column of latitudes" },
  { flag: "--lon", value: "NAME", help: "the column of longitudes" },
  { flag: "--x", value: "NAME", help: "the column of x positions" },
  { flag: "--y", value: "NAME", help: "the column of y positions" },
  { flag: "--decimal", value: "MARK", help: "the decimal mark in tables: point or comma" },
  { flag: "--encoding", value: "NAME", help: "the code page of text that is not Unicode, such as windows-1250" },
  { flag: "--sheet", value: "NAME", help: "the workbook's sheet of vertices" },
  { flag: "--edge-sheet", value: "NAME", help: "the workbook's sheet of edges" },
  { flag: "--layer", value: "NAME", help: "the layer of a GeoPackage, of zipped shapefiles or of KML" },
  { flag: "--header", value: "LINE", help: "the line of the vertex table's column names, or none" },
  { flag: "--edge-header", value: "LINE", help: "the line of the edge table's column names, or none" },
  { flag: "--totals", value: "ACTION", help: "skip or keep a row that looks like totals" },
];
