// The options that say how to read files. Flags, batch columns, Redis jobs and the page's dialog follow from this table.

import { AMOUNT, type Declaration, FLAG, namesIn, TEXT } from "./checks.js";
import { CHOOSABLE_ROLES, type ChoosableRole, COLUMNS } from "./columns.js";

export const FORMATS = [
  "pace",
  "dimacs",
  "metis",
  "mtx",
  "edgelist",
  "adjlist",
  "csv",
  "xlsx",
  "graphml",
  "gml",
  "gexf",
  "pajek",
  "dot",
  "graph6",
  "json",
  "geojson",
  "matpower",
  "orlib",
  "hgr",
  "shapefile",
  "gpkg",
  "kml",
  "epanet",
  "sif",
  "osm",
  "ods",
] as const;

const text = (since: number, value: string, help: string): Declaration => ({ check: TEXT, since, value, help });
const OF_COLUMNS = Object.fromEntries(
  CHOOSABLE_ROLES.map((role) => [role, text(COLUMNS[role].since, "NAME", COLUMNS[role].help)]),
) as Record<ChoosableRole, Declaration>;

export const READ_OPTIONS = {
  format: text(1, "NAME", `the graph's format: ${FORMATS.join(", ")}`),
  ...OF_COLUMNS,
  distance: text(2, "NAME", "the column of each pair's distance or time, for --within; or none"),
  along: text(
    2,
    "NAME",
    "the edges' attribute of lengths, for --within to go by shortest paths; on streets, time or length",
  ),
  unit: text(3, "UNIT", "of those distances or times, where their name does not tell: km, m, mi, ft, s, min or h"),
  by: text(3, "MODE", "car, bike or foot: which streets may be used, which way and how fast (default: car)"),
  speed: text(3, "SPEED", "turns the lengths of streets into times: a column of speeds, or one such as 30km/h"),
  travel: text(3, "WAY", "from-site or to-site: which way trips run on one-way streets (default: from-site)"),
  siteTag: text(3, "TAG", "take sites from the OpenStreetMap file, as in amenity=fire_station; commas give several"),
  placeTag: text(3, "TAG", "take places from it, as in building or amenity=school"),
  sides: text(2, "COUNT", "1 if a table's two ends name one set, 2 if they name sites and places"),
  decimal: text(1, "MARK", "the decimal mark in tables: point or comma"),
  encoding: text(1, "NAME", "the code page of text that is not Unicode, such as windows-1250"),
  sheet: text(1, "NAME", "the workbook's sheet of vertices"),
  edgeSheet: text(1, "NAME", "the workbook's sheet of edges"),
  layer: text(2, "NAME", "the layer of a GeoPackage, of zipped shapefiles or of KML"),
  header: text(1, "LINE", "the line of the vertex table's column names, or none"),
  edgeHeader: text(1, "LINE", "the line of the edge table's column names, or none"),
  totals: text(1, "ACTION", "skip or keep a row that looks like totals"),
  defaultCost: { check: AMOUNT, since: 1, value: "N", help: "the cost of a vertex that has none" },
  defaultProfit: { check: AMOUNT, since: 1, value: "N", help: "the profit of a vertex that has none" },
  defaultDemand: { check: AMOUNT, since: 3, value: "N", help: "the demand of a place that has none" },
  for: text(
    3,
    "FILE:FLAG=VALUE",
    "a choice for one file alone, such as places:id=code or new.csv:header=3; may be repeated",
  ),
  skipUnplaced: { check: FLAG, since: 3, help: "leave out the rows that have no position, and name them" },
  strict: { check: FLAG, since: 3, help: "make every warning an error" },
  directed: { check: FLAG, since: 1, help: "an edge lets only its source serve its target" },
  undirected: { check: FLAG, since: 1, help: "ignore the direction that the file declares" },
} satisfies Record<string, Declaration>;

/** Those that take their value as text. */
export const READ_TEXTS = namesIn(READ_OPTIONS).filter((name) => READ_OPTIONS[name].check === TEXT);
