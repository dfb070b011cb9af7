// KML: each Placemark is a feature, and each Folder, with those inside it, a layer that --layer may choose.

import { quote } from "../../model/errors.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import { sourceOf } from "../bytes/source.js";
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
  const foldersOfRow: string[][] = [];
  const unread = new Map(Object.entries(source.parts ?? {}));
  const waiting = [source];
  let shape: Shape | undefined;
  let hasTables = false;
  const open = ({ name }: Element) => {
    if (name === "Placemark") shape = {};
  };
  const follow = (href: string, line: number) => {
    const bytes = unread.get(href);
    if (bytes) waiting.push(sourceOf(`${file} (${href})`, bytes));
    else context.warn(`links to ${quote(href)}, which was not read.`, { file, line });
    unread.delete(href);
  };
  const close = ({ name, parent, text, line, attributes: own }: Element) => {
    const set = (key: string | undefined) => key && attributes.set(lines.length, key, tidy(text));
    const kind = KINDS.get(parent?.name);
    if (!shape) {
      if (name === "name") folderNames.set(parent, text.trim());
      if (name === "href" && parent?.parent?.name === "NetworkLink") follow(text.trim(), line);
    } else if (name === "coordinates" && kind) addPart(shape, kind, pathOf(text));
    else if (name === "name" && parent?.name === "Placemark") set("name");
    else if (name === "description") hasTables ||= /<table/i.test(text);
    else if (name === "SimpleData") set(own.name);
    else if (name === "value" && parent?.name === "Data") set(parent.attributes.name);
    else if (name === "Placemark") {
      list.expect(lines.push(line));
      list.add(shape, () => ({ file, line }));
      const folders: string[] = [];
      for (let above = parent; above; above = above.parent)
        if (folderNames.has(above)) folders.push(folderNames.get(above) as string);
      foldersOfRow.push(folders);
      shape = undefined;
    }
  };
  for (const part of waiting) await walkXml(part, "kml", { open, close }, context);
  // A map with nothing of its own stands for the others.
  for (const [name, bytes] of lines.length === 0 ? unread : []) {
    await walkXml(sourceOf(`${file} (${name})`, bytes), "kml", { open, close }, context);
    unread.delete(name);
  }
  if (unread.size > 0) context.note(`did not read ${listed([...unread.keys()])}, to which nothing links.`, { file });
  const { shapes } = list;
  const table = attributes.finish(lines.length, (row) => lines[row]);
  if (lines.length === 0) context.warn("has no Placemark.", { file });
  // ArcGIS writes its attributes so.
  if (hasTables && table.names.every((name) => name === "name")) {
    const advice = "For costs or demands, save the layer as GeoPackage or as a shapefile.";
    context.warn(`has its attributes only as tables in the descriptions, which were not read. ${advice}`, { file });
  }
  const all = new Set(foldersOfRow.flat());
  // The name of the whole map is no choice.
  const some = [...all].filter(
    (name) =>
      foldersOfRow.some((own) => !own.includes(name)) || name.toLowerCase() === context.options.layer?.toLowerCase(),
  );
  const folders = some.length > 0 ? some : [[...all][0] ?? ""];
  const { layer, sites, places } = context.options;
  const hasSides =
    sites && places && ["sites", "places"].every((side) => folders.some((name) => name.toLowerCase() === side));
  // Folders mostly just sort one map's places, so all are read unless some are asked for.
  if ((layer === undefined && !hasSides) || lines.length === 0) {
    if (folders.length > 1) context.note(`read all ${folders.length} folders. Choose one with --layer NAME.`, { file });
    return [{ table, shapes, crs: "CRS84" }];
  }
  const rowsIn = (name: string) => [...lines.keys()].filter((row) => name === "" || foldersOfRow[row].includes(name));
  const offers = folders.map((name) => ({ name, hasLines: rowsIn(name).some((row) => shapes[row].lines) }));
  return choose(offers).map(({ name }) => {
    const rows = rowsIn(name);
    const picked = pickRows(table, rows);
    const used = [...table.names.keys()].filter((column) =>
      picked.columns[column].some((cell: unknown) => cell !== undefined),
    );
    const own = { ...picked, names: used.map((i) => table.names[i]), columns: used.map((i) => picked.columns[i]) };
    return { table: own, shapes: rows.map((row) => shapes[row]), crs: "CRS84" };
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
