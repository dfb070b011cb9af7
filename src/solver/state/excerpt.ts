// Small covers cut out of a large one, in time that does not depend on the large one's size.
import { type Cover, incidenceOf, pick, unlessAllOne } from "../../model/cover.js";
import { grown } from "../base/arrays.js";
export class Excerpts {
  /** For each candidate of the excerpt in hand, its number there, from 1. */
  private readonly numberOf: Int32Array;

  constructor(private readonly whole: Cover) {
    this.numberOf = new Int32Array(whole.candidateCount);
  }

  /** The cover in which these candidates must serve these needs, each as often as `timesOf` says, within `limits`. */
  cut(
    candidates: Int32Array,
    needs: ArrayLike<number>,
    timesOf: (need: number) => number,
    limits: Pick<Cover, "budget" | "minSize" | "maxSize">,
  ): Cover {
    const { whole, numberOf } = this;
    const { start, items } = whole.servers;
    for (let i = 0; i < candidates.length; i++) numberOf[candidates[i]] = i + 1;
    const rows = { start: new Int32Array(needs.length + 1), items: new Int32Array(256) };
    const times = new Int32Array(needs.length);
    for (let row = 0, size = 0; row < needs.length; row++) {
      const [first, end] = [start[needs[row]], start[needs[row] + 1]];
      if (size + end - first > rows.items.length) rows.items = grown(rows.items, size + end - first);
      for (let i = first; i < end; i++) if (numberOf[items[i]] > 0) rows.items[size++] = numberOf[items[i]] - 1;
      rows.start[row + 1] = size;
      times[row] = timesOf(needs[row]);
    }
    rows.items = rows.items.subarray(0, rows.start[needs.length]);
    for (const candidate of candidates) numberOf[candidate] = 0;
    const { slack } = whole;
    return {
      ...incidenceOf(rows, candidates.length),
      times: unlessAllOne(times),
      cost: pick(whole.cost, candidates),
      profit: pick(whole.profit, candidates),
      budget: limits.budget,
      minSize: Math.max(limits.minSize, 0),
      maxSize: Math.min(limits.maxSize, candidates.length),
      minimal: whole.minimal,
      slack: slack && Uint8Array.from(candidates, (candidate) => slack[candidate]),
    };
  }
}
