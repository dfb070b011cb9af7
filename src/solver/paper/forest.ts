// A problem as a rooted forest.

import { inNeighbours } from "../../model/adjacency.js";
import type { Encoding } from "../../model/encode/encode.js";
import { InputError, quote } from "../../model/errors.js";
import type { Joined } from "../../model/problem.js";
import { idOf, type Problem } from "../../model/problem.js";

/** A rooted forest, with the rules of its problem as marks on the vertices. */
export interface Forest {
  /** Each subtree in one run, children before their parent. */
  order: Int32Array;
  /** -1 for a root. */
  parent: Int32Array;
  /** -1 where the vertex is not a candidate. */
  candidateOf: Int32Array;
  /** The vertex must be chosen, as some need's only server. */
  forced: Uint8Array;
  /** Unless it is chosen, a neighbour must serve it. With edges to cover, that means its edge to its parent. */
  needy: Uint8Array;
  servesParent: Uint8Array;
  servedByParent: Uint8Array;
}

/** For a problem where only neighbours serve each other. Refuses a graph with a cycle, whatever its direction. */
export function forestOf(problem: Joined, { cover, vertexOfCandidate, vertexOfNeed }: Encoding): Forest {
  const { order, parent } = hangFromRoots(problem);
  const candidateOf = new Int32Array(problem.vertexCount).fill(-1);
  for (let candidate = 0; candidate < cover.candidateCount; candidate++) {
    candidateOf[vertexOfCandidate[candidate]] = candidate;
  }
  const marks = () => new Uint8Array(problem.vertexCount);
  const [forced, needy, servesParent, servedByParent] = [marks(), marks(), marks(), marks()];
  const { start, items } = cover.servers;
  const server = (i: number) => vertexOfCandidate[items[i]];
  for (let need = 0; need < cover.needCount; need++) {
    const first = start[need];
    const end = start[need + 1];
    if (end - first === 1) {
      forced[server(first)] = 1;
      continue;
    }
    let vertex = vertexOfNeed[need];
    if (problem.rules?.cover === "edges") {
      vertex = parent[server(first)] === server(first + 1) ? server(first) : server(first + 1);
    }
    needy[vertex] = 1;
    for (let i = first; i < end; i++) {
      if (server(i) === parent[vertex]) servedByParent[vertex] = 1;
      else if (server(i) !== vertex) servesParent[server(i)] = 1;
    }
  }
  return { order, parent, candidateOf, forced, needy, servesParent, servedByParent };
}

function hangFromRoots(problem: Joined): Pick<Forest, "order" | "parent"> {
  const { vertexCount } = problem;
  const { start, items } = inNeighbours(problem.pairs, false);
  const order = new Int32Array(vertexCount);
  const parent = new Int32Array(vertexCount).fill(-1);
  const stack: number[] = [];
  let position = vertexCount;
  for (let root = 0; root < vertexCount; root++) {
    if (parent[root] >= 0) continue;
    for (let vertex: number | undefined = root; vertex !== undefined; vertex = stack.pop()) {
      order[--position] = vertex;
      for (let i = start[vertex]; i < start[vertex + 1]; i++) {
        const next = items[i];
        if (next === parent[vertex]) continue;
        if (parent[next] >= 0) throw cycleAt(problem, vertex, next);
        parent[next] = vertex;
        stack.push(next);
      }
    }
  }
  return { order, parent };
}

function cycleAt(problem: Problem, one: number, other: number): InputError {
  const edge = `the edge between ${quote(idOf(problem, one))} and ${quote(idOf(problem, other))}`;
  return new InputError(
    `the engine tree takes only forests, and ${edge} is on a cycle. Use the engine treewidth or auto.`,
  );
}
