import { isObject, type JsonFile } from "../bytes/json-text.js";
import { AttributeTable, type Table } from "./table.js";

/** A list of plain objects, as databases and pandas write a table in JSON, or the elements that Overpass finds. */
export function recordsIn({ file, root: top, lineOf }: JsonFile): Table | undefined {
  const elements = isObject(top) && top.osm3s && Array.isArray(top.elements) ? top.elements : undefined;
  const root =
    elements
      ?.filter((each) => each?.tags)
      .map(({ id, lat, lon, center, tags }) => ({ ...tags, id, lat, lon, ...center })) ?? top;
  if (!Array.isArray(root) || root.length === 0 || !root.every((item) => isObject(item) && !Array.isArray(item)))
    return undefined;
  const table = new AttributeTable(file);
  for (const [row, record] of root.entries()) for (const name in record) table.set(row, name, record[name]);
  return table.finish(root.length, (row) => lineOf(undefined, row));
}
