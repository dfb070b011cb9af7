import { inNeighbours } from "../../model/adjacency.js";
import { InputError, quote } from "../../model/errors.js";
import { toProblem } from "../../model/input.js";
import type { Problem, VertexId } from "../../model/problem.js";
import { hasReach } from "../../model/reach/metric.js";
import { nearestServers } from "../../model/reach/nearest.js";
import { vertexFinder } from "../../model/vertex-index.js";

/**
 * For each vertex, the index of the chosen vertex that serves it, or -1. A chosen vertex serves itself. Any other gets
 * the one that is fewest edges away, then the nearest where there are positions, then the first.
 */
export function servedBy(given: Problem, vertices: readonly VertexId[]): Int32Array {
  const problem = toProblem(given);
  const { vertexCount, sources, targets, rules } = problem;
  const server = new Int32Array(vertexCount).fill(-1);
  const hopsAway = new Int32Array(vertexCount);
  const find = vertexFinder(problem);
  let ring = vertices.map((id) => {
    const vertex = find(id);
    if (vertex < 0) throw new InputError(`${quote(id)} is not a vertex of this problem.`);
    server[vertex] = vertex;
    return vertex;
  });
  const isMeasured = problem.distances || problem.radius || problem.standIn;
  if (isMeasured && hasReach(problem) && (rules?.hops ?? 1) === 1 && rules?.cover !== "edges") {
    return nearestServers(problem, ring).server;
  }
  const reversed = { ...problem, sources: targets, targets: sources };
  const { start, items } = inNeighbours(reversed, problem.directed && rules?.cover !== "edges");
  const distance = distanceIn(problem);
  for (let hop = 1; hop <= (rules?.hops ?? 1) && ring.length > 0; hop++) {
    const next: number[] = [];
    for (const from of ring) {
      const offered = server[from];
      for (let i = start[from]; i < start[from + 1]; i++) {
        const vertex = items[i];
        const held = server[vertex];
        if (held < 0) {
          hopsAway[vertex] = hop;
          server[vertex] = offered;
          next.push(vertex);
        } else if (
          hopsAway[vertex] === hop &&
          (distance(vertex, offered) - distance(vertex, held) || offered - held) < 0
        ) {
          server[vertex] = offered;
        }
      }
    }
    ring = next;
  }
  return server;
}

/** Grows with the distance between two vertices. NaN where one has no position. */
function distanceIn({ lat, lon, x, y }: Problem): (one: number, other: number) => number {
  if (lat && lon) {
    const radians = Math.PI / 180;
    const haversine = (degrees: number) => Math.sin((degrees * radians) / 2) ** 2;
    return (a, b) =>
      haversine(lat[a] - lat[b]) + Math.cos(lat[a] * radians) * Math.cos(lat[b] * radians) * haversine(lon[a] - lon[b]);
  }
  return x && y ? (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]) : () => Number.NaN;
}
