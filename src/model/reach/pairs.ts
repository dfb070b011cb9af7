// Where joining puts the pairs that it finds: all of them in a list, or one place of each kind.
import type { Problem } from "../problem.js";

export type Edges = Pick<Problem, "sources" | "targets" | "standIn">;

export interface PairSink {
  /** The pairs that are held, or fewer. */
  readonly size: number;
  /** Takes the first `count` of `found` as served by `from`. Each `from` comes once, in rising order. `followsGaps`: earlier ones may have left out theirs. */
  add(from: number, found: Int32Array, count: number, followsGaps: boolean): void;
  /** How many pairs it will give. */
  total(): number;
  finish(): Edges;
}

function withRoom(array: Int32Array, size: number): Int32Array {
  if (size <= array.length) return array;
  const larger = new Int32Array(Math.max(size, Math.ceil(1.5 * array.length)));
  larger.set(array);
  return larger;
}

export class PairList implements PairSink {
  size = 0;
  private targets: Int32Array;
  private readonly ends: Int32Array;

  constructor(
    vertexCount: number,
    private readonly symmetric: boolean,
    expected: number,
  ) {
    this.targets = new Int32Array(expected);
    this.ends = new Int32Array(vertexCount);
  }

  add(from: number, found: Int32Array, count: number, followsGaps: boolean): void {
    this.targets = withRoom(this.targets, this.size + count);
    const { targets } = this;
    const least = this.symmetric && !followsGaps ? from : 0;
    let { size } = this;
    for (let i = 0; i < count; i++) if (found[i] >= least && found[i] !== from) targets[size++] = found[i];
    this.ends[from] = this.size = size;
  }

  total(): number {
    return this.size;
  }

  finish(): Edges {
    const sources = new Int32Array(this.size);
    for (let from = 0; from < this.ends.length; from++)
      sources.fill(from, from && this.ends[from - 1], this.ends[from]);
    return { sources, targets: this.targets.slice(0, this.size) };
  }
}

/**
 * Sorts places into kinds by the sites that serve them, without storing a place's pairs: partition refinement, in
 * which each site splits the kinds that it reaches. A kind is its parent's sites and one more; kind 0 has none.
 */
export class Kinds implements PairSink {
  size = 0;
  private readonly kindOf: Int32Array;
  private parent: Int32Array = new Int32Array(1);
  private site: Int32Array = Int32Array.of(-1);
  private lastChild: Int32Array = new Int32Array(1);
  private depth: Int32Array = new Int32Array(1);

  constructor(private readonly problem: Problem) {
    this.kindOf = new Int32Array(problem.vertexCount);
  }

  add(from: number, found: Int32Array, count: number): void {
    const room = this.size + 1 + Math.min(count, this.size + 1);
    this.parent = withRoom(this.parent, room);
    this.site = withRoom(this.site, room);
    this.lastChild = withRoom(this.lastChild, room);
    this.depth = withRoom(this.depth, room);
    const { kindOf, parent, site, lastChild, depth } = this;
    const older = this.size;
    for (let i = 0; i < count; i++) {
      const kind = kindOf[found[i]];
      if (lastChild[kind] <= older) {
        const child = ++this.size;
        lastChild[kind] = child;
        parent[child] = kind;
        site[child] = from;
        depth[child] = depth[kind] + 1;
      }
      kindOf[found[i]] = lastChild[kind];
    }
  }

  total(): number {
    return this.firstOfEach().reduce((sum, place, kind) => sum + (place < 0 ? 0 : this.depth[kind]), 0);
  }

  finish(): Edges {
    const first = this.firstOfEach();
    const standIn = this.kindOf.map((kind, vertex) => (kind === 0 ? vertex : first[kind]));
    const sources = new Int32Array(this.total());
    const targets = new Int32Array(sources.length);
    for (let place = standIn.length - 1, edge = sources.length; place >= 0; place--) {
      for (let kind = standIn[place] === place ? this.kindOf[place] : 0; kind > 0; kind = this.parent[kind]) {
        sources[--edge] = this.site[kind];
        targets[edge] = place;
      }
    }
    return { sources, targets, standIn };
  }

  /** For each kind, its first place that is not exempt, or else its first, or -1. */
  private firstOfEach(): Int32Array {
    const { kindOf } = this;
    const { exempt } = this.problem;
    const first = new Int32Array(this.size + 1).fill(-1);
    for (let place = 0; place < kindOf.length; place++) {
      const held = first[kindOf[place]];
      if (held < 0 || (exempt?.[held] && !exempt[place])) first[kindOf[place]] = place;
    }
    return first;
  }
}
