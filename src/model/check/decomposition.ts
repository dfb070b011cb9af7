import { InputError, type Place, quote } from "../errors.js";
import type { Decomposition } from "../options.js";
import { idOf, type Problem } from "../problem.js";

/** How a bag of a nice decomposition follows from the bags of its children. */
export type NiceNode =
  /** Empty. */
  | { kind: "leaf"; children: [] }
  /** The child's bag, with or without one vertex. */
  | { kind: "introduce" | "forget"; vertex: number; children: [number] }
  /** The same as both children. */
  | { kind: "join"; children: [number, number] };

/** Children come before their parents. The last bag is the root, and is empty. */
export interface NiceDecomposition extends Decomposition {
  /** One for each bag. */
  nodes: NiceNode[];
}

/** The tree of bags, hung from the first bag. */
interface BagTree {
  /** The bags reached, each after its parent and next to its siblings. */
  order: number[];
  /** -1 for the root, and for a bag that was not reached. */
  parent: Int32Array;
}

/** Makes the error for a broken property. */
type Fault = (found: string) => InputError;

/**
 * Throws an InputError that names the broken property, unless this is a tree decomposition of the problem's graph.
 * Direction is ignored. Takes linear time.
 */
export function checkDecomposition(problem: Problem, decomposition: Decomposition, place?: Place): void {
  const fault: Fault = (found) => new InputError(`not a tree decomposition of this graph: ${found}.`, place);
  checkShape(problem, decomposition, fault);
  const { bags, edges } = decomposition;
  const tree = hang(decomposition);
  if (tree.order.length < bags.length) {
    const apart = tree.parent.indexOf(-1, 1);
    throw fault(`no path leads from the 1st bag to the ${ordinal(apart)}. The bags must form one tree`);
  }
  if (edges.length >= Math.max(bags.length, 1)) {
    throw fault(`the edges between bags have a cycle. The bags must form one tree, with ${bags.length - 1} edges`);
  }
  checkEdges(problem, bags, tree, topBags(problem, bags, tree, fault), fault);
}

function checkShape(problem: Problem, decomposition: Decomposition, fault: Fault): void {
  if (!Array.isArray(decomposition?.bags) || !Array.isArray(decomposition.edges)) {
    throw fault(`found ${quote(decomposition)}. Give an object with the lists "bags" and "edges"`);
  }
  const { bags, edges } = decomposition;
  const lastBag = new Int32Array(problem.vertexCount).fill(-1);
  for (const [index, bag] of bags.entries()) {
    if (!Array.isArray(bag)) throw fault(`the ${ordinal(index)} bag is ${quote(bag)}. Give a list of vertices`);
    for (const vertex of bag) {
      if (!isIndex(vertex, problem.vertexCount)) {
        const allowed = `Give positions among the graph's ${problem.vertexCount} vertices, counted from 0`;
        throw fault(`the ${ordinal(index)} bag holds ${quote(vertex)}. ${allowed}`);
      }
      if (lastBag[vertex] === index) {
        throw fault(`the ${ordinal(index)} bag holds vertex ${nameOf(problem, vertex)} twice. List it once`);
      }
      lastBag[vertex] = index;
    }
  }
  for (const [index, edge] of edges.entries()) {
    if (Array.isArray(edge) && edge.length === 2 && isIndex(edge[0], bags.length) && isIndex(edge[1], bags.length)) {
      continue;
    }
    const allowed = `Give two positions among the ${bags.length} bags, counted from 0`;
    throw fault(`the ${ordinal(index)} edge does not join two bags. ${allowed}`);
  }
}

function hang({ bags, edges }: Decomposition): BagTree {
  const neighbours = bags.map((): number[] => []);
  for (const [one, other] of edges) {
    neighbours[one].push(other);
    neighbours[other].push(one);
  }
  const parent = new Int32Array(bags.length).fill(-1);
  const order = bags.length > 0 ? [0] : [];
  for (const bag of order) {
    for (const next of neighbours[bag]) {
      if (next === 0 || parent[next] >= 0) continue;
      parent[next] = bag;
      order.push(next);
    }
  }
  return { order, parent };
}

/** For each vertex, where in the tree's order its highest bag stands. Its bags are connected if just one is highest. */
function topBags(problem: Problem, bags: number[][], { order, parent }: BagTree, fault: Fault): Int32Array {
  const top = new Int32Array(problem.vertexCount).fill(-1);
  const heldBy = new Int32Array(problem.vertexCount).fill(-1);
  for (const [position, bag] of order.entries()) {
    const above = parent[bag];
    // Siblings stand together, so each parent is marked once.
    if (position > 0 && above !== parent[order[position - 1]]) for (const vertex of bags[above]) heldBy[vertex] = above;
    for (const vertex of bags[bag]) {
      if (position > 0 && heldBy[vertex] === above) continue;
      if (top[vertex] >= 0) {
        const where = `the ${ordinal(order[top[vertex]])} and the ${ordinal(bag)}`;
        throw fault(
          `the bags that hold vertex ${nameOf(problem, vertex)} are not connected. Add it to all between ${where}`,
        );
      }
      top[vertex] = position;
    }
  }
  const missing = top.indexOf(-1);
  if (missing >= 0) throw fault(`vertex ${nameOf(problem, missing)} is in no bag. Every vertex must be in one`);
  return top;
}

/** If two vertices share a bag, then the later of their highest bags holds both. */
function checkEdges(problem: Problem, bags: number[][], { order }: BagTree, top: Int32Array, fault: Fault): void {
  const { sources, targets } = problem;
  const firstEdge = new Int32Array(order.length).fill(-1);
  const nextEdge = new Int32Array(sources.length);
  for (let edge = sources.length - 1; edge >= 0; edge--) {
    const position = Math.max(top[sources[edge]], top[targets[edge]]);
    nextEdge[edge] = firstEdge[position];
    firstEdge[position] = edge;
  }
  const heldBy = new Int32Array(problem.vertexCount).fill(-1);
  for (const [position, bag] of order.entries()) {
    for (const vertex of bags[bag]) heldBy[vertex] = bag;
    for (let edge = firstEdge[position]; edge >= 0; edge = nextEdge[edge]) {
      if (heldBy[sources[edge]] === bag && heldBy[targets[edge]] === bag) continue;
      const ends = `${nameOf(problem, sources[edge])} and ${nameOf(problem, targets[edge])}`;
      throw fault(`the edge between ${ends} is in no bag. Some bag must hold both ends of each edge`);
    }
  }
}

/** An elimination order no wider than a valid decomposition: the vertices as they leave it, from the leaves up. */
export function leavingOrder(decomposition: Decomposition, vertexCount: number): Int32Array {
  const order = new Int32Array(vertexCount);
  const placed = new Uint8Array(vertexCount);
  let position = vertexCount;
  for (const bag of hang(decomposition).order) {
    for (const vertex of decomposition.bags[bag]) {
      if (placed[vertex] === 0) order[--position] = vertex;
      placed[vertex] = 1;
    }
  }
  return order;
}

/** A nice decomposition as wide as a valid one, with every bag sorted. */
export function toNice(decomposition: Decomposition): NiceDecomposition {
  const nice: NiceDecomposition = { bags: [], edges: [], nodes: [] };
  const { order, parent } = hang(decomposition);
  // For each bag, the node with the same vertices that joins its children so far.
  const joined = new Int32Array(order.length).fill(-1);
  for (const bag of order.toReversed()) {
    const above = parent[bag];
    const below = joined[bag] >= 0 ? joined[bag] : stepTo(nice, addLeaf(nice), decomposition.bags[bag]);
    const node = stepTo(nice, below, above < 0 ? [] : decomposition.bags[above]);
    if (above < 0) break;
    joined[above] =
      joined[above] < 0 ? node : addNode(nice, [...nice.bags[node]], { kind: "join", children: [joined[above], node] });
  }
  if (order.length === 0) addLeaf(nice);
  return nice;
}

/** Forgets, then introduces, one vertex at a time until the bag is `wanted`. Returns the last node. */
function stepTo(nice: NiceDecomposition, from: number, wanted: number[]): number {
  const held = new Set(nice.bags[from]);
  const kept = new Set(wanted);
  let node = from;
  for (const vertex of held) {
    if (kept.has(vertex)) continue;
    const bag = nice.bags[node].filter((other) => other !== vertex);
    node = addNode(nice, bag, { kind: "forget", vertex, children: [node] });
  }
  for (const vertex of wanted) {
    if (held.has(vertex)) continue;
    const bag = [...nice.bags[node], vertex].sort((a, b) => a - b);
    node = addNode(nice, bag, { kind: "introduce", vertex, children: [node] });
  }
  return node;
}

function addLeaf(nice: NiceDecomposition): number {
  return addNode(nice, [], { kind: "leaf", children: [] });
}

function addNode(nice: NiceDecomposition, bag: number[], node: NiceNode): number {
  const index = nice.nodes.length;
  nice.bags.push(bag);
  nice.nodes.push(node);
  for (const child of node.children) nice.edges.push([child, index]);
  return index;
}

function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

function nameOf(problem: Problem, vertex: number): string {
  return quote(idOf(problem, vertex));
}

/** "3rd" for index 2, which reads the same to those who count from 0 and, as `.td` files do, from 1. */
function ordinal(index: number): string {
  const number = index + 1;
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return `${number}${isTeen ? "th" : (["th", "st", "nd", "rd"][number % 10] ?? "th")}`;
}
