import type { Declaration } from "../model/spec/checks.js";
import { AMOUNT, FLAG, TEXT } from "../model/spec/checks.js";
import type { ChoosableRole } from "../model/spec/columns.js";
import { CHOOSABLE_ROLES, COLUMNS } from "../model/spec/columns.js";
import { flagOf } from "../model/spec/options.js";
import type { ReadOptions } from "./base/types.js";
import { FORMATS } from "./base/types.js";

// The options that say how to read files. Flags, batch columns, Redis jobs and the page's dialog follow from this table.

/** The files themselves, the rules and the limits are declared elsewhere. */
type Elsewhere = "vertices" | "sites" | "places" | "within" | "memoryLimit" | "checkMemory" | "signal" | "gunzip";

const text = (since: number, value: string, help: string): Declaration => ({ check: TEXT, since, value, help });
const OF_COLUMNS = Object.fromEntries(
  CHOOSABLE_ROLES.map((role) => [role, text(COLUMNS[role].since, "NAME", COLUMNS[role].help)]),
) as Record<ChoosableRole, Declaration>;

export const READ_OPTIONS: Record<Exclude<keyof ReadOptions, Elsewhere>, Declaration> = {
  format: text(1, "NAME", `the graph's format: ${FORMATS.join(", ")}`),
  ...OF_COLUMNS,
  distance: text(2, "NAME", "the column of each pair's distance or time, for --within; or none"),
  along: text(2, "NAME", "the edges' attribute of lengths, for --within to go by shortest paths"),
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
  directed: { check: FLAG, since: 1, help: "an edge lets only its source serve its target" },
  undirected: { check: FLAG, since: 1, help: "ignore the direction that the file declares" },
};

/** Those that take their value as text. */
export const READ_FLAGS = Object.entries(READ_OPTIONS).flatMap(([name, { check, help }]) =>
  check === TEXT ? [{ flag: flagOf(name), help }] : [],
);
