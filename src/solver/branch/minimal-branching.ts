// Exact branching for minimal covers that are small but too dense for a dynamic program. Minimality prunes hard there,
// while the linear relaxation says almost nothing.
import type { Cover } from "../../model/cover.js";
import { STRIDE, type Steps } from "../base/steps.js";
import type { Run } from "../state/run.js";

/** A need that is being served by each of its open servers in turn. */
interface Choice {
  readonly servers: number[];
  tried: number;
}

/** Branches on the unserved need with the fewest servers left. Each cover is met once. */
export function* branchOnNeeds(run: Run): Steps {
  const partial = new PartialCover(run.cover);
  const nodeWork = 3 * run.cover.servers.items.length + 20;
  const path: Choice[] = [];
  let work = 0;
  do {
    if (partial.canEarn(run.wanted)) {
      const servers = partial.scarcestServers();
      if (servers) path.push({ servers, tried: 0 });
      else run.offer(partial.chosen);
    }
    advance(path, partial);
    work += nodeWork;
    if (work < STRIDE) continue;
    yield work;
    work = 0;
  } while (path.length > 0);
  run.tighten(-Infinity);
}

/** Moves on to the next server of the deepest choice that has one. Those tried stay barred until the choice is left. */
function advance(path: Choice[], partial: PartialCover): void {
  for (let choice = path.at(-1); choice; choice = path.at(-1)) {
    if (choice.tried > 0) partial.set(choice.servers[choice.tried - 1], 0);
    if (choice.tried < choice.servers.length) {
      const server = choice.servers[choice.tried++];
      partial.barred[server] = 1;
      partial.set(server, 1);
      return;
    }
    for (const server of choice.servers) partial.barred[server] = 0;
    path.pop();
  }
}

class PartialCover {
  readonly chosen: Uint8Array;
  /** 1 for each candidate that may not be added on this branch. */
  readonly barred: Uint8Array;
  private readonly timesServed: Int32Array;
  private cost = 0;
  private profit = 0;
  private size = 0;

  constructor(private readonly cover: Cover) {
    this.chosen = new Uint8Array(cover.candidateCount);
    this.barred = new Uint8Array(cover.candidateCount);
    this.timesServed = new Int32Array(cover.needCount);
  }

  set(candidate: number, flag: 0 | 1): void {
    const { cost, profit, needs } = this.cover;
    const change = flag - this.chosen[candidate];
    this.chosen[candidate] = flag;
    this.cost += change * cost[candidate];
    this.profit += change * profit[candidate];
    this.size += change;
    for (let i = needs.start[candidate]; i < needs.start[candidate + 1]; i++)
      this.timesServed[needs.items[i]] += change;
  }

  /** False if no minimal cover on this branch is within the limits and earns this much. */
  canEarn(wanted: number): boolean {
    const { candidateCount, profit, budget, minSize, maxSize } = this.cover;
    if (this.cost > budget || this.size > maxSize) return false;
    let mostProfit = this.profit;
    let mostSize = this.size;
    for (let candidate = 0; candidate < candidateCount; candidate++) {
      if (this.chosen[candidate] === 1) {
        if (!this.hasNeedServed(candidate, 1)) return false;
      } else if (this.isOpen(candidate) && this.hasNeedServed(candidate, 0)) {
        mostProfit += Math.max(0, profit[candidate]);
        mostSize++;
      }
    }
    return mostProfit >= wanted && mostSize >= minSize;
  }

  /** Undefined once every need is served. */
  scarcestServers(): number[] | undefined {
    const { start, items } = this.cover.servers;
    let scarcest = -1;
    let fewest = Infinity;
    for (let need = 0; need < this.timesServed.length && fewest > 0; need++) {
      if (this.timesServed[need] > 0) continue;
      let count = 0;
      for (let i = start[need]; i < start[need + 1]; i++) if (this.isOpen(items[i])) count++;
      if (count >= fewest) continue;
      fewest = count;
      scarcest = need;
    }
    if (scarcest < 0) return undefined;
    return Array.from(items.subarray(start[scarcest], start[scarcest + 1])).filter((server) => this.isOpen(server));
  }

  private isOpen(candidate: number): boolean {
    return this.barred[candidate] === 0 && this.cost + this.cover.cost[candidate] <= this.cover.budget;
  }

  private hasNeedServed(candidate: number, times: number): boolean {
    const { start, items } = this.cover.needs;
    for (let i = start[candidate]; i < start[candidate + 1]; i++) if (this.timesServed[items[i]] === times) return true;
    return false;
  }
}
