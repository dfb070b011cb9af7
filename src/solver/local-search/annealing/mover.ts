// Random changes that keep a selection a cover, and a minimal one where that is asked. The last can be undone.

import type { Random } from "../../base/random.js";
import { STRIDE } from "../../base/steps.js";
import type { Selection } from "../../state/selection.js";

export class Mover {
  /** The candidates that the last move flipped, in order. */
  readonly flipped: number[] = [];
  flipCount = 0;
  work = 0;
  /** The multipliers that guide a move's choices. */
  costMultiplier = 0;
  sizeMultiplier = 0;

  constructor(
    private readonly selection: Selection,
    private readonly random: Random,
  ) {}

  /** Flips a candidate and mends what that breaks. A move that returns false must be undone. */
  move(candidate: number): boolean {
    const { selection } = this;
    this.flipCount = 0;
    if (selection.chosen[candidate] === 1) return this.replace(candidate);
    this.add(candidate);
    return !(selection.cover.minimal && selection.isRedundant(candidate));
  }

  undo(): void {
    while (this.flipCount > 0) this.work += this.selection.flip(this.flipped[--this.flipCount]);
  }

  private flip(candidate: number): void {
    this.flipped[this.flipCount++] = candidate;
    this.work += this.selection.flip(candidate);
  }

  private lagrangianCost(candidate: number): number {
    const { cost, profit } = this.selection.cover;
    return this.costMultiplier * cost[candidate] + this.sizeMultiplier - profit[candidate];
  }

  /** Adds a candidate, and removes those that it makes redundant unless they pay their way. */
  private add(candidate: number): void {
    const { times, owner, owned, cover } = this.selection;
    const { start, items } = cover.needs;
    this.flip(candidate);
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      if (times[items[i]] !== 2) continue;
      const other = owner[items[i]] ^ candidate;
      if (owned[other] === 0 && (cover.minimal || this.lagrangianCost(other) > 0)) this.flip(other);
    }
  }

  private replace(candidate: number): boolean {
    const { times, cover } = this.selection;
    const { start, items } = cover.needs;
    const giveUpAt = this.work + STRIDE;
    this.flip(candidate);
    for (let i = start[candidate], end = start[candidate + 1]; i < end; i++) {
      if (times[items[i]] > 0) continue;
      const server = this.standIn(items[i], candidate);
      if (server === candidate || this.work > giveUpAt) return false;
      this.add(server);
    }
    return true;
  }

  /** The better of two random servers other than `leaver`, or `leaver` if there is no other. */
  private standIn(need: number, leaver: number): number {
    const one = this.otherServer(need, leaver);
    const two = this.otherServer(need, leaver);
    return this.lagrangianCost(one) <= this.lagrangianCost(two) ? one : two;
  }

  private otherServer(need: number, leaver: number): number {
    const { start, items } = this.selection.cover.servers;
    const last = start[need + 1] - 1;
    const server = items[start[need] + this.random.below(last - start[need])];
    this.work += 5;
    return server === leaver ? items[last] : server;
  }
}
