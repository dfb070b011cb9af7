// The judge of every answer. It reads the original problem and shares no logic with the encoding or the engines.

import { compare, decimalOf, exactTotal, multiply, numberAtLeast, numberOf } from "../decimal.js";
import type { Joined } from "../problem.js";
import { idOf, markedIds, type VertexId } from "../problem.js";
import type { Service, Verdict, Violation } from "../result.js";
import { shareOf } from "../spec/checks.js";
import { partialRule, rulesInForce } from "../spec/rules.js";
import { vertexFinder } from "../vertex-index.js";
import { exactService, whoIsServed } from "./service.js";

/** A rule that a set breaks, with the figure that was `found` and its `limit`, or the `other` vertex or claim. */
export interface Breach extends Pick<Violation, "code" | "vertex"> {
  found?: number;
  limit?: number;
  other?: unknown;
  detail?: string;
}

export interface Judgement extends Omit<Verdict, "valid" | "violations"> {
  breaches: Breach[];
}

export function judge(problem: Joined, ids: readonly VertexId[]): Judgement {
  const breaches: Breach[] = [];
  return judgeMarked(problem, markChosen(problem, ids, breaches), breaches);
}

/** `chosen` has 1 for each chosen vertex. */
export function judgeMarked(problem: Joined, chosen: Uint8Array, breaches: Breach[] = []): Judgement {
  const report: Report = (code, vertex, other) => breaches.push({ code, vertex: idOf(problem, vertex), other });
  const service = partialRule(problem.rules) && checkService(problem, chosen, breaches);
  const check = problem.rules?.cover === "edges" ? checkEdges : checkVertices;
  const needed = service ? chosen : check(problem, chosen, report);
  checkChoices(problem, chosen, needed, report);

  const { budget, target, size, maxSize } = problem.rules ?? {};
  const exactCost = exactTotal(problem.cost, chosen);
  const exactProfit = exactTotal(problem.profit, chosen);
  const cost = numberAtLeast(exactCost);
  const profit = numberOf(exactProfit);
  if (budget !== undefined && compare(exactCost, decimalOf(budget)) > 0) {
    breaches.push({ code: "budget", found: cost, limit: budget });
  }
  // The profit as reported decides, so that a result always meets its own profit as a target.
  if (target !== undefined && profit < target) {
    breaches.push({ code: "target", found: profit, limit: target });
  }
  if (size !== undefined || maxSize !== undefined) {
    const count = chosen.reduce((sum, flag) => sum + flag, 0);
    const limit = count !== (size ?? count) ? size : count > (maxSize ?? count) ? maxSize : undefined;
    if (limit !== undefined) breaches.push({ code: "size", found: count, limit });
  }
  for (const { value, spec } of rulesInForce(problem.rules)) {
    const detail = spec.side?.breach(value, problem, chosen);
    if (detail) breaches.push({ code: "rule", detail });
  }
  return { cost, profit, ...service, breaches };
}

type Report = (code: Violation["code"], vertex: number, other?: VertexId) => void;

function markChosen(problem: Joined, ids: readonly VertexId[], breaches: Breach[]): Uint8Array {
  const find = vertexFinder(problem);
  const chosen = new Uint8Array(problem.vertexCount);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    const vertex = find(id);
    if (vertex < 0) breaches.push({ code: "unknown-vertex", vertex: id });
    else if (!chosen[vertex]) chosen[vertex] = 1;
    else breaches.push({ code: "repeated-vertex", vertex: id });
  }
  return chosen;
}

function checkChoices(problem: Joined, chosen: Uint8Array, needed: Uint8Array, report: Report): void {
  const { required, forbidden, rules } = problem;
  if (!required && !forbidden && !rules?.minimal) return;
  for (let vertex = 0; vertex < problem.vertexCount; vertex++) {
    if (required?.[vertex] && !chosen[vertex]) report("required", vertex);
    if (forbidden?.[vertex] && chosen[vertex]) report("forbidden", vertex);
    if (rules?.minimal && chosen[vertex] && !needed[vertex] && !required?.[vertex]) {
      report("not-minimal", vertex);
    }
  }
}

/** Reports the uncovered edges, and marks the vertices that alone cover an edge. */
function checkEdges(problem: Joined, chosen: Uint8Array, report: Report): Uint8Array {
  const needed = new Uint8Array(problem.vertexCount);
  const { sources, targets } = problem.pairs;
  for (let edge = 0; edge < sources.length; edge++) {
    const u = sources[edge];
    const v = targets[edge];
    if (!chosen[u] && !chosen[v]) report("uncovered-edge", u, idOf(problem, v));
    else if (u === v || chosen[u] !== chosen[v]) needed[chosen[u] ? u : v] = 1;
  }
  return needed;
}

/** Reports the unserved vertices, and marks the vertices that one could not do without. */
function checkVertices(problem: Joined, chosen: Uint8Array, report: Report): Uint8Array {
  const { unserved, needed } = whoIsServed(problem, chosen);
  for (let vertex = unserved.indexOf(1); vertex >= 0; vertex = unserved.indexOf(1, vertex + 1))
    report("unserved", vertex);
  return needed;
}

/** Totals the demand, and reports a share that is not reached. */
function checkService(problem: Joined, chosen: Uint8Array, breaches: Breach[]): Service {
  const { unserved } = whoIsServed(problem, chosen);
  const { served, demand } = exactService(problem, unserved);
  const serve = problem.rules?.serve;
  if (serve !== undefined && compare(served, multiply(demand, decimalOf(shareOf(serve)))) < 0) {
    breaches.push({ code: "serve", found: numberOf(served), limit: numberOf(demand) });
  }
  return { served: numberOf(served), demand: numberOf(demand), unserved: markedIds(problem, unserved) };
}
