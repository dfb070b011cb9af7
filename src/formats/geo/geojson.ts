import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { checkVersion, isObject, type JsonFile, type JsonObject } from "../bytes/json-text.js";
import { AttributeTable } from "../table/table.js";
import { addPart, type Layer, type Path, PLANE, type Shape, ShapeList } from "./layer.js";

/** What each type's coordinates are, and how many lists lie around each path. */
const GEOMETRIES = new Map<unknown, [kind: keyof Shape, depth: number]>([
  ["MultiPoint", ["points", 0]],
  ["LineString", ["lines", 0]],
  ["MultiLineString", ["lines", 1]],
  ["Polygon", ["rings", 1]],
  ["MultiPolygon", ["rings", 2]],
]);

export async function layerOfGeoJson({ file, root, lineOf }: JsonFile, context: Context): Promise<Layer> {
  const top = isObject(root) ? root : {};
  const features = top.type === "FeatureCollection" ? top.features : [top.type === "Feature" ? top : { geometry: top }];
  if (!Array.isArray(features)) throw new InputError('"features" must be a list.', { file });
  // Other programs have a "version" too. Ours stands above a plan.
  if (features[0]?.properties?.chosen !== undefined) checkVersion(top, file);
  const attributes = new AttributeTable(file);
  const list = new ShapeList(file);
  await context.each(features.length, (row) => {
    const place = () => ({ file, line: lineOf("features", row) });
    const fault = (message: string) => new InputError(`feature ${row + 1} ${message}`, place());
    const feature: unknown = features[row];
    if (!isObject(feature)) throw fault(`is ${quote(feature)}. Give an object with a geometry.`);
    attributes.set(row, "id", feature.id);
    const properties = isObject(feature.properties) ? feature.properties : {};
    for (const name in properties) attributes.set(row, name, properties[name]);
    if (properties.id === "") attributes.keep(row, "id", "");
    const shape: Shape = {};
    addGeometry(shape, feature.geometry ?? null, fault);
    list.add(shape, place);
  });
  const table = attributes.finish(features.length, (row) => lineOf("features", row));
  return { table, shapes: list.shapes, crs: crsOf(top), typed: true };
}

function crsOf({ planar, crs }: JsonObject): string {
  if (planar === true) return PLANE;
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  return typeof name === "string" ? name : typeof code === "number" ? `EPSG:${code}` : "CRS84";
}

function addGeometry(shape: Shape, geometry: unknown, fault: (message: string) => InputError): void {
  if (geometry === null) return;
  const { type, coordinates, geometries } = isObject(geometry) ? geometry : ({} as JsonObject);
  const [kind, depth] = GEOMETRIES.get(type) ?? [];
  if (type === "Point")
    addPart(shape, "points", listOf(coordinates).length === 0 && coordinates ? [] : pathOf([coordinates]));
  else if (type === "GeometryCollection") for (const part of listOf(geometries)) addGeometry(shape, part, fault);
  else if (!kind) {
    const found = type === undefined ? 'a geometry with no "type"' : `the geometry ${quote(type)}`;
    throw fault(`has ${found}. Give points, lines or polygons.`);
  } else {
    const paths = depth === 0 ? [coordinates] : depth === 1 ? listOf(coordinates) : listOf(coordinates).flat();
    for (const path of paths) addPart(shape, kind, Array.isArray(path) ? pathOf(path) : [NaN, NaN]);
  }
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value ? [value] : []);

function pathOf(positions: unknown[]): Path {
  const numberOf = (value: unknown) =>
    typeof value === "number" || (typeof value === "string" && value !== "") ? Number(value) : NaN;
  const path: Path = [];
  for (const position of positions) path.push(numberOf(listOf(position)[0]), numberOf(listOf(position)[1]));
  return path;
}
