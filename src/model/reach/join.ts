// Joining: the pairs that say who serves whom, made from a reach and a way to measure.

import { grouped } from "../../words/text.js";
import { inNeighbours } from "../adjacency.js";
import { InputError } from "../errors.js";
import { MAX_EDGES } from "../limits.js";
import type { Joined, Pairs, Problem } from "../problem.js";
import { LinkMetric } from "./links.js";
import { hasReach, type Metric, reachOf } from "./metric.js";
import { Kinds, PairList, type PairSink } from "./pairs.js";
import { pointMetric } from "./points.js";

const SAMPLES = 256;
const WORK_PER_STEP = 100_000;
/** An arc in the list of edges and in both directions of the cover. An undirected edge is two. */
const BYTES_PER_ARC = 16;

function originOf({ rules, lat, lon, x, y, radius, distances, siteCount }: Problem): unknown[] {
  return [String(rules?.within), lat, lon, x, y, radius, distances, siteCount];
}

export function joined(problem: Problem): Joined {
  return finished(joinInSteps(problem));
}

export function finished<T>(steps: Generator<void, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** With `sites`, it measures the way back: `around` a place finds those of them from which it is in reach. */
export function* metricOf(problem: Problem, sites?: Int32Array): Generator<void, Metric> {
  const metric = quickMetricOf(problem, sites);
  while (metric.prepare?.()) yield;
  return metric;
}

/** The same, but it does its preparing only if it is asked for what needs that. */
export function quickMetricOf(problem: Problem, sites?: Int32Array): Metric {
  return problem.distances ? new LinkMetric(problem, problem.distances, sites) : pointMetric(problem, sites);
}

/**
 * With a reach, pairs each vertex with each that it reaches. Once `isLate`, it forbids the vertices that it has not come
 * to. A set of that problem serves in it just what it does in this one.
 */
export function* joinInSteps(problem: Problem, memoryBytes = Infinity, isLate = () => false): Generator<void, Joined> {
  const { vertexCount, siteCount, radius, sources, targets, standIn } = problem;
  const own = { vertexCount, sources, targets, standIn, directed: problem.directed };
  if (!hasReach(problem)) return { ...problem, pairs: own };
  const origin = originOf(problem);
  if (problem.pairs?.origin?.every((part, i) => part === origin[i])) return { ...problem, pairs: problem.pairs };
  const reach = reachOf(problem);
  if (vertexCount === 0) return { ...problem, pairs: { ...own, directed: false } };

  const metric = yield* metricOf(problem);
  const around = (from: number) => (reach(from) < 0 ? 0 : metric.around(from, reach(from)));
  const directed = !metric.symmetric || radius !== undefined || siteCount !== undefined;
  const limit = Math.min(MAX_EDGES, Math.floor(memoryBytes / BYTES_PER_ARC / (directed ? 1 : 2)));
  const expected = yield* estimatePairs(problem, around, directed, limit);
  // The estimate is from a sample, so only the count itself refuses what is near the limit.
  if (expected > 1.2 * limit) throw tooMany(problem, `about ${grouped(Number(expected.toPrecision(2)))}`, limit);
  const pairs: PairSink =
    siteCount === undefined ? new PairList(vertexCount, !directed, Math.ceil(1.1 * expected)) : new Kinds(problem);
  let forbidden: Uint8Array | undefined;
  for (let from = 0, work = 0; from < (siteCount ?? vertexCount) && pairs.size <= limit; from++) {
    const isLeftOut = forbidden !== undefined && !problem.required?.[from] && !problem.existing?.[from];
    if (forbidden && isLeftOut) forbidden[from] = 1;
    const count = isLeftOut ? 0 : around(from);
    pairs.add(from, metric.found, count, forbidden !== undefined);
    work += problem.distances?.nodeOf ? WORK_PER_STEP : count + 100;
    if (work < WORK_PER_STEP || forbidden) continue;
    work = 0;
    yield;
    if (isLate()) forbidden = problem.forbidden?.slice() ?? new Uint8Array(vertexCount);
  }
  if (pairs.total() > limit) throw tooMany(problem, `over ${grouped(limit)}`, limit);
  return { ...problem, pairs: { vertexCount, ...pairs.finish(), directed, origin }, ...(forbidden && { forbidden }) };
}

/** The pairs that joining would store, or 0 where they cannot be too many. */
function* estimatePairs(problem: Problem, around: (from: number) => number, directed: boolean, limit: number) {
  const { vertexCount, siteCount } = problem;
  const [sourceCount, targetCount] = [siteCount ?? vertexCount, vertexCount - (siteCount ?? 0)];
  if (sourceCount * targetCount <= limit) return 0;
  const samples = Math.min(SAMPLES, Math.ceil(sourceCount / 8));
  let found = 0;
  for (let i = 0; i < samples; i++) {
    found += around(Math.floor(((i + 0.5) * sourceCount) / samples));
    yield;
  }
  const pairs = (found * sourceCount) / samples;
  if (siteCount === undefined) return Math.max(0, pairs - vertexCount) / (directed ? 1 : 2);
  // Discs that lie d deep each cross about 4d others, and each crossing makes one more kind of place.
  const depth = pairs / targetCount;
  return depth * Math.min(targetCount, 4 * siteCount * (depth + 1));
}

function tooMany({ rules, radius }: Problem, count: string, limit: number): InputError {
  const [holder, remedy] =
    limit < MAX_EDGES ? ["the memory limit holds", ", or a higher --memory-limit"] : ["the limit is", ""];
  const found = `${radius ? "the radii join" : `within ${rules?.within} joins`} ${count} pairs`;
  return new InputError(`${found}, and ${holder} ${grouped(limit)}. Give a shorter distance${remedy}.`);
}

/** With those of the merged places. */
export function pairCount({ targets, standIn }: Pairs): number {
  if (!standIn) return targets.length;
  const members = new Int32Array(standIn.length);
  for (let vertex = 0; vertex < standIn.length; vertex++) members[standIn[vertex]]++;
  return targets.reduce((sum, place) => sum + members[place], 0);
}

/** The plain graph whose edges are the pairs, those of merged places too: for drawing it, writing it, and the paper's methods. */
export function graphOf(problem: Joined): Problem {
  const { pairs, radius, distances, standIn: _, ...rest } = problem;
  const { standIn, directed } = pairs;
  const graph = { ...rest, rules: { ...rest.rules, within: undefined }, directed };
  if (!standIn) return { ...graph, sources: pairs.sources, targets: pairs.targets };
  const count = pairCount(pairs);
  if (count > MAX_EDGES) throw tooMany(problem, grouped(count), MAX_EDGES);
  const { start, items } = inNeighbours(pairs, true);
  const [sources, targets] = [new Int32Array(count), new Int32Array(count)];
  for (let place = 0, edge = 0; place < standIn.length; place++) {
    for (let i = start[standIn[place]]; i < start[standIn[place] + 1]; i++) {
      sources[edge] = items[i];
      targets[edge++] = place;
    }
  }
  return { ...graph, sources, targets };
}
