import { allowedIn } from "../problem.js";

// Who a set serves, from the problem's pairs. It is for `verify`, and shares no logic with the encoding.

import type { Links } from "../adjacency.js";
import { add, type Decimal, exactTotal } from "../decimal.js";
import { hot, isHotSize } from "../hot.js";
import type { Joined, Problem } from "../problem.js";
import { countingRule } from "../spec/rules.js";

interface Served {
  /** 1 for each vertex that is not exempt and has too few chosen servers. */
  unserved: Uint8Array;
  /** 1 for each chosen vertex that serves one which has no server to spare. */
  needed: Uint8Array;
}

export function whoIsServed(problem: Joined, chosen: Uint8Array): Served {
  const { vertexCount, pairs, exempt, rules } = problem;
  if (countingRule(rules)) return byCounting(problem, chosen);
  return bySpreading(chosen, pairs, pairs.directed, Math.min(rules?.hops ?? 1, vertexCount), exempt, pairs.standIn);
}

/** 1 for each vertex that no valid set serves. */
export function unservableIn(problem: Joined): Uint8Array {
  return whoIsServed(problem, allowedIn(problem)).unserved;
}

/** The demand that is served, and the total. */
export function exactService({ demand, exempt }: Problem, unserved: Uint8Array): Record<"served" | "demand", Decimal> {
  const marks = new Uint8Array(unserved.length);
  for (let vertex = 0; vertex < marks.length; vertex++) if (!unserved[vertex] && !exempt?.[vertex]) marks[vertex] = 1;
  const served = exactTotal(demand, marks);
  return { served, demand: add(served, exactTotal(demand, unserved)) };
}

const NOBODY = -1;
const SEVERAL = -2;

/** Where any one server is enough, all chosen vertices can spread their service at once. */
const bySpreading = hot("spreadPass", spreadPass, (chosen, links) =>
  isHotSize(chosen.length + links.sources.length / 8),
);

function spreadPass(
  chosen: Uint8Array,
  { vertexCount, sources, targets }: Links,
  directed: boolean,
  hops: number,
  exempt: Uint8Array | undefined,
  standIn: Int32Array | undefined,
): Served {
  const server = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) server[vertex] = chosen[vertex] ? vertex : NOBODY;
  const before = new Int32Array(vertexCount);
  for (let hop = 0, changes = 1; hop < hops && changes > 0; hop++) {
    before.set(server);
    changes = passOn(sources, targets, before, server) + (directed ? 0 : passOn(targets, sources, before, server));
  }
  const unserved = new Uint8Array(vertexCount);
  const needed = new Uint8Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (exempt ? exempt[vertex] : 0) continue;
    const by = server[standIn ? standIn[vertex] : vertex];
    if (by === NOBODY) unserved[vertex] = 1;
    else if (by !== SEVERAL) needed[by] = 1;
  }
  return { unserved, needed };
}

/** Lets service travel one edge further, and counts the changes. */
function passOn(from: Int32Array, to: Int32Array, before: Int32Array, server: Int32Array): number {
  let changes = 0;
  for (let edge = 0; edge < from.length; edge++) {
    const arriving = before[from[edge]];
    const present = server[to[edge]];
    if (arriving === NOBODY || arriving === present || present === SEVERAL) continue;
    server[to[edge]] = present === NOBODY ? arriving : SEVERAL;
    changes++;
  }
  return changes;
}

function byCounting(problem: Joined, chosen: Uint8Array): Served {
  const {
    vertexCount,
    exempt,
    pairs: { standIn },
    rules: { times = 1, minimal } = {},
  } = problem;
  const servedBy = walker(problem);
  const servers = [...chosen.keys()].filter((vertex) => chosen[vertex]);
  const count = new Int32Array(vertexCount);
  for (const server of servers) for (const vertex of servedBy(server)) count[vertex]++;
  const [unserved, tight, needed] = [0, 1, 2].map(() => new Uint8Array(vertexCount));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (exempt?.[vertex]) continue;
    const own = standIn ? standIn[vertex] : vertex;
    if (count[own] < times) unserved[vertex] = 1;
    if (count[own] <= times) tight[own] = 1;
  }
  for (const server of minimal ? servers : [])
    needed[server] = Number(servedBy(server).some((vertex) => tight[vertex]));
  return { unserved, needed };
}

/** Gives a function that lists the vertices which a chosen one serves, each once. */
function walker({
  pairs: { vertexCount, sources, targets, directed },
  rules = {},
}: Joined): (server: number) => number[] {
  // The arcs that leave each vertex, as a chain. Arc 2e is edge e, and arc 2e + 1 its reverse.
  const firstArc = new Int32Array(vertexCount).fill(-1);
  const nextArc = new Int32Array(2 * sources.length);
  for (let arc = 0; arc < nextArc.length; arc += directed ? 2 : 1) {
    const tail = (arc & 1 ? targets : sources)[arc >> 1];
    nextArc[arc] = firstArc[tail];
    firstArc[tail] = arc;
  }
  const lastWalk = new Int32Array(vertexCount);
  let walk = 0;
  return (server) => {
    const found = [server];
    lastWalk[server] = ++walk;
    for (let hop = 0, next = 0; hop < (rules.hops ?? 1) && next < found.length; hop++) {
      for (const end = found.length; next < end; next++) {
        for (let arc = firstArc[found[next]]; arc >= 0; arc = nextArc[arc]) {
          const head = (arc & 1 ? sources : targets)[arc >> 1];
          if (lastWalk[head] !== walk) found.push(head);
          lastWalk[head] = walk;
        }
      }
    }
    return rules.total ? found.slice(1) : found;
  };
}
