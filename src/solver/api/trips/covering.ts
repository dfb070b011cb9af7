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
import { hashOfPair } from "../../base/arrays.js";
import { indicesBelow, sortedByKey } from "../../base/sort.js";
import type { Steps } from "../../base/steps.js";
import { STRIDE } from "../../base/steps.js";
import { LinearBound, linearRelaxation } from "../../lagrangian/linear-bound.js";
import { auto } from "../../portfolio/schedule.js";
import { takeTurns } from "../../portfolio/turns.js";
import { mend } from "../../rules/mending.js";
import { siteLimitsOf } from "../../rules/site-limits.js";
import type { Engine } from "../../state/run.js";
import { Run } from "../../state/run.js";
import { withoutWaste } from "../../state/selection.js";
import type { Settings } from "../../state/settings.js";
import { forEngines } from "../../state/settings.js";
import { perform } from "../../state/stage.js";
import { candidatesIn } from "../start.js";

// Whether any plan keeps the limits and serves within a reach: a cheapest cover that stops at the first set which fits.

/** A plan, the proof that there is none, or nothing where the work ran out. */
export type Decision = Uint8Array | "none" | undefined;

/** For each plan that leaves places out, so many of the furthest join those that are asked for. */
const JOINING = 3;
/** The last plan is mended for this much work for each pair before the solver begins, and then beside it. */
const MENDING_ALONE = 30;
/** The relaxation names up to so many places that it leaves short, in each of at most so many rounds. */
const SHORT = { places: 60, rounds: 6, workPerPair: 120 };

/** The least of one thing, or any plan that is valid as it stands. Without an aim, a plan may have too few sites for `size`. */
export type Aim = "cost" | "size" | "valid";

export interface Asker {
  readonly settings: Settings;
  solve(run: Run, isDone: (work: number) => boolean, engine?: Engine): Steps;
}

/** A problem's limits as a cheapest cover: of the costs where there is a budget for them, and otherwise of the count. */
class Limited {
  readonly encoding: Encoding;
  /** What its plan is to cost at most. */
  private readonly most: number;
  private readonly cover: Cover;
  private duals: Float64Array | undefined;

  constructor(
    private readonly problem: Joined,
    private readonly aim?: Aim,
  ) {
    const byCost =
      aim === "cost" || (aim !== "size" && problem.cost !== undefined && problem.rules?.budget !== undefined);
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
      : { ...cover, maxSize: cover.candidateCount, minSize: cover.sideRows || aim ? cover.minSize : 0 };
  }

  /** `needs` take the place of its own. */
  *decide(asker: Asker, meter: { work: number }, needs?: Incidence, start?: Uint8Array): Steps<Decision> {
    if (this.encoding.impossible || this.most < 0) return "none";
    const run = this.runOn(asker, needs);
    const { cover } = run;
    const seeksLeast = this.aim === "cost" || this.aim === "size";
    const fits = () => run.incumbentProfit > run.cutoff;
    let spent = 0;
    yield* asker.solve(
      run,
      (work) => {
        spent = work;
        return (fits() && !seeksLeast) || work > meter.work;
      },
      start && !seeksLeast ? () => this.mendOrSolve(run, candidatesIn(this.encoding, start)) : auto,
    );
    meter.work -= spent + 10 * cover.servers.items.length;
    if (run.incumbent && fits()) return decode(this.problem, this.encoding, withoutWaste(cover, run.incumbent));
    return run.proven ? "none" : undefined;
  }

  /** How much of each vertex the linear relaxation chooses, unless it proves that there is no plan. */
  *relax(asker: Asker, needs: Incidence): Steps<Map<number, number> | "none"> {
    const run = this.runOn(asker, needs);
    // Later needs only follow the earlier ones, and any duals will do for a start.
    const { duals } = this;
    if (duals)
      run.carryover.duals = new Float64Array(needs.needCount + 2).map((_, need) =>
        need < Math.min(needs.needCount, duals.length - 2) ? duals[need] : 0,
      );
    yield* asker.solve(
      run,
      () => false,
      () => perform(linearRelaxation, run, SHORT.workPerPair * needs.servers.items.length),
    );
    this.duals = run.carryover.duals;
    const shares = Array.from(run.shared(LinearBound).solved?.share ?? [], (share, candidate): [number, number] => [
      this.encoding.vertexOfCandidate[candidate],
      share,
    ]);
    return run.proven ? "none" : new Map(shares.filter(([, share]) => share > 0.005));
  }

  private runOn({ settings }: Asker, needs?: Incidence): Run {
    const cover = { ...this.cover, ...needs };
    const run = new Run(cover, forEngines(settings, cover));
    run.cutoff = -this.most - 1;
    return run;
  }

  private *mendOrSolve(run: Run, start: Uint8Array): Steps {
    const { cover } = run;
    const steps = mend(
      run,
      start,
      siteLimitsOf({ ...cover, cost: cover.profit.map((profit) => -profit), budget: this.most }),
    );
    try {
      for (let work = 0; work < MENDING_ALONE * cover.servers.items.length; ) {
        const step = steps.next();
        if (step.done) break;
        work += step.value as number;
        yield step.value;
      }
      yield* takeTurns(
        run,
        [auto(run), steps].map((own) => ({ steps: own, share: () => 1 })),
      );
    } finally {
      steps.return();
    }
  }
}

/** By the problem's own pairs, or by all pairs within `reach`. */
export function* decideWhole(
  problem: Joined,
  reach: number | undefined,
  asker: Asker,
  work: number,
  aim?: Aim,
): Steps<Decision> {
  const joining = joinInSteps(
    reach === undefined ? problem : { ...problem, rules: { ...problem.rules, within: asWithin(reach, problem) } },
    asker.settings.memoryBytes / 2,
  );
  let step = joining.next();
  for (; !step.done; step = joining.next()) yield STRIDE;
  return yield* new Limited(step.value, aim).decide(asker, { work });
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
    aim?: Aim,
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
      aim,
    );
    const { vertexOfCandidate, required } = this.limited.encoding;
    this.candidateOf = new Int32Array(vertexCount).map((_, vertex) => (required?.[vertex] ? REQUIRED : EXCLUDED));
    for (const [candidate, vertex] of vertexOfCandidate.entries()) this.candidateOf[vertex] = candidate;
    this.back = quickMetricOf(
      problem,
      markedVertices(Uint8Array.from(this.candidateOf, (candidate) => Number(candidate !== EXCLUDED))),
    );
  }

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
      const found = needs ? yield* this.limited.decide(asker, meter, needs, this.last) : "none";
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

  /** Adds the places that the linear relaxation leaves short, which are those that raise the bound. Says whether it rules out this reach. */
  *tighten(reach: number, longest: number, asker: Asker): Steps<boolean> {
    const { problem, metric, lists } = this;
    const { required } = this.limited.encoding;
    for (let round = 0; round < SHORT.rounds; round++) {
      const needs = this.needsWithin(reach);
      const shares = needs ? yield* this.limited.relax(asker, needs) : "none";
      if (shares === "none") return true;
      if (shares.size === 0) break;
      const [served, mark] = [new Float64Array(problem.vertexCount), new Int32Array(problem.vertexCount)];
      for (const [site, share] of [
        ...shares,
        ...Array.from(markedVertices(required ?? new Uint8Array(0)), (site) => [site, 1]),
      ]) {
        for (let i = metric.around(site, reach) - 1; i >= 0; i--) {
          served[metric.found[i]] += share;
          mark[metric.found[i]] = hashOfPair(mark[metric.found[i]], site + 1);
        }
        yield metric.work;
      }
      const short = indicesBelow(served.length).filter(
        (place) => served[place] < 0.97 && !problem.exempt?.[place] && !lists.has(place),
      );
      if (short.length === 0) break;
      // One of each kind, as places with the same servers are neighbours.
      const kinds = new Map(Array.from(sortedByKey(short, served).reverse(), (place) => [mark[place], place]));
      const picked = sortedByKey(Int32Array.from(kinds.values()), served);
      for (let i = 0; i < Math.min(picked.length, 2 * SHORT.places); i += picked.length > SHORT.places ? 2 : 1)
        this.add(picked[i], longest);
    }
    return false;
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
