import type { Trips } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import { grown } from "../base/arrays.js";
import { addUp } from "../base/rounding.js";
import { STRIDE } from "../base/steps.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import { DROPPED, OPEN, TAKEN } from "../state/kernel.js";
import { PriceAscent } from "./ascent.js";

// Depth-first branch and bound for least travel, on the bounds of `PriceAscent`. It only proposes sets: whoever drives it
// judges them, and lowers the cut-off. So it is right under any further rule, if weaker.

/** A node is looked at every so many iterations, and goes on while those have closed this share of its gap. */
const ROOT_WINDOW = 30;
const ROOT_GAIN: Real = 0.02;
const NODE_WINDOW = 10;
const NODE_GAIN: Real = 0.2;
/** The prices of this many places are kept along the path, for the second child of a node to start from. */
const KEPT_PRICES = 2_000_000;

export class PriceTree {
  work = 0;
  /** Only sets that cost at most this are sought. */
  cutoff: Real = 0;
  /** Whether the root has had its iterations. */
  isRooted = false;
  closedShare: Real = 0;
  /** `advance` returns after each new proposal. */
  proposalCount = 0;
  readonly proposal: Uint8Array;
  private readonly ascent: PriceAscent;
  private readonly fate: Uint8Array;
  private readonly trail: Int32Array;
  private trailEnd = 0;
  /** For each depth: where the trail ended, whether the second child is under way, and the node's bound. */
  private readonly trailEnds: Int32Array;
  private readonly isSecond: Uint8Array;
  private readonly bounds: Float64Array;
  private keptPrices = new Float64Array(0);
  private depth = 0;
  private bound: Real = 0;
  private isDone = false;
  private isFresh = true;
  private iterations = 0;
  private stalls = 0;
  private lastValue: Real = -Infinity;

  constructor(trips: Trips, limits: ZeroOneProgram, cutoff: Real) {
    const siteCount = limits.cost.length;
    const ascent = new PriceAscent(trips, limits);
    for (let site = 0; site < siteCount; site++) if (trips.shut[site] === 1) ascent.chooser.fate[site] = DROPPED;
    this.cutoff = cutoff;
    this.ascent = ascent;
    this.fate = ascent.chooser.fate;
    this.proposal = new Uint8Array(siteCount);
    this.trail = new Int32Array(siteCount);
    this.trailEnds = new Int32Array(siteCount + 1);
    this.isSecond = new Uint8Array(siteCount + 1);
    this.bounds = new Float64Array(siteCount + 1);
  }

  /** Returns true once the tree is closed. */
  advance(): boolean {
    const { ascent, proposalCount, isRooted } = this;
    while (!this.isDone && this.work < STRIDE && this.proposalCount === proposalCount && this.isRooted === isRooted) {
      if (this.isFresh) this.beginNode();
      else if (this.isRooted && this.iterations < 0) this.branch();
      else this.iterate();
      this.work += 20 + (ascent.work >> 1);
      ascent.work = 0;
    }
    return this.isDone;
  }

  /** No set within the cut-off that is still to be proposed costs less. */
  openBound(): Real {
    if (this.isDone) return Infinity;
    let least = this.bound;
    for (let depth = 0; depth < this.depth; depth++)
      if (this.isSecond[depth] === 0) least = Math.min(least, this.bounds[depth]);
    return least;
  }

  relaxed(): PricedNode {
    const { prices, meanShare, chooser } = this.ascent;
    return { prices, meanShare, fate: this.fate, rowPrice: chooser.rowPrice };
  }

  private beginNode(): void {
    if (!this.propagate()) return;
    this.isFresh = false;
    this.iterations = 0;
    this.stalls = 0;
    this.lastValue = -Infinity;
    if (this.isRooted) this.ascent.restart(0.6, 3, 0.2);
    else this.ascent.restart(0.1, 10, 0.05);
  }

  private iterate(): void {
    const { ascent, cutoff } = this;
    const { value } = ascent;
    // Aiming a little past the cut-off gets there, where aiming at it would only come near.
    ascent.iterate(
      Math.min(
        cutoff + 1 + Math.max(1, 0.3 * (cutoff - value)) + 2e-6 * cutoff,
        1.2 * Math.abs(value) + 0.01 * cutoff + 1,
      ),
    );
    if (this.iterations++ === 0) this.lastValue = ascent.value;
    if (this.iterations % (this.isRooted ? NODE_WINDOW : ROOT_WINDOW) !== 0 && ascent.value <= cutoff) return;

    const gain = ascent.value - this.lastValue;
    this.lastValue = ascent.value;
    if (!this.fixBy(true) || !this.fixBy(false)) return;
    const gap = Math.min(cutoff + 1 - ascent.value, 0.05 * ascent.value + 1);
    this.stalls = gap > 0 && gain > (this.isRooted ? NODE_GAIN : ROOT_GAIN) * gap ? 0 : this.stalls + 1;
    const hasEnded = this.stalls > (this.isRooted ? 0 : 2);
    const { share } = ascent.chooser;
    if (hasEnded || !this.isRooted) this.propose(share);
    if (!this.propagate() || !hasEnded) return;
    this.isRooted = true;
    this.iterations = -1;
  }

  /** By the bound, and then by each site's reduced cost. Says whether the node is still open. */
  private fixBy(favoursDropping: boolean): boolean {
    const { fate } = this;
    const { reduced } = this.ascent.chooser;
    const bound = this.ascent.safeBound(favoursDropping);
    this.bound = Math.max(this.bound, bound);
    if (this.bound > this.cutoff) return this.backtrack();
    const room = addUp(this.cutoff, -bound);
    for (let site = 0; site < fate.length; site++)
      if (fate[site] === OPEN && Math.abs(reduced[site]) > room) this.fix(site, reduced[site] > 0 ? DROPPED : TAKEN);
    return true;
  }

  /** Decides what the rows force. Says whether the node is still open: one with nothing left to decide is proposed, and closed. */
  private propagate(): boolean {
    const { fate } = this;
    const { rows, lower, upper } = this.ascent.chooser.limits;
    const { start, items, values } = rows;
    for (let row = 0; row < lower.length; row++) {
      let least: Real = 0;
      let most: Real = 0;
      for (let i = start[row]; i < start[row + 1]; i++) {
        const own = fate[items[i]];
        if (own === TAKEN || (own === OPEN && values[i] < 0)) least += values[i];
        if (own === TAKEN || (own === OPEN && values[i] > 0)) most += values[i];
      }
      if (least > upper[row] || most < lower[row]) return this.backtrack();
      for (let i = start[row]; i < start[row + 1]; i++) {
        if (fate[items[i]] !== OPEN || values[i] < 0) continue;
        if (least + values[i] > upper[row]) this.fix(items[i], DROPPED);
        else if (most - values[i] < lower[row]) this.fix(items[i], TAKEN);
      }
    }
    this.work += 3 * values.length + fate.length;
    for (let site = 0; site < fate.length; site++) if (fate[site] === OPEN) return true;
    this.propose(this.ascent.chooser.share);
    return this.backtrack();
  }

  private propose(share: Float64Array): void {
    const { fate, proposal } = this;
    for (let site = 0; site < fate.length; site++)
      proposal[site] = fate[site] === TAKEN || (fate[site] === OPEN && share[site] === 1) ? 1 : 0;
    this.proposalCount++;
  }

  /** On the site that earns most of those in doubt, which is first chosen. */
  private branch(): void {
    const { fate, depth } = this;
    const { meanShare, earnings, prices } = this.ascent;
    let best = -1;
    let bestScore: Real = -1;
    for (let site = 0; site < fate.length; site++) {
      const score = (1 + earnings[site]) * (meanShare[site] * (1.1 - meanShare[site]) + 1e-6);
      if (fate[site] !== OPEN || score <= bestScore) continue;
      best = site;
      bestScore = score;
    }
    const end = (depth + 1) * prices.length;
    if (this.keepsPrices(depth)) {
      if (end > this.keptPrices.length) this.keptPrices = grown(this.keptPrices, end);
      this.keptPrices.set(prices, end - prices.length);
    }
    this.trailEnds[depth] = this.trailEnd;
    this.isSecond[depth] = 0;
    this.bounds[this.depth++] = this.bound;
    this.fix(best, TAKEN);
    this.isFresh = true;
  }

  private keepsPrices(depth: number): boolean {
    return depth + 1 < KEPT_PRICES / (this.ascent.prices.length + 1);
  }

  /** Goes on with the next open node. Returns false, as this one is closed. */
  private backtrack(): boolean {
    const { prices } = this.ascent;
    let share: Real = 1;
    for (let depth = 0; depth < this.depth; depth++) share /= 2;
    this.closedShare += share;
    while (this.depth > 0 && this.isSecond[this.depth - 1] === 1) this.depth--;
    this.isDone = this.depth === 0;
    if (this.isDone) return false;
    const depth = this.depth - 1;
    while (this.trailEnd > this.trailEnds[depth]) this.fate[this.trail[--this.trailEnd]] = OPEN;
    this.fix(this.trail[this.trailEnd], DROPPED);
    this.isSecond[depth] = 1;
    this.bound = this.bounds[depth];
    if (this.keepsPrices(depth))
      for (let place = 0; place < prices.length; place++)
        prices[place] = this.keptPrices[depth * prices.length + place];
    this.isFresh = true;
    return false;
  }

  private fix(site: number, fate: number): void {
    this.fate[site] = fate;
    this.trail[this.trailEnd++] = site;
  }
}

export interface PricedNode {
  readonly prices: Float64Array;
  readonly rowPrice: Float64Array;
  readonly meanShare: Float64Array;
  readonly fate: Uint8Array;
}
