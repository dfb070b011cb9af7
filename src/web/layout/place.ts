import { inNeighbours, type Links } from "../../model/adjacency.js";
import type { SparseRows } from "../../model/cover.js";
import type { Problem } from "../../model/problem.js";
import { type Frame, frameFor, projected } from "../geo/projection.js";
import { layOut } from "./components.js";
import { emptyPoints, extentOf, type Points } from "./points.js";
import { forestFrom } from "./walks.js";

/** Positions in a box that starts at the origin and whose longer side is 1. */
export interface Placement extends Points {
  width: number;
  height: number;
  /** How many vertices stand where the input put them. */
  located: number;
  /** How the input's coordinates lie in the box. A layout has none. */
  frame?: Frame;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** At the input's coordinates where most vertices have them, and otherwise by a layout. `links` may take long. */
export function* place(problem: Problem, links: () => Links = () => problem): Generator<void, Placement> {
  const graph = () => inNeighbours(links(), false);
  const frame = frameFor(problem);
  const given = frame && onMap(problem, frame);
  const located = given ? [...given.x.keys()].filter((i) => Number.isFinite(given.x[i] + given.y[i])) : [];
  const usable = given && located.length * 2 >= problem.vertexCount && spanOf(given) > 0;
  if (usable && located.length < problem.vertexCount) placeTheRest(given, located, graph());
  const points = usable ? given : yield* layOut(graph());
  const corners = usable ? cornersOfAreas(problem, frame) : [];
  const [[left, right], [top, bottom]] = [points.x, points.y].map((values, axis) =>
    extentOf([...extentOf(values), ...corners.map((corner) => corner[axis])]),
  );
  const span = Math.max(right - left, bottom - top) || 1;
  return {
    x: points.x.map((value) => (value - left) / span),
    y: points.y.map((value) => (value - top) / span),
    width: (right - left) / span,
    height: (bottom - top) / span,
    located: usable ? located.length : 0,
    ...(usable && { frame: { ...frame, left, top, span } }),
  };
}

function spanOf({ x, y }: Points): number {
  return Math.max(...[extentOf(x), extentOf(y)].map(([least, greatest]) => greatest - least));
}

function onMap({ vertexCount, lat, lon, x, y }: Problem, frame: Frame): Points {
  const [east = [], north = []] = frame.onGlobe ? [lon, lat] : [x, y];
  const points = emptyPoints(vertexCount);
  for (let i = 0; i < vertexCount; i++) [points.x[i], points.y[i]] = projected(frame, east[i], north[i]);
  return points;
}

function cornersOfAreas({ outlines = [] }: Problem, frame: Frame): number[][] {
  const [least, most] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const ring of outlines.flatMap((outline) => outline ?? [])) {
    for (let i = 0; i < ring.length; i += 2) {
      for (const [axis, value] of projected(frame, ring[i], ring[i + 1]).entries()) {
        least[axis] = Math.min(least[axis], value);
        most[axis] = Math.max(most[axis], value);
      }
    }
  }
  return least[0] <= most[0] ? [least, most] : [];
}

/** A vertex with no coordinates goes beside a neighbour, or, with none to go by, in rows below the rest. */
function placeTheRest(points: Points, located: number[], graph: SparseRows): void {
  const { x, y } = points;
  const perRow = Math.ceil(Math.sqrt(x.length)) * 2;
  const step = spanOf(points) / perRow;
  const [left] = extentOf(x);
  const [, bottom] = extentOf(y);
  const { order, parent, depth } = forestFrom(graph, located);
  for (const vertex of order.subarray(located.length)) {
    x[vertex] = x[parent[vertex]] + step * Math.cos(vertex * GOLDEN_ANGLE);
    y[vertex] = y[parent[vertex]] + step * Math.sin(vertex * GOLDEN_ANGLE);
  }
  let stray = 0;
  for (let vertex = 0; vertex < x.length; vertex++) {
    if (depth[vertex] >= 0) continue;
    x[vertex] = left + step * (stray % perRow);
    y[vertex] = bottom + step * (2 + Math.floor(stray++ / perRow));
  }
}
