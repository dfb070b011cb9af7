// Theorem 7.10, repaired. The vertices outside a vertex cover have neighbours only inside it. So once they are
// eliminated first, no bag holds more than the cover and one other vertex.

import { inNeighbours } from "../../model/adjacency.js";
import type { EngineContext } from "../state/settings.js";
import type { Stage } from "../state/stage.js";
import { solveInOrder } from "./eliminate.js";
import { paperStage } from "./run-program.js";
import { givenCover, smallCover } from "./small-cover.js";

export function vertexCover(context: EngineContext): Stage {
  const { problem, settings } = context;
  const graph = inNeighbours(problem.pairs, false);
  const inCover = settings.vertexCover ? givenCover(problem, settings.vertexCover) : smallCover(graph);
  const degree = (vertex: number) => graph.start[vertex + 1] - graph.start[vertex];
  const vertices = Int32Array.from(inCover.keys());
  const cover = vertices.filter((vertex) => inCover[vertex] === 1).sort((a, b) => degree(a) - degree(b));
  const order = new Int32Array(vertices.length);
  order.set(vertices.filter((vertex) => inCover[vertex] === 0));
  order.set(cover, order.length - cover.length);
  return paperStage(settings, (run) =>
    solveInOrder(run, context, order, `for a vertex cover of ${cover.length} vertices`),
  );
}
