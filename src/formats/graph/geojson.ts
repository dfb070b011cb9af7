import { InputError, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { counted } from "../../model/words.js";
import type { Context } from "../base/context.js";
import { checkVertexCount } from "../base/limits.js";
import { checkVersion, isObject, type JsonFile, type JsonObject } from "../bytes/json-text.js";
import { type Draft, EdgeList } from "../draft/draft.js";
import { EdgeLengths } from "../draft/edge-lengths.js";
import { simplified } from "../table/roles.js";
import { AttributeTable } from "../table/table.js";

const TYPES = /^(Feature|FeatureCollection|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;
const DEGREES = /CRS84|\b(4326|4269|4258|4283|4267)$/;

export function isGeoJson(root: unknown): root is JsonObject {
  return isObject(root) && typeof root.type === "string" && TYPES.test(root.type);
}

/** A Point is a vertex. A LineString is an edge between its two ends, which are matched exactly. */
export async function readGeoJson({ file, root, lineOf }: JsonFile, context: Context): Promise<Draft> {
  const top = isObject(root) ? root : {};
  checkVersion(top, file);
  const features = top.type === "FeatureCollection" ? top.features : [top.type === "Feature" ? top : { geometry: top }];
  if (!Array.isArray(features)) throw new InputError('"features" must be a list.', { file });
  const network = new Network(file, (feature) => lineOf("features", feature));
  await context.each(features.length, (feature) => network.addFeature(features[feature], feature));
  const pointCount = network.points.length;
  const lengths = EdgeLengths.of(context.options, file);
  await context.each(network.lines.length, (line) => {
    network.addLine(line);
    const { record, feature } = network.lines[line];
    if (!lengths) return;
    if (feature === network.lines[line - 1]?.feature) {
      const message = `feature ${feature + 1} has several lines and one ${quote(lengths.name)}. Split it into single parts.`;
      throw new InputError(message, { file, line: lineOf("features", feature) });
    }
    network.edges.tag(lengths.add(record[lengths.name], feature));
  });

  const { points, records, lines } = network;
  const endCount = points.length - pointCount;
  if (lines.length > 0) {
    const ends = pointCount > 0 ? `, ${endCount} of which are no Point` : "";
    context.note(`each of ${counted(lines.length, "line")} is an edge between its two ends${ends}.`, { file });
  }
  const attributes = new AttributeTable(file);
  const isPlanar = top.planar === true || isProjected(top.crs) || points.some((point) => point.some(isBeyondDegrees));
  if (isPlanar && top.planar !== true)
    context.note("the positions are not degrees, and were read as x and y.", { file });
  const axes = isPlanar ? ["x", "y"] : ["lon", "lat"];
  const hidden = new Map<string, boolean>();
  await context.each(points.length, (vertex) => {
    for (const [name, value] of Object.entries(records[vertex] ?? {})) {
      // The geometry is the position, whatever a property of the same name says.
      if (!hidden.has(name))
        hidden.set(name, (isPlanar ? /^[xy]$/ : /^(lat|lon|long|lng|l\w+itude)$/).test(simplified(name)));
      if (!hidden.get(name) || points[vertex].length === 0) attributes.set(vertex, name, value);
    }
    for (const [i, axis] of axes.entries()) attributes.set(vertex, axis, points[vertex][i]);
  });
  return {
    ...network.edges.ends(),
    directed: false,
    vertexCount: points.length,
    ids: findIds(records, points.length, file, context),
    attributes: attributes.finish(points.length, (vertex) => lineOf("features", network.featureOf[vertex])),
    measured: lengths?.finish((feature) => lineOf("features", feature)),
    edgeAttributes: Object.keys(lines[0]?.record ?? {}),
  };
}

function isProjected(crs: unknown): boolean {
  const name = isObject(crs) && isObject(crs.properties) ? crs.properties.name : undefined;
  return typeof name === "string" && !DEGREES.test(name);
}

function isBeyondDegrees(coordinate: number): boolean {
  return Math.abs(coordinate) > 360;
}

/** The first property that names every point differently. Bare ends of lines leave the vertices numbered. */
function findIds(records: readonly JsonObject[], vertexCount: number, file: string, context: Context) {
  if (records.length < vertexCount || vertexCount === 0) return undefined;
  for (const usual of ["id", "name", "label"]) {
    const key = Object.keys(records[0]).find((name) => simplified(name) === usual);
    const ids = records.map((record) => key && record[key]);
    const areIds = ids.every((id): id is VertexId => typeof id === "string" || typeof id === "number");
    if (areIds && new Set(ids).size === vertexCount) return ids;
  }
  if (context.options.id === undefined) {
    context.note("no id or name tells all the points apart, so they are numbered from 1. Choose with --id.", { file });
  }
  return undefined;
}

class Network {
  /** Empty where a feature has no geometry. */
  readonly points: number[][] = [];
  readonly records: JsonObject[] = [];
  readonly featureOf: number[] = [];
  readonly lines: { coordinates: unknown; record: JsonObject; feature: number }[] = [];
  readonly edges: EdgeList;
  private readonly vertexAt = new Map<string, number>();

  constructor(
    private readonly file: string,
    private readonly lineOf: (feature: number) => number | undefined,
  ) {
    this.edges = new EdgeList(file);
  }

  addFeature(item: unknown, feature: number): void {
    if (!isObject(item)) throw this.fault(feature, `is ${quote(item)}. Give an object with a geometry.`);
    const record = {
      ...(item.id === undefined ? {} : { id: item.id }),
      ...(isObject(item.properties) && item.properties),
    };
    this.addGeometry(item.geometry ?? null, record, feature);
  }

  addLine(line: number): void {
    const { coordinates, feature } = this.lines[line];
    if (!Array.isArray(coordinates) || coordinates.length < 2) throw this.fault(feature, "is a line without two ends.");
    const [source, target] = [coordinates[0], coordinates.at(-1)].map((end) => {
      const point = this.pointOf(end, feature);
      return this.vertexAt.get(point.join()) ?? this.addPoint(point, feature);
    });
    this.edges.add(source, target);
  }

  private addGeometry(geometry: unknown, record: JsonObject, feature: number): void {
    const { type, coordinates, geometries } = isObject(geometry) ? geometry : ({} as JsonObject);
    const parts = Array.isArray(coordinates) ? coordinates : [];
    if (geometry === null || type === "Point" || (type === "MultiPoint" && parts.length === 1)) {
      this.addPoint(geometry === null ? [] : this.pointOf(type === "Point" ? parts : parts[0], feature), feature);
      this.records.push(record);
    } else if (type === "MultiPoint") {
      for (const part of parts) this.addGeometry({ type: "Point", coordinates: part }, record, feature);
    } else if (type === "LineString" || type === "MultiLineString") {
      for (const part of type === "LineString" ? [parts] : parts)
        this.lines.push({ coordinates: part, record, feature });
    } else if (type === "GeometryCollection" && Array.isArray(geometries)) {
      for (const part of geometries) this.addGeometry(part, record, feature);
    } else {
      throw this.fault(feature, `has the geometry ${quote(type)}. Give points and lines; for areas, their centroids.`);
    }
  }

  private pointOf(position: unknown, feature: number): number[] {
    const isCoordinate = (value: unknown) => typeof value === "number" || (typeof value === "string" && value !== "");
    const point = Array.isArray(position) ? position.slice(0, 2).filter(isCoordinate).map(Number) : [];
    if (point.length === 2 && point.every(Number.isFinite)) return point;
    throw this.fault(feature, "has a position that is not two numbers.");
  }

  private addPoint(point: number[], feature: number): number {
    const vertex = this.points.push(point) - 1;
    checkVertexCount(vertex + 1, { file: this.file });
    this.featureOf.push(feature);
    if (!this.vertexAt.has(point.join())) this.vertexAt.set(point.join(), vertex);
    return vertex;
  }

  private fault(feature: number, message: string): InputError {
    return new InputError(`feature ${feature + 1} ${message}`, { file: this.file, line: this.lineOf(feature) });
  }
}
