import { InputError, quote } from "../../model/errors.js";
import { FORMATS } from "../../model/spec/reading.js";
import { nearestMatch } from "../base/ids.js";
import { asksForReach } from "../base/options.js";
import type { Format, InputFile, ReadOptions } from "../base/types.js";
import { headOf, isZip, linesOf, type Source, sourceOf } from "../bytes/source.js";
import { isPacked } from "../bytes/unpack.js";
import { rolesOf } from "../table/roles.js";
import { isAdjacencyList, isBlankMatrix } from "./shapes-of-rows.js";

const OTHER_NAMES = new Map<string, Format>([
  ["gr", "pace"],
  ["col", "dimacs"],
  ["clq", "dimacs"],
  ["graph", "metis"],
  ["mgraph", "metis"],
  ["edges", "edgelist"],
  ["tsv", "csv"],
  ["net", "pajek"],
  ["paj", "pajek"],
  ["gv", "dot"],
  ["g6", "graph6"],
  ["s6", "graph6"],
  ["d6", "graph6"],
  ["m", "matpower"],
  ["scp", "orlib"],
  ["shp", "shapefile"],
  ["geopackage", "gpkg"],
  ["kmz", "kml"],
  ["inp", "epanet"],
]);

/** How each format starts, once its comment lines are gone. */
const OPENINGS: [Format, RegExp][] = [
  ["epanet", /^(;.*\n)*\[(title|junctions|reservoirs|tanks|pipes|options)\]/i],
  ["json", /^(\{\s*("|\}|'|$)|\[\s*([{["\]]|$))/],
  ["pajek", /^\*(vertices|nodes|network)\b/i],
  ["dot", /^(strict\s+)?(di)?graph\s*("[^"]*"|[^\s{},;[\]]+)?\s*\{/i],
  ["gml", /^(\w+\s+("[^"]*"|[-\d.]+)\s+)*graph\s*\[/],
  ["matpower", /^function\b.*=|^\w+\.(version|baseMVA|bus)\s*=/],
  ["graph6", /^>>(graph|sparse|digraph)6<</],
];

export function formatNamed(name: string): Format | undefined {
  return FORMATS.find((format) => format === name) ?? OTHER_NAMES.get(name);
}

/** By `--format`, else by content, else by extension. */
export async function detectFormat(source: Source, options: ReadOptions): Promise<Format> {
  if (options.format !== undefined) {
    const chosen = formatNamed(String(options.format).toLowerCase());
    if (chosen) return chosen;
    const offer = `${nearestMatch(options.format, FORMATS)} The formats are ${FORMATS.join(", ")}.`;
    throw new InputError(`there is no format ${quote(options.format)}.${offer}`);
  }
  if (source.binary === "joined")
    throw new InputError("holds several tables. Give it with --sites, --places or --vertices.", source);
  if (source.binary) return source.binary;
  const byExtension = formatNamed(source.extension);
  const head = headOf(source, 1024);
  if (/^(c\b.*\r?\n)*p (ds|tw|td) \d+ \d+\r?\n\d/.test(head)) return "pace";
  if (byExtension === "orlib" || byExtension === "sif") return byExtension;
  if (/^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<osm(Change)?[\s>]/s.test(head)) return "osm";
  if (source.extension === "pbf")
    throw new InputError("is no OpenStreetMap file, or a damaged one. Download it again.", source);
  const lines = firstLines(source);
  const marked = markedFormat(source, lines);
  if (marked) return marked;

  const rows = lines.filter((line) => !/^[#%]/.test(line));
  if (rows.length > 0 && rows.every((row) => /^[:&]?[?-~]+( \d+)?$/.test(row))) {
    const { fitsGraph6 } = await import("./graph6.js");
    if (byExtension === "graph6" || (byExtension !== "csv" && fitsGraph6(rows[0]))) return "graph6";
  }
  // networkx dates its lists of neighbours. The kind with a line for each neighbour has braces.
  if (/^# GMT \w+ \w+ +\d/.test(lines[1] ?? "") && !rows.some((row) => row.endsWith("}"))) return "adjlist";
  if (byExtension === "epanet" && rows.some((row) => row[0] === "[")) return byExtension;
  if (!["edgelist", "adjlist", "metis"].includes(byExtension ?? "") && isBlankMatrix(rows)) return "csv";
  if (byExtension !== "edgelist" && isAdjacencyList(rows, options)) return "adjlist";
  const isListed = byExtension === "edgelist" || byExtension === "adjlist" || byExtension === "csv";
  if (!isListed && /^\d+\s+\d+(\s+[01]{1,3}(\s+\d+)?)?$/.test(rows[0] ?? "")) {
    const { fitsMetis } = await import("./metis.js");
    if (byExtension === "metis" || (rows.length > 1 && (await fitsMetis(source, options)))) return "metis";
  }
  if (byExtension === "adjlist" || byExtension === "csv") return byExtension;
  if (isTable(rows, options)) return "csv";
  // A file that does not start as its extension promises gets that format's complaint, unless it is a list of pairs.
  const isPairs = rows.length > 0 && rows.every((row) => /^\d+\s+\d+(\s|$)/.test(row));
  return byExtension && !(isPairs && !["pace", "mtx", "hgr"].includes(byExtension)) ? byExtension : "edgelist";
}

/** Whether the start of a file shows a format that is read whole, as one string or one database. */
export function isReadWhole(start: InputFile): boolean {
  if (isPacked(start.bytes) || isZip(start.bytes)) return false;
  const source = sourceOf(start.name, start.bytes);
  if (source.binary) return source.binary === "gpkg";
  const lines = firstLines(source);
  const marked = lines.length > 0 ? markedFormat(source, lines) : undefined;
  return marked !== undefined && !["pace", "dimacs", "mtx", "hgr"].includes(marked);
}

/** The format of a file that may be a table or a map. Nothing for a table. */
export function mapFormatOf(source: Source): "shapefile" | "gpkg" | "kml" | "geojson" | undefined {
  if (source.binary) return source.binary === "shapefile" || source.binary === "gpkg" ? source.binary : undefined;
  const head = headOf(source, 4096).trimStart();
  if (/^(\{|\[\s*\{)/.test(head)) return "geojson";
  return head[0] === "<" && /<(\w+:)?kml[\s>]/.test(head) ? "kml" : undefined;
}

/** The first lines that are not empty, trimmed, from far enough in to be past any comments. */
function firstLines(source: Source): string[] {
  for (let size = 1 << 16; ; size *= 16) {
    const isWhole = size >= source.bytes.length;
    const all = linesOf(headOf(source, size));
    const lines = (isWhole || all.length === 1 ? all : all.slice(0, -1)).map((line) => line.trim()).filter(Boolean);
    if (isWhole || size >= 1 << 24 || lines.some((line) => !/^([#%]|c\b)/.test(line))) return lines;
  }
}

function markedFormat({ file }: Source, lines: readonly string[]): Format | undefined {
  if (lines.length === 0) throw new InputError('is empty. A graph without vertices is "p ds 0 0".', { file });
  if (/^%+\s*MatrixMarket/i.test(lines[0])) return "mtx";
  const [first, second] = lines.filter((line) => !/^([#%]|c(?![a-z]))/.test(line));
  if (/^p\s+hs\s+\d/.test(first ?? "")) return "hgr";
  if (/^p\s+([a-z][\w-]*\s+)\d+\s+\d+/i.test(first ?? ""))
    return /^[a-z]/.test(second ?? "") || /edge|col/.test(first) ? "dimacs" : "pace";
  if (/^s\s+td\s+\d/.test(first ?? "")) {
    throw new InputError("is a tree decomposition. Give its graph here, and this file with --decomposition.", { file });
  }
  const text = lines
    .filter((line) => !/^([#%]|\/\/)/.test(line))
    .join("\n")
    .replace(/^(\/\*[\s\S]*?\*\/\s*)+/, "");
  if (/^<[?!a-z]/i.test(text) && !/^<\w+:\/\//.test(text)) {
    const root = /<(?:\w+:)?(graphml|gexf|kml)[\s>/]/.exec(text)?.[1];
    if (root) return root as Format;
    const map = /<gpx\s/.test(text) ? "GPX" : text.includes("opengis.net/gml") ? "Geography Markup" : undefined;
    if (map) throw new InputError(`is ${map}. Save it as GeoPackage or GeoJSON.`, { file });
    throw new InputError("is XML or HTML, but not GraphML, GEXF or KML. Save it as one of those.", { file });
  }
  return OPENINGS.find(([, opening]) => opening.test(text))?.[0];
}

/** A table has column names, or a separator other than blanks. */
function isTable(rows: readonly string[], options: ReadOptions): boolean {
  if ((options.from ?? options.to ?? options.header) !== undefined) return true;
  const top = rows.slice(0, 50).map((row) => row.slice(0, 1000).replace(/\{.*/, ""));
  const isNumbers = (row: string) => /^([\d.e+-]+|inf|nan)(\s+([\d.e+-]+|inf|nan)){3}/.test(row);
  if (asksForReach(options) && !options.vertices && top.length > 0 && top.every(isNumbers)) return true;
  const nameCount = (row: string) => row.split(/\t|[,;|]| /).filter((name) => rolesOf(name, options).length > 0).length;
  const isHeader = (row: string, i: number) =>
    i === 0 ? nameCount(row) >= (/[ \t]/.test(row) ? 2 : 1) : /[\t,;|]/.test(row) && nameCount(row) >= 2;
  if (top.some(isHeader)) return true;
  const separated = top.filter((row) => /[,;|]|^"/.test(row) && !/^\S+\t\S|^\d+ +\d+ /.test(row));
  return separated.length > top.length / 2;
}
