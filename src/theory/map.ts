import { InputError, quote } from "../model/errors.js";
import type { Problem, VertexId } from "../model/problem.js";
import { isId } from "../model/problem.js";
import { vertexFinder } from "../model/vertex-index.js";
import { idsOf } from "./parts.js";

const VERSION = 1;

/** What carries a solution of a reduced instance back. Plain data, fit to store as JSON. */
export interface SolutionMap {
  version: 1;
  reduction: string;
  /** Each original vertex, in input order, with the new vertices (or the variable) that stand for it. */
  vertices: { id: VertexId; copies: VertexId[] }[];
  /** The new vertices that stand for none. */
  helpers: VertexId[];
}

/** A new problem, and how its vertices relate to the original's. */
export interface Built {
  problem: Problem;
  copiesOf: (vertex: number) => VertexId[];
  helpers?: VertexId[];
}

export function mapOf(name: string, original: Problem, copiesOf: Built["copiesOf"], helpers: VertexId[] = []) {
  const vertices = idsOf(original).map((id, vertex) => ({ id, copies: copiesOf(vertex) }));
  return { version: VERSION, reduction: name, vertices, helpers } satisfies SolutionMap;
}

/**
 * Turns a solution of the reduced instance into one of the original, in input order. It takes ids or a result; for
 * `circuit`, the true variables or a SAT solver's signed literals. It does not check that they are a solution.
 */
export function mapBack(
  map: SolutionMap,
  solution: readonly VertexId[] | { vertices?: readonly VertexId[] },
): VertexId[] {
  checkMap(map);
  const newIds = [...map.vertices.flatMap(({ copies }) => copies), ...map.helpers];
  const originals = map.vertices.flatMap(({ copies }, vertex) => copies.map(() => vertex));
  const find = vertexFinder({ ids: newIds, vertexCount: newIds.length });
  const given = new Set<number>();
  for (const id of chosenIds(map, solution)) {
    const found = find(id);
    if (found < 0) {
      throw new InputError(`the reduced instance has no ${quote(id)}. Use the map that was made together with it.`);
    }
    given.add(found);
  }
  const chosen = new Set(originals.filter((_, copy) => given.has(copy)));
  // Both copies of a vertex, or both helpers, may have been chosen. Any other vertex makes up for the lost profit.
  if (map.reduction === "unit-bipartite") {
    for (let vertex = 0; vertex < map.vertices.length && chosen.size < given.size - 1; vertex++) chosen.add(vertex);
  }
  return map.vertices.filter((_, vertex) => chosen.has(vertex)).map(({ id }) => id);
}

function chosenIds(map: SolutionMap, solution: unknown): VertexId[] {
  const ids = Array.isArray(solution) ? solution : (solution as { vertices?: unknown } | undefined)?.vertices;
  if (!isIdList(ids)) {
    throw new InputError("the solution has no list of vertices. Give a list of ids, or a result that has a set.");
  }
  // A SAT solver negates the false variables and ends with 0.
  return map.reduction === "circuit" ? ids.filter((id) => !(Number(id) <= 0)) : ids;
}

function checkMap(map: SolutionMap): void {
  if (typeof map?.version === "number" && map.version > VERSION) {
    throw new InputError(`the map has version ${map.version}, and this release reads ${VERSION}. Upgrade domsack.`);
  }
  const isSound =
    map?.version === VERSION &&
    typeof map.reduction === "string" &&
    isIdList(map.helpers) &&
    Array.isArray(map.vertices) &&
    map.vertices.every((vertex) => isId(vertex?.id) && isIdList(vertex.copies));
  if (!isSound) throw new InputError("this is not the map of a reduction. Give the map that reduce made, unchanged.");
}

function isIdList(value: unknown): value is VertexId[] {
  return Array.isArray(value) && value.every(isId);
}
