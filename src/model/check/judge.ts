import { hasCapacities } from "../flow/loads.js";
import type { Problem } from "../problem.js";
import { quickMetricOf } from "../reach/join.js";
import type { Metric } from "../reach/metric.js";
import { hasReach } from "../reach/metric.js";
import { isMeasured, measuredSpread, spreadOf } from "../reach/spread.js";
import type { Allotment } from "../result.js";
import { seeksTrips } from "../spec/rules.js";
import { checkLoads, statedAllocation } from "./capacity.js";
import { figuresOf, travelAmong } from "./figures.js";
import { missedShares, provisionOf, serviceAmong } from "./provision.js";

// The judge of every answer. It reads the original problem and shares no logic with the encoding or the engines.

import { compare, decimalOf, exactTotal, numberAtLeast, numberOf } from "../decimal.js";
import type { Joined } from "../problem.js";
import { idOf, markedIds, type VertexId } from "../problem.js";
import type { Verdict, Violation } from "../result.js";
import { partialRule, rulesInForce } from "../spec/rules.js";
import { vertexFinder } from "../vertex-index.js";
import { whoIsServed } from "./service.js";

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

/** How much a judgement is to say. */
export interface Scrutiny {
  /** Also all the `Figures`. The questions about trips get `travel` and `reach` in any case. */
  withFigures?: boolean;
  /** One that is at hand. */
  metric?: Metric;
  /** Who goes where, as the answer has it. */
  assignment?: readonly Allotment[];
}

export function judge(problem: Joined, ids: readonly VertexId[], scrutiny: Scrutiny = {}): Judgement {
  const breaches: Breach[] = [];
  return judgeMarked(problem, markChosen(problem, ids, breaches), scrutiny, breaches);
}

/** `chosen` has 1 for each chosen vertex. */
export function judgeMarked(
  problem: Joined,
  chosen: Uint8Array,
  scrutiny: Scrutiny = {},
  breaches: Breach[] = [],
): Judgement {
  const report: Report = (code, vertex, other) => breaches.push({ code, vertex: idOf(problem, vertex), other });
  const { needed, ...service } =
    problem.rules?.cover === "edges"
      ? { needed: checkEdges(problem, chosen, report) }
      : checkService(problem, chosen, scrutiny, breaches);
  checkChoices(problem, chosen, needed, report);
  checkToday(problem, chosen, breaches);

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
  const staying = (rules?.close ?? rules?.move) === undefined ? problem.existing : undefined;
  for (let vertex = 0; vertex < problem.vertexCount; vertex++) {
    if (required?.[vertex] && !chosen[vertex]) report("required", vertex);
    if (forbidden?.[vertex] && chosen[vertex]) report("forbidden", vertex);
    if (rules?.minimal && chosen[vertex] && !needed[vertex] && !required?.[vertex] && !staying?.[vertex]) {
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

/** Reports the unserved, or a share that is not reached. `needed` marks the vertices that one could not do without. */
function checkService(problem: Joined, chosen: Uint8Array, scrutiny: Scrutiny, breaches: Breach[]) {
  const { rules, vertexCount } = problem;
  const { withFigures, assignment } = scrutiny;
  const isOfTrips = seeksTrips(rules);
  const measures = (withFigures || isOfTrips || hasCapacities(problem)) && isMeasured(problem) && vertexCount > 0;
  const metric = measures ? (scrutiny.metric ?? quickMetricOf(problem)) : undefined;
  const inReach = (set: Uint8Array) => (isOfTrips && !hasReach(problem) ? undefined : whoIsServed(problem, set));
  const reached = inReach(chosen);
  const stated =
    assignment && hasCapacities(problem)
      ? statedAllocation(
          problem,
          chosen,
          metric ? measuredSpread(problem, metric) : spreadOf(problem),
          assignment,
          breaches,
        )
      : undefined;
  const provision = provisionOf(problem, chosen, reached?.unserved, metric, stated);
  const { unserved, allocation } = provision;
  if (allocation) checkLoads(problem, allocation, breaches);
  const facts = {
    needed: reached?.needed ?? chosen,
    ...(isOfTrips && { travel: 0, meanTrip: 0, reach: 0 }),
    ...(withFigures
      ? figuresOf(problem, chosen, provision, (set) => provisionOf(problem, set, inReach(set)?.unserved, metric))
      : travelAmong(problem, provision)),
  };
  if (!partialRule(rules)) {
    for (let vertex = unserved.indexOf(1); vertex >= 0; vertex = unserved.indexOf(1, vertex + 1)) {
      const isCrowdedOut = allocation && (reached ? !reached.unserved[vertex] : provision.trips?.server[vertex] !== -1);
      breaches.push({ code: "unserved", vertex: idOf(problem, vertex), detail: isCrowdedOut ? "capacity" : undefined });
    }
    return facts;
  }
  for (const { group, served, demand } of missedShares(problem, provision))
    breaches.push({ code: "serve", found: served, limit: demand, other: group });
  const { served, demand } = serviceAmong(problem, provision);
  return {
    served: numberOf(served),
    demand: numberOf(demand),
    unserved: markedIds(problem, unserved),
    ...facts,
    needed: chosen,
  };
}

/** Those that move are the closed ones beyond `close`, and take as many of the opened ones. */
function checkToday({ existing, rules = {} }: Problem, chosen: Uint8Array, breaches: Breach[]): void {
  if (!existing) return;
  const { close = 0, move = 0, budget } = rules;
  const isReshaped = rules.move !== undefined || (rules.close !== undefined && budget === undefined);
  const add = rules.add ?? (isReshaped ? 0 : Infinity);
  const closed = existing.reduce((count, exists, site) => count + Number(exists && !chosen[site]), 0);
  const opened = chosen.reduce((count, flag, site) => count + Number(flag && !existing[site]), 0);
  const check = (what: string, found: number, least: number, most: number) => {
    const wanted = least === most ? least : found < least ? `at least ${least}` : `at most ${most}`;
    if (found < least || found > most) breaches.push({ code: "rule", detail: `${what}: ${found}, not ${wanted}` });
  };
  check("existing sites that close", closed, close, close + move);
  const moved = Math.max(0, Math.min(move, closed - close));
  check("new sites", opened, moved, moved + add);
}
