import { idOf, type Problem } from "../../model/problem.js";
import { withEveryPair } from "../../model/within.js";
import { printable, type Value } from "./fields.js";
import { type Answer, answerFields, summaryOf } from "./plan.js";
import { TextSink } from "./sink.js";

export function writeGraphMl(answer: Answer): Uint8Array {
  const { vertexCount, directed, sources, targets } = withEveryPair(answer.problem);
  const [, ...fields] = answerFields(answer);
  const summary = Object.entries(summaryOf(answer)).filter(([, value]) => value !== undefined);
  const names = nodeNames(answer.problem);
  const data = (key: string, value: Value) =>
    value === undefined ? "" : `<data key="${key}">${escaped(value)}</data>`;
  const sink = new TextSink();
  sink.line('<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">');
  for (const [name, value] of summary) {
    const type = typeof value === "number" ? "double" : "string";
    sink.line(`  <key id="result.${name}" for="graph" attr.name="${name}" attr.type="${type}"/>`);
  }
  for (const { name, type } of fields)
    sink.line(`  <key id="${name}" for="node" attr.name="${name}" attr.type="${type}"/>`);
  sink.line(`  <graph edgedefault="${directed ? "directed" : "undirected"}">`);
  for (const [name, value] of summary) sink.line(`    ${data(`result.${name}`, value)}`);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    sink.line(
      `    <node id="${names[vertex]}">${fields.map(({ name, at }) => data(name, at(vertex))).join("")}</node>`,
    );
  }
  for (let edge = 0; edge < sources.length; edge++) {
    sink.line(`    <edge source="${names[sources[edge]]}" target="${names[targets[edge]]}"/>`);
  }
  sink.line("  </graph>\n</graphml>");
  return sink.bytes();
}

/** XML has only text, so where 7 and "7" are both ids, the later is set apart by a blank. */
function nodeNames(problem: Problem): string[] {
  const names = new Set<string>();
  for (let vertex = 0; vertex < problem.vertexCount; vertex++) {
    let name = escaped(idOf(problem, vertex));
    while (names.has(name)) name += " ";
    names.add(name);
  }
  return [...names];
}

function escaped(value: Value): string {
  return printable(String(value)).replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
