import { measuresOf } from "../../input/node-link.js";
import { unheededKeys } from "../../input/unheeded.js";
import { InputError, type Place, quote } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import { NAMED_ROLES } from "../../model/spec/columns.js";
import { LATEST_VERSION } from "../../model/spec/rules.js";
import { UNIT_NAMES, unitCalled } from "../../model/spec/units.js";
import type { Context } from "../base/context.js";
import { IdIndex } from "../base/ids.js";
import { checkVertexCount } from "../base/limits.js";
import { lengthName } from "../base/options.js";
import { checkVersion, isObject, type JsonFile, type JsonObject } from "../bytes/json-text.js";
import { repeatedId } from "../draft/builder.js";
import { type Draft, EdgeList, mixEdges } from "../draft/draft.js";
import { EdgeLengths } from "../draft/edge-lengths.js";
import { AttributeTable } from "../table/table.js";
import { readRules } from "./json-rules.js";

interface Items {
  items: readonly unknown[];
  lineOf: (item: number) => number | undefined;
}

/** The JSON of networkx, d3, graphology and Cytoscape, and the product's own problem file. */
export async function readNodeLink(json: JsonFile, context: Context): Promise<Draft> {
  const { file } = json;
  const root = isObject(json.root) ? json.root : {};
  checkVersion(root, file, LATEST_VERSION);
  const version = typeof root.version === "number" ? root.version : 0;
  const isOurs = Number.isInteger(version) && version >= 1;
  if (typeof root.status === "string" && typeof root.engine === "string" && !(root.edges ?? root.links)) {
    throw new InputError("is an answer, not a graph. Give it to verify with --solution.", { file });
  }
  const hasSides = root.nodes === undefined && Array.isArray(root.sites) && Array.isArray(root.places);
  const { nodes, links } = findItems(hasSides ? { ...json, root: { edges: root.edges ?? root.links ?? [] } } : json);
  // In version 1 these keys mean nothing.
  const named = measuresOf(hasSides || (isOurs && version > 1) ? root : {}, context.options);
  const lengths = EdgeLengths.of(named, file);
  checkVertexCount(nodes.items.length, { file });
  const records = nodes.items.map(fieldsOf);
  const key = findIdKey(records, links, context.options.id);
  const { index, attributes } = await readNodes(records, key, { file, lineOf: nodes.lineOf }, context);

  const type = isObject(root.options) ? root.options.type : undefined;
  const declared = root.directed ?? (isObject(root.graph) ? root.graph.directed : undefined);
  if (declared !== undefined && declared !== null && typeof declared !== "boolean") {
    throw new InputError(`"directed" must be true or false, not ${quote(declared)}.`, { file });
  }
  const directed = declared ?? (type === "directed" || type === "mixed");
  const [edges, arcs] = [new EdgeList(file), new EdgeList(file)];
  const firstEdges: number[] = [];
  const byPosition = key === undefined || refersToPositions(links, index, key);
  await context.each(links.items.length, (item) => {
    const fields = fieldsOf(links.items[item]);
    const [source, target] = endsOf(links.items[item], key).map((id) => {
      if (id === undefined) {
        throw new InputError(`edge ${item + 1} needs a "source" and a "target".`, { file, line: links.lineOf(item) });
      }
      if (byPosition && Number.isInteger(id) && Number(id) >= 0 && Number(id) < records.length) return Number(id);
      const vertex = index.findAlike(id);
      if (vertex >= 0) return vertex;
      firstEdges.push(item);
      return index.intern(id);
    });
    const list = (directed && fields.undirected !== true) || (hasSides && named.along === undefined) ? arcs : edges;
    list.add(source, target);
    const link = links.items[item];
    if (lengths) list.tag(lengths.add(Array.isArray(link) ? link[2] : fields[lengths.name], item));
  });

  const graph = mixEdges(edges, arcs);
  const rules = readRules({ ...(isObject(root.graph) ? { budget: root.graph.budget } : {}), ...root }, file, context);
  for (const warning of unheededKeys(root, isOurs || hasSides || rules !== undefined)) context.warn(warning, { file });
  const measured = lengths?.finish(links.lineOf);
  if (lengths && !measured && lengthName(context.options) === undefined) {
    throw new InputError(`says to measure by ${quote(lengths.name)}, which no edge has. Add it.`, { file });
  }
  const unit = hasSides || (isOurs && version > 1) ? (root.unit ?? undefined) : undefined;
  if (unit !== undefined && !unitCalled(String(unit))) {
    throw new InputError(`"unit" is ${quote(unit)}. Give one of ${UNIT_NAMES.join(", ")}.`, { file });
  }
  const sideTable = async (name: string) => {
    const items = (root[name] as unknown[]).map(fieldsOf);
    const place = { file, lineOf: (row: number) => json.lineOf(name, row) };
    const idKey = [context.options.id ?? "id", "id", "name"].find((each) => items.some((item) => each in item));
    return (await readNodes(items, idKey, place, context)).attributes.finish(items.length, place.lineOf);
  };
  const lineOf = (vertex: number) =>
    vertex < records.length ? nodes.lineOf(vertex) : links.lineOf(firstEdges[vertex - records.length]);
  return {
    ...graph,
    directed: graph.sources.length > 0 ? graph.directed : directed,
    vertexCount: index.ids.length,
    ids: index.ids,
    attributes: records.length > 0 ? attributes.finish(records.length, lineOf) : undefined,
    edgesOnly: records.length === 0,
    lineOf,
    edgeAttributes: Object.keys(fieldsOf(links.items[0])),
    rules,
    measured: measured && { ...measured, unit: unitCalled(String(unit)) },
    named: Object.fromEntries(NAMED_ROLES.flatMap((role) => (named[role] === undefined ? [] : [[role, named[role]]]))),
    sideTables: hasSides ? [await sideTable("sites"), await sideTable("places")] : undefined,
    closed: isOurs || rules !== undefined,
  };
}

function findItems({ file, root, lineOf }: JsonFile): { nodes: Items; links: Items } {
  const top = isObject(root) ? (root.elements ?? (root.nodes || !isObject(root.graph) ? root : root.graph)) : root;
  if (Array.isArray(top)) {
    const part = (wantsEdges: boolean): Items => {
      const places = [...top.keys()].filter((i) => isEdge(top[i]) === wantsEdges);
      const key = top === root ? undefined : "elements";
      return { items: places.map((i) => top[i]), lineOf: (item) => lineOf(key, places[item]) };
    };
    return { nodes: part(false), links: part(true) };
  }
  const holder = isObject(top) ? top : {};
  const list = (keys: string[]): Items | undefined => {
    const key = keys.find((each) => holder[each] !== undefined);
    const items = key && holder[key];
    if (Array.isArray(items)) return { items, lineOf: (item) => lineOf(key, item) };
    if (key) throw new InputError(`"${key}" must be a list, not ${quote(items)}.`, { file });
    return undefined;
  };
  const nodes = list(["nodes", "vertices"]);
  const links =
    nodes && Array.isArray(holder.adjacency) ? adjacencyOf(nodes, holder.adjacency) : list(["edges", "links"]);
  if (!nodes && !links) throw new InputError('holds no graph. Expected an object with "nodes" and "edges".', { file });
  const stray = Object.keys(holder).find((key) => !links && Array.isArray(holder[key]) && holder[key] !== nodes?.items);
  if (stray)
    throw new InputError(`has a list ${quote(stray)} but no "edges". Rename it, or add "edges": [].`, { file });
  const none: Items = { items: [], lineOf: () => undefined };
  return { nodes: nodes ?? none, links: links ?? none };
}

/** networkx's `adjacency_data`: for each node, a list of its neighbours. */
function adjacencyOf(nodes: Items, adjacency: readonly unknown[]): Items {
  const items = adjacency.flatMap((neighbours, node) =>
    [neighbours].flat().map((neighbour) => [fieldsOf(nodes.items[node]).id, fieldsOf(neighbour).id]),
  );
  return { items, lineOf: () => undefined };
}

function isEdge(item: unknown): boolean {
  const group = isObject(item) ? item.group : undefined;
  return group === "edges" || (group !== "nodes" && !endsOf(item).includes(undefined));
}

/** Brings up the attributes that graphology and Cytoscape keep a level down. A bare id is a node too. */
function fieldsOf(item: unknown): JsonObject {
  if (!isObject(item)) return { id: item };
  if (isObject(item.attributes)) return { ...item, attributes: undefined, ...item.attributes, key: item.key };
  if (!isObject(item.data)) return item;
  const { data, position, id, source, target } = item;
  return { id, source, target, ...(isObject(position) ? position : {}), ...data };
}

function asId(value: unknown): VertexId | undefined {
  if (typeof value === "string" || typeof value === "number") return value;
  // networkx writes a tuple, such as a point of a grid, as a list.
  return Array.isArray(value) ? JSON.stringify(value) : undefined;
}

function endsOf(item: unknown, key = "id"): (VertexId | undefined)[] {
  if (Array.isArray(item)) return [asId(item[0]), asId(item[1])];
  const fields = fieldsOf(item);
  // A d3 simulation replaces each end by its node.
  return [fields.source ?? fields.from, fields.target ?? fields.to].map((end) => asId(isObject(end) ? end[key] : end));
}

/** The attribute by which the edges name the nodes. Without one, nodes are known by their positions from 0. */
function findIdKey(records: readonly JsonObject[], links: Items, chosen?: string): string | undefined {
  const keys = ["id", "key", chosen ?? "id", "name", "label"].filter((key) =>
    records.some((record) => asId(record[key]) !== undefined),
  );
  const isUsed = (key: string) => {
    const ends = endsOf(links.items[0], key).map(String);
    return ends.every((end) => records.some((record) => String(asId(record[key])) === end));
  };
  const isUnique = (key: string) => new Set(records.map((record) => record[key])).size === records.length;
  return keys.find(isUsed) ?? keys.find((key) => key === "id" || key === "key" || isUnique(key));
}

/** In d3's older files the ends are positions in the list of nodes, even where the nodes have names. */
function refersToPositions(links: Items, index: IdIndex, key: string): boolean {
  const isPosition = (id: unknown) => typeof id === "number" && index.findAlike(id) < 0;
  return (
    index.ids.every((id) => typeof id === "string") && links.items.every((item) => endsOf(item, key).every(isPosition))
  );
}

async function readNodes(
  records: readonly JsonObject[],
  key: string | undefined,
  { file, lineOf }: { file: string; lineOf: Items["lineOf"] },
  context: Context,
) {
  const index = new IdIndex();
  const attributes = new AttributeTable(file);
  // networkx's Cytoscape files repeat each id as "value", which is then no profit.
  const repeatsId = records.every(({ id, value }) => typeof id === "string" && id === String(value));
  await context.each(records.length, (row) => {
    const record = records[row];
    const id = key === undefined ? row : asId(record[key]);
    if (id === undefined) {
      const place: Place = { file, line: lineOf(row) };
      throw new InputError(`node ${row + 1} has no ${quote(key)}. Give it a text or a number.`, place);
    }
    const vertex = index.intern(id);
    if (vertex < row) throw repeatedId(id, file, lineOf(row), lineOf(vertex));
    for (const name in record) if (name !== "value" || !repeatsId) attributes.set(row, name, record[name]);
  });
  return { index, attributes };
}
