import type { Cover, CoverRow, Incidence } from "../../../model/cover.js";
import { incidenceOf, pick, transpose } from "../../../model/cover.js";
import type { Encoding } from "../../../model/encode/encode.js";
import { candidatesOf, decode, encode } from "../../../model/encode/encode.js";
import { EXCLUDED, REQUIRED } from "../../../model/encode/needs.js";
import { withRowsFolded } from "../../../model/encode/site-rows.js";
import { hasCapacities } from "../../../model/flow/loads.js";
import type { Joined } from "../../../model/problem.js";
import { markedVertices } from "../../../model/problem.js";
import { joinInSteps, quickMetricOf } from "../../../model/reach/join.js";
import type { Metric } from "../../../model/reach/metric.js";
import { asWithin } from "../../../model/reach/metric.js";
import { nearestAtAnyDistance } from "../../../model/reach/nearest.js";
import { seeksService } from "../../../model/spec/rules.js";
import { indicesBelow, sortedByKey } from "../../base/sort.js";
import type { Steps } from "../../base/steps.js";
import { STRIDE } from "../../base/steps.js";
import { rowOf } from "../../state/components.js";
import { Run } from "../../state/run.js";
import { withoutWaste } from "../../state/selection.js";
import type { Settings } from "../../state/settings.js";
import { forEngines } from "../../state/settings.js";
import { candidatesIn } from "../start.js";

// Whether any plan keeps the limits and serves within a reach: a cheapest cover that stops at the first set which fits.

/** A plan, the proof that there is none, or nothing where the work ran out. */
export type Decision = Uint8Array | "none" | undefined;

/** For each plan that leaves places out, so many of the furthest join those that are asked for. */
const JOINING = 3;
/** A plan that lacks a few places is mended by at most this many swaps, before the solver is asked. */
const MENDING_SWAPS = 12;

export interface Asker {
  readonly settings: Settings;
  solve(run: Run, isDone: (work: number) => boolean): Steps;
}

/** A problem's limits as a cheapest cover: of the costs where there is a budget for them, and otherwise of the count. */
class Limited {
  readonly encoding: Encoding;
  /** What its plan is to cost at most. */
  private readonly most: number;
  private readonly cover: Cover;

  constructor(
    private readonly problem: Joined,
    byCost = problem.cost !== undefined && problem.rules?.budget !== undefined,
  ) {
    const { budget, maxSize, ...rules } = problem.rules ?? {};
    const isServing = seeksService(rules) && rules.serveEach === undefined;
    const limits =
      byCost || budget === undefined
        ? { budget, maxSize }
        : { maxSize: Math.min(maxSize ?? Infinity, Math.floor(budget), problem.vertexCount) };
    const own = { ...rules, ...limits, goal: undefined, ...(isServing && { serve: 0 }) };
    this.encoding = encode({ ...problem, cost: byCost ? problem.cost : undefined, rules: own }, "cheapest");
    const { cover, worth } = this.encoding;
    this.most = !byCost ? cover.maxSize : budget === undefined ? Infinity : worth.toCover(budget, "down");
    this.cover = byCost
      ? cover
      : { ...cover, maxSize: cover.candidateCount, minSize: cover.sideRows ? cover.minSize : 0 };
  }

  /** `needs` take the place of its own. With `seeksLeast`, it goes on to the cheapest plan. */
  *decide(
    asker: Asker,
    meter: { work: number },
    seeksLeast: boolean,
    needs?: Incidence,
    start?: Uint8Array,
  ): Steps<Decision> {
    if (this.encoding.impossible || this.most < 0) return "none";
    const cover = { ...this.cover, ...needs };
    const run = new Run(cover, forEngines(asker.settings, cover));
    run.cutoff = -this.most - 1;
    if (start) run.offer(mended(cover, candidatesIn(this.encoding, start)));
    const fits = () => run.incumbentProfit > run.cutoff;
    let spent = 0;
    yield* asker.solve(run, (work) => {
      spent = work;
      return (fits() && !seeksLeast) || work > meter.work;
    });
    meter.work -= spent + 10 * cover.servers.items.length;
    if (run.incumbent && fits()) return decode(this.problem, this.encoding, withoutWaste(cover, run.incumbent));
    return run.proven ? "none" : undefined;
  }
}

/** By the problem's own pairs, or by all pairs within `reach`. Its plan may have too few sites for `size`. */
export function* decideWhole(
  problem: Joined,
  reach: number | undefined,
  asker: Asker,
  work: number,
  leastOf?: "cost" | "size",
): Steps<Decision> {
  const joining = joinInSteps(
    reach === undefined ? problem : { ...problem, rules: { ...problem.rules, within: asWithin(reach, problem) } },
    asker.settings.memoryBytes / 2,
  );
  let step = joining.next();
  for (; !step.done; step = joining.next()) yield STRIDE;
  return yield* new Limited(step.value, leastOf && leastOf === "cost").decide(asker, { work }, leastOf !== undefined);
}

/**
 * For serving everyone, after Chen and Chen: only a few far-apart places are asked for, and those that a plan leaves out
 * join them. What no plan does for the few, none does for all. It knows capacities only by their total.
 */
export class FewPlaces {
  private readonly limited: Limited;
  private readonly back: Metric;
  private readonly candidateOf: Int32Array;
  /** For each of the few, the sites by rising distance, as far as a plan may yet need them. */
  private readonly lists = new Map<number, { sites: Int32Array; distances: Float64Array }>();
  private last: Uint8Array | undefined;

  constructor(
    private readonly problem: Joined,
    private readonly metric: Metric,
    leastOf?: "cost" | "size",
  ) {
    const { vertexCount, capacity } = problem;
    const bare = withRowsFolded(problem);
    const { cover } = encode(bare, "nearest");
    const total = hasCapacities(problem) ? (cover.sideRows?.at(-1) as CoverRow) : undefined;
    const sites = candidatesOf(bare).vertices;
    const rows = [
      ...(bare.rows ?? []),
      ...(total
        ? [
            {
              vertices: total.candidates.map((candidate) => sites[candidate]),
              weights: total.weights,
              least: total.least,
            },
          ]
        : []),
    ];
    const rules = { ...bare.rules, capacityEach: undefined };
    this.limited = new Limited(
      { ...bare, rows, rules, capacity: capacity && undefined, exempt: new Uint8Array(vertexCount).fill(1) },
      leastOf && leastOf === "cost",
    );
    const { vertexOfCandidate, required } = this.limited.encoding;
    this.candidateOf = new Int32Array(vertexCount).map((_, vertex) => (required?.[vertex] ? REQUIRED : EXCLUDED));
    for (const [candidate, vertex] of vertexOfCandidate.entries()) this.candidateOf[vertex] = candidate;
    this.back = quickMetricOf(
      problem,
      markedVertices(Uint8Array.from(this.candidateOf, (candidate) => Number(candidate !== EXCLUDED))),
    );
    this.seeksLeast = leastOf !== undefined;
  }

  private readonly seeksLeast: boolean;

  /** No later reach is greater than `longest`. `complete` adds sites to each plan, and `onPlan` is told its longest trip. */
  *decide(
    reach: number,
    longest: number,
    asker: Asker,
    work: number,
    complete = (plan: Uint8Array) => plan,
    onPlan?: (plan: Uint8Array, reach: number) => void,
  ): Steps<Decision> {
    const { problem, metric, lists } = this;
    for (const meter = { work }; meter.work > 0; ) {
      const needs = this.needsWithin(reach);
      const found = needs ? yield* this.limited.decide(asker, meter, this.seeksLeast, needs, this.last) : "none";
      if (typeof found !== "object") return found;
      this.last = complete(found);
      const { server, distance } = nearestAtAnyDistance(problem, markedVertices(this.last), metric);
      const furthest = new Map<number, number>();
      let worst = 0;
      for (let place = 0; place < distance.length; place++) {
        if (problem.exempt?.[place]) continue;
        worst = Math.max(worst, distance[place]);
        const isFurther =
          distance[place] > reach && distance[place] > (distance[furthest.get(server[place]) ?? -1] ?? -1);
        if (isFurther && !lists.has(place)) furthest.set(server[place], place);
      }
      onPlan?.(this.last, worst);
      if (furthest.size === 0) return this.last;
      for (const place of [...furthest.values()]
        .sort((a, b) => distance[b] - distance[a] || 0)
        .slice(0, JOINING + (furthest.size >> 3)))
        this.add(place, longest);
      meter.work -= 50 * distance.length;
      yield 50 * distance.length;
    }
    return undefined;
  }

  /** The least distance past this one at which the few have another site in reach. */
  nextAfter(reach: number): number {
    let next = Infinity;
    for (const { distances } of this.lists.values())
      next = Math.min(next, distances.find((distance) => distance > reach) ?? Infinity);
    return next;
  }

  private add(place: number, longest: number): void {
    const { back } = this;
    const away = Float64Array.from({ length: back.around(place, longest) }, (_, i) => back.distanceTo(i));
    const order = sortedByKey(indicesBelow(away.length), away);
    this.lists.set(place, { sites: order.map((i) => this.candidateOf[back.found[i]]), distances: pick(away, order) });
  }

  /** Nothing where one of the few has no site in reach. */
  private needsWithin(reach: number): Incidence | undefined {
    const rows = Array.from(this.lists.values(), ({ sites, distances }) => {
      const end = distances.findIndex((distance) => distance > reach);
      return end < 0 ? sites : sites.subarray(0, end);
    }).filter((sites) => !sites.includes(REQUIRED));
    if (rows.some((sites) => sites.length === 0)) return undefined;
    const start = new Int32Array(rows.length + 1);
    for (const [need, sites] of rows.entries()) start[need + 1] = start[need] + sites.length;
    const items = new Int32Array(start[rows.length]);
    for (const [need, sites] of rows.entries()) items.set(sites, start[need]);
    const { needs } = incidenceOf({ start, items }, this.limited.encoding.cover.candidateCount);
    // Sorted, as the encoder gives them.
    return { ...incidenceOf(transpose(needs, rows.length), needs.start.length - 1), needs };
  }
}

/** Serves each unserved need by moving a chosen site that loses no need of its own by that, where there is one. */
function mended(cover: Cover, chosen: Uint8Array): Uint8Array {
  const { needs, servers, needCount, candidateCount } = cover;
  const count = new Int32Array(needCount);
  const flip = (site: number) => {
    for (const need of rowOf(needs, site)) count[need] += 1 - 2 * chosen[site];
    chosen[site] ^= 1;
  };
  const members = markedVertices(chosen);
  for (const site of members) for (const need of rowOf(needs, site)) count[need]++;
  const hits = new Int32Array(candidateCount);
  for (
    let [lacking, swaps] = [count.indexOf(0), 0];
    lacking >= 0 && swaps < MENDING_SWAPS;
    lacking = count.indexOf(0), swaps++
  ) {
    const at = members.findIndex((member, index) => {
      const own = [lacking, ...rowOf(needs, member).filter((need) => count[need] === 1)];
      let fitting = Array.from(rowOf(servers, lacking));
      for (let i = 1; i < own.length && fitting.length > 0; i++) {
        for (const site of rowOf(servers, own[i])) hits[site] = own[i] + 1;
        fitting = fitting.filter((site) => hits[site] === own[i] + 1);
      }
      const width = (site: number) => needs.start[site + 1] - needs.start[site];
      if (fitting.length === 0) return false;
      flip(member);
      members[index] = fitting.reduce((best, site) => (width(site) > width(best) ? site : best));
      return true;
    });
    if (at < 0) break;
    flip(members[at]);
  }
  return chosen;
}
