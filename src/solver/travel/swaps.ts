import type { Trips } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import type { Job } from "../base/steps.js";
import { STRIDE } from "../base/steps.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import { Tally } from "../rules/site-limits.js";

// Whitaker's fast interchange: one pass over a site's places tells what it gains, and which chosen site it best replaces.
// It keeps the limits on sites, or works its way back to them. It knows no capacities.

export class Swaps implements Job {
  work = 0;
  total: Real = 0;
  private readonly tally: Tally;
  /** What each place pays at its nearest chosen site and at the next. `server` is the first, or -1 for the outside. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;
  private readonly server: Int32Array;
  /** For each chosen site: what closing it costs, and how much of that the site in hand would save. */
  private readonly loss: Float64Array;
  private readonly saved: Float64Array;
  private readonly members: Int32Array;
  private memberCount = 0;
  private readonly shut: Uint8Array;
  private next = 0;
  private untried = 0;
  /** While rows are broken, the best move that mends them is sought in a whole round. */
  private moveIn = -1;
  private moveOut = -1;
  private moveCost: Real = 0;

  /** A place with no way at all costs `penalty`. */
  constructor(
    private readonly trips: Trips,
    limits: ZeroOneProgram,
    private readonly penalty: Real,
  ) {
    const siteCount = limits.cost.length;
    this.tally = new Tally(limits);
    this.first = new Float64Array(trips.outside.length);
    this.second = new Float64Array(trips.outside.length);
    this.server = new Int32Array(trips.outside.length);
    this.loss = new Float64Array(siteCount);
    this.saved = new Float64Array(siteCount);
    this.members = new Int32Array(siteCount);
    this.shut = new Uint8Array(siteCount);
  }

  /** Those that are `shut` are not tried. */
  begin(chosen: Uint8Array, shut: Uint8Array): void {
    this.tally.become(chosen);
    this.shut.set(shut);
    this.assign();
  }

  chosen(): Uint8Array {
    return this.tally.chosen;
  }

  advance(): boolean {
    const { tally, shut } = this;
    while (this.work < STRIDE) {
      const isBroken = tally.over + tally.under > 0;
      if (this.untried === 0) {
        if (isBroken) this.tryWith(-1, 0, true);
        if (this.moveIn < 0 && this.moveOut < 0) return true;
        this.move();
        continue;
      }
      const site = this.next;
      this.next = site + 1 < shut.length ? site + 1 : 0;
      this.untried--;
      this.work++;
      if (shut[site] === 1 || tally.chosen[site] === 1) continue;
      this.tryWith(site, this.gainOf(site), isBroken);
      if (!isBroken && this.moveIn >= 0) this.move();
    }
    return false;
  }

  private gainOf(site: number): Real {
    const { first, second, server, saved } = this;
    const { serves, cost } = this.trips;
    const { start, items } = serves;
    let gain: Real = 0;
    for (let i = start[site], end = start[site + 1]; i < end; i++) {
      const place = items[i];
      if (cost[i] >= second[place]) continue;
      const own = first[place];
      if (cost[i] < own) gain += own - cost[i];
      if (server[place] >= 0) saved[server[place]] += second[place] - Math.max(own, cost[i]);
    }
    this.work += 2 * (start[site + 1] - start[site]) + this.memberCount;
    return gain;
  }

  private tryWith(site: number, gain: Real, isBroken: boolean): void {
    const { members, loss, saved } = this;
    for (let at = site < 0 ? 0 : -1; at < this.memberCount; at++) {
      const out = at < 0 ? -1 : members[at];
      const change = out < 0 ? -gain : loss[out] - saved[out] - gain;
      if (out >= 0) saved[out] = 0;
      if (change >= this.moveCost) continue;
      const strain = this.tally.strainOf(site, out);
      this.work += 20;
      if (isBroken ? strain > -1e-15 : strain > 0) continue;
      this.moveIn = site;
      this.moveOut = out;
      this.moveCost = change;
    }
  }

  private move(): void {
    if (this.moveIn >= 0) this.tally.flip(this.moveIn);
    if (this.moveOut >= 0) this.tally.flip(this.moveOut);
    this.assign();
  }

  private assign(): void {
    const { first, second, server, loss, tally } = this;
    const { serves, cost, outside } = this.trips;
    const { start, items } = serves;
    for (let place = 0; place < first.length; place++)
      first[place] = outside[place] < Infinity ? outside[place] : this.penalty;
    second.set(first);
    server.fill(-1);
    this.memberCount = 0;
    for (let site = 0; site < loss.length; site++) {
      if (tally.chosen[site] === 0) continue;
      this.members[this.memberCount++] = site;
      loss[site] = 0;
      for (let i = start[site], end = start[site + 1]; i < end; i++) {
        const place = items[i];
        if (cost[i] >= second[place]) continue;
        second[place] = Math.max(first[place], cost[i]);
        if (cost[i] >= first[place]) continue;
        first[place] = cost[i];
        server[place] = site;
      }
      this.work += 2 * (start[site + 1] - start[site]);
    }
    let total: Real = 0;
    let size: Real = 0;
    for (let place = 0; place < first.length; place++) {
      total += first[place];
      size += second[place];
      if (server[place] >= 0) loss[server[place]] += second[place] - first[place];
    }
    this.work += 3 * first.length + loss.length;
    this.total = total;
    this.untried = loss.length;
    this.moveIn = -1;
    this.moveOut = -1;
    // A gain must be more than rounding could feign.
    this.moveCost = tally.over + tally.under > 0 ? Infinity : -0.5 - 1e-12 * size;
  }
}
