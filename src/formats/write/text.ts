import { inNeighbours } from "../../model/adjacency.js";
import { InputError } from "../../model/errors.js";
import type { Problem } from "../../model/problem.js";
import { csvOf } from "./csv.js";
import { recordOf, spelled } from "./fields.js";
import { ownFields } from "./own-columns.js";
import { type Answer, answerFields, summaryOf } from "./plan.js";
import { commentOn, TextSink } from "./sink.js";

const VERSION = 1;

export function writeCsv(answer: Answer): Uint8Array {
  const ours = answerFields(answer);
  const fields = [...ours, ...ownFields(answer.problem, ours, false)];
  function* rows() {
    yield fields.map(({ name }) => name);
    for (let vertex = 0; vertex < answer.problem.vertexCount; vertex++)
      yield fields.map(({ at }) => spelled(at(vertex)));
  }
  return csvOf(rows());
}

export function writeJsonSolution(answer: Answer): Uint8Array {
  const fields = answerFields(answer);
  const sink = new TextSink();
  // A release that reads version 1 would judge a plan of partial service as if it had to serve everything.
  sink.fields({ version: answer.result.served === undefined ? VERSION : 2, ...answer.result });
  sink.line('  "nodes": [');
  sink.items(answer.problem.vertexCount, (vertex) => ({
    ...recordOf(fields, vertex),
    servedBy: fields[2].at(vertex) ?? null,
  }));
  sink.line("  ]\n}");
  return sink.bytes();
}

export function writeGeoJson(answer: Answer): Uint8Array {
  const { vertexCount, lat, lon, x, y } = answer.problem;
  const [across, up] = lat && lon ? [lon, lat] : [x, y];
  const inGeometry = lat && lon ? ["lat", "lon"] : ["x", "y"];
  const ours = answerFields(answer);
  const fields = [...ours.filter(({ name }) => !inGeometry.includes(name)), ...ownFields(answer.problem, ours, true)];
  const sink = new TextSink();
  const planar = across && across === x ? true : undefined;
  sink.fields({ type: "FeatureCollection", version: VERSION, planar, result: summaryOf(answer) });
  sink.line('  "features": [');
  sink.items(vertexCount, (vertex) => {
    const coordinates = [across?.[vertex], up?.[vertex]];
    const geometry = coordinates.every(Number.isFinite) ? { type: "Point", coordinates } : null;
    return { type: "Feature", geometry, properties: recordOf(fields, vertex) };
  });
  sink.line("  ]\n}");
  return sink.bytes();
}

/** PACE knows vertices only by their numbers, as `writePace` gives them. */
export function writePaceSolution({ problem, assignment }: Answer): Uint8Array {
  const chosen = [...assignment.chosen.keys()].filter((vertex) => assignment.chosen[vertex]);
  const sink = new TextSink();
  if (problem.ids) sink.line("c The vertices are numbered from 1, in the order of the input.");
  sink.line(String(chosen.length));
  for (const vertex of chosen) sink.line(String(vertex + 1));
  return sink.bytes();
}

/** Each edge once. Loops are kept only where they matter, which is where edges are to be covered. */
export function writePace(problem: Problem): Uint8Array {
  const { vertexCount, ids, sources, targets } = problem;
  const coversEdges = problem.rules?.cover === "edges";
  if (problem.siteCount !== undefined) {
    throw new InputError("a .gr file has no sites and places. Export to json, lp or mps.");
  }
  if (problem.directed && !coversEdges) {
    throw new InputError("a .gr file has no direction. Give --undirected, or export to json.");
  }
  const { start, items } = inNeighbours(problem, false);
  const loops = new Set(coversEdges ? sources.filter((source, edge) => source === targets[edge]) : []);
  const sink = new TextSink();
  for (const [vertex, id] of ids?.entries() ?? []) sink.line(`c ${vertex + 1} is ${commentOn(id)}`);
  sink.line(`p ds ${vertexCount} ${items.length / 2 + loops.size}`);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (loops.has(vertex)) sink.line(`${vertex + 1} ${vertex + 1}`);
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      if (vertex < items[i]) sink.line(`${vertex + 1} ${items[i] + 1}`);
    }
  }
  return sink.bytes();
}
