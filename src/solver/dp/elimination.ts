// Elimination orders by the min-degree and min-fill heuristics.

import type { Incidence, SparseRows } from "../../model/cover.js";
import type { Real } from "../../model/hot.js";
import { grown } from "../base/arrays.js";
import { BucketQueue } from "../base/bucket-queue.js";
import { PairSet } from "../base/pair-set.js";
import { complete, type Job, STRIDE, type Steps } from "../base/steps.js";

/** A tree decomposition, as the order in which nodes are removed while their neighbours are joined to each other. */
export interface Elimination {
  readonly order: Int32Array;
  /** Row i holds the neighbours that `order[i]` has when its turn comes. */
  readonly bags: SparseRows;
  /** The length of the longest row. */
  readonly width: number;
}

/** Next comes the node of least degree, the one that adds the fewest edges, or the next of a given order. */
export type OrderRule = "degree" | "fill" | Int32Array;

/** Eliminates an undirected graph without loops or repeats. Gives up where the width would pass `maxWidth`. */
export function* eliminationOrder(
  graph: SparseRows,
  rule: OrderRule,
  maxWidth: number,
): Steps<Elimination | undefined> {
  const given = typeof rule === "string" ? undefined : rule;
  const eliminator = new Eliminator(graph, maxWidth, Infinity, rule === "fill", given);
  yield* complete(eliminator);
  return eliminator.result();
}

/** The graph of who serves whom: its nodes are the candidates, then the needs. */
export function incidenceGraph({ candidateCount, needCount, needs, servers }: Incidence): SparseRows {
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
/** An edge of the graph is looked for in the shorter row of its two ends, unless both are longer than this. */
const SHORT_ROW = 16;
/** A bag has at least about this many transitions for each of its nodes past the second: see `compileWithin`. */
const GROWTH: Real = 1.5;
/** Late bags may be smaller than the one in hand, so the forecast must pass the limit by this factor. */
const FORECAST_MARGIN: Real = 4;

export class Eliminator implements Job {
  work = 0;
  private done = 0;
  private width = 0;
  private readonly order: Int32Array;
  private readonly bagStart: Int32Array;
  private bagItems: Int32Array;
  private readonly eliminated: Uint8Array;
  private readonly degree: Int32Array;
  /** The neighbours that elimination adds, as linked lists: a link is (node, next link) in `links`, and link 0 ends a list. */
  private readonly firstLink: Int32Array;
  private links: Int32Array;
  private linksEnd = 2;
  /** Those edges, and the graph's own between long rows. */
  private readonly edges: PairSet;
  private isTooLarge = false;
  private readonly queue: BucketQueue;
  private readonly scratch = new Int32Array(MAX_FILL_DEGREE);
  /** How many nodes have been read, and have had their first score. */
  private loaded = 0;
  private scored = 0;

  /** It also gives up where a program on the order would pass `maxTransitions`, which caps its own memory too. */
  constructor(
    private readonly graph: SparseRows,
    private readonly maxWidth: number,
    private readonly maxTransitions: Real,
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
    this.links = new Int32Array(size + 6);
    this.edges = new PairSet(size >> 3);
    this.queue = new BucketQueue(nodeCount, byFill ? MAX_SCORE : Math.min(maxWidth + 1, nodeCount));
  }

  advance(): boolean {
    const { given, order } = this;
    while (this.work < STRIDE) {
      if (this.loaded < order.length) this.load(this.loaded++);
      else if (this.scored < order.length) this.rescore(order.length - ++this.scored);
      else if (this.done === order.length || this.isTooLarge) return true;
      else this.eliminate(given === undefined ? this.queue.takeLeast() : given[this.done]);
    }
    return false;
  }

  result(): Elimination | undefined {
    const { order, width } = this;
    if (this.isTooLarge) return undefined;
    return { order, width, bags: { start: this.bagStart, items: this.bagItems } };
  }

  private load(node: number): void {
    const { start, items } = this.graph;
    const length = start[node + 1] - start[node];
    this.degree[node] = length;
    this.work += 2 * length;
    if (length <= SHORT_ROW) return;
    for (let i = start[node], end = start[node + 1]; i < end; i++)
      if (start[items[i] + 1] - start[items[i]] > SHORT_ROW) this.edges.add(node, items[i]);
  }

  private hasInShortRow(a: number, b: number): boolean {
    const { start, items } = this.graph;
    const from = start[a + 1] - start[a] < start[b + 1] - start[b] ? a : b;
    const end = start[from + 1];
    if (end - start[from] > SHORT_ROW) return false;
    for (let i = start[from]; i < end; i++) if (items[i] === a + b - from) return true;
    return false;
  }

  private wouldPassLimit(size: number): boolean {
    const added: Real = this.linksEnd >> 2;
    let forecast: Real = this.order.length - this.done - size;
    for (let member = 2; member < size; member++) forecast *= GROWTH;
    return added > this.maxTransitions || forecast > FORECAST_MARGIN * this.maxTransitions;
  }

  private eliminate(node: number): void {
    const size = this.degree[node];
    this.width = Math.max(this.width, size);
    this.isTooLarge = size > this.maxWidth || this.wouldPassLimit(size);
    if (this.isTooLarge) return;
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
    if (this.hasInShortRow(a, b) || !this.edges.add(a, b)) return;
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
    const { start, items } = this.graph;
    for (let i = start[node + 1] - 1; i >= start[node]; i--) if (eliminated[items[i]] === 0) into[end++] = items[i];
    this.work += start[node + 1] - start[node];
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
    for (let i = 1; i < degree; i++)
      for (let j = 0; j < i; j++)
        if (!edges.has(scratch[i], scratch[j]) && !this.hasInShortRow(scratch[i], scratch[j])) fill++;
    this.work += degree * degree;
    return fill;
  }
}
