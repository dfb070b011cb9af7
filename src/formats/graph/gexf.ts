import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import { type Element, need, walkXml } from "../bytes/xml.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";

/** A graph that changes over time is read as all that it ever holds, with the last value of each attribute. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const builder = new GraphBuilder(file, context.options);
  const titles = new Map<string, string>();
  const defaults = new Map<string, string>();
  /** For the nodes that are open, which may nest. */
  const rows: number[] = [];
  const edgeTitles = new Map<string, string>();
  const edgeValues = new Map<string, string | undefined>();
  let graphCount = 0;
  let defaultType = "undirected";
  const describesNodes = (attribute?: Element) =>
    attribute?.name === "attribute" && (attribute.parent?.attributes.class ?? "node") === "node";
  const titleOf = (attribute: Element) => attribute.attributes.title ?? need(attribute, "id", file);

  const open = (element: Element) => {
    const { name, attributes, parent, line } = element;
    if (name === "graph") graphCount++;
    if (graphCount > 1) return;
    const row = rows[rows.length - 1];
    if (name === "graph") {
      defaultType = attributes.defaultedgetype ?? defaultType;
      if (attributes.mode === "dynamic") {
        context.note("changes over time. Every vertex and edge was read, with each attribute's last value.", { file });
      }
    } else if (describesNodes(element)) titles.set(need(element, "id", file), titleOf(element));
    else if (name === "attribute") edgeTitles.set(attributes.id ?? "", titleOf(element));
    else if (name === "node") {
      const added = builder.declare(need(element, "id", file), line);
      builder.attributes.set(added, "label", attributes.label);
      for (const [title, value] of defaults) builder.attributes.set(added, title, value);
      rows.push(added);
    } else if (name === "edge") {
      const isArc = (attributes.type ?? defaultType) === "directed";
      builder.addEdge(need(element, "source", file), need(element, "target", file), isArc, line);
      if (attributes.weight !== undefined) builder.edgeAttributes.add("weight");
      edgeValues.clear();
      edgeValues.set("weight", attributes.weight);
    } else if (name === "attvalue" && parent?.parent?.name === "edge") {
      const id = attributes.id ?? attributes.for ?? "";
      builder.edgeAttributes.add(edgeTitles.get(id) ?? id);
      edgeValues.set(edgeTitles.get(id) ?? id, attributes.value?.trim());
    } else if (name === "attvalue" && parent?.parent?.name === "node") {
      const id = attributes.id ?? need(element, "for", file);
      builder.attributes.set(row, titles.get(id) ?? id, attributes.value?.trim());
    } else if (name === "position" && parent?.name === "node") {
      for (const axis of ["x", "y"])
        builder.attributes.set(row, axis, builder.attributes.get(row, axis) ?? attributes[axis]);
    }
  };
  const close = ({ name, parent, text, line }: Element) => {
    if (name === "node") rows.pop();
    else if (name === "edge" && graphCount <= 1) builder.measure((title) => edgeValues.get(title), line);
    else if (name === "default" && parent && describesNodes(parent)) defaults.set(titleOf(parent), text.trim());
  };
  await walkXml(source, "gexf", { open, close }, context);
  context.tookFirstGraph(graphCount, file);
  return builder.finish(defaultType === "directed");
}
