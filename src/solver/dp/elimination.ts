// Elimination orders by the min-degree and min-fill heuristics.
import type { Incidence, Rows } from "../../model/cover.js";
import { grown } from "../base/arrays.js";
import { BucketQueue } from "../base/bucket-queue.js";
import { PairSet } from "../base/pair-set.js";
import { complete, type Job, STRIDE, type Steps } from "../base/steps.js";

/** A tree decomposition, as the order in which nodes are removed while their neighbours are joined to each other. */
export interface Elimination {
  readonly order: Int32Array;
  /** Row i holds the neighbours that `order[i]` has when its turn comes. */
  readonly bags: Rows;
  /** The length of the longest row. */
  readonly width: number;
}

/** Next comes the node of least degree, the one that adds the fewest edges, or the next of a given order. */
export type OrderRule = "degree" | "fill" | Int32Array;

/** Eliminates an undirected graph without loops or repeats. Gives up where the width would pass `maxWidth`. */
export function* eliminationOrder(graph: Rows, rule: OrderRule, maxWidth: number): Steps<Elimination | undefined> {
  const eliminator = new Eliminator(graph, maxWidth, rule === "fill", typeof rule === "string" ? undefined : rule);
  yield* complete(eliminator);
  return eliminator.result();
}

/** The graph of who serves whom: its nodes are the candidates, then the needs. */
export function incidenceGraph({ candidateCount, needCount, needs, servers }: Incidence): Rows {
  const pairCount = servers.start[needCount];
  const start = new Int32Array(candidateCount + needCount + 1);
  const items = new Int32Array(2 * pairCount);
  start.set(needs.start);
  for (let need = 1; need <= needCount; need++) start[candidateCount + need] = pairCount + servers.start[need];
  for (let i = 0; i < pairCount; i++) items[i] = candidateCount + needs.items[i];
  items.set(servers.items.subarray(0, pairCount), pairCount);
  return { start, items };
}

const MAX_SCORE = 1000;
/** Past this degree, counting a node's fill costs more than it tells. */
const MAX_FILL_DEGREE = 48;

export class Eliminator implements Job {
  work = 0;
  private done = 0;
  private width = 0;
  private readonly order: Int32Array;
  private readonly bagStart: Int32Array;
  private bagItems: Int32Array;
  private readonly eliminated: Uint8Array;
  private readonly degree: Int32Array;
  /** Neighbours as linked lists: a link is (node, next link) in `links`, and link 0 ends a list. */
  private readonly firstLink: Int32Array;
  private links: Int32Array;
  private linksEnd = 2;
  private readonly edges: PairSet;
  private readonly queue: BucketQueue;
  private readonly scratch = new Int32Array(MAX_FILL_DEGREE);
  /** How many nodes have had their edges read, and their first score. */
  private loaded = 0;
  private scored = 0;

  constructor(
    private readonly graph: Rows,
    private readonly maxWidth: number,
    private readonly byFill: boolean,
    private readonly given: Int32Array | undefined,
  ) {
    const nodeCount = graph.start.length - 1;
    const size = graph.start[nodeCount];
    this.order = new Int32Array(nodeCount);
    this.bagStart = new Int32Array(nodeCount + 1);
    this.bagItems = new Int32Array(size);
    this.eliminated = new Uint8Array(nodeCount);
    this.degree = new Int32Array(nodeCount);
    this.firstLink = new Int32Array(nodeCount);
    this.links = new Int32Array(3 * size + 6);
    this.edges = new PairSet(size / 2);
    this.queue = new BucketQueue(nodeCount, byFill ? MAX_SCORE : Math.min(maxWidth + 1, nodeCount));
  }

  advance(): boolean {
    const { given, order } = this;
    while (this.work < STRIDE) {
      if (this.loaded < order.length) this.load(this.loaded++);
      else if (this.scored < order.length) this.rescore(order.length - ++this.scored);
      else if (this.done === order.length || this.width > this.maxWidth) return true;
      else this.eliminate(given === undefined ? this.queue.takeLeast() : given[this.done]);
    }
    return false;
  }

  result(): Elimination | undefined {
    const { order, width } = this;
    if (width > this.maxWidth) return undefined;
    return { order, width, bags: { start: this.bagStart, items: this.bagItems } };
  }

  private load(node: number): void {
    const { start, items } = this.graph;
    for (let i = start[node], end = start[node + 1]; i < end; i++) if (items[i] > node) this.join(node, items[i]);
  }

  private eliminate(node: number): void {
    const size = this.degree[node];
    this.width = Math.max(this.width, size);
    if (size > this.maxWidth) return;
    const first = this.bagStart[this.done];
    const end = first + size;
    if (end > this.bagItems.length) this.bagItems = grown(this.bagItems, end);
    const bag = this.bagItems;
    this.listNeighbours(node, bag, first);
    this.eliminated[node] = 1;
    this.order[this.done++] = node;
    this.bagStart[this.done] = end;
    for (let i = first; i < end; i++) this.degree[bag[i]]--;
    for (let i = first; i < end; i++) for (let j = first; j < i; j++) this.join(bag[i], bag[j]);
    for (let i = first; i < end; i++) this.rescore(bag[i]);
    this.work += 10;
  }

  private join(a: number, b: number): void {
    this.work += 8;
    if (!this.edges.add(a, b)) return;
    if (this.linksEnd + 4 > this.links.length) this.links = grown(this.links, this.linksEnd + 4);
    this.link(a, b);
    this.link(b, a);
  }

  private link(from: number, to: number): void {
    this.links[this.linksEnd] = to;
    this.links[this.linksEnd + 1] = this.firstLink[from];
    this.firstLink[from] = this.linksEnd;
    this.linksEnd += 2;
    this.degree[from]++;
  }

  /** Writes a node's neighbours from `first` on, and unlinks those that are eliminated. */
  private listNeighbours(node: number, into: Int32Array, first: number): void {
    const { links, eliminated } = this;
    let end = first;
    let previous = 0;
    for (let link = this.firstLink[node]; link !== 0; link = links[link + 1]) {
      if (eliminated[links[link]] === 0) {
        into[end++] = links[link];
        previous = link;
      } else if (previous === 0) {
        this.firstLink[node] = links[link + 1];
      } else {
        links[previous + 1] = links[link + 1];
      }
    }
  }

  private rescore(node: number): void {
    const degree = this.degree[node];
    this.queue.place(node, this.byFill && degree > 2 ? degree + 2 * this.fillOf(node, degree) : degree);
  }

  private fillOf(node: number, degree: number): number {
    if (degree > MAX_FILL_DEGREE) return MAX_SCORE;
    const { scratch, edges } = this;
    this.listNeighbours(node, scratch, 0);
    let fill = 0;
    for (let i = 1; i < degree; i++) for (let j = 0; j < i; j++) if (!edges.has(scratch[i], scratch[j])) fill++;
    this.work += degree * degree;
    return fill;
  }
}
