import { hasFurtherRules, totalOf } from "../../model/cover.js";
import type { Encoding } from "../../model/encode/encode.js";
import type { Joined } from "../../model/problem.js";
import type { Question } from "../../model/spec/questions.js";
import type { SideRow } from "../../model/spec/rules.js";
import { drive } from "../base/drive.js";
import type { Steps } from "../base/steps.js";
import { Vicinity } from "../portfolio/vicinity.js";
import { DROPPED, TAKEN } from "../state/kernel.js";
import { Run } from "../state/run.js";
import type { Settings } from "../state/settings.js";
import { forEngines } from "../state/settings.js";
import type { CheckedSet } from "./answer.js";
import { valueOfSet } from "./answer.js";
import { guarded } from "./attempt.js";
import { findBest } from "./best.js";
import type { Finding } from "./optimise.js";
import { candidatesIn, noWorseThan } from "./start.js";

// The next best plans lie near the best, so they are sought with most sites decided as all plans above a floor have them.
// The floor sinks whenever that leaves no plan above it.

/** The first floor lies this share of a chosen site's worth below the best. */
const FIRST_DEPTH = 0.002;
const SINKING = 3;
/** With more of the sites open, too little is saved. */
const MOST_OPEN = 0.6;

export class NextBest {
  private readonly run: Run | undefined;
  private readonly top: number = 0;
  private depth = 0;
  /** Nothing while it is still to be worked out. */
  private narrowed: Joined | undefined;

  constructor(
    private readonly problem: Joined,
    private readonly question: Question,
    settings: Settings,
    private readonly best: Finding & { set: CheckedSet },
  ) {
    const { encoding, proven, multiplier, set } = best;
    if (!encoding || !proven || encoding.precision || hasFurtherRules(encoding.cover)) this.narrowed = problem;
    else {
      this.run = new Run(encoding.cover, forEngines(settings, encoding.cover));
      this.run.multiplier = multiplier;
      this.top = this.profitOf(set);
      this.depth = Math.floor((FIRST_DEPTH * Math.abs(this.top)) / (1 + set.vertices.length));
    }
  }

  /** The best plan that keeps these rows. `last` is one that is no worse, and that they shut out. `near` keeps them. */
  async find(rows: SideRow[], settings: Settings, last: CheckedSet, near?: CheckedSet): Promise<Finding> {
    const { problem, question } = this;
    const { catchments } = this.best;
    const startAt = (set: CheckedSet) => ({ marked: set.marked, set, catchments });
    for (let start = last; ; ) {
      this.narrowed ??= await this.narrow(settings);
      const { narrowed } = this;
      const isNearOpen = near && (narrowed === problem || this.top - this.profitOf(near) <= this.depth);
      const next = await findBest({ ...narrowed, rows }, question, settings, startAt(isNearOpen ? near : start));
      if (narrowed === problem) return next;
      const loss = next.set ? this.top - this.profitOf(next.set) : Infinity;
      if (loss <= this.depth) return next;
      // What lies below the floor has not been looked at.
      if (!next.proven)
        return noWorseThan(near && startAt(near), question, { ...next, bound: valueOfSet(question, last) });
      const known = Math.min(loss, near ? this.top - this.profitOf(near) : Infinity);
      this.depth = Math.min(Math.ceil(1.5 * known), SINKING * SINKING * (this.depth + 1));
      this.narrowed = undefined;
      start = next.set ?? start;
    }
  }

  private profitOf({ marked }: CheckedSet): number {
    const encoding = this.best.encoding as Encoding;
    return totalOf(encoding.cover.profit, candidatesIn(encoding, marked));
  }

  private async narrow(settings: Settings): Promise<Joined> {
    const { problem, run, top, depth } = this;
    let fate: Uint8Array | undefined;
    if (!run || top - depth <= run.leastProfit) return problem;
    function* steps(own: Run): Steps {
      fate = yield* own.shared(Vicinity).fatesAbove(top - depth);
    }
    await drive(guarded(steps(run), run), { ...settings, isDone: () => false });
    run.end();
    const sites = (this.best.encoding as Encoding).vertexOfCandidate;
    const [required, forbidden] = [problem.required, problem.forbidden].map(
      (flags) => flags?.slice() ?? new Uint8Array(problem.vertexCount),
    );
    let open = 0;
    for (let candidate = 0; candidate < sites.length; candidate++) {
      if (fate?.[candidate] === DROPPED) forbidden[sites[candidate]] = 1;
      // A required vertex need not be minimal.
      else if (fate?.[candidate] === TAKEN && !problem.rules?.minimal) required[sites[candidate]] = 1;
      else open++;
    }
    return open > MOST_OPEN * sites.length ? problem : { ...problem, required, forbidden };
  }
}
