import type { Problem } from "../../model/problem.js";
import { graphOf } from "../../model/reach/join.js";
import { type Value, xmlText } from "./fields.js";
import { inBatches, type Lines, type Work } from "./pieces.js";
import { answerFields, summaryOf, type WrittenPlan } from "./plan.js";

export function* writeGraphMl(answer: WrittenPlan): Lines {
  const { vertexCount, directed, sources, targets } = graphOf(answer.problem);
  const [, ...fields] = answerFields(answer);
  const summary = Object.entries(summaryOf(answer)).filter(([, value]) => value !== undefined);
  const nameOf = yield* nodeNames(answer.problem);
  const data = (key: string, value: Value) =>
    value === undefined ? "" : `<data key="${key}">${escaped(value)}</data>`;
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">';
  for (const [name, value] of summary) {
    const type = typeof value === "number" ? "double" : "string";
    yield `  <key id="result.${name}" for="graph" attr.name="${name}" attr.type="${type}"/>`;
  }
  for (const { name, type } of fields) yield `  <key id="${name}" for="node" attr.name="${name}" attr.type="${type}"/>`;
  yield `  <graph edgedefault="${directed ? "directed" : "undirected"}">`;
  for (const [name, value] of summary) yield `    ${data(`result.${name}`, value)}`;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    yield `    <node id="${nameOf(vertex)}">${fields.map(({ name, at }) => data(name, at(vertex))).join("")}</node>`;
  }
  for (let edge = 0; edge < sources.length; edge++) {
    yield `    <edge source="${nameOf(sources[edge])}" target="${nameOf(targets[edge])}"/>`;
  }
  yield "  </graph>\n</graphml>";
}

/** XML has only text, so where 7 and "7" are both ids, the later is set apart by a blank. */
function* nodeNames({ ids }: Problem): Work<(vertex: number) => string | number> {
  if (!ids) return (vertex) => vertex + 1;
  const taken = new Set<string>();
  yield* inBatches(ids.length, (vertex) => {
    let name = escaped(ids[vertex]);
    while (taken.has(name)) name += " ";
    taken.add(name);
  });
  const names = [...taken];
  return (vertex) => names[vertex];
}

function escaped(value: Value): string {
  return typeof value === "string" ? xmlText(value) : String(value);
}
