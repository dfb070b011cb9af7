// KML: each Placemark is a feature, and each top Folder a layer that --layer may choose.
import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import { type Element, walkXml } from "../bytes/xml.js";
import { tidy } from "../table/grid.js";
import { AttributeTable, pickRows } from "../table/table.js";
import { addPart, type ChooseLayers, type Layer, type Path, type Shape, ShapeList } from "./layer.js";

const KINDS = new Map<string | undefined, keyof Shape>([
  ["Point", "points"],
  ["LineString", "lines"],
  ["LinearRing", "rings"],
]);

export async function readLayers(source: Source, choose: ChooseLayers, context: Context): Promise<Layer[]> {
  const { file } = source;
  const attributes = new AttributeTable(file);
  const list = new ShapeList(file);
  list.expect(await countPlacemarks(source.bytes, context));
  const lines: number[] = [];
  const folderNames = new Map<Element | undefined, string>();
  const folderOfRow: string[] = [];
  let shape: Shape | undefined;
  let hasTables = false;
  const open = ({ name, line }: Element) => {
    if (name === "Placemark") shape = {};
    if (name === "NetworkLink") context.warn("links to another file, which was not read.", { file, line });
  };
  const close = ({ name, parent, text, line, attributes: own }: Element) => {
    const set = (key: string | undefined) => key && attributes.set(lines.length, key, tidy(text));
    const kind = KINDS.get(parent?.name);
    if (!shape) {
      if (name === "name") folderNames.set(parent, text.trim());
    } else if (name === "coordinates" && kind) addPart(shape, kind, pathOf(text));
    else if (name === "name" && parent?.name === "Placemark") set("name");
    else if (name === "description") hasTables ||= /<table/i.test(text);
    else if (name === "SimpleData") set(own.name);
    else if (name === "value" && parent?.name === "Data") set(parent.attributes.name);
    else if (name === "Placemark") {
      list.expect(lines.push(line));
      list.add(shape, () => ({ file, line }));
      folderOfRow.push(folderNames.get(parent) ?? "");
      shape = undefined;
    }
  };
  await walkXml(source, "kml", { open, close }, context);
  const { shapes } = list;
  const table = attributes.finish(lines.length, (row) => lines[row]);
  if (lines.length === 0) context.warn("has no Placemark.", { file });
  // ArcGIS writes its attributes so.
  if (hasTables && table.names.every((name) => name === "name")) {
    const advice = "For costs or demands, save the layer as GeoPackage or as a shapefile.";
    context.warn(`has its attributes only as tables in the descriptions, which were not read. ${advice}`, { file });
  }
  const folders = [...new Set(folderOfRow)];
  const { layer, sites, places } = context.options;
  const hasSides =
    sites && places && ["sites", "places"].every((side) => folders.some((name) => name.toLowerCase() === side));
  // Folders mostly just sort one map's places, so all are read unless some are asked for.
  if ((layer === undefined && !hasSides) || lines.length === 0) {
    if (folders.length > 1) context.note(`read all ${folders.length} folders. Choose one with --layer NAME.`, { file });
    return [{ table, shapes, crs: "CRS84" }];
  }
  const withLines = new Set(folderOfRow.filter((_, row) => shapes[row].lines));
  return choose(folders.map((name) => ({ name, hasLines: withLines.has(name) }))).map(({ name }) => {
    const rows = [...lines.keys()].filter((row) => folderOfRow[row] === name);
    return { table: pickRows(table, rows), shapes: rows.map((row) => shapes[row]), crs: "CRS84" };
  });
}

/** Many times as fast as reading them, so that a file past the limit is refused at once. */
async function countPlacemarks(bytes: Uint8Array, context: Context): Promise<number> {
  const tag = new TextEncoder().encode("</Placemark>");
  let [count, at] = [0, -1];
  await context.repeat(() => {
    at = bytes.indexOf(tag[2], at + 1);
    if (at >= 0 && tag.every((byte, i) => bytes[at - 2 + i] === byte)) count++;
    return at >= 0;
  });
  return count;
}

/** `lon,lat[,height]`, parted by blanks. People also put blanks after the commas. */
function pathOf(text: string): Path {
  const path: Path = [];
  for (const tuple of text.replace(/\s+/g, " ").replace(/ ?, ?/g, ",").match(/\S+/g) ?? []) {
    const [lon, lat] = tuple.split(",");
    path.push(Number(lon || NaN), Number(lat || NaN));
  }
  return path;
}
