import type { NodeLinkGraph } from "./node-link.js";
import type { GraphEdge } from "./node-link-edges.js";

/** What graphology's `export` gives. */
export interface GraphologyExport {
  options?: { type?: string };
  attributes?: object;
  nodes: { key: string; attributes?: object }[];
  edges: { source: string; target: string; undirected?: boolean; attributes?: object }[];
}

/** A graphology graph, known by its shape so that the package is no dependency. */
export interface GraphologyGraph {
  readonly order: number;
  export(): GraphologyExport;
}

export function isGraphology(graph: object): graph is GraphologyGraph {
  return "order" in graph && "export" in graph && typeof graph.export === "function";
}

export function isGraphologyExport(graph: object): graph is GraphologyExport {
  const first = "nodes" in graph && Array.isArray(graph.nodes) ? graph.nodes[0] : undefined;
  return "options" in graph && typeof first?.key === "string" && first.id === undefined;
}

/** With `idName`, the ids are that attribute in place of the keys. */
export function graphologyToNodeLink(graph: GraphologyExport, idName?: string): NodeLinkGraph {
  const type = graph.options?.type ?? "mixed";
  const directed = type === "directed" || (type === "mixed" && graph.edges.some((edge) => !edge.undirected));
  const nodes = new Map(
    graph.nodes.map(({ key, attributes }) => [key, idName ? { id: key, ...attributes } : { ...attributes, id: key }]),
  );
  const edges: GraphEdge[] = [];
  for (const edge of graph.edges) {
    const source = nodes.get(edge.source) ?? edge.source;
    const target = nodes.get(edge.target) ?? edge.target;
    edges.push({ ...edge.attributes, source, target });
    if (directed && edge.undirected) edges.push({ ...edge.attributes, source: target, target: source });
  }
  return { ...graph.attributes, directed, nodes: [...nodes.values()], edges };
}
