import type { SparseRows } from "../cover.js";

// How much of the places' loads some sites can take: a maximum flow by Dinitz's method, from a source through the groups,
// the places and the sites to a sink.

export interface Supply {
  /** For each site, the places that it serves. */
  readonly serves: SparseRows;
  readonly room: Float64Array;
  readonly load: Float64Array;
  /** Where groups have quotas: each place's group, and the least that each group must get. */
  readonly groupOf?: Int32Array;
  readonly quota?: Float64Array;
}

export interface Delivery {
  /** For each place. */
  readonly served: Float64Array;
  readonly meetsQuotas: boolean;
  /** 1 for each place of the minimum cut: together they want more than the sites in their reach can take. */
  readonly isCrowded: Uint8Array;
  readonly work: number;
}

const SOURCE = 0;
const SINK = 1;
const FIRST_PLACE = 2;

/** `open` says how much of each site there is. A part of a site takes that part of its room, and of each place. */
export function deliver(
  { serves, room, load, groupOf, quota = new Float64Array(0) }: Supply,
  open: ArrayLike<number>,
): Delivery {
  const { start, items } = serves;
  const [firstSite, firstGroup] = [FIRST_PLACE + load.length, FIRST_PLACE + load.length + room.length];
  let arcCount = load.length + quota.length;
  for (let site = 0; site < room.length; site++) if (open[site] > 0) arcCount += 1 + start[site + 1] - start[site];
  const network = new Residual(firstGroup + quota.length, arcCount);
  for (let place = 0; place < load.length; place++)
    network.add(groupOf ? firstGroup + groupOf[place] : SOURCE, FIRST_PLACE + place, load[place]);
  for (let group = 0; group < quota.length; group++) network.add(SOURCE, firstGroup + group, quota[group]);
  for (let site = 0; site < room.length; site++) {
    const part = open[site];
    if (!(part > 0)) continue;
    // A whole site has no limit on an arc, which keeps its places in one piece of the cut.
    for (let i = start[site]; i < start[site + 1]; i++)
      network.add(FIRST_PLACE + items[i], firstSite + site, part < 1 ? part * load[items[i]] : Infinity);
    network.add(firstSite + site, SINK, part * room[site]);
  }
  network.fill();
  const quotaArc = (group: number) => 2 * (load.length + group);
  const meetsQuotas = quota.every((_, group) => network.left[quotaArc(group)] <= DUST);
  if (groupOf && meetsQuotas) {
    // More flow never takes from an arc that leaves the source.
    for (let group = 0; group < quota.length; group++) network.left[quotaArc(group)] = Infinity;
    network.fill();
  }
  const served = new Float64Array(load.length);
  const isCrowded = new Uint8Array(load.length);
  for (let place = 0; place < load.length; place++) {
    served[place] = network.left[2 * place + 1];
    isCrowded[place] = Number(network.level[FIRST_PLACE + place] >= 0);
  }
  return { served, meetsQuotas, isCrowded, work: network.work };
}

/** Loads are whole, so less than this is only what rounding leaves of a part. */
const DUST = 1e-4;

class Residual {
  work = 0;
  /** Arc 2i is the ith that was added, and arc 2i + 1 its reverse. */
  readonly left: Float64Array;
  /** After `fill`, -1 for each node that no more flow can come to. */
  readonly level: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly head: Int32Array;
  private readonly path: Int32Array;
  private size = 0;

  constructor(nodeCount: number, arcCount: number) {
    this.left = new Float64Array(2 * arcCount);
    this.next = new Int32Array(2 * arcCount);
    this.head = new Int32Array(2 * arcCount);
    this.first = new Int32Array(nodeCount).fill(-1);
    this.level = new Int32Array(nodeCount);
    this.path = new Int32Array(nodeCount);
  }

  add(from: number, to: number, room: number): void {
    const { first, next, head } = this;
    const arc = this.size;
    this.size += 2;
    this.left[arc] = room;
    head[arc] = to;
    head[arc + 1] = from;
    next[arc] = first[from];
    next[arc + 1] = first[to];
    first[from] = arc;
    first[to] = arc + 1;
  }

  fill(): void {
    while (this.findLevels()) this.block();
  }

  /** Flow may end at any level, as long paths are then used up in the same phase as short ones. */
  private findLevels(): boolean {
    const { level, first, next, head, left, path: queue } = this;
    level.fill(-1);
    level[SOURCE] = 0;
    queue[0] = SOURCE;
    for (let at = 0, end = 1; at < end; at++) {
      const node = queue[at];
      for (let arc = node === SINK ? -1 : first[node]; arc >= 0; arc = next[arc]) {
        if (left[arc] <= DUST || level[head[arc]] >= 0) continue;
        level[head[arc]] = level[node] + 1;
        queue[end++] = head[arc];
      }
    }
    this.work += 3 * this.size + 2 * level.length;
    return level[SINK] >= 0;
  }

  private block(): void {
    const { level, next, head, left, path } = this;
    const current = this.first.slice();
    for (let node = SOURCE, depth = 0; depth >= 0; ) {
      if (node === SINK) {
        let amount = Infinity;
        for (let i = 0; i < depth; i++) amount = Math.min(amount, left[path[i]]);
        for (let i = 0; i < depth; i++) {
          left[path[i]] -= amount;
          left[path[i] ^ 1] += amount;
        }
        for (depth = 0; left[path[depth]] > DUST; ) depth++;
        node = head[path[depth] ^ 1];
        continue;
      }
      let arc = current[node];
      while (arc >= 0 && (left[arc] <= DUST || (head[arc] !== SINK && level[head[arc]] !== level[node] + 1)))
        arc = next[arc];
      current[node] = arc;
      if (arc >= 0) {
        path[depth++] = arc;
        node = head[arc];
      } else if (--depth >= 0) {
        level[node] = -1;
        node = head[path[depth] ^ 1];
      }
    }
  }
}
