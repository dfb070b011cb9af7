import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import { type Element, need, walkXml } from "../bytes/xml.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";

export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const builder = new GraphBuilder(file, context.options);
  const names = new Map<string, string>();
  const defaults = new Map<string, string>();
  /** For the nodes and the graphs that are open, which may nest. */
  const rows: number[] = [];
  const directions: boolean[] = [];
  let graphCount = 0;
  let directed = false;
  let crs: string | undefined;
  const edgeDefaults = new Map<string, string>();
  const edgeData = new Map<string, string>();
  const nameOf = (data: Element) => names.get(need(data, "key", file)) ?? need(data, "key", file);
  const isIn = (element: Element, parent: string) => element.parent?.name === parent;

  const open = (element: Element) => {
    const { name, attributes, line } = element;
    if (name === "graph" && isIn(element, "graphml")) graphCount++;
    if (graphCount > 1) return;
    if (name === "key" && isIn(element, "graphml")) {
      names.set(need(element, "id", file), attributes["attr.name"] ?? need(element, "id", file));
    } else if (name === "graph") {
      directions.push(attributes.edgedefault ? attributes.edgedefault === "directed" : (directions.at(-1) ?? false));
      [directed] = directions;
    } else if (name === "node" && isIn(element, "graph")) {
      const row = builder.declare(need(element, "id", file), line);
      for (const [attribute, value] of defaults) builder.attributes.set(row, attribute, value);
      rows.push(row);
    } else if (name === "edge" && isIn(element, "graph")) {
      const isArc = attributes.directed ? /^(true|1)$/.test(attributes.directed) : directions[directions.length - 1];
      builder.addEdge(need(element, "source", file), need(element, "target", file), isArc, line);
    } else if (name === "hyperedge" || name === "locator") {
      throw new InputError(`<${name}> is not read. Write the graph with <node> and <edge>.`, { file, line });
    } else if (name === "Geometry" && rows.length > 0) {
      // yEd keeps a node's position and label in elements of its own.
      for (const axis of ["x", "y"]) builder.attributes.set(rows[rows.length - 1], axis, attributes[axis]);
    }
  };
  const close = (element: Element) => {
    if (graphCount > 1) return;
    const { name, parent, text } = element;
    const row = rows.at(-1);
    if (name === "graph") directions.pop();
    else if (name === "node" && isIn(element, "graph")) rows.pop();
    else if (name === "default" && parent?.name === "key") {
      const { for: owner = "all", "attr.name": attribute = need(parent, "id", file) } = parent.attributes;
      if (owner === "node" || owner === "all") defaults.set(attribute, text.trim());
      if (owner === "edge" || owner === "all") edgeDefaults.set(attribute, text.trim());
    } else if (name === "data" && isIn(element, "edge")) {
      builder.edgeAttributes.add(nameOf(element));
      edgeData.set(nameOf(element), text.trim());
    } else if (name === "edge" && isIn(element, "graph")) {
      builder.measure((attribute) => edgeData.get(attribute) ?? edgeDefaults.get(attribute), element.line);
      edgeData.clear();
    } else if (name === "data" && isIn(element, "graph")) {
      if (names.get(element.attributes.key ?? "") === "crs") crs = text.trim();
    } else if (row !== undefined && name === "NodeLabel") builder.attributes.set(row, "label", text.trim());
    else if (row !== undefined && name === "data" && isIn(element, "node")) {
      builder.attributes.set(row, nameOf(element), text.trim());
    }
  };
  await walkXml(source, "graphml", { open, close }, context);
  context.tookFirstGraph(graphCount, file);
  return { ...builder.finish(directed), crs };
}
