import type { Encoding } from "../../model/encode/encode.js";
import { decode, encode } from "../../model/encode/encode.js";
import { hasCapacities } from "../../model/flow/loads.js";
import type { Joined } from "../../model/problem.js";
import { markedVertices } from "../../model/problem.js";
import type { Question } from "../../model/spec/questions.js";
import { isAboutTrips, QUESTIONS, seeks } from "../../model/spec/questions.js";
import type { SideRow } from "../../model/spec/rules.js";
import { drive } from "../base/drive.js";
import { Memory } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import { paced, STRIDE, until } from "../base/steps.js";
import { rebuiltWithout } from "../rules/greedy.js";
import { siteLimitsOf, Tally } from "../rules/site-limits.js";
import { withoutWaste } from "../state/selection.js";
import type { Settings } from "../state/settings.js";
import { withShareOfTime } from "../state/settings.js";
import type { CheckedSet } from "./answer.js";
import { judgedSet, keepsRows, valueOfSet } from "./answer.js";
import { guarded } from "./attempt.js";
import type { Burdens } from "./burdens.js";
import { burdensOfCover, burdensOfTrips } from "./burdens.js";
import type { Finding } from "./optimise.js";
import { candidatesIn } from "./start.js";
import type { Catchments } from "./trips/catchments.js";

// Valid plans near the best one, for further solves to start from. Its swaps are ranked once, as in Whitaker's fast
// interchange, and `verify` judges those that lead. Where none is valid, a site's gap is filled greedily.

const RANKING = { work: 3e8, shareOfTime: 0.4 };
/** Each chosen site keeps this many of its swaps, and one more for each plan that is wanted. */
const KEPT = 12;
/** About so many swaps are tried between sites that share no place. */
const FAR_SWAPS = 3000;
/** A start is the best of so many valid plans where the ranking is rough, and is given up after so many that are not valid. */
const TRIALS = { valid: 4, invalid: 12 };
/** With more vertices, one flow takes too long to compare several. */
const FEW_FOR_FLOWS = 2000;

/** In candidates. `into` is -1 where the site just goes. */
interface Swap {
  out: number;
  into: number;
  loss: number;
}

export class Neighbours {
  private readonly encoding: Encoding;
  private readonly chosen: Uint8Array;
  private readonly candidateOf: Int32Array;
  private readonly tally: Tally;
  /** For each chosen candidate, the best first. */
  private readonly swaps = new Map<number, Swap[]>();
  private ranked: Swap[] | undefined;
  private readonly judged = new Map<string, CheckedSet | undefined>();

  private constructor(
    private readonly problem: Joined,
    private readonly question: Question,
    { set, encoding }: Finding & { set: CheckedSet },
    private readonly catchments?: Catchments,
  ) {
    this.encoding = encoding ?? encode(problem, "nearest");
    this.chosen = candidatesIn(this.encoding, set.marked);
    this.candidateOf = new Int32Array(problem.vertexCount).fill(-1);
    for (const [candidate, site] of this.encoding.vertexOfCandidate.entries()) this.candidateOf[site] = candidate;
    this.tally = new Tally(siteLimitsOf(this.encoding.cover));
    this.tally.become(this.chosen);
    for (const out of markedVertices(this.tally.chosen)) this.swaps.set(out, []);
  }

  /** Nothing where a limit was met before the problem was encoded. */
  static async of(problem: Joined, question: Question, settings: Settings, best: Finding & { set: CheckedSet }) {
    const { set, encoding, catchments } = best;
    if (!encoding && !catchments) return undefined;
    const own = new Neighbours(problem, question, best, catchments);
    const burdens = catchments
      ? burdensOfTrips(problem, question, own.encoding.vertexOfCandidate, set, catchments)
      : burdensOfCover(own.encoding, own.candidateOf, own.chosen);
    await follow(own.rank(burdens, markedVertices(set.marked)), withShareOfTime(settings, RANKING.shareOfTime));
    return own;
  }

  /** One that lacks this vertex. */
  without(site: number, settings: Settings): Promise<CheckedSet | undefined> {
    const out = this.candidateOf[site];
    const swaps = (this.swaps.get(out) ?? []).map((swap) => [swap]);
    return this.bestOf(swaps, out < 0 ? [] : [out], [], settings);
  }

  /** One that keeps the rows which shut out these plans. */
  besides(plans: Uint8Array[], rows: SideRow[], settings: Settings): Promise<CheckedSet | undefined> {
    const { tally, encoding } = this;
    const { differ = 0 } = this.problem.rules ?? {};
    const isNew = ({ into }: Swap) => into >= 0 && plans.every((plan) => !plan[encoding.vertexOfCandidate[into]]);
    this.ranked ??= [...this.swaps.values()].flat().sort((a, b) => a.loss - b.loss);
    const swaps = differ > 0 ? this.ranked.filter(isNew) : this.ranked;
    function* chains(): Generator<Swap[]> {
      for (let first = 0; first < swaps.length && (differ <= 1 || first < KEPT * KEPT); first++) {
        const chain = [swaps[first]];
        flip(tally, chain);
        for (let next = first + 1; chain.length < differ && next < swaps.length; next++) {
          const { out, into } = swaps[next];
          if (!tally.chosen[out] || tally.chosen[into] || tally.strainOf(into, out) > 0) continue;
          chain.push(swaps[next]);
          flip(tally, [swaps[next]]);
        }
        flip(tally, chain);
        yield chain;
      }
    }
    return this.bestOf(chains(), [...this.swaps.keys()].slice(0, TRIALS.invalid), rows, settings);
  }

  /** Of the leading `changes`, or else of the plans that are rebuilt without one of `outs`. */
  private async bestOf(changes: Iterable<Swap[]>, outs: number[], rows: SideRow[], settings: Settings) {
    const { problem, question, encoding, judged } = this;
    const isRough = hasCapacities(problem) ? problem.vertexCount <= FEW_FOR_FLOWS : seeks(question, "reach");
    const valid: CheckedSet[] = [];
    let invalid = 0;
    const consider = (key: string, chosen: () => Uint8Array) => {
      if (!judged.has(key)) {
        const own = chosen();
        if (!keepsRows({ ...problem, rows }, decode(problem, encoding, own))) return;
        judged.set(key, this.judge(own));
        invalid += Number(!judged.get(key));
      }
      const set = judged.get(key);
      if (set && keepsRows({ ...problem, rows }, set.marked)) valid.push(set);
    };
    const { chosen } = this.tally;
    function* steps(): Steps {
      for (const change of changes) {
        consider(change.map(({ out, into }) => `${out} ${into}`).join(), () => {
          const own = chosen.slice();
          for (const { out, into } of change) for (const site of into < 0 ? [out] : [out, into]) own[site] ^= 1;
          return own;
        });
        yield STRIDE;
        if (valid.length >= (isRough ? TRIALS.valid : 1) || invalid >= TRIALS.invalid) break;
      }
      for (const out of valid.length > 0 ? [] : outs) {
        const own = judged.has(`${out}`) ? chosen : yield* rebuiltWithout(encoding.cover, markedVertices(chosen), out);
        consider(`${out}`, () => own);
        yield STRIDE;
      }
    }
    await follow(steps(), settings);
    return valid.sort((a, b) => QUESTIONS[question].sense * (valueOfSet(question, b) - valueOfSet(question, a))).at(0);
  }

  /** Without its waste, and nothing where it is not valid. */
  private judge(chosen: Uint8Array): CheckedSet | undefined {
    const { problem, encoding } = this;
    const marked = decode(problem, encoding, chosen);
    const lean = isAboutTrips(this.question)
      ? marked
      : decode(problem, encoding, withoutWaste(encoding.cover, candidatesIn(encoding, marked)));
    const { set, breaches } = judgedSet(problem, lean, { metric: this.catchments?.metric });
    return breaches.length === 0 ? set : undefined;
  }

  private *rank(burdens: Burdens, members: Int32Array): Steps {
    const { unserved, times, spare } = burdens;
    const { tally } = this;
    const { cover, vertexOfCandidate } = this.encoding;
    // What each place bears now and with a site fewer, and how many sites it lacks beside the one that counts.
    const [first, second] = [unserved.slice(), unserved.slice()];
    const short = times?.map((count) => count - 1) ?? new Int32Array(unserved.length);
    yield* paced(members.length, (member) =>
      burdens.each(members[member], (place, burden) => {
        if (short[place] > 0) short[place]--;
        else {
          second[place] = Math.min(second[place], Math.max(first[place], burden));
          first[place] = Math.min(first[place], burden);
        }
      }),
    );
    // For each place, a linked list of the candidates that it depends on.
    const [head, links] = [new Int32Array(unserved.length).fill(-1), [] as number[]];
    const [loss, gain] = [0, 1].map(() => new Float64Array(tally.chosen.length));
    const outs = [...this.swaps.keys()];
    yield* paced(outs.length, (at) =>
      burdens.each(vertexOfCandidate[outs[at]], (place, burden) => {
        if (burden > first[place] || (!times && first[place] === second[place])) return;
        loss[outs[at]] += second[place] - first[place];
        head[place] = links.push(outs[at], head[place]) - 2;
      }),
    );

    const kept = KEPT + (this.problem.rules?.plans ?? 0);
    const lossOf = (out: number, into: number, rise: number) =>
      spare === undefined ? rise : rise > spare ? Infinity : cover.profit[out] - (into < 0 ? 0 : cover.profit[into]);
    const note = (out: number, into: number, rise: number) => {
      const [own, list] = [lossOf(out, into, rise), this.swaps.get(out) as Swap[]];
      if (own >= (list[kept - 1]?.loss ?? Infinity) || tally.strainOf(into, out) > 1e-15) return;
      if (list.some((swap) => swap.into === into)) return;
      list.splice(list.findLastIndex((swap) => swap.loss <= own) + 1, 0, { out, into, loss: own });
      list.length = Math.min(kept, list.length);
    };
    for (const out of outs) note(out, -1, loss[out]);
    const rivals = (yield* burdens.rivals()).filter((site) => !tally.chosen[site]);
    const saved = new Map<number, number>();
    const tryRival = (at: number) => {
      const into = rivals[at];
      const work = burdens.each(vertexOfCandidate[into], (place, burden) => {
        if (burden >= second[place] || short[place] > 0) return;
        const own = Math.max(0, first[place] - burden);
        gain[into] += own;
        // A backup that the rival completes is broken again by the site that goes.
        const back = times && own > 0 ? -own : second[place] - Math.max(first[place], burden);
        for (let link = head[place]; link >= 0; link = links[link + 1])
          saved.set(links[link], (saved.get(links[link]) ?? 0) + back);
      });
      for (const [out, amount] of saved) note(out, into, loss[out] - amount - gain[into]);
      saved.clear();
      return work;
    };
    try {
      yield* until(paced(rivals.length, tryRival), (work) => work > RANKING.work);
    } finally {
      const merit = (site: number) => (spare === undefined ? gain[site] : cover.profit[site]);
      const leading = rivals.sort((a, b) => merit(b) - merit(a)).subarray(0, 1 + FAR_SWAPS / (1 + outs.length));
      for (const out of outs) for (const into of leading) note(out, into, loss[out] - gain[into]);
    }
  }
}

function flip(tally: Tally, swaps: Swap[]): void {
  for (const { out, into } of swaps) for (const site of into < 0 ? [out] : [out, into]) tally.flip(site);
}

function follow(steps: Steps, settings: Settings): Promise<unknown> {
  return drive(guarded(steps, { memory: new Memory(0), faults: settings.faults }), {
    ...settings,
    isDone: () => false,
  });
}
